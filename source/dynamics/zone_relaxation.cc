#include <wave3d/dynamics/zone_relaxation.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>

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

    dealii::DynamicSparsityPattern couplings(rates.m());
    for (const auto &entry : rates)
      if (entry.value() != 0. || squared_rates(entry.row(), entry.column()) != 0.)
        couplings.add(entry.row(), entry.column());
    pattern_.copy_from(couplings);
    rates_.reinit(pattern_);
    squared_rates_.reinit(pattern_);
    for (auto &entry : rates_)
      entry.value() = rates(entry.row(), entry.column());
    for (auto &entry : squared_rates_)
      entry.value() = squared_rates(entry.row(), entry.column());
  }

  double ZoneRelaxation::apply_half(State &state, const double time, const double length)
  {
    SurfaceVector product;
    if (source_time_ != time)
      {
        loads_.with_squared_rate(time, source_, product);
        source_.sadd(2., -1. / gravity_, product);
        source_time_ = time;
      }

    // The midpoint rule over length / 2, for the change up to its own middle. The solver reads the
    // owned rows only, so these products need no messages.
    SurfaceVector change = source_;
    product.reinit(change.size(), /*omit_zeroing_entries*/ true);
    rates_.vmult(product, state.elevation);
    change.add(-2., product);
    squared_rates_.vmult(product, state.potential);
    change.sadd(length / 4., length / (4. * gravity_), product);

    SurfaceVector weighted_change;
    stages_.at(length).solve(change, tolerance_, &weighted_change);
    rates_.vmult(product, change);
    weighted_change.add(-length / 2., product);

    // Taken from M times the change itself, the gain is exact however loose the solve.
    state.elevation += change;
    const double gained = 2. * gravity_ * surface_.layout().dot(state.elevation, weighted_change);
    state.elevation += change;
    return gained;
  }
} // namespace wave3d
