#pragma once

#include <wave3d/base/errors.h>
#include <wave3d/nonlinear/nonlinear_setup.h>

namespace wave3d
{
  class ChangePredictor;
  class SubstepSolver;
  struct SurfaceExtremes;

  /// The liquid has left what the theory can follow. All ranks throw this together, and the state
  /// of the last whole step still stands.
  class Breakdown : public RunError
  {
  public:
    using RunError::RunError;
  };

  /**
   * Takes fully nonlinear potential flow in an upright tank through time, and keeps the books of
   * its energy. doc/method-nonlinear.md has the equations.
   *
   * Ranks work together on a split surface, where calls are collective. On a whole one each does
   * all the work.
   */
  class NonlinearStepper
  {
  public:
    /**
     * The potential of a state is that on the surface, less that of the liquid turning with the
     * tank or streaming under a lid. If @p balance is given, the run goes on with that balance().
     */
    NonlinearStepper(NonlinearSetup        setup,
                     State                 state,
                     std::optional<double> balance = std::nullopt);
    ~NonlinearStepper();

    /**
     * Take one step, and return its iterations. A substep that does not converge is halved. Throws
     * a Breakdown with the time and the place if a wave overturns or touches the bed.
     */
    unsigned int advance();

    const State &state() const { return state_; }
    double       time() const { return state_.step * setup_.time.step; }
    Energy       energy() const;

    /// kinetic + potential - work + dissipated when the run began, over the density.
    double balance() const { return balance_; }

    const NonlinearSetup &setup() const { return setup_; }

    /// The piston's displacement, or 0.
    double piston_position() const;

    /// How often this stepper has had to halve a substep.
    unsigned int n_halvings() const { return n_halvings_; }

    /// What this stepper and this rank have done, by the names that summary.json has for it.
    std::map<std::string, double> effort() const;

    /// The steepest slope of the surface, and its place for a message.
    double             slope() const { return slope_; }
    const std::string &place_of_slope() const { return place_of_slope_; }

    /// For FlowProbes.
    SubstepSolver &solver() { return *solver_; }

  private:
    /// Advance by a substep, in parts if need be. @p change is a guess, and gets the outcome.
    unsigned int
    advance_by(double start, double length, unsigned int level, dealii::Vector<double> &change);

    /// Stop the run if the surface has gone too far, or in any case if the solver @p has_failed.
    void check_surface(const SurfaceExtremes &extremes, double time, bool has_failed);

    void read_state();

    NonlinearSetup                 setup_;
    State                          state_;
    std::unique_ptr<SubstepSolver> solver_;

    /// One for each substep of a step.
    std::vector<std::unique_ptr<ChangePredictor>> predictors_;

    double       balance_ = 0., greatest_energy_ = 0.;
    unsigned int n_halvings_ = 0;
    double       slope_      = 0.;
    std::string  place_of_slope_;
  };
} // namespace wave3d
