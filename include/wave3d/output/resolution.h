#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/motion.h>

// Whether a mesh and a step can carry the waves. Calls that take a surface are collective if it is
// split.
namespace wave3d
{
  /**
   * The phase by which a wave along x or y advances from cell to cell: its root mean square, or
   * its largest value where shoaling has made the wave much shorter.
   */
  double phase_per_cell_of(const Surface &surface,
                           unsigned int   axis,
                           double         frequency,
                           double         given_wavenumber,
                           double         gravity);

  /// Whether a space has too few unknowns for waves that advance by this phase from cell to cell.
  bool is_too_coarse(const FunctionSpace &space, double phase_per_cell);

  /// Whether the cells under the free surface are too tall for waves that decay this fast with
  /// depth.
  bool is_too_thick(const Surface &surface, double wavenumber);

  /// Warn if the mesh is too coarse for such waves, in the plan or else in depth.
  void check_mesh(const Surface &surface, double wavenumber, double phase_per_cell, Log &log);

  /**
   * Warn if the mesh or the step is too coarse for a wave along x. Where the liquid is shallower
   * than it is where the wave has this wavenumber, the wave is taken to be shorter.
   */
  void check_resolution(const Surface        &surface,
                        const TimeParameters &time,
                        double                frequency,
                        double                wavenumber,
                        Log                  &log,
                        double                gravity = 9.81);

  /// Warn if the mesh or the step is too coarse for the waves that a tank's motion will drive.
  void check_shaking(const Surface        &surface,
                     const TankMotion     &motion,
                     const TimeParameters &time,
                     double                mean_depth,
                     double                gravity,
                     Log                  &log);

  /// Warn unless a warning with this @p start was given, maybe with other figures or before
  /// resuming.
  void warn_once(Log &log, const std::string &start, const std::string &rest);
} // namespace wave3d
