#pragma once

#include <wave3d/analysis/evolution.h>
#include <wave3d/analysis/model.h>
#include <wave3d/dynamics/stepper.h>

namespace wave3d
{
  /**
   * A tank that is stepped in time. It writes no files, so a program can drive it:
   *
   * @code
   * DiscreteProblem    problem(parameters, MPI_COMM_WORLD, log);
   * Simulation simulation(problem);
   * simulation.start(problem.initial_state);
   * while (!simulation.is_finished())
   *   {
   *     simulation.advance();
   *     use(simulation.time(), simulation.elevation_at(0.3, 0.3));
   *   }
   * @endcode
   *
   * Calls that are not const are collective, and so is energy(). If the problem's free surface is
   * split, so are state() and elevation_at(). What needs a state throws a std::logic_error before
   * start().
   */
  class Simulation
  {
  public:
    /// The problem must be a transient one, and outlive the simulation.
    explicit Simulation(const DiscreteProblem &problem);

    /// The same, with the short-wave damping on or off whatever the problem says.
    Simulation(const DiscreteProblem &problem, bool damps_short_waves);

    /**
     * Set up the steps from this state, which is the problem's initial state or one from state().
     * Probes are cheaper to make before this than after.
     */
    void start(const State &state);

    /// Take one step, and return the solver's iterations.
    unsigned int advance() { return evolution_->advance(); }

    bool   is_finished() const { return evolution_->state().step >= n_steps_; }
    double time() const { return evolution_->time(); }
    Energy energy() const { return evolution_->energy(); }

    /// The state of the whole surface. Of a split one it is gathered on every rank.
    const State &state() const;

    /// Throws an InputError if the point is not on the free surface.
    double elevation_at(double x, double y = 0.) const;

    /// The flow in the whole liquid.
    VolumeFields volume_fields() { return evolution_->volume_fields(); }

    Evolution     &evolution() { return *evolution_; }
    LaplaceSystem &model() { return system_; }

    /// The moving walls of the linear theory without a current.
    const Forcing &forcing() const;

  private:
    LaplaceSystem              system_;
    unsigned int               n_steps_;
    std::unique_ptr<Evolution> evolution_;
    mutable State              gathered_;
  };
} // namespace wave3d
