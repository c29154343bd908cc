#pragma once

#include <wave3d/geometry/tank.h>
#include <wave3d/geometry/tank_parameters.h>

#include <functional>
#include <optional>

namespace wave3d
{
  /// The depth of a box as the user gives it.
  struct Bathymetry
  {
    std::string                           key;
    unsigned int                          dimension;
    std::function<double(double, double)> function;

    /// If set, the function gives bed heights, and the water stands at this height.
    std::optional<double> water_level;

    /// Throws a KeyError that names the place if the depth is not positive.
    double operator()(double x, double y) const;

    /// The greatest depth on a coarse grid over the tank.
    double rough_maximum(const Tank &tank) const;
  };

  /// From Tank/Bathymetry or Tank/Bathymetry file, if one is set.
  std::optional<Bathymetry>
  make_bathymetry(const TankParameters &parameters, const Tank &tank, Log &log);

  /**
   * A box whose columns of cells are stretched down to a seabed.
   *
   * On each column the depth is interpolated by a polynomial, which gives exact slopes whatever the
   * user's formula or table is like. Its degree is 4, or 1 if the seabed has cliffs, at which that
   * could overshoot to the surface.
   */
  class SeabedChart : public Chart
  {
  public:
    /// @p box is the tank of one patch whose plan and cells the chart takes.
    SeabedChart(const Bathymetry &bathymetry, const Tank &box, const TankParameters &parameters);

    Value evaluate(const Point &parameters) const override;

    double greatest_depth() const;

  private:
    void sample(const Bathymetry &bathymetry, unsigned int degree);

    /// Whether the depth more than doubles within a cell.
    bool has_cliffs() const;

    void check_seam(const Bathymetry &bathymetry, unsigned int direction) const;

    Point                              lower_, upper_;
    std::array<unsigned int, 2>        n_cells_;
    std::array<std::vector<double>, 2> nodes_; ///< within a cell
    std::array<unsigned int, 2>        n_samples_{};
    std::vector<double>                depths_;
  };
} // namespace wave3d
