#pragma once

#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/input/contour.h>

namespace wave3d
{
  /**
   * The modes of a tank of revolution. The potential f(r, z) cos(m theta) makes a 2D problem for
   * each azimuthal order m, and each of its modes from order 1 on stands for two. Not collective.
   */
  struct ContourModes
  {
    /// The cells are made fine enough for Modes/Count. Throws a KeyError.
    ContourModes(const Contour &contour, const Parameters &parameters);

    /// `model` with its shapes, projected on a problem's surface. Collective if that is split.
    SloshingModes drawn_on(const DiscreteProblem &problem) const;

    /// Without the shapes.
    SloshingModes model;

    /// The elevation of each mode, at x and y from the axis.
    std::vector<std::function<double(double, double)>> elevations;

    double depth = 0., volume = 0., surface_area = 0.;

    /// Of each 2D problem.
    std::size_t  n_cells = 0, n_unknowns = 0, n_surface_unknowns = 0;
    unsigned int degree = 0;
  };

  /// The parameters of the 3D mesh on which such modes are drawn.
  TankParameters drawing_mesh_of(const Parameters &parameters);
} // namespace wave3d
