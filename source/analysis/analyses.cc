#include "analyses.h"

#include <wave3d/base/errors.h>

namespace wave3d
{
  const std::vector<AnalysisEntry> &all_analyses()
  {
    static const std::vector<AnalysisEntry> list{
      {"transient",
       run_transient,
       {"Theory", "Fluid/Damping ratio", "Discretization/Formulation",
        "Discretization/Short-wave damping", "Initial state", "Time", "Motion", "Wavemaker",
        "Beach", "Current/Ramp time", "Surface pressure", "Output/Gauges",
        "Output/Pressure sensors", "Output/Panels", "Output/Snapshot interval", "Checkpoint"}},
      {"modes", run_modes, {"Modes"}},
      {"response",
       run_response,
       {"Theory", "Fluid/Damping ratio", "Discretization/Short-wave damping", "Motion", "Wavemaker",
        "Beach", "Modes", "Response", "Output/Gauges", "Output/Pressure sensors", "Output/Panels",
        "Checkpoint"}}};
    return list;
  }

  const AnalysisEntry &analysis_named(const std::string &name)
  {
    for (const AnalysisEntry &analysis : all_analyses())
      if (analysis.name == name)
        return analysis;
    throw KeyError("Analysis", "there is no analysis '" + name + "'.");
  }
} // namespace wave3d
