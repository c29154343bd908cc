#include "layered_potential.h"

#include <wave3d/base/parallel.h>

#include "conserving_correction.h"

namespace wave3d
{
  namespace
  {
    std::vector<Pole> own_poles(const Columns &columns, const double shift)
    {
      const std::vector<Pole> all = surface_poles(columns.layers(), shift);
      const auto [first, end]     = columns.share(all.size());
      return {all.begin() + first, all.begin() + end};
    }

    SparseCholesky factor_poles(const Columns &columns, const std::vector<Pole> &poles)
    {
      std::vector<std::vector<double>> coefficients(poles.size());
      for (unsigned int j = 0; j < poles.size(); ++j)
        coefficients[j] = {1. / columns.layers().mean_depth, poles[j].value};
      return {{&columns.layers().plan_stiffness, &columns.volume().surface().mass()}, coefficients};
    }
  } // namespace

  LayeredInverse::LayeredInverse(const Columns &columns, const double shift)
    : columns_(columns)
    , shift_(shift)
    , poles_(own_poles(columns, shift))
    , factors_(factor_poles(columns, poles_))
    , lower_(columns.volume().surface().make_vector())
  {
  }

  void LayeredInverse::solve(SurfaceVector &x, SurfaceVector &flux, const SurfaceVector &load)
  {
    const std::size_t n = load.size(), width = poles_.size();
    sheets_.resize(n * width);
    for (std::size_t i = 0; i < n; ++i)
      std::fill_n(sheets_.data() + i * width, width, load[i]);
    factors_.solve(sheets_.data());

    sums_.resize(2 * n);
    for (std::size_t i = 0; i < n; ++i)
      {
        double upper = 0., lower = 0.;
        for (std::size_t j = 0; j < width; ++j)
          {
            const double term = poles_[j].weight * sheets_[i * width + j];
            upper += poles_[j].value * term;
            lower += term;
          }
        sums_[i]     = upper;
        sums_[n + i] = lower;
      }
    sum_in_place(sums_.data(), sums_.size(), columns_.volume().communicator());

    x.reinit(n, /*omit_zeroing_entries*/ true);
    flux.reinit(n, /*omit_zeroing_entries*/ true);
    std::copy_n(sums_.begin(), n, x.begin());
    std::copy_n(sums_.begin() + n, n, lower_.begin());
    columns_.layers().plan_stiffness.vmult(flux, lower_);
    flux *= shift_ / columns_.layers().mean_depth;
  }

  LayeredPotential::LayeredPotential(const Columns &columns, const std::vector<double> &shifts)
    : columns_(columns)
  {
    potential_ = flux_ = columns.volume().surface().make_vector();
    for (const double shift : shifts)
      inverses_.try_emplace(shift, columns, shift);
  }

  void LayeredPotential::set(const VolumeVector &field)
  {
    VolumeVector flux = columns_.volume().make_vector();
    columns_.apply_laplacian(flux, field);
    columns_.volume().gather(potential_, field);
    columns_.volume().gather(flux_, flux);
  }

  unsigned int
  LayeredPotential::advance(const double shift, const SurfaceVector &load, SurfaceVector &d)
  {
    load_ = load;
    load_ -= flux_;
    inverses_.at(shift).solve(d, step_flux_, load_);

    const ConservingCorrection correction(
      columns_.volume().surface(), shift, load, d, d * load_,
      d * step_flux_ + shift * columns_.volume().surface().mass_product(d, d), owed_);
    d *= correction.scale;
    d.add(correction.constant);
    potential_.add(2., d);
    flux_.add(2. * correction.scale, step_flux_);
    return 0;
  }
} // namespace wave3d
