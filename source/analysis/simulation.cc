#include <wave3d/analysis/simulation.h>
#include <wave3d/base/errors.h>
#include <wave3d/solvers/eigenmodes.h>

namespace wave3d
{
  namespace
  {
    /// The nu at which the lowest mode, and so every mode, decays at the ratio asked for.
    double uniform_damping_rate(const Model &model)
    {
      const Parameters &parameters = model.problem.parameters;
      if (parameters.fluid.damping_ratio == 0.)
        return 0.;

      const SurfaceResponse response(*model.method, parameters.solver.setup_tolerance());
      const auto            modes = lowest_eigenmodes(response, 1);
      return modes.empty() ? 0.
                           : 2. * parameters.fluid.damping_ratio *
                               std::sqrt(parameters.fluid.gravity * modes[0].eigenvalue);
    }
  } // namespace

  Simulation::Simulation(const Problem &problem)
    : model_(problem)
    , n_steps_(problem.parameters.time.n_steps())
    , damping_rate_(uniform_damping_rate(model_))
    , forcing_(*problem.motion,
               problem.wavemaker,
               model_.interior,
               problem.parameters.solver.setup_tolerance())
  {
  }

  void Simulation::start(const State &state)
  {
    const Problem            &problem    = model_.problem;
    const Parameters         &parameters = problem.parameters;
    const std::vector<double> lengths    = parameters.time.distinct_substeps();

    std::unique_ptr<Damping> damping;
    if (damping_rate_ > 0. || problem.beach)
      damping = std::make_unique<Damping>(
        *problem.surface, damping_rate_, problem.surface->levelled(problem.initial_state.elevation),
        problem.beach, lengths);

    auto formulation = make_formulation(parameters.formulation,
                                        {model_.interior, state.potential, lengths,
                                         parameters.fluid.gravity, parameters.solver.tolerance});
    stepper_ = std::make_unique<Stepper>(state, *problem.surface, parameters.fluid, parameters.time,
                                         std::move(formulation), forcing_, std::move(damping));
  }

  double Simulation::elevation_at(const double x, const double y) const
  {
    const auto location = locate_on_surface(model_.problem.tank, x, y);
    if (!location)
      throw InputError("The point " + brief({x, y}) + " is not on the free surface.");
    return model_.problem.surface->probe(*location)(state().elevation);
  }

  VolumeFields Simulation::volume_fields()
  {
    const FluidParameters &fluid  = model_.problem.parameters.fluid;
    const TankMotion      &motion = *model_.problem.motion;
    VolumeFields           fields{model_.interior.extend(state().potential),
                        model_.interior.extend(state().elevation), motion.angular_velocity(time()),
                        motion.center()};
    forcing_.add_potential(fields.potential, model_.interior, time());
    fields.pressure *= fluid.gravity;
    forcing_.add_pressure(fields.pressure, time());
    fields.pressure *= fluid.density;

    fields.potential.update_ghost_values();
    fields.pressure.update_ghost_values();
    return fields;
  }
} // namespace wave3d
