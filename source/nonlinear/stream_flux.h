#pragma once

#include <wave3d/current/stream.h>
#include <wave3d/discretization/owned_rows.h>

#include "column_fields.h"

namespace wave3d
{
  /**
   * What a current adds to the nonlinear equations, whose potential is the whole one less U x.
   *
   * The energy gains the integral of U phi_x over the liquid, less the work of the fixed flow
   * through the ends. By Gauss's theorem that lies on the boundary, where it is bilinear:
   *
   *     eta . C phi + (on upright walls) phi_n eta (phi_top - mean of phi) - (wall load) . phi.
   *
   * Here phi_n is the normal velocity that a wall or an end gives the potential. So the mean of two
   * states' derivatives is exact, and the integrals over the liquid stay as they are. The outlet
   * also lets the flow U eta go, and an end with a level of its own has its speed changed. Results
   * are this rank's part.
   */
  class StreamFlux
  {
  public:
    /// The fields must outlive this. Collective on all ranks of the stream.
    StreamFlux(const ColumnFields &fields, const Stream &stream);

    /// Add half of the terms in one state to a residual, and return that state's energy.
    double add_half(const ColumnVector &state, ColumnVector &residual) const;

    /// The work of these two over a change.
    double outflow_work(const ColumnVector &start, const ColumnVector &change) const;

  private:
    struct Entry
    {
      std::size_t row, column;
      double      value;
    };

    void add_walls(const Stream &stream);

    const ColumnFields &fields_;
    OwnedRows           advection_, transposed_;

    /// Each entry of the walls stands for itself and its mirror image.
    std::vector<Entry>                          walls_, outflow_;
    std::vector<std::pair<std::size_t, double>> wall_load_;

    /// The outflow that this change of speed adds below still water.
    std::map<std::size_t, double> far_outflow_;
  };
} // namespace wave3d
