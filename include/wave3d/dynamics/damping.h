#pragma once

#include <wave3d/discretization/owned_rows.h>
#include <wave3d/discretization/surface_solver.h>
#include <wave3d/dynamics/beach.h>

#include <map>

namespace wave3d
{
  /**
   * The term -nu(x) eta of the kinematic condition: a uniform rate, plus that of a beach.
   *
   * It is applied on its own, for half a substep before the rest and half after (Strang's
   * splitting). That is as accurate as the midpoint rule, and leaves K + shift M as it is, so
   * `layered` stays exact under a beach. Collective on a split surface.
   */
  class Damping
  {
  public:
    /**
     * The uniform rate draws the surface towards @p rest_level, and so keeps the volume. @p lengths
     * are those of the substeps, and @p tolerance is that of the solves under a beach.
     */
    Damping(const Surface              &surface,
            double                      uniform_rate,
            const SurfaceVector        &rest_level,
            const std::optional<Beach> &beach,
            const std::vector<double>  &lengths,
            double                      tolerance = 1e-14);

    /// Damp a mode at @p rate in place of the uniform one. The @p shape v has v . M v = 1.
    void add_mode(const SurfaceVector &shape, double rate);

    /// Damp for half of a substep, and return the integral of (nu eta, eta) over that time.
    double apply_half(SurfaceVector &elevation, double length) const;

  private:
    struct Mode
    {
      SurfaceVector shape, weighted_shape;
      double        extra_rate;
    };

    /// What apply_half() does for the modes' extra rates.
    double damp_modes(SurfaceVector &elevation, double length) const;

    std::vector<Mode> modes_;

    const Surface &surface_;
    double         uniform_rate_;
    double         tolerance_;
    SurfaceVector  rest_level_, source_;

    /// Under a beach only: the rates, and for each length M + length / 4 times them.
    OwnedRows                       rates_;
    std::map<double, SurfaceSystem> stages_;
  };
} // namespace wave3d
