#include <wave3d/base/errors.h>
#include <wave3d/dynamics/damping.h>

namespace wave3d
{
  Damping::Damping(const Surface              &surface,
                   const double                uniform_rate,
                   const SurfaceVector        &rest_level,
                   const std::optional<Beach> &beach,
                   const std::vector<double>  &lengths,
                   const double                tolerance)
    : surface_(surface)
    , uniform_rate_(uniform_rate)
    , tolerance_(tolerance)
    , rest_level_(rest_level)
  {
    for (const double length : lengths)
      if ((uniform_rate + (beach ? beach->greatest_rate : 0.)) * length <= -4.)
        throw KeyError("Time/Step", "is too long for this much damping at Time/Order = 4.");
    if (!beach)
      return;

    surface.layout().multiply(source_, surface.mass(), rest_level);
    source_ *= uniform_rate;
    SurfaceMatrix rates;
    surface.assemble(rates, [&](const CellValues &values, const unsigned int q) {
      return uniform_rate + beach->rate(values.position(q)[0]);
    });
    for (const double length : lengths)
      stages_.try_emplace(length, surface, length / 4., rates);

    rates_ = {rates, surface.layout()};
  }

  void Damping::add_mode(const SurfaceVector &shape, const double rate)
  {
    modes_.push_back({shape, {}, rate - uniform_rate_});
    surface_.layout().multiply(modes_.back().weighted_shape, surface_.mass(), shape);
  }

  double Damping::damp_modes(SurfaceVector &elevation, const double length) const
  {
    double removed = 0.;
    for (const Mode &mode : modes_)
      {
        const double amplitude = surface_.layout().dot(mode.weighted_shape, elevation);
        const double change    = amplitude * std::expm1(-mode.extra_rate * length / 2.);
        elevation.add(change, mode.shape);
        removed -= change * (amplitude + change / 2.);
      }
    return removed;
  }

  double Damping::apply_half(SurfaceVector &elevation, const double length) const
  {
    // The midpoint rule over length / 2, for the change up to its own middle.
    const SurfaceLayout &layout = surface_.layout();
    SurfaceVector        change = rest_level_, weighted_change;
    if (stages_.empty())
      {
        change -= elevation;
        change *= uniform_rate_ * length / (4. + uniform_rate_ * length);
        layout.multiply(weighted_change, surface_.mass(), change);
      }
    else
      {
        // The solver reads the owned rows only, so these products need no messages.
        change.equ(length / 4., source_);
        rates_.add_product(change.begin(), -length / 4., elevation.begin());
        stages_.at(length).solve(change, tolerance_, &weighted_change);
        rates_.add_product(weighted_change.begin(), -length / 4., change.begin());
      }

    // Taken from M times the change itself, the loss is exact however loose the solve.
    elevation += change;
    const double removed = -2. * layout.dot(elevation, weighted_change);
    elevation += change;
    return removed + damp_modes(elevation, length);
  }
} // namespace wave3d
