#include "mode_table.h"

#include <wave3d/output/resolution.h>
#include <wave3d/output/validity.h>

namespace wave3d
{
  std::vector<std::string> mode_columns()
  {
    return {"mode",   "angular_frequency", "frequency", "period",        "mass_x",
            "mass_y", "height_x",          "height_y",  "damping_ratio", "pendulum_length"};
  }

  std::vector<double>
  mode_row(const SloshingModes &found, const std::size_t index, const double gravity)
  {
    const SloshingMode &mode  = found.modes[index];
    const double        omega = mode.angular_frequency, frequency = omega / (2. * M_PI);
    return {
      index + 1.,   omega,          frequency,      1. / frequency,     mode.mass[0],
      mode.mass[1], mode.height[0], mode.height[1], mode.damping_ratio, gravity / (omega * omega)};
  }

  void warn_about_resolution(const DiscreteProblem &problem, const SloshingModes &found, Log &log)
  {
    const std::vector<SloshingMode> &modes = found.modes;
    if (modes.size() < problem.parameters.n_modes)
      log.warn("the mesh has only " + std::to_string(modes.size()) +
               " modes, fewer than Modes/Count. Use more Tank/Cells.");
    for (unsigned int n = 0; n < modes.size(); ++n)
      {
        WaveShape shape;
        shape.add(*problem.surface, modes[n].shape);
        if (is_too_coarse(problem.function_space(), shape.phase_per_cell()))
          return log.warn("the mesh is too coarse for mode " + std::to_string(n + 1) +
                          " and those above it. Use more cells or a higher degree.");
        if (is_too_thick(*problem.surface, shape.wavenumber()))
          return log.warn("the mesh is too coarse in depth for mode " + std::to_string(n + 1) +
                          " and those above it. Use more cells in depth, or Tank/Surface grading.");
      }
  }
} // namespace wave3d
