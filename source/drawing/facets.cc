#include "facets.h"

#include <boost/pending/disjoint_sets.hpp>

#include <map>
#include <numeric>
#include <tuple>

#include "box_tree.h"

namespace wave3d::drawing
{
  namespace
  {
    constexpr unsigned int unnumbered = -1;

    /// Some triangles with only the points that they use. @p numbers is all unnumbered, and stays
    /// so.
    Facets compacted(const std::vector<Vec>    &points,
                     std::vector<Triangle>      triangles,
                     std::vector<unsigned int> &numbers)
    {
      Facets                    result{{}, std::move(triangles)};
      std::vector<unsigned int> used;
      for (Triangle &triangle : result.triangles)
        for (unsigned int &corner : triangle)
          {
            if (numbers[corner] == unnumbered)
              {
                numbers[corner] = used.size();
                used.push_back(corner);
                result.points.push_back(points[corner]);
              }
            corner = numbers[corner];
          }
      for (const unsigned int point : used)
        numbers[point] = unnumbered;
      return result;
    }

    Facets compacted(const Facets &facets)
    {
      std::vector<unsigned int> numbers(facets.points.size(), unnumbered);
      return compacted(facets.points, facets.triangles, numbers);
    }

    /// The mean over a triangle of the negative part of a linear function with these corner values.
    double mean_negative_part(std::array<double, 3> values)
    {
      std::sort(values.begin(), values.end());
      const auto [a, b, c] = values;
      if (a >= 0.)
        return 0.;
      if (b >= 0.)
        return a * a * a / (3. * (a - b) * (a - c));
      return (a + b + c) / 3. - (c > 0. ? c * c * c / (3. * (c - a) * (c - b)) : 0.);
    }
  } // namespace

  Vec nearest_on_triangle(const Vec &point, const Corners &corners)
  {
    const Vec normal    = unit(normal_of(corners));
    Vec       nearest   = corners[0];
    bool      is_inside = dot(normal, normal) > 0.;
    for (unsigned int i = 0; i < 3; ++i)
      if (const Vec &a = corners[i], &b = corners[(i + 1) % 3];
          dot(cross(b - a, point - a), normal) <= 0.)
        {
          is_inside      = false;
          const Vec foot = nearest_on_segment(point, a, b);
          if (dot(foot - point, foot - point) < dot(nearest - point, nearest - point))
            nearest = foot;
        }
    return is_inside ? point - normal * dot(point - corners[0], normal) : nearest;
  }

  std::optional<Vec>
  piercing(const Vec &a, const Vec &b, const Corners &corners, const double tolerance)
  {
    const Vec    normal = unit(normal_of(corners));
    const double over_a = dot(a - corners[0], normal), over_b = dot(b - corners[0], normal);
    if (std::min(over_a, over_b) > tolerance || std::max(over_a, over_b) < -tolerance)
      return std::nullopt;
    const Vec hit =
      over_a == over_b ? a : between(a, b, std::clamp(over_a / (over_a - over_b), 0., 1.));
    if (norm(hit - nearest_on_triangle(hit, corners)) > tolerance)
      return std::nullopt;
    return hit;
  }

  std::vector<Corners> Facets::corners() const
  {
    std::vector<Corners> all;
    all.reserve(triangles.size());
    for (const Triangle &triangle : triangles)
      all.push_back(corners(triangle));
    return all;
  }

  void for_each_edge(const Facets                                         &facets,
                     const std::function<void(const std::vector<Side> &)> &visit)
  {
    std::vector<Side> sides;
    sides.reserve(3 * facets.triangles.size());
    for (unsigned int number = 0; number < facets.triangles.size(); ++number)
      for (unsigned int i = 0; i < 3; ++i)
        {
          const Triangle &t = facets.triangles[number];
          sides.push_back({t[i], t[(i + 1) % 3], t[(i + 2) % 3], number});
        }
    const auto precedes = [](const Side &a, const Side &b) {
      return edge_of(a.from, a.to) < edge_of(b.from, b.to);
    };
    std::stable_sort(sides.begin(), sides.end(), precedes);

    std::vector<Side> on_edge;
    for (std::size_t i = 0; i < sides.size(); ++i)
      {
        on_edge.push_back(sides[i]);
        if (i + 1 == sides.size() || precedes(sides[i], sides[i + 1]))
          {
            visit(on_edge);
            on_edge.clear();
          }
      }
  }

  Facets weld(const std::vector<Corners> &triangles, const double share)
  {
    const auto precedes = [](const Vec &a, const Vec &b) {
      return std::tie(a.x, a.y, a.z) < std::tie(b.x, b.y, b.z);
    };
    Facets            facets;
    std::vector<Vec> &points = facets.points;
    for (const Corners &corners : triangles)
      points.insert(points.end(), corners.begin(), corners.end());
    std::sort(points.begin(), points.end(), precedes);
    points.erase(std::unique(points.begin(), points.end(),
                             [&](const Vec &a, const Vec &b) { return !precedes(a, b); }),
                 points.end());

    std::vector<Box> boxes;
    boxes.reserve(points.size());
    for (const Vec &point : points)
      boxes.push_back({point, point});
    const BoxTree             tree(boxes);
    const double              tolerance = share * Box::around(points).size();
    std::vector<unsigned int> kept(points.size(), unnumbered);
    for (unsigned int i = 0; i < points.size(); ++i)
      if (kept[i] == unnumbered)
        tree.for_each(boxes[i].widened(tolerance),
                      [&](const unsigned int j) { kept[j] = std::min(kept[j], i); });

    for (const Corners &corners : triangles)
      {
        Triangle t{};
        for (unsigned int i = 0; i < 3; ++i)
          t[i] = kept[std::lower_bound(points.begin(), points.end(), corners[i], precedes) -
                      points.begin()];
        if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
          facets.triangles.push_back(t);
      }
    return compacted(facets);
  }

  double volume_below(const Facets &facets, const double level)
  {
    // By the divergence theorem, for the field that points up and vanishes from the level on.
    double volume = 0.;
    for (const Triangle &triangle : facets.triangles)
      {
        const Corners c = facets.corners(triangle);
        volume += normal_of(c).z / 2. *
                  mean_negative_part({{c[0].z - level, c[1].z - level, c[2].z - level}});
      }
    return volume;
  }

  double level_of_share(const Facets &facets, const double share)
  {
    const Box    box    = Box::around(facets.points);
    const double wanted = share * volume_below(facets, box.upper.z);
    double       low = box.lower.z, high = box.upper.z;
    for (unsigned int halving = 0; halving < 45; ++halving)
      {
        const double middle                                  = (low + high) / 2.;
        (volume_below(facets, middle) < wanted ? low : high) = middle;
      }
    return high;
  }

  Facets part_below(const Facets &facets, const double level)
  {
    Facets       part{facets.points, {}};
    const double tolerance = 1e-6 * Box::around(part.points).extent().z;
    for (Vec &point : part.points)
      if (std::abs(point.z - level) <= tolerance)
        point.z = level;

    std::map<Edge, unsigned int> cuts;
    const auto                   cut = [&](const Edge &edge) {
      const auto [entry, is_new] = cuts.try_emplace(edge, part.points.size());
      if (is_new)
        {
          const Vec a = part.points[edge.first], b = part.points[edge.second];
          part.points.push_back(between(a, b, (level - a.z) / (b.z - a.z)));
          part.points.back().z = level;
        }
      return entry->second;
    };

    std::vector<unsigned int> polygon;
    for (const Triangle &t : facets.triangles)
      {
        polygon.clear();
        bool is_wet = false;
        for (unsigned int i = 0; i < 3; ++i)
          {
            const unsigned int next = t[(i + 1) % 3];
            const double here = part.points[t[i]].z - level, there = part.points[next].z - level;
            is_wet = is_wet || here < 0.;
            if (here <= 0.)
              polygon.push_back(t[i]);
            if (here * there < 0.)
              polygon.push_back(cut(edge_of(t[i], next)));
          }
        for (unsigned int i = 2; is_wet && i < polygon.size(); ++i)
          part.triangles.push_back({{polygon[0], polygon[i - 1], polygon[i]}});
      }
    return compacted(part);
  }

  std::vector<Facets> shells_of(const Facets &facets)
  {
    boost::disjoint_sets_with_storage<> joined(facets.triangles.size());
    for_each_edge(facets, [&](const std::vector<Side> &sides) {
      for (const Side &side : sides)
        joined.union_set(sides[0].triangle, side.triangle);
    });
    std::map<std::size_t, std::vector<Triangle>> groups;
    for (std::size_t t = 0; t < facets.triangles.size(); ++t)
      groups[joined.find_set(t)].push_back(facets.triangles[t]);

    std::vector<unsigned int> numbers(facets.points.size(), unnumbered);
    std::vector<Facets>       shells;
    shells.reserve(groups.size());
    for (auto &[name, triangles] : groups)
      shells.push_back(compacted(facets.points, std::move(triangles), numbers));
    return shells;
  }

  bool encloses(const Facets &shell, const Vec &point)
  {
    // Half the solid angles of the triangles add up to 2 pi from inside, and to 0 from outside.
    double sum = 0.;
    for (const Triangle &t : shell.triangles)
      {
        const Vec a = unit(shell.points[t[0]] - point), b = unit(shell.points[t[1]] - point),
                  c = unit(shell.points[t[2]] - point);
        sum += std::atan2(dot(a, cross(b, c)), 1. + dot(a, b) + dot(b, c) + dot(c, a));
      }
    return std::abs(sum) > M_PI;
  }
} // namespace wave3d::drawing
