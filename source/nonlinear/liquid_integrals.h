#pragma once

#include "column_fields.h"
#include "liquid_column.h"
#include "substep.h"

namespace wave3d
{
  /**
   * The integrals over the moving liquid that a nonlinear step needs, with no matrix.
   *
   * In the tank's frame, which turns with the velocity V, the energy over the density is
   *
   *     H = integral over the liquid of (|grad phi|^2 / 2 - V . grad phi) + g/2 (eta, eta).
   *
   * Its derivative along phi is the *flux* F. A discrete derivative G along eta is taken point by
   * point, so that H1 - H0 = (F0 + F1) / 2 . (phi1 - phi0) + G . (eta1 - eta0) + explicit_work().
   * See doc/method-nonlinear.md.
   *
   * Arguments must have their ghost values. Results are this rank's part, from its own cells. No
   * call is collective.
   */
  class LiquidIntegrals
  {
  public:
    /// The first two must outlive this. @p center is that of the tank's turning.
    LiquidIntegrals(const ColumnFields  &fields,
                    const PistonStretch &stretch,
                    double               gravity,
                    const Point         &center,
                    bool                 turns);

    const PlanQuadrature &plan() const { return plan_; }
    const MovingPlan     &moving_plan() const { return moving_plan_; }

    /// The points of the plan in state 0.
    const MovingPlan::Points &points() const { return before_; }

    /// The point at which an acceleration of the tank adds nothing to the pressure.
    const Point &middle() const { return middle_of_tank_; }

    /// The center of the turning, relative to still-water level.
    const Point &center() const { return center_; }

    struct Sums
    {
      /// The integrals of V . grad phi, and of g eta^2 / 2.
      double turning = 0., potential = 0.;
    };

    /// Take a state as state 0, and add half its flux to the layers of @p residual.
    Sums settle(const ColumnVector &state, const WallMotion &walls, ColumnVector &residual);

    /// Multiply the potential of state 0 by a factor.
    void scale_potential(double factor);

    /// The elevation of state 0 at the points of a batch.
    const PlanValue &elevation(const std::size_t batch, const unsigned int q) const
    {
      return surfaces_[batch * plan_.n_points() + q].elevation;
    }

    void prepare(const Substep &substep);

    /**
     * Add F1 / 2 - M (eta1 - eta0) / dt to the layers of @p residual and M (phi1 - phi0) / dt + G
     * to its elevation, with the terms of the tank's acceleration and of the piston's moving plan.
     * Returns the work of those, or NaN if @p state is below the bed.
     */
    double add_residual(const ColumnVector &state, ColumnVector &residual);

    /// The change of H that comes from that of the walls' motion.
    double explicit_work(const ColumnVector &state);

    /// Of all calls of add_residual(). The additions and multiplications are those in a tank at
    /// rest.
    struct Effort
    {
      double seconds = 0., operations = 0.;
    };

    const Effort &effort() const { return effort_; }

  private:
    struct SurfaceValues
    {
      PlanValue elevation, potential;
    };

    struct alignas(32) LaneSums
    {
      Lanes turning{}, potential{}, work{}, least_height = Lanes{} + 1.;
    };

    bool moves(const std::size_t batch) const { return turns_ || moving_plan_.moves(batch); }

    double operations() const;

    /// Have a part of what is stored for a batch brought to the cache, while other work goes on.
    void prefetch(std::size_t batch, unsigned int part, unsigned int n_parts) const;

    void interpolate(std::size_t batch, const ColumnVector &state);

    /// Go through all batches, for settle() or else for add_residual().
    template <bool settles>
    LaneSums sweep(const ColumnVector &state, ColumnVector &residual);

    /// Turn values_ into tests_. @p n_local is that of the vertical rule, or 0 for any.
    template <unsigned int n_local, bool is_moving, bool settles>
    void test_batch(std::size_t batch, LaneSums &sums);

    /// The terms of add_residual() on the surface, but for those of the kinetic energy.
    template <bool is_moving>
    void test_surface(std::size_t              batch,
                      unsigned int             q,
                      const MovingPlan::Point &middle,
                      LaneSums                &sums);

    const ColumnFields &fields_;
    PlanQuadrature      plan_;
    MovingPlan          moving_plan_;
    VerticalRule        vertical_;
    double              gravity_;
    Point               center_, middle_of_tank_;
    bool                turns_;

    Substep            substep_;
    MovingPlan::Points before_, middle_, after_;

    /// State 0 at all points of the plan, and at all their nodes.
    std::vector<SurfaceValues> surfaces_;
    std::vector<Slopes>        slopes_;

    /// Of one batch, as [field][point].
    std::vector<PlanValue> values_, tests_;
    std::vector<double>    integrals_;

    Effort effort_;
  };
} // namespace wave3d
