#include "cell_sizes.h"

namespace wave3d::drawing
{
  namespace
  {
    /// Measures how far the liquid reaches from its sharp edges.
    class GapGauge
    {
    public:
      GapGauge(const Facets &walls, const double level)
        : corners_(walls.corners())
        , tree_(BoxTree::of(corners_))
        , level_(level)
        , tolerance_(1e-7 * Box::around(walls.points).size())
      {
      }

      /// From a point on the edge between two faces with these normals, but no more than @p reach.
      double operator()(const Vec &point, const std::array<Vec, 2> &normals, double reach) const
      {
        const Vec between_both = unit(normals[0] + normals[1]) * -1.;
        const Vec start        = point + between_both * (10. * tolerance_);
        for (const Vec &direction : {normals[0] * -1., normals[1] * -1., between_both})
          {
            if (direction.z > 0.)
              reach = std::min(reach, (level_ - point.z) / direction.z);
            const Segment ray{{start, start + direction * reach}};
            tree_.for_each(Box::around(ray).widened(tolerance_), [&](const unsigned int t) {
              if (dot(normal_of(corners_[t]), direction) > 0.)
                if (const auto hit = piercing(ray[0], ray[1], corners_[t], tolerance_))
                  reach = std::min(reach, norm(*hit - point));
            });
          }
        return reach;
      }

    private:
      std::vector<Corners> corners_;
      BoxTree              tree_;
      double               level_, tolerance_;
    };

    /// A short stretch of an edge at which the flow is singular.
    struct SingularEdge
    {
      Segment ends;
      double  size, gap = HUGE_VAL;

      double length() const { return norm(ends[1] - ends[0]); }
    };
  } // namespace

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

    const GapGauge            gap_at(walls, level);
    std::vector<SingularEdge> edges;
    for_each_edge(walls, [&](const std::vector<Side> &sides) {
      const Vec &a = walls.points[sides[0].from], &b = walls.points[sides[0].to];
      const auto normal = [&](const Side &side) {
        return unit(normal_of(walls.corners(walls.triangles[side.triangle])));
      };
      const double plain = std::min(without_edges(a), without_edges(b));
      if (sides.size() == 1 && a.z == level && normal(sides[0]).z > 0.5)
        edges.push_back({{{a, b}}, 0.5 * plain});
      if (sides.size() != 2 || dot(walls.points[sides[1].opposite] - a, normal(sides[0])) <= 0.)
        return;

      const std::array normals{normal(sides[0]), normal(sides[1])};
      const double     turn = angle_between(normals[0], normals[1]);
      if (turn > degrees(55.))
        for (unsigned int i = 0, n = std::min(norm(b - a) / plain, 1e4) + 1.; i < n; ++i)
          edges.push_back(
            {{{between(a, b, 1. * i / n), between(a, b, (i + 1.) / n)}},
             0.2 * plain,
             gap_at(between(a, b, (i + 0.5) / n), normals, 0.1 * n_across * plain + plain)});
      else if (turn > degrees(35.))
        edges.push_back({{{a, b}}, 0.5 * plain});
    });

    // A gap gets half as many cells as the surface, as far as the length of its edges allows.
    const auto wanted = [&](const SingularEdge &edge) { return 2. * edge.gap / n_across; };
    double     narrow = 0., unresolved = 0.;
    for (const SingularEdge &edge : edges)
      narrow += wanted(edge) < edge.size ? edge.length() : 0.;
    const double least = std::max(at_surface_ / 20., narrow / (40. * n_across));

    std::vector<Segment> segments;
    std::vector<double>  sizes;
    smallest_ = at_surface_;
    for (const SingularEdge &edge : edges)
      {
        segments.push_back(edge.ends);
        sizes.push_back(std::min(edge.size, std::max(least, wanted(edge))));
        smallest_ = std::min(smallest_, sizes.back());
        if (edge.gap >= sizes.back())
          continue;
        unresolved += edge.length();
        if (!narrowest_gap_ || edge.gap < narrowest_gap_->width)
          narrowest_gap_ = Gap{between(edge.ends[0], edge.ends[1]), edge.gap};
      }

    // An edge that runs into the surface or a wall has a narrow gap at its very end.
    if (unresolved < at_surface_)
      narrowest_gap_.reset();
    at_edges_ = GradedSizes(std::move(segments), std::move(sizes));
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
