#include "surface_terms.h"

#include <wave3d/base/errors.h>

namespace wave3d
{
  namespace
  {
    /**
     * The flow carries short waves to the seams between patches, where they would stand as a ridge.
     * Counting kinks there so many times flattens it, and costs few iterations.
     */
    constexpr double seam_factor = 30.;

    /// The mean of a matrix's weight under each function.
    SurfaceVector mean_rates(const SurfaceMatrix &matrix, const Surface &surface)
    {
      SurfaceVector one = surface.make_vector(), rates;
      one               = 1.;
      surface.layout().multiply(rates, matrix, one);
      for (unsigned int i = 0; i < rates.size(); ++i)
        rates[i] /= surface.areas()[i];
      return rates;
    }
  } // namespace

  SurfaceTerms::SurfaceTerms(const NonlinearSetup &setup)
    : surface_(setup.surface)
    , setup_(setup)
    , size_(surface_.n_unknowns())
    , elevation_rates_(size_)
    , potential_rates_(size_)
    , middle_(size_)
  {
    for (Term *term : {&short_waves_, &damping_, &zone_, &beaches_})
      term->products.resize(size_);
    const std::vector<double> lengths = setup.time.distinct_substeps();
    if (const auto penalty = make_penalty())
      short_waves_.matrix = {penalty->matrix, surface_.layout()};
    if (setup.stream != nullptr)
      {
        ends_.emplace(*setup.stream, setup.wavemaker ? &setup.wavemaker->zone.value() : nullptr);
        zone_.matrix    = {ends_->absorption(), surface_.layout()};
        beaches_.matrix = {ends_->beach_rates(), surface_.layout()};
      }
    else if (setup.wavemaker && setup.wavemaker->zone)
      set_up_zone(*setup.wavemaker->zone);
    if (setup.beach || setup.damping_rate > 0.)
      set_up_damping(setup);

    if (surface_.layout().max(elevation_rates_.linfty_norm()) * lengths.front() < -1.8)
      throw KeyError("Time/Step", "is too long for this much damping at Time/Order = 4.");
  }

  std::unique_ptr<ShortWavePenalty> SurfaceTerms::make_penalty() const
  {
    if (!setup_.damps_short_waves)
      return nullptr;
    return std::make_unique<ShortWavePenalty>(surface_, setup_.fluid.gravity,
                                              setup_.time.distinct_substeps(), seam_factor);
  }

  void SurfaceTerms::set_up_zone(const WaveZone &zone)
  {
    SurfaceMatrix rates;
    surface_.assemble(rates, [&](const CellValues &values, const unsigned int q) {
      return zone.rate(values.position(q)[0]);
    });
    zone_.matrix     = {rates, surface_.layout()};
    elevation_rates_ = potential_rates_ = mean_rates(rates, surface_);
    zone_loads_.emplace(surface_, zone);
    wave_zone_ = &zone;
  }

  void SurfaceTerms::set_up_damping(const NonlinearSetup &setup)
  {
    SurfaceMatrix rates;
    surface_.assemble(rates, [&](const CellValues &values, const unsigned int q) {
      return setup.damping_rate + (setup.beach ? setup.beach->rate(values.position(q)[0]) : 0.);
    });
    damping_.matrix = {rates, surface_.layout()};
    elevation_rates_ += mean_rates(rates, surface_);
    surface_.layout().multiply(damping_source_, surface_.mass(), setup.rest_level);
    damping_source_ *= setup.damping_rate;

    beach_source_ = surface_.make_vector();
    if (setup.beach && wave_zone_ != nullptr)
      beach_source_ =
        surface_.integrate([&, level = wave_zone_->beach_level(
                                 *setup.beach, setup.wavemaker->water(setup.fluid.gravity))](
                             const Point &p) { return level * setup.beach->rate(p[0]); });

    const Point middle = (surface_.tank().lower + surface_.tank().upper) / 2.;
    for (unsigned int d = 0; d < 2; ++d)
      coordinates_[d] = setup.motion.is_felt(d) || setup.motion.turns()
                          ? surface_.project([&](const Point &p) { return p[d] - middle[d]; })
                          : surface_.make_vector();
  }

  void SurfaceTerms::prepare(const Substep &substep)
  {
    substep_ = substep;
    if (substep.is_instant)
      return;
    lid_potential_.reinit(size_);
    setup_.add_lid_flow(lid_potential_, 1., substep.middle().turning);
    if (!zone_loads_ && !ends_)
      return;

    if (wave_zone_ != nullptr)
      beach_share_ = wave_zone_->ramp(substep.start + substep.length / 2.);
    std::array<SurfaceVector, 2> elevation, potential;
    for (const unsigned int k : {0, 1})
      if (const double time = substep.start + k * substep.length; ends_)
        ends_->targets(time, elevation[k], potential[k]);
      else
        zone_loads_->at(time, elevation[k], potential[k]);

    zone_targets_.clear();
    for (const unsigned int i : surface_.layout().owned())
      if (const OwnedRows::Pair sum{potential[0][i] + potential[1][i],
                                    elevation[0][i] + elevation[1][i]};
          sum[0] != 0. || sum[1] != 0.)
        zone_targets_.push_back({i, 0.5 * sum});
  }

  void SurfaceTerms::add_residual(Fields start, Fields change, double *residual)
  {
    for (std::size_t i = 0; i < size_; ++i)
      middle_[i] = OwnedRows::Pair{start[i] + 0.5 * change[i] - lid_potential_[i],
                                   start[size_ + i] + 0.5 * change[size_ + i]};

    for (Term *term : {&short_waves_, &damping_, &zone_, &beaches_})
      term->matrix.multiply(term->products, middle_);
    for (const unsigned int i : damping_.matrix.rows())
      damping_.products[i] = OwnedRows::Pair{0., damping_.products[i][1] - damping_source_[i] -
                                                   beach_share_ * beach_source_[i]};
    for (const unsigned int i : beaches_.matrix.rows())
      beaches_.products[i][0] = 0.;
    for (const auto &[i, target] : zone_targets_)
      {
        residual[i] += target[1];
        residual[size_ + i] -= target[0];
      }

    for (const Term *term : {&short_waves_, &damping_, &zone_, &beaches_})
      for (const unsigned int i : term->matrix.rows())
        {
          residual[i] -= term->products[i][1];
          residual[size_ + i] += term->products[i][0];
        }
  }

  double SurfaceTerms::work_of(const Term &term, Fields change) const
  {
    double work = 0.;
    for (const unsigned int i : term.matrix.rows())
      work += change[i] * term.products[i][1] - change[size_ + i] * term.products[i][0];
    return work;
  }

  double SurfaceTerms::work_of_zone(Fields change) const
  {
    double work = work_of(zone_, change);
    for (const auto &[i, target] : zone_targets_)
      work -= change[i] * target[1] - change[size_ + i] * target[0];
    return work;
  }

  SurfaceTerms::Exchange SurfaceTerms::exchange_on_stream(Fields change) const
  {
    const double work = work_of(short_waves_, change) + work_of(damping_, change) +
                        work_of(beaches_, change) + work_of_zone(change);
    const auto taken_by = [&](const Term &term, const double level) {
      double sum = 0.;
      for (const unsigned int i : term.matrix.rows())
        sum += (middle_[i][1] - level) * term.products[i][1];
      return substep_.length * setup_.fluid.gravity * sum;
    };
    std::vector<double> elevation(size_);
    for (std::size_t i = 0; i < size_; ++i)
      elevation[i] = middle_[i][1];

    const double loss = 2. * taken_by(short_waves_, 0.);
    const double dissipated =
      loss + taken_by(damping_, setup_.rest_level[0]) +
      substep_.length * ends().beach_power(elevation.data(), substep_.start + substep_.length / 2.);
    return {work + dissipated, dissipated, loss};
  }

  SurfaceTerms::Exchange SurfaceTerms::exchange(Fields change) const
  {
    if (ends_)
      return exchange_on_stream(change);

    // The tank's acceleration does no work on the liquid that the damping moves.
    const Vector3 &a      = substep_.acceleration;
    double         forced = 0.;
    for (const unsigned int i : damping_.matrix.rows())
      forced += substep_.length * damping_.products[i][1] *
                (a[0] * coordinates_[0][i] + a[1] * coordinates_[1][i] + a[2] * middle_[i][1]);

    const double loss = -work_of(short_waves_, change);
    return {work_of_zone(change) - forced, loss - work_of(damping_, change) - forced, loss};
  }
} // namespace wave3d
