#pragma once

#include <wave3d/analysis/model.h>
#include <wave3d/dynamics/stepper.h>
#include <wave3d/output/fields.h>

namespace wave3d
{
  /**
   * A tank that is stepped in time. It writes no files, so a program can drive it:
   *
   * @code
   * Problem    problem(parameters, MPI_COMM_WORLD, log);
   * Simulation simulation(problem);
   * simulation.start(problem.initial_state);
   * while (!simulation.is_finished())
   *   {
   *     simulation.advance();
   *     use(simulation.time(), simulation.elevation_at(0.3, 0.3));
   *   }
   * @endcode
   *
   * Calls that are not const are collective, and so is energy().
   */
  class Simulation
  {
  public:
    /// The problem must be a transient one, and outlive the simulation.
    explicit Simulation(const Problem &problem);

    /// Set up the steps from this state. Probes are cheaper to make before this than after.
    void start(const State &state);

    /// Take one step, and return the solver's iterations.
    unsigned int advance() { return stepper_->advance(); }

    bool         is_finished() const { return state().step >= n_steps_; }
    double       time() const { return stepper_->time(); }
    const State &state() const { return stepper_->state(); }
    Energy       energy() const { return stepper_->energy(); }

    /// Throws an InputError if the point is not on the free surface.
    double elevation_at(double x, double y = 0.) const;

    /// The flow in the whole liquid.
    VolumeFields volume_fields();

    Model         &model() { return model_; }
    const Forcing &forcing() const { return forcing_; }

  private:
    Model                    model_;
    unsigned int             n_steps_;
    double                   damping_rate_;
    Forcing                  forcing_;
    std::unique_ptr<Stepper> stepper_;
  };
} // namespace wave3d
