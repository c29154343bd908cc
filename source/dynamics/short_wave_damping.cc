#include <wave3d/dynamics/short_wave_damping.h>

namespace wave3d
{
  namespace
  {
    /// The shortest wave decays at this share of its angular frequency.
    constexpr double damping_strength = 0.25;

    /// A substep that runs backwards makes waves grow. Its length times their rate stays below
    /// this.
    constexpr double greatest_backward_damping = 0.5;

    /// The largest eigenvalue of a matrix against M, roughly.
    double greatest_rate(const Surface &surface, const SurfaceMatrix &matrix)
    {
      // The power method, from a rough field that is the same on any ranks.
      SurfaceVector field = surface.make_vector(), product;
      for (unsigned int i = 0; i < field.size(); ++i)
        field[i] = std::sin(std::pow(surface.numbers()[i] % 1009 + 1., 2));

      double rate = 1.;
      for (unsigned int iteration = 0; iteration < 30 && rate > 0.; ++iteration)
        {
          surface.layout().multiply(product, matrix, field /= rate);
          surface.solve_mass(product);
          field.swap(product);
          rate = std::sqrt(surface.mass_product(field, field));
        }
      return rate;
    }
  } // namespace

  ShortWavePenalty::ShortWavePenalty(const Surface             &surface,
                                     const double               gravity,
                                     const std::vector<double> &lengths,
                                     const double               seam_factor)
    : JumpPenalty(surface, gravity, seam_factor)
  {
    matrix *= damping_strength;
    if (const double backward = -*std::min_element(lengths.begin(), lengths.end()); backward > 0.)
      matrix *=
        std::min(1., greatest_backward_damping / (backward * greatest_rate(surface, matrix)));
  }

  ShortWaveDamping::ShortWaveDamping(const Surface             &surface,
                                     const double               gravity,
                                     const std::vector<double> &lengths,
                                     const double               tolerance)
    : surface_(surface)
    , gravity_(gravity)
    , tolerance_(tolerance)
    , penalty_(surface, gravity, lengths)
    , mass_solver_(surface, surface.mass())
  {
    for (const double length : lengths)
      stages_.try_emplace(length, surface, length / 2., penalty_.matrix);
  }

  SurfaceVector ShortWaveDamping::rate_of(const SurfaceVector &field) const
  {
    SurfaceVector product;
    surface_.layout().multiply(product, penalty_.matrix, field);
    mass_solver_.solve(product, tolerance_);
    return product;
  }

  SurfaceVector ShortWaveDamping::half_change(const SurfaceVector &zeta,
                                              const double         length,
                                              const SurfaceVector &pressure) const
  {
    // The midpoint rule over length / 2.
    SurfaceVector excess = zeta, change;
    excess.add(-0.5, *offset_, 0.5 / gravity_, pressure);
    surface_.layout().multiply(change, penalty_.matrix, excess);
    stages_.at(length).solve(change *= -length, tolerance_);
    return change;
  }

  double ShortWaveDamping::apply(SurfaceVector &elevation, SurfaceVector change) const
  {
    // A loose solve must not change the volume.
    const double mean = surface_.mean(change);
    change.add(-mean);
    change /= 2.;

    elevation += change;
    const double taken = -2. * gravity_ * surface_.mass_product(elevation, change);
    elevation += change;
    return taken;
  }

  double ShortWaveDamping::enter(State &state, const double length, const SurfaceVector &pressure)
  {
    if (!offset_)
      offset_ = rate_of(state.potential) /= gravity_;
    SurfaceVector zeta = state.elevation;
    return apply(state.elevation, half_change(zeta += *offset_, length, pressure) += *offset_);
  }

  double ShortWaveDamping::leave(State &state, const double length, const SurfaceVector &pressure)
  {
    offset_ = rate_of(state.potential) /= gravity_;
    return apply(state.elevation, half_change(state.elevation, length, pressure) -= *offset_);
  }
} // namespace wave3d
