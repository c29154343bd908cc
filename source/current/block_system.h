#pragma once

#include <wave3d/current/transport.h>
#include <wave3d/discretization/owned_rows.h>

#include "liquid.h"
#include "recycling_solver.h"
#include "surface_blocks.h"

namespace wave3d
{
  /**
   * The system of a midpoint substep with a current, for half the changes in phi and eta. With
   * a = 2 / length and P = a M + A for each field, it is
   *
   *     P_eta eta - K phi = kinematic,      P_phi phi + g M eta = dynamic.
   *
   * Eliminating eta leaves P_phi + g M P_eta^-1 K. The preconditioner takes a M for P_eta in that
   * second term, and P_phi / a for M. So it solves with each P, and once with the K + a^2/g M of
   * still water. Its error is of the order of (sigma length / 2)^2 for a wave of the intrinsic
   * frequency sigma, however many cells the current passes in a step. Collective.
   */
  class BlockSystem
  {
  public:
    /// The first three must outlive this.
    BlockSystem(const Volume        &volume,
                const SurfaceBlocks &blocks,
                Liquid              &liquid,
                const SurfaceMatrix &of_potential,
                const SurfaceMatrix &of_elevation,
                double               gravity,
                double               length);

    static double shift_for(double length, double gravity)
    {
      return 4. / (length * length * gravity);
    }

    /**
     * Solve, and add the whole change to the liquid. The right-hand sides lack its flux, and come
     * back as the changes in eta and phi. The @p tolerance is a share of them, or of the terms that
     * balance in a steady wave if those are greater. Returns the iterations.
     */
    unsigned int advance(SurfaceVector       &kinematic,
                         SurfaceVector       &dynamic,
                         const SurfaceVector &restoring,
                         double               tolerance);

  private:
    using Vector = RecyclingSolver::Vector;

    /// Put the rows of the three equations one after another, scaled to be of like size.
    void pack(Vector &rows, const SurfaceVector &kinematic, const SurfaceVector &dynamic) const;

    void search(Vector &x, Vector &image, const Vector &residual, double share);

    /// The product of a change with some rows, which for a residual is half the energy's error.
    double work_of(const Vector &x, const Vector &rows) const;

    /// The factor by which a solution keeps the energy's budget, within @p reach of 1.
    double conserving_factor(const Vector &x, double reach);

    const Volume        &volume_;
    const SurfaceBlocks &blocks_;
    Liquid              &liquid_;
    double               gravity_, a_, shift_;
    std::size_t          n_;

    Transport potential_transport_, elevation_transport_;
    OwnedRows mass_;

    /// The scales of the kinematic rows and their inverses, which are zero for a ghost.
    SurfaceVector scales_, inverse_scales_;
    double        dynamic_scale_ = 0., scale_below_ = 0.;

    /// The ranks that hold each row of the surface as their own.
    double n_copies_;

    RecyclingSolver solver_;

    /// The energy that earlier steps have left to be made up, over the density.
    double owed_ = 0.;

    Vector                  right_, residual_, solution_;
    SurfaceVector           kinematic_, dynamic_, potential_, elevation_, flux_;
    std::vector<double>     below_;
    SurfaceBlocks::Products products_;
  };
} // namespace wave3d
