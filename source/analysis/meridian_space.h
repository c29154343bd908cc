#pragma once

#include <wave3d/base/linear_algebra.h>
#include <wave3d/geometry/meridian.h>

namespace wave3d::meridian
{
  /**
   * Splines f(r, z) on the blocks of a section, joined C^0, with the matrices of the potentials
   * f cos(m theta). Integrals are over r dr dz and r ds; those around the axis are left out.
   */
  class SplineSpace
  {
  public:
    /// Throws an InputError if a cell folds over. Not collective.
    SplineSpace(const Section &section, const Sizing &sizing, unsigned int degree);

    unsigned int size() const { return size_; }
    std::size_t  n_cells() const { return n_cells_; }

    /// The Laplacian of order m is `gradients` + m^2 `around`.
    dealii::SparsityPattern pattern;
    SurfaceMatrix           gradients, around;

    /// A quadrature point of a wall or of the free surface.
    struct BorderPoint
    {
      Rz     position, normal; ///< out of the liquid
      double weight;

      /// The functions that are nonzero here. The slopes are along the border, for each metre.
      OpenSplines::Values       basis;
      std::vector<unsigned int> unknowns;

      /// The value and the slope of a field.
      std::pair<double, double> evaluate(const std::vector<double> &field) const;
    };

    std::vector<BorderPoint> wall, surface;

    /// Both ascend.
    std::vector<unsigned int> surface_unknowns, axis_unknowns;

    /// A field's values on the free surface as a function of r, which needs the space no more.
    std::function<double(double)> profile(const std::vector<double> &field) const;

  private:
    struct SurfaceEdge
    {
      double                    from, to; ///< its radii
      OpenSplines               splines;
      std::vector<unsigned int> unknowns;
    };

    /// @p numbers are the block's unknowns, with u fastest.
    void assemble(const BlockMap &map, const std::vector<unsigned int> &numbers);

    void add_border(const BlockMap                  &map,
                    unsigned int                     edge,
                    Border                           border,
                    const std::vector<unsigned int> &numbers);

    unsigned int             size_    = 0;
    std::size_t              n_cells_ = 0;
    std::vector<SurfaceEdge> surface_edges_;
  };
} // namespace wave3d::meridian
