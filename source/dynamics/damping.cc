#include <wave3d/base/errors.h>
#include <wave3d/dynamics/damping.h>

namespace wave3d
{
  Damping::Damping(const Surface              &surface,
                   const double                uniform_rate,
                   const SurfaceVector        &rest_level,
                   const std::optional<Beach> &beach,
                   const std::vector<double>  &lengths)
    : source_(surface.make_vector())
  {
    surface.mass().vmult(source_, rest_level);
    source_ *= uniform_rate;
    surface.assemble(rates_, [&](const CellValues &values, const unsigned int q) {
      return uniform_rate + (beach ? beach->rate(values.position(q)[0]) : 0.);
    });

    const double greatest_rate = uniform_rate + (beach ? beach->greatest_rate : 0.);
    for (const double length : lengths)
      {
        if (greatest_rate * length <= -4.)
          throw KeyError("Time/Step", "is too long for this much damping at Time/Order = 4.");
        factors_.emplace(length, SparseCholesky({&surface.mass(), &rates_}, {{1., length / 4.}}));
      }
  }

  double Damping::apply_half(SurfaceVector &elevation, const double length) const
  {
    // The midpoint rule over length / 2, for the change up to its own middle.
    SurfaceVector change(elevation.size()), pull(elevation.size());
    rates_.residual(change, elevation, source_);
    change *= length / 4.;
    factors_.at(length).solve(change);

    elevation += change;
    rates_.residual(pull, elevation, source_);
    const double removed = -length / 2. * (elevation * pull);
    elevation += change;
    return removed;
  }
} // namespace wave3d
