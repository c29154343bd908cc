// Which points of a contour are joined by straight lines, and which by curves.

#include <algorithm>
#include <array>
#include <optional>

#include "contour_steps.h"

namespace wave3d::contour_steps
{
  namespace
  {
    constexpr double degree = M_PI / 180.;

    /// Index n stands for point 0 again.
    const Rz &at(const Points &loop, const std::size_t index)
    {
      return loop[index % loop.size()].position;
    }

    /// Keep enough of the @p candidates between those that are kept already to stay within a
    /// tolerance of all, by Douglas and Peucker's halving. The first and the last are kept.
    std::vector<std::size_t> thin(const Points                   &loop,
                                  const std::vector<std::size_t> &candidates,
                                  std::vector<bool>               is_kept,
                                  const double                    tolerance)
    {
      is_kept.front() = is_kept.back() = true;
      std::vector<std::size_t> kept{candidates[0]};
      for (std::size_t from = 0; from + 1 < candidates.size();)
        {
          std::size_t to = from + 1;
          while (!is_kept[to])
            ++to;
          double      largest  = 0.;
          std::size_t farthest = from;
          for (std::size_t i = from + 1; i < to; ++i)
            if (const double distance =
                  at(loop, candidates[i])
                    .distance_to(at(loop, candidates[from]), at(loop, candidates[to]));
                distance > largest)
              {
                largest  = distance;
                farthest = i;
              }

          // Splitting a long stretch in its middle too keeps the work at n log n for any zigzag.
          if (largest > tolerance)
            {
              is_kept[farthest] = true;
              if (to - from > 2000 && std::min(farthest - from, to - farthest) < (to - from) / 50)
                is_kept[(from + to) / 2] = true;
              continue;
            }
          kept.push_back(candidates[to]);
          from = to;
        }
      return kept;
    }

    /// The curvature at each point that lies on a curve: three points in a row must bend alike.
    std::vector<std::optional<double>> curvatures_of(const Points &points)
    {
      const std::size_t   n = points.size();
      std::vector<double> circles(n, 0.);
      for (std::size_t i = 0; i < n; ++i)
        {
          const Rz     before = at(points, i) - at(points, i + n - 1);
          const Rz     after  = at(points, i + 1) - at(points, i);
          const double turn = before.angle_to(after), ratio = before.norm() / after.norm();
          if (!points[i].is_sharp && std::abs(turn) < 35. * degree && ratio < 3. && ratio > 1. / 3.)
            circles[i] = 2. * std::sin(turn) / (before + after).norm();
        }

      const auto are_alike = [](const double a, const double b) {
        return a * b > 0. && a / b < 2. && b / a < 2.;
      };
      std::vector<std::optional<double>> curvatures(n);
      for (std::size_t i = 0; i < n; ++i)
        if (are_alike(circles[(i + n - 1) % n], circles[i]) &&
            are_alike(circles[i], circles[(i + 1) % n]))
          for (const std::size_t j : {(i + n - 1) % n, i, (i + 1) % n})
            curvatures[j] = circles[j];
      return curvatures;
    }

    /// The curvature of the parabola that fits the points between two others best, if any tell.
    std::optional<double>
    fitted_curvature(const Points &loop, const std::size_t from, const std::size_t to)
    {
      const Rz chord   = at(loop, to) - at(loop, from);
      double   product = 0., square = 0.;
      for (std::size_t i = from + 1; i < to; ++i)
        {
          const Rz     offset = at(loop, i) - at(loop, from);
          const double t      = std::clamp(offset.dot(chord) / chord.dot(chord), 0., 1.);
          product += offset.cross(chord) / chord.norm() * t * (1. - t);
          square += std::pow(t * (1. - t), 2);
        }
      if (square < 0.02)
        return std::nullopt;
      return 2. * product / square / chord.dot(chord);
    }

    /// Append a cubic from @p a up to @p b, whose ends have the directions of two circles there.
    void add_curve(std::vector<Contour::Vertex> &vertices,
                   const Rz                     &a,
                   const Rz                     &b,
                   const std::array<double, 2>  &curvatures,
                   const double                  size)
    {
      const Rz          chord = b - a, right{chord.z, -chord.r};
      std::array<Rz, 2> handles;
      double            sag = 0.;
      for (unsigned int end = 0; end < 2; ++end)
        {
          const double sine   = std::clamp(curvatures[end] * chord.norm() / 2., -0.5, 0.5);
          const double cosine = std::sqrt(1. - sine * sine);
          handles[end] =
            (end == 0 ? a : b) +
            (chord * (end == 0 ? cosine : -cosine) + right * sine) * (2. / (3. + 3. * cosine));
          sag = std::max(sag, std::abs(sine) * chord.norm() / 4.);

          // A dome ends level on the axis, and must not overshoot that.
          if ((end == 0 ? a : b).r == 0.)
            handles[end].z = std::clamp(handles[end].z, std::min(a.z, b.z), std::max(a.z, b.z));
          handles[end].r = std::max(handles[end].r, 0.);
        }

      const auto n = static_cast<unsigned int>(std::ceil(std::sqrt(sag / (1e-7 * size))));
      vertices.push_back({a});
      for (unsigned int i = 1; i < n; ++i)
        {
          const double t = 1. * i / n, s = 1. - t;
          vertices.push_back({a + (handles[0] - a) * (3. * s * s * t) +
                              (handles[1] - a) * (3. * s * t * t) + chord * (t * t * t)});
        }
    }

    /// A slight kink is a corner only between long stretches. Many short ones are a rough curve.
    void mark_corners(std::vector<Contour::Vertex> &vertices, const double size)
    {
      struct Kink
      {
        std::size_t index;
        double      turn, distance;
      };
      std::vector<Kink> kinks;
      const std::size_t n      = vertices.size();
      double            length = 0.;
      for (std::size_t i = 0; i < n; ++i)
        {
          const Rz     here = vertices[i].position, after = vertices[(i + 1) % n].position - here;
          const double turn = std::abs((here - vertices[(i + n - 1) % n].position).angle_to(after));
          if (turn > 2. * degree || here.r == 0.)
            kinks.push_back({i, here.r == 0. ? M_PI : turn, length});
          length += after.norm();
        }
      for (std::size_t k = 0; k < kinks.size(); ++k)
        {
          const double before = k > 0 ? kinks[k - 1].distance : kinks.back().distance - length;
          const double after =
            k + 1 < kinks.size() ? kinks[k + 1].distance : kinks[0].distance + length;
          vertices[kinks[k].index].is_corner =
            kinks[k].turn > 29. * degree ||
            std::min(kinks[k].distance - before, after - kinks[k].distance) > 0.08 * size;
        }
    }
  } // namespace

  std::vector<std::size_t>
  needed_points(const Points &loop, const double size, const double last_digit)
  {
    std::vector<std::size_t> indices;
    std::vector<bool>        is_kept;
    for (std::size_t i = 0; i <= loop.size(); ++i)
      {
        indices.push_back(i);
        is_kept.push_back(loop[i % loop.size()].is_sharp);
      }
    indices = thin(loop, indices, is_kept, 1e-6 * size);

    // Where many points are only a few of their last digits apart, rounding makes the wall jagged.
    constexpr std::size_t many       = 8;
    const double          short_step = std::min(100. * last_digit, 0.02 * size);
    is_kept.assign(indices.size(), true);
    for (std::size_t from = 0, to = 0; from < indices.size(); from = ++to)
      {
        while (to + 1 < indices.size() &&
               (at(loop, indices[to + 1]) - at(loop, indices[to])).norm() < short_step)
          ++to;
        for (std::size_t i = from + 1; i < to && to - from >= many; ++i)
          is_kept[i] = loop[indices[i]].position.r == 0.;
      }
    indices = thin(loop, indices, is_kept, std::min(2. * last_digit, 2e-3 * size));
    indices.pop_back();
    return indices;
  }

  std::vector<Contour::Vertex>
  trace_curves(const Points &loop, const std::vector<std::size_t> &needed, const double size)
  {
    Points points;
    for (const std::size_t index : needed)
      points.push_back(loop[index]);
    const std::vector<std::optional<double>> curvatures = curvatures_of(points);

    std::vector<Contour::Vertex> vertices;
    for (std::size_t i = 0; i < points.size(); ++i)
      {
        const Rz              a = at(points, i), b = at(points, i + 1);
        const auto           &first = curvatures[i], &second = curvatures[(i + 1) % points.size()];
        std::array<double, 2> ends{};
        if (const auto fitted = fitted_curvature(
              loop, needed[i], i + 1 < needed.size() ? needed[i + 1] : loop.size()))
          ends = {{*fitted, *fitted}};
        else if (first && second)
          ends = {{*first, *second}};
        else if (a.r != b.r && a.z != b.z) // A cylinder or a flat ring beside a curve stays one.
          ends.fill(first.value_or(second.value_or(0.)));
        add_curve(vertices, a, b, ends, size);
      }
    mark_corners(vertices, size);
    return vertices;
  }
} // namespace wave3d::contour_steps
