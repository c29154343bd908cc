// The cells of a section's blocks, and their shapes.

#include <wave3d/base/errors.h>
#include <wave3d/geometry/meridian.h>

#include <algorithm>

#include "meridian_pieces.h"

namespace wave3d::meridian
{
  namespace
  {
    /// A line or a point from which the cells grow.
    struct Source
    {
      Rz     from, to;
      double size, growth;
    };

    /**
     * At a corner of angle a the potential goes as distance^(pi / a), and so the error in the
     * frequencies as the cell's size to twice that power. A slight kink has little of it.
     */
    double shrinking_at(const double angle, const bool is_waterline, const double error)
    {
      const double strength = is_waterline ? std::pow(angle / M_PI_2 - 1., 2)
                                           : std::pow(std::sin(M_PI * M_PI / angle), 2);
      if (angle <= M_PI_2 || strength <= error)
        return 1.;
      return std::pow(error / std::min(strength, 1.), angle / (2. * M_PI));
    }

    std::vector<Source> sources_of(const Section &section, const Sizing &sizing)
    {
      std::vector<Source> sources;
      for (const auto &body : section.bodies)
        {
          const std::vector<Outline::Vertex> &vertices = body->vertices;
          const std::size_t                   n        = vertices.size() - 1;
          double                              turned = 0., since = 0.;
          for (std::size_t i = 0; i < n; ++i)
            {
              const Outline::Vertex &vertex = vertices[i];
              const Rz               here   = vertex.position;
              const double           angle  = body->angle_at(i);
              if (vertex.border == Border::surface)
                sources.push_back(
                  {here, vertices[i + 1].position, sizing.at_surface, sizing.growth});

              turned += angle - M_PI;
              const double length = vertex.distance - since;
              if (vertex.is_corner)
                {
                  const bool is_waterline = vertex.border == Border::surface ||
                                            vertices[(i + n - 1) % n].border == Border::surface;
                  const double plain = std::min(
                    sizing.largest, sizing.at_surface + sizing.growth * (section.level - here.z));

                  // The tip of a cone is a point, not an edge, and so is far less singular.
                  const double factor = shrinking_at(angle, is_waterline, sizing.corner_error);
                  if (factor < 1.)
                    sources.push_back({here, here,
                                       plain * (here.r > 0. ? factor : std::sqrt(factor)),
                                       sizing.corner_growth});
                }
              else if (std::abs(turned) > 0.6)
                sources.push_back(
                  {here, body->at(since), std::max(length, sizing.at_bend), sizing.corner_growth});
              if (vertex.is_corner || std::abs(turned) > 0.6 || length > sizing.largest)
                {
                  turned = 0.;
                  since  = vertex.distance;
                }
            }
        }
      return sources;
    }
  } // namespace

  std::vector<std::vector<double>> cut_into_cells(const Section &section, const Sizing &sizing)
  {
    // The parameters at which the sizes are sampled crowd towards both ends, where corners are.
    constexpr int       n_samples = 96;
    std::vector<double> parameters{0.};
    for (int k = 1; k < n_samples; ++k)
      parameters.push_back(1. / (1. + std::exp(-std::sinh(6.6 * (1. * k / n_samples - 0.5)))));
    parameters.push_back(1.);

    const std::vector<Source>        sources = sources_of(section, sizing);
    std::vector<std::vector<double>> densities(section.n_chains, std::vector<double>(n_samples));
    for (const Edge &edge : section.edges)
      {
        double length = 0., rise = 0.;
        for (int k = 0; k < 8; ++k)
          {
            const Rz step = edge.curve((k + 1) / 8.) - edge.curve(k / 8.);
            length += step.norm();
            rise += std::abs(step.z);
          }
        for (int k = 0; k < n_samples; ++k)
          {
            const Rz point = edge.curve((parameters[k] + parameters[k + 1]) / 2.);
            double   size  = sizing.largest;
            for (const Source &source : sources)
              size = std::min(size, source.size +
                                      source.growth * point.distance_to(source.from, source.to));
            const double share   = (section.level - point.z) / section.depth;
            const double tallest = sizing.largest * (share + (1. - share) / sizing.grading);
            densities[edge.chain][k] =
              std::max({densities[edge.chain][k], length / size, rise / tallest});
          }
      }

    std::vector<std::vector<double>> breakpoints;
    for (const std::vector<double> &density : densities)
      {
        std::vector<double> counts{0.};
        for (int k = 0; k < n_samples; ++k)
          counts.push_back(counts.back() + density[k] * (parameters[k + 1] - parameters[k]));
        const auto n =
          static_cast<unsigned int>(std::clamp(std::ceil(counts.back() - 0.25), 1., 2e6));

        std::vector<double> &ends = breakpoints.emplace_back(1, 0.);
        for (unsigned int i = 1, k = 0; i < n; ++i)
          {
            const double count = counts.back() * i / n;
            while (counts[k + 1] < count)
              ++k;
            ends.push_back(parameters[k] + (count - counts[k]) / density[k]);
          }
        ends.push_back(1.);
      }
    return breakpoints;
  }

  BlockMap::BlockMap(const Section &section, const Block &block, OpenSplines u, OpenSplines v)
    : splines_{{std::move(u), std::move(v)}}
  {
    for (unsigned int e = 0; e < 4; ++e)
      {
        const Edge &edge = section.edges[block[e]];
        for (const auto &[r, z] : splines_[1 - e / 2].fit([&](const double t) {
               const Rz point = t == 0.   ? section.nodes[edge.nodes[0]]
                                : t == 1. ? section.nodes[edge.nodes[1]]
                                          : edge.curve(t);
               return std::array<double, 2>{{point.r, point.z}};
             }))
          control_points_[e].push_back({r, z});
      }
  }

  BlockMap::Line BlockMap::line(const unsigned int direction, const double parameter) const
  {
    const OpenSplines::Values basis = splines_[direction].at(parameter);
    Line                      result{parameter, {}, {}};
    for (unsigned int side = 0; side < 2; ++side)
      {
        // Offsets from one point keep the tangent accurate in a tiny cell.
        const Rz *points       = &control_points_[2 * (1 - direction) + side][basis.first];
        result.positions[side] = points[0];
        for (unsigned int a = 1; a <= splines_[direction].degree(); ++a)
          {
            const Rz offset        = points[a] - points[0];
            result.positions[side] = result.positions[side] + offset * basis.values[a];
            result.tangents[side]  = result.tangents[side] + offset * basis.slopes[a];
          }
      }
    return result;
  }

  BlockMap::Value BlockMap::evaluate(const Line &u, const Line &v) const
  {
    // How far the edges at u = 0 and 1 are from their chords, which Coons's blend adds.
    const double      s = u.parameter, t = v.parameter;
    std::array<Rz, 2> bulges, bulge_slopes;
    for (unsigned int side = 0; side < 2; ++side)
      {
        const Rz start = control_points_[side][0], chord = control_points_[side].back() - start;
        bulges[side]       = v.positions[side] - start - chord * t;
        bulge_slopes[side] = v.tangents[side] - chord;
      }
    const Rz across = u.positions[1] - u.positions[0];
    return {u.positions[0] + across * t + bulges[0] * (1. - s) + bulges[1] * s,
            u.tangents[0] * (1. - t) + u.tangents[1] * t + bulges[1] - bulges[0],
            across + bulge_slopes[0] * (1. - s) + bulge_slopes[1] * s};
  }

  BlockMap::Value BlockMap::evaluate(const double u, const double v) const
  {
    return evaluate(line(0, u), line(1, v));
  }

  double BlockMap::orientation() const
  {
    const Value middle = evaluate(0.5, 0.5);
    return middle.along_u.cross(middle.along_v) > 0. ? 1. : -1.;
  }

  void BlockMap::check() const
  {
    std::array<std::vector<Line>, 2> lines;
    for (unsigned int d = 0; d < 2; ++d)
      for (unsigned int i = 0; i < splines_[d].n_spans(); i += 1 + splines_[d].n_spans() / 200)
        for (const double t : {0.03, 0.35, 0.65, 0.97})
          lines[d].push_back(
            line(d, splines_[d].breakpoint(i) * (1. - t) + splines_[d].breakpoint(i + 1) * t));

    const double sign = orientation();
    for (const Line &v : lines[1])
      for (const Line &u : lines[0])
        if (const Value value = evaluate(u, v);
            !(sign * value.along_u.cross(value.along_v) > 0. && value.position.r > 0.))
          throw InputError("the cells fold over near " + brief(value.position) +
                           ", where the wall is too intricate for them or touches another");
  }
} // namespace wave3d::meridian
