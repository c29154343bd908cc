#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace wave3d::drawing
{
  /// A point or a direction in a drawing. The plan of a tank has z = 0.
  struct Vec
  {
    double x = 0., y = 0., z = 0.;

    double operator[](const unsigned int d) const { return d == 0 ? x : d == 1 ? y : z; }
    Vec    operator+(const Vec &b) const { return {x + b.x, y + b.y, z + b.z}; }
    Vec    operator-(const Vec &b) const { return {x - b.x, y - b.y, z - b.z}; }
    Vec    operator*(const double s) const { return {s * x, s * y, s * z}; }
  };

  inline double dot(const Vec &a, const Vec &b)
  {
    return a.x * b.x + a.y * b.y + a.z * b.z;
  }

  inline Vec cross(const Vec &a, const Vec &b)
  {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }

  inline double norm(const Vec &a)
  {
    return std::sqrt(dot(a, a));
  }

  /// Zero stays zero.
  inline Vec unit(const Vec &a)
  {
    const double length = norm(a);
    return length > 0. ? a * (1. / length) : a;
  }

  inline double angle_between(const Vec &a, const Vec &b)
  {
    return std::atan2(norm(cross(a, b)), dot(a, b));
  }

  constexpr double degrees(const double angle)
  {
    return angle * M_PI / 180.;
  }

  /// The point at a share of the way from @p a to @p b. A coordinate that they share stays exact.
  inline Vec between(const Vec &a, const Vec &b, const double share = 0.5)
  {
    return a + (b - a) * share;
  }

  inline Vec nearest_on_segment(const Vec &point, const Vec &a, const Vec &b)
  {
    const double square = dot(b - a, b - a);
    return square > 0. ? between(a, b, std::clamp(dot(point - a, b - a) / square, 0., 1.)) : a;
  }

  /// The box around some points.
  struct Box
  {
    Vec lower{HUGE_VAL, HUGE_VAL, HUGE_VAL}, upper{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

    template <typename Points>
    static Box around(const Points &points)
    {
      Box box;
      for (const Vec &point : points)
        box.add(point);
      return box;
    }

    void add(const Vec &p)
    {
      lower = {std::min(lower.x, p.x), std::min(lower.y, p.y), std::min(lower.z, p.z)};
      upper = {std::max(upper.x, p.x), std::max(upper.y, p.y), std::max(upper.z, p.z)};
    }

    Box widened(const double by) const
    {
      return {lower - Vec{by, by, by}, upper + Vec{by, by, by}};
    }

    Vec    extent() const { return upper - lower; }
    Vec    middle() const { return between(lower, upper); }
    double size() const { return std::max({extent().x, extent().y, extent().z}); }

    bool meets(const Box &b) const
    {
      return lower.x <= b.upper.x && lower.y <= b.upper.y && lower.z <= b.upper.z &&
             b.lower.x <= upper.x && b.lower.y <= upper.y && b.lower.z <= upper.z;
    }

    double distance(const Vec &p) const
    {
      return norm({std::max({lower.x - p.x, p.x - upper.x, 0.}),
                   std::max({lower.y - p.y, p.y - upper.y, 0.}),
                   std::max({lower.z - p.z, p.z - upper.z, 0.})});
    }
  };

  using Segment = std::array<Vec, 2>;
} // namespace wave3d::drawing
