#include "linear_evolution.h"

namespace wave3d
{
  LinearEvolution::LinearEvolution(LaplaceSystem &system, const bool damps_short_waves)
    : system_(system)
    , damps_short_waves_(damps_short_waves)
    , damping_rates_(damping_rates(system))
    , forcing_(motion_of(system.problem),
               system.problem.wavemaker,
               system.interior,
               system.problem.parameters.solver.setup_tolerance(),
               system.problem.surface_pressure.get())
    , probes_(system.interior, forcing_, system.problem.parameters.fluid)
  {
  }

  Stepper &LinearEvolution::stepper() const
  {
    return started(stepper_);
  }

  unsigned int LinearEvolution::watch(const Functional &functional)
  {
    const unsigned int next_probe = probes_.names().size();
    if (const auto *gauge = std::get_if<ElevationAt>(&functional))
      watched_.emplace_back(volume().surface().probe(gauge->location));
    else if (const auto *sensor = std::get_if<PressureAt>(&functional))
      {
        probes_.add("pressure", volume().point_load(sensor->location));
        watched_.emplace_back(next_probe);
      }
    else if (const auto *drag = std::get_if<PressureForce>(&functional))
      watched_.emplace_back(*drag);
    else
      {
        const auto [walls, motion] = load_of(functional);
        const auto [first, is_new] = first_loads_.try_emplace(walls, next_probe);
        if (const auto *group = std::get_if<unsigned int>(&walls); is_new && group != nullptr)
          probes_.add_loads(volume().tank().wall_groups.at(*group), forcing_.center());
        else if (is_new)
          probes_.add_loads("", std::get<std::vector<Boundary>>(walls), forcing_.center());
        watched_.emplace_back(first->second + motion);
      }
    return watched_.size() - 1;
  }

  void LinearEvolution::start(const State &state)
  {
    const DiscreteProblem &problem    = system_.problem;
    const Parameters      &parameters = problem.parameters;
    const Surface         &surface    = *problem.surface;
    check_size_of(state, surface);

    // These solves change the fields by a small part only, so they need no more than the steps do.
    const double              tolerance = std::clamp(parameters.solver.tolerance, 1e-14, 1e-6);
    const std::vector<double> lengths   = parameters.time.distinct_substeps();
    std::unique_ptr<Damping>  damping;
    if (damping_rates_.uniform > 0. || problem.beach)
      damping = std::make_unique<Damping>(surface, damping_rates_.uniform,
                                          surface.levelled(problem.initial_state.elevation),
                                          problem.beach, lengths, tolerance);
    if (damping)
      for (const auto &[shape, rate] : damping_rates_.modes)
        damping->add_mode(shape, rate);
    std::unique_ptr<ShortWaveDamping> filter;
    if (damps_short_waves_)
      filter =
        std::make_unique<ShortWaveDamping>(surface, parameters.fluid.gravity, lengths, tolerance);
    std::unique_ptr<ZoneRelaxation> zone;
    if (problem.wavemaker && problem.wavemaker->zone)
      zone = std::make_unique<ZoneRelaxation>(surface, *problem.wavemaker->zone,
                                              parameters.fluid.gravity, lengths, tolerance);

    auto formulation = make_formulation(parameters.formulation,
                                        {system_.interior, state.potential, lengths,
                                         parameters.fluid.gravity, parameters.solver.tolerance});
    stepper_         = std::make_unique<Stepper>(state, surface, parameters.fluid, parameters.time,
                                         std::move(formulation), forcing_, std::move(damping),
                                         std::move(filter), std::move(zone));
  }

  std::vector<double> LinearEvolution::evaluate(const std::vector<unsigned int> &functionals) const
  {
    const std::vector<double> accelerations = forcing_.accelerations(time());
    const SurfaceVector       heights       = head();
    return evaluate_watched(
      *this, system_.problem, watched_, functionals,
      [&](const unsigned int probe) { return probes_.own_part(probe, heights, accelerations); });
  }

  void LinearEvolution::remark(Log &log)
  {
    if (const auto &wavemaker = system_.problem.wavemaker; wavemaker && state().step == 0)
      damping_rates_.warn_if_beyond(wavemaker->frequency, log);
  }

  SurfaceVector LinearEvolution::head() const
  {
    SurfaceVector heights = state().elevation;
    if (const auto &pressure = system_.problem.surface_pressure)
      heights.add(1. / system_.problem.parameters.fluid.gravity, pressure->field(time()));
    return heights;
  }

  VolumeVector LinearEvolution::potential()
  {
    VolumeVector field = system_.interior.extend(state().potential);
    forcing_.add_potential(field, system_.interior, time());
    field.update_ghost_values();
    return field;
  }

  VolumeFields LinearEvolution::volume_fields()
  {
    const FluidParameters &fluid = system_.problem.parameters.fluid;
    VolumeFields           fields{potential(), system_.interior.extend(head()),
                        system_.problem.motion->angular_velocity(time()), forcing_.center()};
    fields.pressure *= fluid.gravity;
    forcing_.add_pressure(fields.pressure, time());
    fields.pressure *= fluid.density;
    fields.potential.update_ghost_values();
    fields.pressure.update_ghost_values();
    return fields;
  }
} // namespace wave3d
