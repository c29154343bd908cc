#pragma once

#include <wave3d/dynamics/short_wave_damping.h>
#include <wave3d/dynamics/zone_loads.h>
#include <wave3d/nonlinear/nonlinear_setup.h>

#include "substep.h"

namespace wave3d
{
  /// The owned rows of a matrix of the surface, without their zeros.
  class OwnedRows
  {
  public:
    OwnedRows() = default;
    OwnedRows(const SurfaceMatrix &matrix, const SurfaceLayout &layout);

    /// A number of each of two fields.
    using Pair = double __attribute__((vector_size(16)));

    /// Set the rows of @p products that the matrix has.
    void multiply(std::vector<Pair> &products, const std::vector<Pair> &fields) const;

    const std::vector<unsigned int> &rows() const { return rows_; }

  private:
    std::vector<unsigned int> rows_;
    SparseRows                pattern_;
    std::vector<double>       values_;
  };

  /**
   * The linear terms that take energy from the surface in a nonlinear step, or give it: the
   * short-wave damping, the damping ratio with the beach, and a wavemaker's zone. They act on the
   * middle of a substep, within its monolithic system. Collective on a split surface.
   */
  class SurfaceTerms
  {
  public:
    /// What the setup refers to must outlive this.
    explicit SurfaceTerms(const NonlinearSetup &setup);

    /// The rate at which an unknown's elevation is damped, and that of its potential. Roughly.
    const SurfaceVector &elevation_rates() const { return elevation_rates_; }
    const SurfaceVector &potential_rates() const { return potential_rates_; }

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

    void set_up_damping(const NonlinearSetup &setup);
    void set_up_zone(const WaveZone &zone);

    /// The work of a term's products on a change.
    double work_of(const Term &term, Fields change) const;

    const Surface &surface_;
    const LidFlow &lid_flow_;
    std::size_t    size_;

    Term short_waves_, damping_, zone_;

    SurfaceVector elevation_rates_, potential_rates_;

    /// The damping's matrix times the level of rest, and the fields x and y from the tank's middle.
    SurfaceVector                damping_source_;
    std::array<SurfaceVector, 2> coordinates_;

    /// Behind a zone's steady waves: the damping's matrix times the level that the beach draws to.
    SurfaceVector   beach_source_;
    const WaveZone *wave_zone_   = nullptr;
    double          beach_share_ = 0.;

    std::optional<ZoneLoads>     zone_loads_;
    std::vector<OwnedRows::Pair> zone_targets_, middle_;
    Substep                      substep_;
  };
} // namespace wave3d
