#include "triangulation.h"

#include <boost/polygon/voronoi_builder.hpp>
#include <boost/polygon/voronoi_diagram.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace wave3d
{
  namespace
  {
    using LatticeNode = std::array<std::int32_t, 2>;

    /// Twice the area of a triangle, positive if it runs counterclockwise.
    std::int64_t twice_area(const LatticeNode &a, const LatticeNode &b, const LatticeNode &c)
    {
      return std::int64_t{b[0] - a[0]} * (c[1] - a[1]) - std::int64_t{b[1] - a[1]} * (c[0] - a[0]);
    }

    /// Where the foot of @p c lies on the line from @p a, at 0, to @p b, at 1.
    double foot(const LatticeNode &a, const LatticeNode &b, const LatticeNode &c)
    {
      const double dx = b[0] - a[0], dy = b[1] - a[1];
      return a == b ? 0. : (dx * (c[0] - a[0]) + dy * (c[1] - a[1])) / (dx * dx + dy * dy);
    }
  } // namespace

  ScatteredInterpolant::ScatteredInterpolant(const std::vector<Place> &places,
                                             std::vector<double>       values,
                                             const Place              &lower,
                                             const Place              &upper)
    : lower_(lower)
    , upper_(upper)
    , origin_(lower)
    , values_(std::move(values))
  {
    Place far = upper;
    for (const Place &place : places)
      for (unsigned int d = 0; d < 2; ++d)
        {
          origin_[d] = std::min(origin_[d], place[d]);
          far[d]     = std::max(far[d], place[d]);
        }
    step_ = std::ldexp(std::max({far[0] - origin_[0], far[1] - origin_[1], 1e-30}), -30);

    nodes_.reserve(places.size());
    for (const Place &place : places)
      nodes_.push_back(node_at(place));
    triangulate();
    find_hull();
    if (!is_collinear())
      find_starts();
  }

  ScatteredInterpolant::Node ScatteredInterpolant::node_at(const Place &place) const
  {
    return {static_cast<std::int32_t>(std::lround((place[0] - origin_[0]) / step_)),
            static_cast<std::int32_t>(std::lround((place[1] - origin_[1]) / step_))};
  }

  void ScatteredInterpolant::triangulate()
  {
    boost::polygon::voronoi_diagram<double> diagram;
    {
      boost::polygon::default_voronoi_builder builder;
      for (const Node &node : nodes_)
        builder.insert_point(node[0], node[1]);
      builder.construct(&diagram);
    }

    // The cells around a vertex of the Voronoi diagram belong to places on one empty circle. Most
    // often they are three, and else their polygon is cut into a fan. An edge of the diagram
    // crosses a side of that polygon, and its color notes which, as 1 + 3 triangle + side.
    triangles_.reserve(2 * nodes_.size());
    std::vector<const boost::polygon::voronoi_edge<double> *> edges;
    for (const auto &vertex : diagram.vertices())
      {
        edges = {vertex.incident_edge()};
        while (edges.back()->rot_next() != edges.front())
          edges.push_back(edges.back()->rot_next());

        // An edge has its own cell on the left, so side i ends at the place of edge i.
        const auto corner = [&](const std::size_t i) {
          return static_cast<std::uint32_t>(edges[i]->twin()->cell()->source_index());
        };
        for (std::size_t i = 1; i + 1 < edges.size(); ++i)
          {
            const std::uint32_t index    = triangles_.size();
            const bool          is_first = i == 1, is_last = i + 2 == edges.size();
            triangles_.push_back({{corner(0), corner(i), corner(i + 1)},
                                  {is_first ? none : index - 1, none, is_last ? none : index + 1}});
            edges[i]->color(1 + 3 * index + 1);
            if (is_first)
              edges.front()->color(1 + 3 * index);
            if (is_last)
              edges.back()->color(1 + 3 * index + 2);
          }
      }

    for (const auto &edge : diagram.edges())
      if (edge.color() > 0 && edge.twin()->color() > 0)
        triangles_[(edge.color() - 1) / 3].neighbors[(edge.color() - 1) % 3] =
          (edge.twin()->color() - 1) / 3;
  }

  void ScatteredInterpolant::find_hull()
  {
    if (is_collinear())
      {
        hull_.resize(nodes_.size());
        std::iota(hull_.begin(), hull_.end(), 0U);
        std::stable_sort(hull_.begin(), hull_.end(),
                         [&](auto a, auto b) { return nodes_[a] < nodes_[b]; });
        hull_.erase(std::unique(hull_.begin(), hull_.end(),
                                [&](auto a, auto b) { return nodes_[a] == nodes_[b]; }),
                    hull_.end());
        return;
      }

    std::vector<std::uint32_t> next(nodes_.size(), none);
    std::uint32_t              node = none;
    for (const Triangle &triangle : triangles_)
      for (unsigned int side = 0; side < 3; ++side)
        if (triangle.neighbors[side] == none)
          node = next[triangle.corners[side]] = triangle.corners[(side + 1) % 3];

    hull_position_.assign(nodes_.size(), none);
    for (; hull_position_[node] == none; node = next[node])
      {
        hull_position_[node] = hull_.size();
        hull_.push_back(node);
      }
  }

  void ScatteredInterpolant::find_starts()
  {
    n_buckets_ = 1 + static_cast<std::size_t>(std::sqrt(nodes_.size() / 4.));
    for (std::size_t i = 0; i < n_buckets_ * n_buckets_; ++i)
      {
        const std::array<std::size_t, 2> bucket{i % n_buckets_, i / n_buckets_};

        Place middle;
        for (unsigned int d = 0; d < 2; ++d)
          middle[d] = lower_[d] + (bucket[d] + 0.5) / n_buckets_ * (upper_[d] - lower_[d]);
        const std::uint32_t nearby = i == 0 ? 0 : starts_[i - (bucket[0] > 0 ? 1 : n_buckets_)];
        starts_.push_back(walk(nearby, node_at(middle)).triangle);
      }
  }

  ScatteredInterpolant::Stop ScatteredInterpolant::walk(std::uint32_t triangle,
                                                        const Node   &target) const
  {
    // A walk that tries the sides in a fixed order can circle where places nearly share a circle.
    std::minstd_rand random(1);
    while (true)
      {
        const auto &[corners, neighbors] = triangles_[triangle];

        std::uint32_t exit = none;
        for (std::uint32_t i = 0, first = random() % 3; i < 3 && exit == none; ++i)
          if (const std::uint32_t side = (first + i) % 3;
              twice_area(nodes_[corners[side]], nodes_[corners[(side + 1) % 3]], target) < 0)
            exit = side;
        if (exit == none || neighbors[exit] == none)
          return {triangle, exit};
        triangle = neighbors[exit];
      }
  }

  /// Slides along the hull from its edge at @p position, which faces the target.
  ScatteredInterpolant::Value ScatteredInterpolant::nearest_on_hull(std::size_t position,
                                                                    const Node &target) const
  {
    const std::size_t n       = hull_.size();
    const auto        foot_at = [&](const std::size_t i) {
      return foot(nodes_[hull_[i]], nodes_[hull_[(i + 1) % n]], target);
    };
    if (!is_collinear())
      {
        const bool forward = foot_at(position) > 1.;
        for (std::size_t i = 0;
             i < n && (forward ? foot_at(position) > 1. : foot_at(position) < 0.); ++i)
          position = (position + (forward ? 1 : n - 1)) % n;
      }

    const double        t = std::clamp(foot_at(position), 0., 1.);
    const std::uint32_t a = hull_[position], b = hull_[(position + 1) % n];
    const auto          offset = [&](const unsigned int d) {
      return nodes_[a][d] - target[d] + t * (nodes_[b][d] - nodes_[a][d]);
    };
    return {values_[a] + t * (values_[b] - values_[a]), step_ * std::hypot(offset(0), offset(1))};
  }

  ScatteredInterpolant::Value ScatteredInterpolant::operator()(const Place &place) const
  {
    Place                      inside;
    std::array<std::size_t, 2> bucket{};
    for (unsigned int d = 0; d < 2; ++d)
      {
        inside[d] = std::clamp(place[d], lower_[d], upper_[d]);
        if (upper_[d] > lower_[d])
          bucket[d] = std::min<std::size_t>(
            (inside[d] - lower_[d]) / (upper_[d] - lower_[d]) * n_buckets_, n_buckets_ - 1);
      }
    const Node target = node_at(inside);

    if (is_collinear())
      {
        const auto along = [&](const Node &node) {
          return foot(nodes_[hull_.front()], nodes_[hull_.back()], node);
        };
        const auto beyond = std::partition_point(hull_.begin(), hull_.end() - 1, [&](const auto i) {
          return along(nodes_[i]) <= along(target);
        });
        return nearest_on_hull(std::max<std::ptrdiff_t>(beyond - hull_.begin() - 1, 0), target);
      }

    const auto [triangle, hull_edge] = walk(starts_[bucket[0] + n_buckets_ * bucket[1]], target);
    const auto &corners              = triangles_[triangle].corners;
    if (hull_edge != none)
      return nearest_on_hull(hull_position_[corners[hull_edge]], target);

    const Node  &a = nodes_[corners[0]], &b = nodes_[corners[1]], &c = nodes_[corners[2]];
    const double area = twice_area(a, b, c), base = values_[corners[0]];
    return {base + twice_area(c, a, target) / area * (values_[corners[1]] - base) +
              twice_area(a, b, target) / area * (values_[corners[2]] - base),
            0.};
  }
} // namespace wave3d
