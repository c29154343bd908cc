#pragma once

#include <wave3d/discretization/owned_rows.h>
#include <wave3d/discretization/surface_solver.h>
#include <wave3d/dynamics/state.h>
#include <wave3d/dynamics/zone_loads.h>

#include <map>

namespace wave3d
{
  /**
   * A WaveZone in the linear theory.
   *
   * To relax the potential would take a solve in the volume, to keep it harmonic. But with
   * zeta = eta + nu (phi - phi_T) / g as the elevation, the zone's two equations read
   *
   *     phi_t = -g zeta,      zeta_t = phi_z - 2 nu (zeta - eta_T) + nu^2 (phi - phi_T) / g.
   *
   * The state keeps zeta, which is the head of the pressure under the surface, and is eta outside
   * the zone and wherever the wave is the target. The new term is applied like Damping, for half a
   * substep before the rest and half after. Collective on a split surface.
   */
  class ZoneRelaxation
  {
  public:
    /// The surface must outlive this. @p lengths are those of the substeps.
    ZoneRelaxation(const Surface             &surface,
                   const WaveZone            &zone,
                   double                     gravity,
                   const std::vector<double> &lengths,
                   double                     tolerance);

    /**
     * Relax a state of this @p time for half of a substep, and return the energy that it gains,
     * over the density. The target stands still meanwhile, so a state that equals it is left alone.
     */
    double apply_half(State &state, double time, double length);

  private:
    const Surface &surface_;
    double         gravity_, tolerance_;
    ZoneLoads      loads_;

    /// The integrals of nu u v and nu^2 u v.
    OwnedRows rates_, squared_rates_;

    /// For each length, M + length / 2 times the rates.
    std::map<double, SurfaceSystem> stages_;

    /// The integrals of 2 nu eta_T - nu^2 phi_T / g, which the halves of two substeps share.
    SurfaceVector         source_;
    std::optional<double> source_time_;
  };
} // namespace wave3d
