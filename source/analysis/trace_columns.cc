#include "trace_columns.h"

#include <wave3d/output/pressure_probes.h>

namespace wave3d
{
  std::vector<TraceColumn> trace_columns(const DiscreteProblem &problem, Log &log)
  {
    std::vector<TraceColumn> columns;
    for (unsigned int i = 0; i < problem.gauges.size(); ++i)
      columns.push_back(
        {"gauges.csv", "eta_" + std::to_string(i + 1), ElevationAt{problem.gauges[i]}});
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      columns.push_back(
        {"loads.csv", load_name(motion), LoadOn{{Boundary::wall, Boundary::obstacle}, motion}});

    // A panel that the user calls "obstacle" takes the place of those columns.
    const std::vector<Panel> panels = problem.parameters.output.find_panels(problem.tank, log);
    const bool               shows_obstacle = problem.tank.has(Boundary::obstacle) &&
                                std::none_of(panels.begin(), panels.end(), [](const Panel &panel) {
                                  return panel.label == "obstacle";
                                });
    for (unsigned int motion = 0; motion < n_rigid_motions && shows_obstacle; ++motion)
      columns.push_back(
        {"loads.csv", "obstacle_" + load_name(motion), LoadOn{{Boundary::obstacle}, motion}});
    for (const Panel &panel : panels)
      for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
        columns.push_back(
          {"loads.csv", panel.label + "_" + load_name(motion), LoadOnGroup{panel.group, motion}});
    for (unsigned int axis = 0; axis < 2 && problem.surface_pressure; ++axis)
      columns.push_back({"loads.csv", "pressure_" + load_name(axis), PressureForce{axis}});
    for (unsigned int i = 0; i < problem.sensors.size(); ++i)
      columns.push_back({"pressures.csv", "p_" + std::to_string(i + 1),
                         PressureAt{problem.sensors[i], problem.sensor_heights[i]}});
    return columns;
  }
} // namespace wave3d
