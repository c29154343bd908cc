#include "nonlinear_evolution.h"

#include <wave3d/analysis/observer.h>
#include <wave3d/base/errors.h>
#include <wave3d/output/resolution.h>

#include "evolution_setup.h"
#include "watched.h"

namespace wave3d
{
  namespace
  {
    /// The entry of a checkpoint with the energy's balance and the length that follows a piston.
    const std::string nonlinear_entry = "nonlinear theory";

    LidFlow lid_flow_of(LaplaceSystem &system)
    {
      const TankMotion &motion = motion_of(system.problem);
      if (!motion.turns())
        return {};
      const Forcing forcing(motion, std::nullopt, system.interior,
                            system.problem.parameters.solver.setup_tolerance());
      system.interior.release();
      return forcing.lid_flow();
    }
  } // namespace

  NonlinearEvolution::NonlinearEvolution(LaplaceSystem &system, const bool damps_short_waves)
    : system_(system)
    , damps_short_waves_(damps_short_waves)
    , stretch_length_(system.problem.stretch_length)
  {
    if (const auto &current = system.problem.current)
      stream_.emplace(*current, system.interior,
                      system.problem.parameters.solver.setup_tolerance());
    system.interior.release();
  }

  NonlinearStepper &NonlinearEvolution::stepper() const
  {
    return started(stepper_);
  }

  FlowProbes &NonlinearEvolution::probes() const
  {
    return started(probes_);
  }

  unsigned int NonlinearEvolution::watch(const Functional &functional)
  {
    watched_.push_back(functional);
    return watched_.size() - 1;
  }

  void NonlinearEvolution::start(const State &state)
  {
    const DiscreteProblem &problem    = system_.problem;
    const Parameters      &parameters = problem.parameters;
    const Surface         &surface    = *problem.surface;
    check_size_of(state, surface);

    probes_.reset();
    stepper_.reset();
    NonlinearSetup setup{surface,
                         parameters.fluid,
                         parameters.time,
                         motion_of(problem),
                         problem.wavemaker,
                         problem.beach,
                         {problem.tank, stretch_length_},
                         lid_flow_of(system_),
                         damping_rates(system_).uniform,
                         surface.levelled(problem.initial_state.elevation),
                         damps_short_waves_,
                         parameters.solver.tolerance,
                         stream_ ? &*stream_ : nullptr,
                         problem.surface_pressure.get()};
    stepper_ =
      std::make_unique<NonlinearStepper>(std::move(setup), state, std::exchange(balance_, {}));
    probes_ = std::make_unique<FlowProbes>(*stepper_);
  }

  void NonlinearEvolution::save(SavedState &saved) const
  {
    Evolution::save(saved);
    saved.set_values(nonlinear_entry, {stepper().balance(), stretch_length_});
  }

  void NonlinearEvolution::resume(const SavedState &saved)
  {
    if (!saved.has_values(nonlinear_entry, 2))
      throw InputError("The checkpoint cannot be used: " + checkpoint_misfit + ".");
    balance_        = saved.values(nonlinear_entry)[0];
    stretch_length_ = saved.values(nonlinear_entry)[1];
    Evolution::resume(saved);
  }

  double NonlinearEvolution::own_part(const Functional &functional) const
  {
    if (const auto *gauge = std::get_if<ElevationAt>(&functional))
      return probes().elevation(gauge->location);
    if (const auto *sensor = std::get_if<PressureAt>(&functional))
      return probes().pressure(sensor->location, sensor->above);
    if (const auto *drag = std::get_if<PressureForce>(&functional))
      return own_part_of(*drag, *this, system_.problem);
    if (const auto *panel = std::get_if<LoadOnGroup>(&functional))
      return probes().load_on_group(panel->group, panel->motion);
    const auto &[boundaries, motion] = std::get<LoadOn>(functional);
    return probes().load(boundaries, motion);
  }

  double NonlinearEvolution::elevation_at(const Location &location) const
  {
    return volume().surface().layout().sum(probes().elevation(location));
  }

  std::vector<double>
  NonlinearEvolution::evaluate(const std::vector<unsigned int> &functionals) const
  {
    std::vector<double> values;
    values.reserve(functionals.size());
    for (const unsigned int number : functionals)
      values.push_back(own_part(watched_.at(number)));
    volume().surface().layout().sum(values);
    return values;
  }

  VolumeFields NonlinearEvolution::volume_fields()
  {
    const TankMotion &motion = *system_.problem.motion;
    return {potential(), {}, motion.turning(time()), motion.center(), probes().sampler()};
  }

  std::optional<MovedSurface> NonlinearEvolution::moved_surface() const
  {
    return MovedSurface{state().elevation,
                        [stretch = stepper().setup().stretch, by = stepper().piston_position()](
                          const double x) { return x + by * stretch.share(x); }};
  }

  void NonlinearEvolution::remark(Log &log)
  {
    if (stepper().n_halvings() > 0 && !std::exchange(has_told_of_halving_, true))
      log.info("The step to t = " + brief(time()) +
               " s converged badly and was taken in parts, as "
               "later ones may be. A shorter Time/Step may be quicker.");

    // No steady or standing wave is steeper than this.
    if (stepper().slope() > 1. && state().step > 0)
      warn_once(log, "the waves are near breaking: ",
                "the surface slopes by more than 45 degrees at t = " + brief(time()) + " s, near " +
                  stepper().place_of_slope() + ". A finer mesh may show that they overturn.");
  }
} // namespace wave3d
