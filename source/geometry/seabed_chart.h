#pragma once

#include <mpi.h>

#include <map>

#include "seabed.h"

namespace wave3d
{
  /**
   * A box whose columns of cells are stretched down to a seabed.
   *
   * On each column the depth is interpolated by a polynomial, which gives exact slopes whatever the
   * user's formula or table is like. Its degree is 4, or 1 if the seabed has cliffs, at which that
   * could overshoot to the surface. A rank samples and keeps only the tiles of columns that it is
   * asked about, so one chart serves one thread at a time.
   */
  class SeabedChart : public Chart
  {
  public:
    /**
     * @p box is the tank of one patch whose plan and cells the chart takes. The ranks share the
     * checking of all depths. Collective.
     */
    SeabedChart(Bathymetry            bathymetry,
                const Tank           &box,
                const TankParameters &parameters,
                MPI_Comm              communicator);

    Value evaluate(const Point &parameters) const override;
    void  evaluate_grid(const PointGrid &parameters, std::vector<Value> &values) const override;

    double greatest_depth() const { return greatest_depth_; }

    /// About how much liquid the interpolation puts in the wrong place, as a share of all.
    double misfit() const { return misfit_; }

  private:
    static constexpr unsigned int highest_degree = 4, tile_size = 8;

    using Column = std::array<unsigned int, 2>;

    /// The value and the slope of each Lagrange polynomial of a column along one direction.
    struct Cardinals
    {
      std::array<double, highest_degree + 1> values, slopes;
    };

    void set_degree(unsigned int degree);

    /// Find the greatest depth and the misfit, and return whether the depth more than doubles
    /// within a column.
    bool survey(MPI_Comm communicator);

    /// The mean error of a column's polynomial, at points between its samples.
    double error_in(const Column &column) const;

    void check_seam(unsigned int direction) const;

    /// The coordinate of a sample, counted from the tank's low side.
    double position(unsigned int direction, std::size_t sample) const;

    /// The samples of a column, whose rows are row_length() apart. This makes its tile if need be.
    const double *samples(const Column &column) const;
    std::size_t   row_length() const { return tile_size * (nodes_[0].size() - 1) + 1; }

    unsigned int column_at(unsigned int direction, double parameter) const;
    Cardinals    cardinals(unsigned int direction, unsigned int column, double parameter) const;

    /// The value at some parameters, from the depth there and its slopes within the column.
    Value
    value_at(const Point &parameters, double depth, const std::array<double, 2> &slopes) const;

    Bathymetry bathymetry_;
    Point      lower_, upper_;
    Column     n_columns_, n_tiles_;
    double     greatest_depth_ = 0., misfit_ = 0.;

    /// The places of the samples within a column, and the factors that normalize their polynomials.
    std::array<std::vector<double>, 2> nodes_, node_scales_;

    mutable std::map<std::size_t, std::vector<double>> tiles_;
  };
} // namespace wave3d
