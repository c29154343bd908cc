#include "cell_sizes.h"

namespace wave3d::drawing
{
  GradedSizes::GradedSizes(std::vector<Segment> segments, std::vector<double> sizes)
    : segments_(std::move(segments))
    , sizes_(std::move(sizes))
    , tree_(BoxTree::of(segments_))
  {
  }

  double GradedSizes::operator()(const Vec &point, const double largest) const
  {
    constexpr double growth = 0.6;
    return growth * tree_.least(point, largest / growth, [&](const unsigned int i) {
      return sizes_[i] / growth +
             norm(point - nearest_on_segment(point, segments_[i][0], segments_[i][1]));
    });
  }

  CellSizes::CellSizes(const Facets &walls, const double level, const unsigned int n_across)
  {
    for (const Vec &point : walls.points)
      if (point.z == level)
        surface_.add(point);
    at_surface_ = surface_.size() / n_across;
    largest_    = 1.5 * Box::around(walls.points).size() / n_across;

    std::vector<Segment> edges;
    std::vector<double>  sizes;
    for_each_edge(walls, [&](const std::vector<Side> &sides) {
      const Segment edge{{walls.points[sides[0].from], walls.points[sides[0].to]}};
      const auto    normal = [&](const Side &side) {
        return unit(normal_of(walls.corners(walls.triangles[side.triangle])));
      };

      double share = 1.;
      if (sides.size() == 1 && edge[0].z == level && normal(sides[0]).z > 0.5)
        share = 0.5;
      else if (sides.size() == 2 &&
               dot(walls.points[sides[1].opposite] - edge[0], normal(sides[0])) > 0.)
        {
          const double turn = angle_between(normal(sides[0]), normal(sides[1]));
          share             = turn > degrees(55.) ? 0.2 : turn > degrees(35.) ? 0.5 : 1.;
        }
      if (share == 1.)
        return;
      edges.push_back(edge);
      sizes.push_back(share * std::min(without_edges(edge[0]), without_edges(edge[1])));
    });
    at_edges_ = GradedSizes(std::move(edges), std::move(sizes));
  }

  double CellSizes::without_edges(const Vec &point) const
  {
    // The size doubles over half the surface's width, so that all cells shrink with Tank/Cells.
    return std::min(largest_, at_surface_ * (1. + 2. * surface_.distance(point) / surface_.size()));
  }

  double CellSizes::expected_count(const Facets &walls, const double level) const
  {
    constexpr unsigned int n_slices = 20;
    constexpr double       per_cube = 5.;
    const double           depth    = level - Box::around(walls.points).lower.z;

    // Walls below a level hold the same volume with or without a lid at that level.
    double count = 0., below = 0.;
    for (unsigned int i = 1; i <= n_slices; ++i)
      {
        const double top    = level - depth * (n_slices - i) / n_slices;
        const double volume = volume_below(walls, top);
        const Vec    middle = surface_.middle();
        count +=
          per_cube * (volume - below) / std::pow(without_edges({middle.x, middle.y, top}), 3);
        below = volume;
      }
    return count;
  }
} // namespace wave3d::drawing
