#pragma once

#include <wave3d/discretization/jump_penalty.h>
#include <wave3d/discretization/surface_solver.h>
#include <wave3d/dynamics/state.h>

#include <map>

namespace wave3d
{
  /**
   * The matrix J / 4 of the short-wave damping, or less where a substep that runs backwards would
   * make waves grow too much. @p lengths are those of the substeps. Collective on a split surface.
   */
  struct ShortWavePenalty : JumpPenalty
  {
    ShortWavePenalty(const Surface             &surface,
                     double                     gravity,
                     const std::vector<double> &lengths,
                     double                     seam_factor = 1.);
  };

  /**
   * Takes out the waves that are too short for the mesh. In a real tank they travel away from the
   * wall that makes them; on a mesh they stand there and ring.
   *
   * Both equations of the free surface gain the term -D times their field, where D = M^-1 J / 4 and
   * J is the JumpPenalty. Damping the potential would take a solve in the volume, to keep it
   * harmonic. But with zeta = eta + D phi / g in place of the elevation, the same equations read
   *
   *     phi_t = -g zeta - P,      zeta_t = phi_z - 2 D (zeta - (D phi - P) / (2 g)).
   *
   * That is the undamped system and one term that leaves the potential alone. The term is applied
   * for half a substep before the rest and half after, which keeps the order in time. Collective on
   * a split surface.
   */
  class ShortWaveDamping
  {
  public:
    /// The surface must outlive this. @p lengths are those of the substeps.
    ShortWaveDamping(const Surface             &surface,
                     double                     gravity,
                     const std::vector<double> &lengths,
                     double                     tolerance);

    /**
     * Turn the elevation into zeta and damp it for half a substep under the mean pressure P. After
     * the undamped substep, leave() does the other half and turns it back. Both return the energy
     * that they took, over the density.
     */
    double enter(State &state, double length, const SurfaceVector &pressure);
    double leave(State &state, double length, const SurfaceVector &pressure);

  private:
    /// D times a field.
    SurfaceVector rate_of(const SurfaceVector &field) const;

    /// What half a substep adds to zeta.
    SurfaceVector
    half_change(const SurfaceVector &zeta, double length, const SurfaceVector &pressure) const;

    /// Add a change to the elevation, and return the energy that this takes.
    double apply(SurfaceVector &elevation, SurfaceVector change) const;

    const Surface &surface_;
    double         gravity_, tolerance_;

    /// Its matrix is M D.
    ShortWavePenalty penalty_;
    SurfaceSolver    mass_solver_;

    /// For each length, M + length / 2 M D.
    std::map<double, SurfaceSystem> stages_;

    /// D phi / g of the latest potential.
    std::optional<SurfaceVector> offset_;
  };
} // namespace wave3d
