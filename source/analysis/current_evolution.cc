#include "current_evolution.h"

namespace wave3d
{
  CurrentEvolution::CurrentEvolution(LaplaceSystem &system, const bool damps_short_waves)
    : system_(system)
    , damps_short_waves_(damps_short_waves)
    , damping_rate_(damping_rates(system).uniform)
    , stream_(system.problem.current.value(),
              system.interior,
              system.problem.parameters.solver.setup_tolerance())
    , forcing_(motion_of(system.problem),
               system.problem.wavemaker,
               system.interior,
               system.problem.parameters.solver.setup_tolerance())
    , probes_(stream_, system.interior, forcing_)
  {
  }

  std::vector<Face> CurrentEvolution::faces_of(const Walls &walls) const
  {
    const Tank       &tank  = volume().tank();
    const auto       *kinds = std::get_if<std::vector<Boundary>>(&walls);
    std::vector<Face> faces;
    for (const Face &face : volume().faces(kinds != nullptr ? *kinds : std::vector{Boundary::wall}))
      if (kinds != nullptr ? !stream_.current.passes_through(tank, face)
                           : tank.wall_groups.at(std::get<unsigned int>(walls)).holds(face))
        faces.push_back(face);
    return faces;
  }

  unsigned int CurrentEvolution::watch(const Functional &functional)
  {
    if (const auto *gauge = std::get_if<ElevationAt>(&functional))
      watched_.emplace_back(volume().surface().probe(gauge->location));
    else if (const auto *sensor = std::get_if<PressureAt>(&functional))
      watched_.emplace_back(probes_.add_pressure(sensor->location));
    else if (const auto *drag = std::get_if<PressureForce>(&functional))
      watched_.emplace_back(*drag);
    else
      {
        const auto [walls, motion] = load_of(functional);
        const auto [first, is_new] = first_loads_.try_emplace(walls);
        if (is_new)
          first->second = probes_.add_loads(faces_of(walls));
        watched_.emplace_back(first->second + motion);
      }
    return watched_.size() - 1;
  }

  void CurrentEvolution::start(const State &state)
  {
    const DiscreteProblem &problem    = system_.problem;
    const Parameters      &parameters = problem.parameters;
    check_size_of(state, *problem.surface);

    stepper_.reset();
    stepper_ = std::make_unique<CurrentStepper>(
      CurrentSetup{stream_, system_.interior, parameters.fluid, parameters.time, forcing_,
                   problem.wavemaker ? &problem.wavemaker->zone.value() : nullptr,
                   problem.surface_pressure.get(), damping_rate_,
                   problem.surface->levelled(problem.initial_state.elevation), damps_short_waves_,
                   parameters.solver.tolerance},
      state);
  }

  std::vector<double> CurrentEvolution::evaluate(const std::vector<unsigned int> &functionals) const
  {
    const DiscreteProblem &problem = system_.problem;
    const Signal          *paddle  = problem.wavemaker ? problem.wavemaker->motion.get() : nullptr;
    const StreamProbes::Reading reading{state().potential, stepper().weighted_potential_rate(),
                                        paddle != nullptr ? paddle->velocity(time()) : 0.,
                                        paddle != nullptr ? paddle->acceleration(time()) : 0.};
    return evaluate_watched(*this, problem, watched_, functionals, [&](const unsigned int probe) {
      return problem.parameters.fluid.density * probes_.own_part(probe, reading);
    });
  }

  VolumeVector CurrentEvolution::potential()
  {
    VolumeVector field = system_.interior.extend(state().potential);
    forcing_.add_potential(field, system_.interior, time());
    field.update_ghost_values();
    return field;
  }

  VolumeFields CurrentEvolution::volume_fields()
  {
    const double  density = system_.problem.parameters.fluid.density;
    SurfaceVector rate    = stepper().weighted_potential_rate();
    volume().surface().layout().update_ghosts(rate.begin());
    volume().surface().solve_mass(rate);

    VolumeFields fields{potential(), system_.interior.extend(rate *= -1.), {}, {}};
    forcing_.add_pressure(fields.pressure, time());
    fields.pressure *= density;
    fields.potential.update_ghost_values();
    fields.pressure.update_ghost_values();
    fields.stream = {stream_.speed, &stream_.disturbance, density};
    return fields;
  }
} // namespace wave3d
