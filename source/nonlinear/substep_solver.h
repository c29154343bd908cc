#pragma once

#include "anderson_mixing.h"
#include "change_predictor.h"
#include "linear_step.h"
#include "step_equations.h"

namespace wave3d
{
  /// The nonlinear equations with what solves them. Collective on a split surface.
  class SubstepSolver
  {
  public:
    /// The setup must outlive this.
    explicit SubstepSolver(const NonlinearSetup &setup);

    const NonlinearSetup &setup() const { return setup_; }
    const ColumnFields   &fields() const { return fields_; }
    const StepEquations  &equations() const { return equations_; }

    WallMotion walls_at(double time) const;

    /// Take the potential on the surface and the elevation as they are, with no solve.
    void settle(const ColumnVector &state, const WallMotion &walls);

    /**
     * Change the energy by scaling the waves, until it is within @p slack of the @p goal. It goes
     * no further than the tolerance of a solve can explain, so that any other error still shows in
     * the energy. If that is not far enough, later substeps are solved more tightly.
     */
    void restore_energy(double goal, double slack);

    /// Solve for the potential below the surface. Throws a RunError if that fails.
    void make_harmonic();

    struct Attempt
    {
      AndersonMixing::Outcome outcome;
      SurfaceTerms::Exchange  exchange;
    };

    /// Solve for the @p change over a substep, from a guess. If that works, the state moves on.
    Attempt attempt(double start, double length, ColumnVector &change);

    /// The rate of change of the state at a time, at fixed points of the mesh and with no damping.
    const ColumnVector &rates(double time);

    double n_iterations_for_rates() const { return n_iterations_for_rates_; }

  private:
    AndersonMixing::Outcome solve(const Substep &substep, ColumnVector &change, double tolerance);

    /// The state less its mean levels and the flow that the walls drive.
    ColumnVector waves() const;

    void scale_waves(double goal, double slack);

    /// The norm of a potential whose rounding errors are like those that the walls' motion brings.
    double size_of(const WallMotion &walls) const;

    LinearStep &linear_step(double length);

    const NonlinearSetup &setup_;
    ColumnFields          fields_;
    StepEquations         equations_;
    PlanMatrices          matrices_;
    AndersonMixing        mixing_;
    MeshLift              mesh_lift_;
    ColumnVector          residual_, lift_;

    /// The state at rest with a unit velocity about each axis and of the paddle, and that with the
    /// current, if there are such.
    std::array<ColumnVector, 5> wall_flows_;
    double                      last_work_ = 0.;

    /// The length of an instant.
    double                       instant_;
    std::map<double, LinearStep> linear_steps_;

    /// That of the substeps, and the error of the energy after the last step.
    double tolerance_, energy_error_ = 0.;

    /// The rates converge at least as fast as the step before them did.
    double gain_of_step_ = 1.;

    double                      rates_tolerance_;
    ChangePredictor             rates_predictor_;
    std::optional<ColumnVector> rates_;
    double                      n_iterations_for_rates_ = 0.;
  };
} // namespace wave3d
