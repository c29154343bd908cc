#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /**
   * The factors of K in a tank that is a plan extruded downwards. With h(x, y) the depth,
   *
   *     K = plan_stiffness (x) vertical_mass + plan_mass (x) vertical_stiffness
   *
   * exactly if the bottom is flat, and but for the terms with its slope if it is not. The plan's
   * unknowns are those of the Surface. The vertical matrices are for a depth of 1, and their last
   * unknown is the one on the free surface.
   */
  struct Layers
  {
    /// Not collective.
    explicit Layers(const Volume &volume);

    unsigned int n_layers() const { return vertical_mass.m(); }

    SurfaceMatrix              plan_stiffness; ///< weighted with h
    SurfaceMatrix              plan_mass;      ///< weighted with 1 / h
    dealii::FullMatrix<double> vertical_stiffness;
    dealii::FullMatrix<double> vertical_mass;
    double                     mean_depth = 0.;

    /// For each owned unknown, its plan unknown times n_layers() plus its layer.
    std::vector<unsigned int> places;
  };
} // namespace wave3d
