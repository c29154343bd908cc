#include "step_equations.h"

namespace wave3d
{
  StepEquations::StepEquations(const NonlinearSetup &setup, const ColumnFields &fields)
    : setup_(setup)
    , fields_(fields)
    , layout_(setup.surface.layout())
    , surface_terms_(setup)
    , integrals_(
        fields, setup.stretch, setup.fluid.gravity, setup.motion.center(), setup.motion.turns())
    , half_flux_(fields.make_vector())
  {
    if (setup.wavemaker)
      paddle_.emplace(fields, setup.stretch, *setup.wavemaker, setup.fluid.gravity);
    if (setup.stream != nullptr)
      stream_.emplace(fields, *setup.stream);
  }

  double StepEquations::lid_energy(const Vector3 &turning) const
  {
    return turning * (setup_.lid_flow.inertia * turning) / 2.;
  }

  void StepEquations::settle(const ColumnVector &state, const WallMotion &walls)
  {
    state_                          = state;
    walls_                          = walls;
    half_flux_                      = 0.;
    const LiquidIntegrals::Sums own = integrals_.settle(state_, walls, half_flux_);

    std::vector<double> sums{half_flux_ * state_, own.turning, own.potential};
    const bool          streams = stream_ && walls.streams;
    if (streams)
      sums[0] += stream_->add_half(state_, half_flux_);
    layout_.sum(sums);
    energies_ = {sums[0] - sums[1] / 2. + lid_energy(walls.turning) - (streams ? rest_energy_ : 0.),
                 sums[2]};

    if (paddle_)
      paddle_terms_[0] = paddle_->half_terms(state_, walls);
    for (const auto &[index, value] : paddle_terms_[0])
      half_flux_[index] += value;
    layout_.add_ghosts_of_fields(half_flux_.begin(), fields_.n_fields());
  }

  void StepEquations::scale_potential(const double factor)
  {
    Assert(!setup_.motion.turns() && !stream_, dealii::ExcInternalError());

    for (std::size_t i = 0; i < fields_.elevation(); ++i)
      state_[i] *= factor;

    // The flux is in proportion to the potential, but for the flow through a wavemaker's wall.
    integrals_.scale_potential(factor);
    energies_.kinetic *= factor * factor;

    half_flux_ *= factor;
    if (!paddle_)
      return;

    end_.reinit(state_.size());
    for (auto &[index, value] : paddle_terms_[0])
      if (index < fields_.elevation())
        end_[index] += (1. - factor) * value;
      else
        value *= factor;
    layout_.add_ghosts_of_fields(end_.begin(), fields_.n_fields());
    half_flux_ += end_;
  }

  void StepEquations::prepare(const Substep &substep)
  {
    substep_ = substep;
    integrals_.prepare(substep);
    surface_terms_.prepare(substep);
    if (setup_.pressure == nullptr && !stream_)
      return;

    pressure_.reinit(fields_.size());
    add_pressure(0.5, substep.start);
    add_pressure(0.5, substep.start + (substep.is_instant ? 0. : substep.length));
  }

  void StepEquations::add_pressure(const double share, const double time)
  {
    if (setup_.pressure != nullptr)
      pressure_.add(share, setup_.pressure->load(time));

    if (stream_)
      pressure_.add(share, surface_terms_.ends().holding_pressure(time));
  }

  double StepEquations::paddle_excess() const
  {
    return substep_.paddle_velocity -
           (substep_.before.paddle_velocity + substep_.after.paddle_velocity) / 2.;
  }

  void StepEquations::evaluate(ColumnVector &residual, const ColumnVector &change)
  {
    const std::size_t top = fields_.top();
    end_.reinit(state_.size(), /*omit_zeroing_entries*/ true);
    residual.reinit(state_.size());
    std::transform(state_.begin(), state_.end(), change.begin(), end_.begin(), std::plus<>());

    work_ = integrals_.add_residual(end_, residual);
    if (paddle_)
      paddle_terms_[1] = paddle_->half_terms(end_, substep_.after);
    for (const auto &[index, value] : paddle_terms_[1])
      residual[index] += value;
    if (stream_)
      stream_->add_half(end_, residual);
    if (std::isnan(work_))
      std::fill(residual.begin(), residual.end(), work_);
    if (!substep_.is_instant)
      surface_terms_.add_residual(state_.begin() + top, change.begin() + top,
                                  residual.begin() + top);
    layout_.add_ghosts_of_fields(residual.begin(), fields_.n_fields());

    // Over an instant, what state 0 lacks of being harmonic would count as a rate of change.
    for (std::size_t i = 0; i < top && substep_.is_instant; ++i)
      residual[i] -= half_flux_[i];
    for (std::size_t i = top; i < residual.size(); ++i)
      residual[i] += half_flux_[i];
    for (std::size_t i = 0; i < paddle_flow_.size(); ++i)
      residual[top + i] += paddle_excess() * paddle_flow_[i];
    for (std::size_t i = 0; i < pressure_.size(); ++i)
      residual[fields_.elevation() + i] += pressure_[i];
  }

  SurfaceTerms::Exchange StepEquations::conclude(ColumnVector       &change,
                                                 const ColumnVector &last_residual)
  {
    const std::size_t top = fields_.top(), elevation = fields_.elevation();

    // Tested with the function 1, the equations say that no liquid is lost.
    double missing = 0., work = work_;
    for (const unsigned int i : layout_.owned())
      {
        for (std::size_t k = i; k < elevation; k += fields_.size())
          missing += substep_.length * (last_residual[k] + (k < top ? half_flux_[k] : 0.));
        const std::size_t k = elevation + i;
        missing -= setup_.surface.areas()[i] * (state_[k] + change[k] - end_[k]);
        if (paddle_flow_.size() > 0)
          work -= paddle_excess() * paddle_flow_[i] * change[top + i];
        if (pressure_.size() > 0)
          work -= pressure_[i] * change[k];
      }
    if (stream_)
      work += stream_->outflow_work(state_, change);
    for (const auto &terms : paddle_terms_)
      for (const auto &[index, value] : terms)
        work -= value * change[index];

    std::transform(state_.begin(), state_.end(), change.begin(), end_.begin(), std::plus<>());
    const SurfaceTerms::Exchange own = surface_terms_.exchange(change.begin() + top);
    std::vector<double> sums{own.work + work + integrals_.explicit_work(end_), own.dissipated,
                             own.short_wave_loss, missing};
    layout_.sum(sums);
    for (std::size_t k = elevation; k < change.size(); ++k)
      change[k] += sums[3] / setup_.surface.area();
    return {sums[0] + lid_energy(substep_.after.turning) - lid_energy(substep_.before.turning),
            sums[1], sums[2]};
  }
} // namespace wave3d
