#include "layered_potential.h"

#include <wave3d/base/parallel.h>

#include "conserving_correction.h"

namespace wave3d
{
  LayeredPotential::LayeredPotential(const Columns &columns, const std::vector<double> &shifts)
    : columns_(columns)
  {
    const Layers  &layers  = columns.layers();
    const Surface &surface = columns.volume().surface();
    potential_ = flux_ = lower_ = step_flux_ = surface.make_vector();

    for (const double shift : shifts)
      {
        const std::vector<Pole> all = surface_poles(layers, shift);
        const auto [first, end]     = columns.share(all.size());
        const std::vector<Pole> poles(all.begin() + first, all.begin() + end);

        std::vector<std::vector<double>> coefficients(poles.size());
        for (unsigned int j = 0; j < poles.size(); ++j)
          coefficients[j] = {1. / layers.mean_depth, poles[j].value};
        stages_.emplace(
          shift,
          Stage{poles, SparseCholesky({&layers.plan_stiffness, &surface.mass()}, coefficients)});
      }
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
    const Stage      &stage = stages_.at(shift);
    const std::size_t n = load.size(), width = stage.poles.size();
    load_ = load;
    load_ -= flux_;

    sheets_.resize(n * width);
    for (std::size_t i = 0; i < n; ++i)
      std::fill_n(sheets_.data() + i * width, width, load_[i]);
    stage.factors.solve(sheets_.data());

    sums_.resize(2 * n);
    for (std::size_t i = 0; i < n; ++i)
      {
        double upper = 0., lower = 0.;
        for (std::size_t j = 0; j < width; ++j)
          {
            const double term = stage.poles[j].weight * sheets_[i * width + j];
            upper += stage.poles[j].value * term;
            lower += term;
          }
        sums_[i]     = upper;
        sums_[n + i] = lower;
      }
    sum_in_place(sums_.data(), sums_.size(), columns_.volume().communicator());

    d.reinit(n, /*omit_zeroing_entries*/ true);
    std::copy_n(sums_.begin(), n, d.begin());
    std::copy_n(sums_.begin() + n, n, lower_.begin());
    columns_.layers().plan_stiffness.vmult(step_flux_, lower_);
    step_flux_ *= shift / columns_.layers().mean_depth;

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
