#include "rings.h"

#include "box_tree.h"

namespace wave3d::drawing
{
  namespace
  {
    std::optional<Vec> meeting_point(const Segment &s, const Segment &t, const double tolerance)
    {
      const auto left_of = [](const Segment &line, const Vec &point) {
        return cross(line[1] - line[0], point - line[0]).z;
      };
      for (const unsigned int end : {0, 1})
        {
          if (norm(s[end] - nearest_on_segment(s[end], t[0], t[1])) <= tolerance)
            return s[end];
          if (norm(t[end] - nearest_on_segment(t[end], s[0], s[1])) <= tolerance)
            return t[end];
        }
      const double first = left_of(t, s[0]), second = left_of(t, s[1]);
      if (first * second >= 0. || left_of(s, t[0]) * left_of(s, t[1]) >= 0.)
        return std::nullopt;

      // Rounding decides the signs for sides on one line, so the point must lie on both.
      const Vec point = between(s[0], s[1], first / (first - second));
      if (norm(point - nearest_on_segment(point, t[0], t[1])) > tolerance)
        return std::nullopt;
      return point;
    }
  } // namespace

  double area_of(const Ring &ring)
  {
    double area = 0.;
    for (std::size_t i = 2; i < ring.size(); ++i)
      area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]).z / 2.;
    return area;
  }

  bool ray_crosses(const Vec &point, const Segment &segment)
  {
    const auto &[a, b] = segment;
    return (a.y > point.y) != (b.y > point.y) &&
           point.x - a.x < (b.x - a.x) * (point.y - a.y) / (b.y - a.y);
  }

  std::vector<std::vector<unsigned int>> enclosing_rings(const std::vector<Ring> &rings)
  {
    std::vector<std::vector<unsigned int>> enclosing(rings.size());
    for (unsigned int outer = 0; outer < rings.size(); ++outer)
      {
        const Ring &ring = rings[outer];
        const Box   box  = Box::around(ring);
        for (unsigned int inner = 0; inner < rings.size(); ++inner)
          if (inner != outer && box.distance(rings[inner][0]) == 0.)
            {
              bool is_inside = false;
              for (std::size_t i = 0; i < ring.size(); ++i)
                if (ray_crosses(rings[inner][0], {{ring[i], ring[(i + 1) % ring.size()]}}))
                  is_inside = !is_inside;
              if (is_inside)
                enclosing[inner].push_back(outer);
            }
      }
    for (std::vector<unsigned int> &list : enclosing)
      std::sort(list.begin(), list.end(), [&](const unsigned int a, const unsigned int b) {
        return enclosing[a].size() > enclosing[b].size();
      });
    return enclosing;
  }

  std::optional<RingCrossing> find_crossing(const std::vector<Ring> &rings)
  {
    std::vector<Segment>                               sides;
    std::vector<std::pair<unsigned int, unsigned int>> names;
    Box                                                all;
    for (unsigned int r = 0; r < rings.size(); ++r)
      for (unsigned int i = 0; i < rings[r].size(); ++i)
        {
          sides.push_back({{rings[r][i], rings[r][(i + 1) % rings[r].size()]}});
          names.emplace_back(r, i);
          all.add(rings[r][i]);
        }

    const BoxTree               tree      = BoxTree::of(sides);
    const double                tolerance = 1e-8 * all.size();
    std::optional<RingCrossing> found;
    for (unsigned int s = 0; s < sides.size() && !found; ++s)
      tree.for_each(Box::around(sides[s]).widened(tolerance), [&](const unsigned int t) {
        const bool are_neighbors = names[s].first == names[t].first &&
                                   (t == s + 1 || t + 1 == s + rings[names[s].first].size());
        if (found || t <= s || are_neighbors)
          return;
        if (const std::optional<Vec> place = meeting_point(sides[s], sides[t], tolerance))
          found = RingCrossing{{{names[s], names[t]}}, *place};
      });
    return found;
  }
} // namespace wave3d::drawing
