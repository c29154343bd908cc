#pragma once

#include <wave3d/discretization/owned_rows.h>
#include <wave3d/dynamics/short_wave_damping.h>
#include <wave3d/dynamics/zone_loads.h>
#include <wave3d/nonlinear/nonlinear_setup.h>

#include "substep.h"

namespace wave3d
{
  /**
   * The linear terms that take energy from the surface in a nonlinear step, or give it: the
   * short-wave damping, the damping ratio with the beach, and a wavemaker's zone. With a current,
   * its OpenEnds stand for the zone and the beaches. They act on the middle of a substep, within
   * its monolithic system. Collective on a split surface.
   */
  class SurfaceTerms
  {
  public:
    /// The setup must outlive this.
    explicit SurfaceTerms(const NonlinearSetup &setup);

    /// The rate at which an unknown's elevation is damped, and that of its potential. Roughly.
    const SurfaceVector &elevation_rates() const { return elevation_rates_; }
    const SurfaceVector &potential_rates() const { return potential_rates_; }

    /// Assemble the matrix of the short-wave damping, if that is on.
    std::unique_ptr<ShortWavePenalty> make_penalty() const;

    /// Only with a current.
    const OpenEnds &ends() const { return ends_.value(); }

    void prepare(const Substep &substep);

    /// The potential on the surface and then the elevation, as a ColumnVector ends.
    using Fields = const double *;

    /// Add the terms to the owned rows of the two equations. Not collective.
    void add_residual(Fields start, Fields change, double *residual);

    /// Over the density.
    struct Exchange
    {
      double work = 0., dissipated = 0., short_wave_loss = 0.;
    };

    /// This rank's part of the energy that the last terms exchange in a substep. Not collective.
    Exchange exchange(Fields change) const;

  private:
    /// One matrix, with its latest products: that with the potential, then with the elevation.
    struct Term
    {
      OwnedRows                    matrix;
      std::vector<OwnedRows::Pair> products;
    };

    /// An owned row's rates times their targets, for the potential and the elevation.
    struct Target
    {
      unsigned int    row;
      OwnedRows::Pair values;
    };

    void set_up_damping(const NonlinearSetup &setup);
    void set_up_zone(const WaveZone &zone);

    /// The work of a term's products on a change.
    double work_of(const Term &term, Fields change) const;

    /// The same for the zone, with its targets.
    double work_of_zone(Fields change) const;

    /// On a current, what the damping takes in the frame of the liquid is dissipated, and the rest
    /// of the exchange is the stream's work.
    Exchange exchange_on_stream(Fields change) const;

    const Surface        &surface_;
    const NonlinearSetup &setup_;
    std::size_t           size_;

    Term short_waves_, damping_, zone_;

    /// Those of a current, whose targets are in zone_targets_.
    Term beaches_;

    SurfaceVector elevation_rates_, potential_rates_;

    /// The damping's matrix times the level of rest, and the fields x and y from the tank's middle.
    SurfaceVector                damping_source_;
    std::array<SurfaceVector, 2> coordinates_;

    /// Behind a zone's steady waves: the damping's matrix times the level that the beach draws to.
    SurfaceVector   beach_source_;
    const WaveZone *wave_zone_   = nullptr;
    double          beach_share_ = 0.;

    std::optional<OpenEnds>      ends_;
    std::optional<ZoneLoads>     zone_loads_;
    std::vector<Target>          zone_targets_;
    std::vector<OwnedRows::Pair> middle_;
    Substep                      substep_;

    /// The potential of the flow under a lid in the middle of the substep, which is no wave.
    SurfaceVector lid_potential_;
  };
} // namespace wave3d
