#pragma once

#include "liquid_integrals.h"
#include "paddle_wall.h"
#include "stream_flux.h"
#include "surface_terms.h"

namespace wave3d
{
  /**
   * The monolithic equations of a nonlinear substep, for the change from state 0 to state 1:
   *
   *     (F0 + F1) / 2 = M (eta1 - eta0) / dt + ...      on the surface
   *                F1 = 0                               below it
   *     M (phi1 - phi0) / dt + G + ... = 0
   *
   * Vectors that go in must have their ghost values. Residuals are right on the owned unknowns.
   * Collective on a split surface.
   */
  class StepEquations
  {
  public:
    /// Both must outlive this.
    StepEquations(const NonlinearSetup &setup, const ColumnFields &fields);

    const LiquidIntegrals &integrals() const { return integrals_; }
    const SurfaceTerms    &surface_terms() const { return surface_terms_; }

    /// Take a state as state 0.
    void settle(const ColumnVector &state, const WallMotion &walls);

    /// Multiply its potential by a factor within the tolerance of 1, with no turning and no
    /// current. That is quicker than settle().
    void scale_potential(double factor);

    const ColumnVector &state() const { return state_; }
    const WallMotion   &walls() const { return walls_; }

    /// F0 / 2, less the flow through a wavemaker's wall.
    const ColumnVector &half_flux() const { return half_flux_; }

    /// Of state 0, over the density.
    struct Energies
    {
      double kinetic, potential;

      double total() const { return kinetic + potential; }
    };

    const Energies &energies() const { return energies_; }

    /// The flow out of the surface at rest that a unit velocity of the paddle causes.
    void set_paddle_flow(SurfaceVector flow) { paddle_flow_ = std::move(flow); }

    /// Count the energy from that of state 0, which is the stream's under a lid.
    void take_as_rest() { rest_energy_ += std::exchange(energies_.kinetic, 0.); }

    void prepare(const Substep &substep);

    /// It is not finite if the change takes the surface below the bed.
    void evaluate(ColumnVector &residual, const ColumnVector &change);

    /**
     * For a change that is near the last one evaluated: level it so that no liquid is lost, and
     * return the energy that the substep exchanges.
     */
    SurfaceTerms::Exchange conclude(ColumnVector &change, const ColumnVector &last_residual);

  private:
    /// By how much the paddle's mean velocity exceeds the mean of those at the two ends.
    double paddle_excess() const;

    /// Add a share of the pressure at a time to pressure_.
    void add_pressure(double share, double time);

    double lid_energy(const Vector3 &turning) const;

    const NonlinearSetup     &setup_;
    const ColumnFields       &fields_;
    const SurfaceLayout      &layout_;
    SurfaceTerms              surface_terms_;
    LiquidIntegrals           integrals_;
    std::optional<PaddleWall> paddle_;
    SurfaceVector             paddle_flow_;
    std::optional<StreamFlux> stream_;
    double                    rest_energy_ = 0.;

    /// The integrals of the substep's mean pressure over the density, if there is one.
    SurfaceVector pressure_;

    ColumnVector state_, half_flux_, end_;
    WallMotion   walls_;
    Energies     energies_{};
    Substep      substep_;

    /// The paddle's terms in state 0 and in the last state 1, and the kernel's work there.
    std::array<std::vector<PaddleWall::Entry>, 2> paddle_terms_;
    double                                        work_ = 0.;
  };
} // namespace wave3d
