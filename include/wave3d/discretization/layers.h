#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /**
   * The integrals over the depth of an upright tank, in the coordinate s that runs from 0 at the
   * bottom to 1 at the free surface. The last unknown is the one on the free surface.
   */
  struct VerticalMatrices
  {
    /// This leaves mean_depth at 0.
    explicit VerticalMatrices(const Space &space);

    unsigned int n_layers() const { return vertical_mass.m(); }

    dealii::FullMatrix<double> vertical_stiffness; ///< of U' V'
    dealii::FullMatrix<double> vertical_mass;      ///< of U V
    dealii::FullMatrix<double> slope_coupling;     ///< of (1 - s) U V', with U in the row
    dealii::FullMatrix<double> slope_stiffness;    ///< of (1 - s)^2 U' V'

    /// The harmonic mean over the plan.
    double mean_depth = 0.;
  };

  /**
   * The factors of K in a tank that is a plan extruded downwards. With h(x, y) the depth,
   *
   *     K = plan_stiffness (x) vertical_mass + plan_mass (x) vertical_stiffness
   *
   * exactly if the bottom is flat. PlanMatrices has the further terms of a seabed. The plan's
   * unknowns are those of the Surface, which must be whole.
   */
  struct Layers : VerticalMatrices
  {
    /// Not collective.
    explicit Layers(const Volume &volume);

    SurfaceMatrix plan_stiffness; ///< weighted with h
    SurfaceMatrix plan_mass;      ///< weighted with 1 / h

    /// For each owned unknown, its plan unknown times n_layers() plus its layer.
    std::vector<unsigned int> places;
  };

  /// For each owned unknown, its index in @p plan times @p stride plus its layer. Not collective.
  std::vector<unsigned int>
  places_in_columns(const Volume &volume, const Surface &plan, unsigned int stride);
} // namespace wave3d
