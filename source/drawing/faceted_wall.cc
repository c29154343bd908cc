#include "faceted_wall.h"

#include <boost/pending/disjoint_sets.hpp>

namespace wave3d::drawing
{
  namespace
  {
    /// Small facets that turn gently stand for a curved wall. Large ones are what the user drew.
    bool is_kink(const double turn, const double facet_width, const double cell_size)
    {
      return turn > degrees(25.) || (turn > degrees(1.) && facet_width > 0.7 * cell_size);
    }
  } // namespace

  FacetedWall::FacetedWall(const Facets &facets, const SizeFunction &sizes)
    : facets(facets)
    , is_corner(facets.points.size())
  {
    const std::vector<Corners> corners = facets.corners();
    facet_tree_                        = BoxTree::of(corners);
    for (const Corners &triangle : corners)
      normals_.push_back(unit(normal_of(triangle)));

    boost::disjoint_sets_with_storage<> joined(corners.size());
    std::vector<Side>                   creases;
    for_each_edge(facets, [&](const std::vector<Side> &sides) {
      const Vec &a = facets.points[sides[0].from], &b = facets.points[sides[0].to];
      double     width = HUGE_VAL;
      for (const Side &side : sides)
        width = std::min(width, norm(cross(facets.points[side.opposite] - a, unit(b - a))));
      if (sides.size() == 2 &&
          !is_kink(angle_between(normals_[sides[0].triangle], normals_[sides[1].triangle]), width,
                   sizes(between(a, b))))
        joined.union_set(sides[0].triangle, sides[1].triangle);
      else
        creases.push_back(sides[0]);
    });
    for (std::size_t t = 0; t < corners.size(); ++t)
      regions.push_back(joined.find_set(t));
    find_curves(creases, sizes);
  }

  void FacetedWall::find_curves(const std::vector<Side> &creases, const SizeFunction &sizes)
  {
    std::map<unsigned int, std::vector<unsigned int>> creases_at;
    for (unsigned int c = 0; c < creases.size(); ++c)
      for (const unsigned int end : {creases[c].from, creases[c].to})
        creases_at[end].push_back(c);

    boost::disjoint_sets_with_storage<> joined(creases.size());
    for (const auto &[point, list] : creases_at)
      {
        is_corner[point] = true;
        if (list.size() != 2)
          continue;
        const Vec         &here = facets.points[point];
        std::array<Vec, 2> away;
        for (const unsigned int i : {0, 1})
          away[i] = facets.points[creases[list[i]].from + creases[list[i]].to - point] - here;
        is_corner[point] = is_kink(M_PI - angle_between(away[0], away[1]),
                                   std::min(norm(away[0]), norm(away[1])), sizes(here));
        if (!is_corner[point])
          joined.union_set(list[0], list[1]);
      }

    for (std::size_t c = 0; c < creases.size(); ++c)
      {
        segments_.push_back({{facets.points[creases[c].from], facets.points[creases[c].to]}});
        curves_of_segments_.push_back(joined.find_set(c));
        curves[edge_of(creases[c].from, creases[c].to)] = curves_of_segments_.back();
      }
    segment_tree_ = BoxTree::of(segments_);
  }

  std::optional<FacetedWall::Foot> FacetedWall::on_region(const Vec         &point,
                                                          const unsigned int region,
                                                          const Vec         &normal,
                                                          double             reach) const
  {
    std::optional<Foot> best;
    facet_tree_.least(point, reach, [&](const unsigned int t) {
      if (regions[t] != region || dot(normals_[t], normal) <= 0.)
        return reach;
      const Vec foot = nearest_on_triangle(point, facets.corners(facets.triangles[t]));
      if (norm(foot - point) < reach)
        {
          reach = norm(foot - point);
          best  = Foot{foot, normals_[t]};
        }
      return reach;
    });
    return best;
  }

  std::optional<Vec>
  FacetedWall::on_curve(const Vec &point, const unsigned int curve, double reach) const
  {
    std::optional<Vec> best;
    segment_tree_.least(point, reach, [&](const unsigned int s) {
      const Vec foot = nearest_on_segment(point, segments_[s][0], segments_[s][1]);
      if (curves_of_segments_[s] == curve && norm(foot - point) < reach)
        {
          reach = norm(foot - point);
          best  = foot;
        }
      return reach;
    });
    return best;
  }
} // namespace wave3d::drawing
