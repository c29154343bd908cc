#include <wave3d/current/open_ends.h>
#include <wave3d/geometry/surface_topology.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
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
      balance_head();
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
    surface_.for_each_face(
      dealii::QGauss<1>(surface_.function_space().degree() + 1),
      [&](const CellValues &values, const unsigned int *unknowns) {
        for (unsigned int q = 0; q < values.n_points(); ++q)
          if (const double x = values.position(q)[0]; std::abs(x - far) < current_.beach->length)
            {
              const unsigned int *unknown = unknowns;
              for (const double shape : values.values_at(q))
                far_rates_[*unknown++] += current_.beach_rate(x) * values.weight(q) * shape;
            }
      });
    surface_.layout().add_up(far_rates_);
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

          for (unsigned int q = 0; q < rule.size(); ++q)
            {
              const double t = rule.point(q)[0];
              CellValues   values(surface_.function_space(), edge.coordinates(t));
              values.reinit(edge.face);
              EdgePoint   point{at(t).tangents[edge.along()].norm() * rule.weight(q), {}};
              std::size_t k = lists.starts[f];
              for (const double value : values.values_at(0))
                point.functions.emplace_back(lists.unknowns[k++], value);
              edges_[side].push_back(std::move(point));
            }
        }
  }

  void OpenEnds::balance_head()
  {
    // Tested with the stream's own potential, the steady kinematic condition says that the
    // discharge times the potential's rise from end to end is minus the integral of |U|^2 eta. The
    // elevation in that is the hydraulic one, which is bounded here near the critical speed.
    double rise = 0.;
    surface_.for_each_face(
      dealii::QGauss<1>(surface_.function_space().degree() + 1),
      [&](const CellValues &values, const unsigned int *unknowns) {
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const Vector3              velocity = stream_.velocity(values, unknowns, q);
            const double               head     = stream_.head(velocity) * values.weight(q);
            const std::vector<double> &shapes   = values.values_at(q);
            for (unsigned int i = 0; i < shapes.size(); ++i)
              head_[unknowns[i]] += head * shapes[i];

            const Channel::Section &section = current_.channel.nearest(values.position(q)[0]);
            const double margin = 1. - std::pow(current_.waves_at(section).froude_number(), 2);
            rise += velocity.norm_square() * head * margin / std::max(margin * margin, 0.04);
          }
      });
    surface_.layout().add_up(head_);
    rise                  = surface_.layout().sum(rise) / (current_.gravity * current_.discharge);
    far_steady_potential_ = current_.level_end == 0 ? rise : -rise;
  }

  SurfaceMatrix OpenEnds::absorption() const
  {
    SurfaceMatrix matrix;
    surface_.assemble(matrix, [&](const CellValues &values, const unsigned int q) {
      return zone_ != nullptr ? zone_->rate(values.position(q)[0]) : 0.;
    });
    add_edge(matrix, /*of_outlet*/ false);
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
      for (const auto &[row, first] : point.functions)
        for (const auto &[column, second] : point.functions)
          matrix.add(row, column,
                     std::abs(current_.speed_at(side)) * point.length * first * second);
  }

  double OpenEnds::far_elevation(const double time) const
  {

    return current_.ramp(time) * current_.far_level +
           (zone_ != nullptr ? zone_->ramp(time) * level_behind_waves_ : 0.);
  }

  double OpenEnds::far_potential(const double time) const
  {
    return current_.ramp(time) * far_steady_potential_ +
           (zone_ != nullptr ? zone_->mean_potential(time) : 0.);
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
    elevation.add((far == 0 ? -1. : 1.) * current_.speed_at(far) * current_.channel.end(far).width *
                    current_.ramp(time) * current_.far_level,
                  stream_.far_inflow);

    const double x = current_.channel.end(inlet).x, speed = std::abs(current_.speed_at(inlet));
    double       level = 0., value = 0.;
    if (inlet == far)
      std::tie(level, value) = std::pair(far_elevation(time), far_potential(time));
    else if (zone_ != nullptr)
      std::tie(level, value) = std::pair(zone_->elevation(x, time), zone_->potential(x, time));
    for (const EdgePoint &point : edges_[inlet])
      for (const auto &[unknown, shape] : point.functions)
        {
          elevation[unknown] += speed * level * point.length * shape;
          potential[unknown] += speed * value * point.length * shape;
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
