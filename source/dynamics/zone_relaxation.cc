#include <wave3d/dynamics/zone_relaxation.h>

namespace wave3d
{
  ZoneRelaxation::ZoneRelaxation(const Surface             &surface,
                                 const WaveZone            &zone,
                                 const double               gravity,
                                 const std::vector<double> &lengths,
                                 const double               tolerance)
    : surface_(surface)
    , gravity_(gravity)
    , tolerance_(tolerance)
    , loads_(surface, zone)
  {
    SurfaceMatrix rates, squared_rates;
    surface.assemble(rates, [&](const CellValues &values, const unsigned int q) {
      return zone.rate(values.position(q)[0]);
    });
    surface.assemble(squared_rates, [&](const CellValues &values, const unsigned int q) {
      return std::pow(zone.rate(values.position(q)[0]), 2);
    });
    for (const double length : lengths)
      stages_.try_emplace(length, surface, length / 2., rates);

    rates_         = {rates, surface.layout()};
    squared_rates_ = {squared_rates, surface.layout()};
  }

  double ZoneRelaxation::apply_half(State &state, const double time, const double length)
  {
    if (source_time_ != time)
      {
        SurfaceVector potential;
        loads_.with_squared_rate(time, source_, potential);
        source_.sadd(2., -1. / gravity_, potential);
        source_time_ = time;
      }

    // The midpoint rule over length / 2, for the change up to its own middle. The solver reads the
    // owned rows only, so these products need no messages.
    SurfaceVector change = source_;
    rates_.add_product(change.begin(), -2., state.elevation.begin());
    squared_rates_.add_product(change.begin(), 1. / gravity_, state.potential.begin());

    SurfaceVector weighted_change;
    stages_.at(length).solve(change *= length / 4., tolerance_, &weighted_change);
    rates_.add_product(weighted_change.begin(), -length / 2., change.begin());

    // Taken from M times the change itself, the gain is exact however loose the solve.
    state.elevation += change;
    const double gained = 2. * gravity_ * surface_.layout().dot(state.elevation, weighted_change);
    state.elevation += change;
    return gained;
  }
} // namespace wave3d
