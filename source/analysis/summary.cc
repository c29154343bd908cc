#include "summary.h"

#include <wave3d/base/version.h>
#include <wave3d/geometry/measures.h>
#include <wave3d/output/files.h>

namespace wave3d
{
  Json start_summary(const AnalysisContext &run, const std::string &status)
  {
    const DiscreteProblem &problem    = run.problem;
    const Parameters      &parameters = problem.parameters;

    Json summary;
    summary["version"]          = version();
    summary["revision"]         = revision();
    summary["status"]           = status;
    summary["deck"]             = run.command.deck.filename().string();
    summary["analysis"]         = parameters.analysis;
    summary["theory"]           = parameters.is_nonlinear() ? "nonlinear" : "linear";
    summary["dimension"]        = parameters.dimension;
    summary["shape"]            = parameters.tank.shape;
    summary["formulation"]      = parameters.formulation.name;
    summary["basis"]            = parameters.space.basis;
    summary["degree"]           = parameters.space.degree;
    summary["ranks"]            = dealii::Utilities::MPI::n_mpi_processes(problem.communicator);
    summary["cells"]            = problem.n_cells;
    summary["unknowns"]         = problem.function_space().n_unknowns();
    summary["surface_unknowns"] = problem.surface->layout().n_whole();
    summary["extent"]           = extent_of(problem.tank);
    summary["volume"]           = problem.liquid_volume;
    summary["surface_area"]     = problem.surface_area;
    summary["liquid_mass"]      = parameters.fluid.density * problem.liquid_volume;
    summary["solver"]           = problem.method.name;
    if (const auto &current = problem.current)
      {
        summary["current"]["speed"] = parameters.current.speed;
        summary["current"]["froude_number"] =
          current->waves_at(current->channel.end(current->inlet())).froude_number();
        summary["current"]["ramp_time"]    = current->ramp_time;
        summary["current"]["beach_length"] = current->beach ? current->beach->length : 0.;
      }
    return summary;
  }

  void write_summary(const AnalysisContext &run,
                     Json                   summary,
                     const Timings         &timings,
                     const double           peak_bytes)
  {
    summary["seconds"]["setup"]  = timings.setup;
    summary["seconds"]["solve"]  = timings.solve;
    summary["seconds"]["output"] = timings.output;
    summary["seconds"]["total"]  = run.since_start.seconds();
    summary["peak_memory_mb"]    = peak_bytes / 1e6;
    summary["warnings"]          = run.log.warnings();
    write_file(run.command.output / "summary.json", summary.dump());
  }

  double largest_peak_memory(const AnalysisContext &run)
  {
    return dealii::Utilities::MPI::max(peak_memory(), run.problem.communicator);
  }
} // namespace wave3d
