#pragma once

#include <wave3d/current/stream.h>
#include <wave3d/discretization/owned_rows.h>
#include <wave3d/dynamics/zone_loads.h>

namespace wave3d
{
  /**
   * Where a current enters and leaves, in either theory.
   *
   * A wavemaker's zone adds -R (field - target) to both equations of the surface, and so does the
   * edge of the inlet, for the fields' slopes along x. That keeps the mesh from making up short
   * waves there, and unlike a condition on the potential itself lets long ones pass. The beaches
   * act on the elevation alone, for the same reason. The target is a zone's wave, and else the
   * steady surface that the hydraulics of a channel expect. The potential here is that less the
   * stream's.
   *
   * Results are right in the owned rows. Construction is collective on a split surface, and the
   * other calls are not.
   */
  class OpenEnds
  {
  public:
    /// The stream and the zone, which may be null, must outlive this.
    OpenEnds(const Stream &stream, const WaveZone *zone);

    /// The matrix R, and what the beaches add to it for the elevation.
    SurfaceMatrix absorption() const;
    SurfaceMatrix beach_rates() const;

    /// Add the matrix of (w, speed u) on the edge of the outlet, or else of the inlet.
    void add_edge(SurfaceMatrix &matrix, bool of_outlet) const;

    /// The rates times their targets, and the flow that a target brings in. The vectors are given
    /// the surface's size.
    void targets(double time, SurfaceVector &elevation, SurfaceVector &potential) const;

    /// The integrals of the stream's head against the basis.
    const SurfaceVector &head() const { return head_; }

    /// Those of the pressure over the density that holds the surface as it starts, until it is let
    /// go.
    SurfaceVector holding_pressure(double time) const;

    /// This rank's part of the rate at which the beaches take potential energy, over the density.
    double beach_power(const double *elevation, double time) const;

  private:
    struct EdgePoint
    {
      struct Function
      {
        unsigned int unknown;
        double       value, slope;
      };

      /// The speed times the length that it stands for, and the distance of the unknowns along x.
      double                flow, spacing;
      std::vector<Function> functions;
    };

    void find_edges();

    /// The target at the end that is not Current::level_end.
    double far_elevation(double time) const;

    const Stream   &stream_;
    const Current  &current_;
    const Surface  &surface_;
    const WaveZone *zone_;

    std::optional<ZoneLoads>              zone_loads_;
    std::array<std::vector<EdgePoint>, 2> edges_;
    OwnedRows                             beaches_;

    /// The second is the part of the head that the start does not balance.
    SurfaceVector head_, held_head_;

    /// The level that steep waves add behind them.
    double level_behind_waves_ = 0.;

    /// The integrals of the far beach's rate against the basis.
    SurfaceVector far_rates_;
  };
} // namespace wave3d
