// The outlines of the bodies of liquid below a level.

#include <wave3d/base/errors.h>

#include <algorithm>

#include "meridian_pieces.h"

namespace wave3d::meridian
{
  namespace
  {
    using Vertices = std::vector<Outline::Vertex>;

    /// The stretches of a contour below a level, each from where it dips under to where it rises.
    std::vector<Vertices> wetted_stretches(const Contour &contour, const double level)
    {
      // A ring or a corner this near the level is at it, and so is dry.
      const double      near = 1e-7 * std::min(contour.size, 100. * (level - contour.bottom));
      const std::size_t n    = contour.vertices.size();
      const auto        at = [&](const std::size_t i) { return contour.vertices[i % n].position; };
      const auto        is_wet   = [&](const std::size_t i) { return at(i).z < level - near; };
      const auto        crossing = [&](const std::size_t wet, const std::size_t dry) {
        const double share = std::min((level - at(wet).z) / (at(dry).z - at(wet).z), 1.);
        return Rz{at(wet).r + share * (at(dry).r - at(wet).r), level};
      };

      std::vector<Vertices> stretches;
      for (std::size_t start = 0; start < n; ++start)
        if (!is_wet(start) && is_wet(start + 1))
          {
            Vertices   &stretch = stretches.emplace_back();
            std::size_t i       = start + 1;
            stretch.push_back({crossing(i, start), true, Border::wall});
            for (; is_wet(i); ++i)
              stretch.push_back({at(i), contour.vertices[i % n].is_corner, Border::wall});
            stretch.push_back({crossing(i - 1, i), true, Border::surface});
          }
      return stretches;
    }

    std::shared_ptr<const Outline> make_outline(Vertices vertices, const double size)
    {
      const std::size_t n = vertices.size();
      for (std::size_t i = 0; i < n; ++i)
        if (vertices[i].position.r == 0. && vertices[(i + 1) % n].position.r == 0.)
          vertices[i].border = Border::axis;

      // Liquid that reaches the axis in a single point is a ring, and needs a hole to be meshed.
      for (std::size_t i = 0; i < n; ++i)
        if (vertices[i].position.r == 0. && vertices[i].border != Border::axis &&
            vertices[(i + n - 1) % n].border != Border::axis)
          vertices[i].position.r = std::min({1e-5 * size, vertices[(i + 1) % n].position.r / 2.,
                                             vertices[(i + n - 1) % n].position.r / 2.});

      vertices.push_back(vertices[0]);
      for (std::size_t i = 1; i <= n; ++i)
        vertices[i].distance =
          vertices[i - 1].distance + (vertices[i].position - vertices[i - 1].position).norm();
      return std::make_shared<const Outline>(Outline{vertices});
    }

  } // namespace

  std::vector<std::shared_ptr<const Outline>> bodies_of(const Contour &contour, const double level)
  {
    // From the axis outwards, the k-th surface lies between the k-th start and the k-th end.
    std::vector<Vertices> stretches = wetted_stretches(contour, level);
    std::sort(stretches.begin(), stretches.end(), [](const Vertices &a, const Vertices &b) {
      return a.back().position.r < b.back().position.r;
    });
    std::vector<std::pair<double, std::size_t>> starts;
    for (std::size_t i = 0; i < stretches.size(); ++i)
      starts.emplace_back(stretches[i][0].position.r, i);
    std::sort(starts.begin(), starts.end());

    std::vector<std::shared_ptr<const Outline>> bodies;
    std::vector<bool>                           is_used(stretches.size());
    for (std::size_t first = 0; first < stretches.size(); ++first)
      {
        Vertices vertices;
        for (std::size_t i = first; !is_used[i]; i = starts[i].second)
          {
            is_used[i] = true;
            if (stretches[i].back().position.r - starts[i].first < 1e-6 * contour.size)
              throw InputError("the free surface shrinks to nothing at " +
                               brief(stretches[i].back().position));
            vertices.insert(vertices.end(), stretches[i].begin(), stretches[i].end());
          }
        if (!vertices.empty())
          bodies.push_back(make_outline(vertices, contour.size));
      }
    return bodies;
  }

  std::size_t Outline::vertex_before(const double distance) const
  {
    return std::upper_bound(vertices.begin() + 1, vertices.end(), distance,
                            [](const double d, const Vertex &v) { return d < v.distance; }) -
           vertices.begin() - 1;
  }

  Rz Outline::at(const double distance) const
  {
    const std::size_t i = vertex_before(distance);
    if (i + 1 == vertices.size())
      return vertices[i].position;
    const Vertex &a = vertices[i], &b = vertices[i + 1];
    return a.position +
           (b.position - a.position) * ((distance - a.distance) / (b.distance - a.distance));
  }

  double Outline::angle_at(const std::size_t vertex) const
  {
    const std::size_t n = vertices.size() - 1, i = vertex % n;
    const double      turn = (vertices[i].position - vertices[(i + n - 1) % n].position)
                          .angle_to(vertices[i + 1].position - vertices[i].position);

    // A wall that turns right back is the edge of a plate.
    return std::abs(turn) > M_PI - 1e-9 ? 2. * M_PI : M_PI - turn;
  }

} // namespace wave3d::meridian
