#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

namespace wave3d
{
  /**
   * Interpolates scattered values linearly on their Delaunay triangles. Outside their convex hull,
   * which may be a line or a point, it gives the value at the nearest point of the hull.
   */
  class ScatteredInterpolant
  {
  public:
    using Place = std::array<double, 2>;

    /// There is at least one place. Look-ups must lie between @p lower and @p upper.
    ScatteredInterpolant(const std::vector<Place> &places,
                         std::vector<double>       values,
                         const Place              &lower,
                         const Place              &upper);

    struct Value
    {
      double value;

      /// From the hull; 0 inside it.
      double distance;
    };

    Value operator()(const Place &place) const;

    bool is_collinear() const { return triangles_.empty(); }

  private:
    /// Places are rounded to a lattice of 2^30 steps, on which the tests of sides are exact.
    using Node = std::array<std::int32_t, 2>;

    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    /// The corners run counterclockwise, and neighbor i lies beyond the edge from corner i to i
    /// + 1.
    struct Triangle
    {
      std::array<std::uint32_t, 3> corners;
      std::array<std::uint32_t, 3> neighbors;
    };

    /// Where a walk ends: in a triangle, or at its edge with this number on the hull.
    struct Stop
    {
      std::uint32_t triangle;
      std::uint32_t hull_edge;
    };

    Node node_at(const Place &place) const;

    void triangulate();
    void find_hull();
    void find_starts();

    Stop  walk(std::uint32_t triangle, const Node &target) const;
    Value nearest_on_hull(std::size_t position, const Node &target) const;

    Place  lower_, upper_, origin_;
    double step_ = 1.;

    std::vector<Node>     nodes_;
    std::vector<double>   values_;
    std::vector<Triangle> triangles_;

    /// The nodes of the hull in order, and for each node its position there.
    std::vector<std::uint32_t> hull_, hull_position_;

    /// For each of n by n buckets between lower_ and upper_, a triangle near its middle.
    std::size_t                n_buckets_ = 1;
    std::vector<std::uint32_t> starts_;
  };
} // namespace wave3d
