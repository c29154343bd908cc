#include <wave3d/current/open_ends.h>
#include <wave3d/discretization/walls.h>
#include <wave3d/geometry/surface_topology.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// The integrals of value(values, unknowns, q) against the basis, by the rule of the matrices.
    template <typename Value>
    SurfaceVector integrate_at_points(const Surface &surface, const Value &value)
    {
      SurfaceVector integrals = surface.make_vector();
      surface.for_each_face(dealii::QGauss<1>(surface.function_space().degree() + 1),
                            [&](const CellValues &values, const unsigned int *unknowns) {
                              for (unsigned int q = 0; q < values.n_points(); ++q)
                                if (const double weighted =
                                      value(values, unknowns, q) * values.weight(q);
                                    weighted != 0.)
                                  {
                                    const std::vector<double> &shapes = values.values_at(q);
                                    for (unsigned int i = 0; i < shapes.size(); ++i)
                                      integrals[unknowns[i]] += weighted * shapes[i];
                                  }
                            });
      surface.layout().add_up(integrals);
      return integrals;
    }
  } // namespace

  OpenEnds::OpenEnds(const Stream &stream, const WaveZone *zone)
    : stream_(stream)
    , current_(stream.current)
    , surface_(stream.volume.surface())
    , zone_(zone)
    , head_(surface_.make_vector())
    , far_rates_(head_)

  {
    if (zone != nullptr)
      zone_loads_.emplace(surface_, *zone);
    if (!current_.channel.is_periodic)
      find_edges();
    if (!current_.channel.is_uniform)
      head_ =
        integrate_at_points(surface_, [&](const CellValues &values, const unsigned int *unknowns,
                                          const unsigned int q) {
          return stream.head(stream.velocity(values, unknowns, q));
        });
    held_head_ = head_;
    if (const auto &profile = current_.profile)
      held_head_ +=
        integrate_at_points(surface_, [&](const CellValues &values, const unsigned int *unknowns,
                                          const unsigned int q) {
          return profile->head(values.position(q)[0], stream.velocity(values, unknowns, q)[0]);
        });
    if (!current_.beach)
      return;

    const SurfaceMatrix rates = beach_rates();
    beaches_                  = {rates, surface_.layout()};
    if (current_.channel.is_periodic)
      return;
    if (zone != nullptr)
      level_behind_waves_ =
        zone->beach_level(*current_.beach, current_.waves_at(current_.channel.end(1)));

    // With the matrix's own quadrature, so that a surface at the target's level is left alone.
    const double far = current_.channel.end(1 - current_.level_end).x;
    far_rates_       = integrate_at_points(
            surface_, [&](const CellValues &values, const unsigned int *, const unsigned int q) {
        const double x = values.position(q)[0];
        return std::abs(x - far) < current_.beach->length ? current_.beach_rate(x) : 0.;
      });
  }

  void OpenEnds::find_edges()
  {
    const Tank             &tank = surface_.tank();
    const SurfaceTopology   topology(tank);
    const dealii::QGauss<1> rule(tank.dimension == 3 ? surface_.function_space().degree() + 1 : 1);
    const UnknownLists     &lists = surface_.face_unknowns();
    for (std::size_t f = 0; f < surface_.faces().size(); ++f)
      for (const SurfaceEdge &edge : topology.edges(surface_.faces()[f]))
        {
          const auto at = [&](const double t) {
            return tank.evaluate(edge.face.cell, edge.coordinates(t));
          };
          const double       x    = at(0.).position[0];
          const unsigned int side = 2. * x < tank.lower[0] + tank.upper[0] ? 0 : 1;
          const double       end = current_.channel.end(side).x, slack = 1e-7 * tank.size();
          if (std::abs(x - end) > slack || std::abs(at(1.).position[0] - end) > slack)
            continue;

          double length = 0.;
          for (const Point &corner : corners_of(tank, edge.face))
            length = std::max(length, std::abs(corner[0] - end));
          for (unsigned int q = 0; q < rule.size(); ++q)
            {
              const double t = rule.point(q)[0];
              CellValues   values(surface_.function_space(), edge.coordinates(t));
              values.reinit(edge.face);
              EdgePoint   point{std::abs(current_.edge_speed(side)) *
                                at(t).tangents[edge.along()].norm() * rule.weight(q),
                              length / surface_.function_space().degree(),
                              {}};
              std::size_t k = lists.starts[f];
              for (const unsigned int function : values.functions())
                point.functions.push_back({lists.unknowns[k++], values.value(function, 0),
                                           values.gradient(function, 0)[0]});
              edges_[side].push_back(std::move(point));
            }
        }
  }

  SurfaceMatrix OpenEnds::absorption() const
  {
    SurfaceMatrix matrix;
    surface_.assemble(matrix, [&](const CellValues &values, const unsigned int q) {
      return zone_ != nullptr ? zone_->rate(values.position(q)[0]) : 0.;
    });
    for (const auto &[flow, spacing, functions] : edges_[current_.inlet()])
      for (const EdgePoint::Function &first : functions)
        for (const EdgePoint::Function &second : functions)
          matrix.add(first.unknown, second.unknown,
                     flow * spacing * spacing * first.slope * second.slope);
    return matrix;
  }

  SurfaceMatrix OpenEnds::beach_rates() const
  {
    SurfaceMatrix matrix;
    surface_.assemble(matrix, [&](const CellValues &values, const unsigned int q) {
      return current_.beach_rate(values.position(q)[0]);
    });
    return matrix;
  }

  void OpenEnds::add_edge(SurfaceMatrix &matrix, const bool of_outlet) const
  {
    const unsigned int side = of_outlet ? 1 - current_.inlet() : current_.inlet();
    for (const EdgePoint &point : edges_[side])
      for (const EdgePoint::Function &first : point.functions)
        for (const EdgePoint::Function &second : point.functions)
          matrix.add(first.unknown, second.unknown, point.flow * first.value * second.value);
  }

  SurfaceVector OpenEnds::holding_pressure(const double time) const
  {
    SurfaceVector pressure = held_head_;
    return pressure *= current_.ramp(time) - 1.;
  }

  double OpenEnds::far_elevation(const double time) const
  {

    return current_.far_level_at(time) +
           (zone_ != nullptr ? zone_->ramp(time) * level_behind_waves_ : 0.);
  }

  void
  OpenEnds::targets(const double time, SurfaceVector &elevation, SurfaceVector &potential) const
  {
    if (zone_loads_)
      zone_loads_->at(time, elevation, potential);
    else
      {
        elevation.reinit(head_.size());
        potential.reinit(head_.size());
      }

    elevation.add(far_elevation(time), far_rates_);

    // The far level adds nothing to the discharge, so the liquid moves so much slower there.
    const unsigned int inlet = current_.inlet(), far = 1 - current_.level_end;
    elevation.add((far == 0 ? 1. : -1.) * current_.channel.end(far).area *
                    current_.far_speed_change(time),
                  stream_.far_inflow);

    double                level = 0.;
    std::array<double, 2> slopes{};
    if (const double x = current_.channel.end(inlet).x; inlet == far)
      {
        level     = far_elevation(time);
        slopes[1] = current_.far_speed_change(time);
      }
    else if (zone_ != nullptr)
      std::tie(level, slopes) = std::pair(zone_->elevation(x, time), zone_->slopes(x, time));
    for (const auto &[flow, spacing, functions] : edges_[inlet])
      for (const auto &[unknown, value, slope] : functions)
        {
          elevation[unknown] += flow * (level * value + spacing * spacing * slopes[0] * slope);
          potential[unknown] += flow * spacing * spacing * slopes[1] * slope;
        }
  }

  double OpenEnds::beach_power(const double *elevation, const double time) const
  {
    const double level  = far_elevation(time);
    double       square = beaches_.square(elevation);
    for (const unsigned int i : beaches_.rows())
      square += level * (level - 2. * elevation[i]) * far_rates_[i];
    return current_.gravity * square;
  }
} // namespace wave3d
