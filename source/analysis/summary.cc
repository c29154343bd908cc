#include "summary.h"

#include <wave3d/base/version.h>
#include <wave3d/output/files.h>

namespace wave3d
{
  Json start_summary(const Job &job, const Model &model, const std::string &status)
  {
    const Problem    &problem    = job.problem;
    const Parameters &parameters = problem.parameters;

    Json summary;
    summary["version"]          = version();
    summary["revision"]         = revision();
    summary["status"]           = status;
    summary["deck"]             = job.command.deck.filename().string();
    summary["analysis"]         = parameters.analysis;
    summary["dimension"]        = parameters.dimension;
    summary["shape"]            = parameters.tank.shape;
    summary["formulation"]      = parameters.formulation.name;
    summary["basis"]            = parameters.space.basis;
    summary["degree"]           = parameters.space.degree;
    summary["ranks"]            = dealii::Utilities::MPI::n_mpi_processes(problem.communicator);
    summary["cells"]            = problem.tank.n_cells();
    summary["unknowns"]         = problem.space->n_unknowns();
    summary["surface_unknowns"] = problem.surface->n_unknowns();
    summary["volume"]           = model.liquid_volume;
    summary["surface_area"]     = measure_area(*problem.surface);
    summary["liquid_mass"]      = parameters.fluid.density * model.liquid_volume;
    summary["solver"]           = problem.method.name;
    return summary;
  }

  void write_summary(const Job &job, Json summary, const Timings &timings, const double peak_bytes)
  {
    summary["seconds"]["setup"]  = timings.setup;
    summary["seconds"]["solve"]  = timings.solve;
    summary["seconds"]["output"] = timings.output;
    summary["seconds"]["total"]  = job.since_start.seconds();
    summary["peak_memory_mb"]    = peak_bytes / 1e6;
    summary["warnings"]          = job.log.warnings();
    write_file(job.command.output / "summary.json", summary.dump());
  }

  double largest_peak_memory(const Job &job)
  {
    return dealii::Utilities::MPI::max(peak_memory(), job.problem.communicator);
  }
} // namespace wave3d
