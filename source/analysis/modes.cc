#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/parallel.h>
#include <wave3d/input/text.h>
#include <wave3d/output/snapshots.h>
#include <wave3d/output/trace_file.h>
#include <wave3d/output/validity.h>

#include <iomanip>
#include <sstream>

#include "folder_claim.h"
#include "summary.h"

namespace wave3d
{
  namespace
  {
    void warn_about_resolution(const AnalysisContext &run, const std::vector<SloshingMode> &modes)
    {
      if (modes.size() < run.problem.parameters.n_modes)
        run.log.warn("the mesh has only " + std::to_string(modes.size()) +
                     " modes, fewer than Modes/Count. Use more Tank/Cells.");
      for (unsigned int n = 0; n < modes.size(); ++n)
        {
          WaveShape shape;
          shape.add(*run.problem.surface, modes[n].shape);
          if (is_too_coarse(run.problem.function_space(), shape.phase_per_cell()))
            return run.log.warn("the mesh is too coarse for mode " + std::to_string(n + 1) +
                                " and those above it. Use more cells or a higher degree.");
          if (is_too_thick(*run.problem.surface, shape.wavenumber()))
            return run.log.warn(
              "the mesh is too coarse in depth for mode " + std::to_string(n + 1) +
              " and those above it. Use more cells in depth, or Tank/Surface grading.");
        }
    }

    void write_table(const AnalysisContext &run, const std::vector<SloshingMode> &modes)
    {
      TraceFile file(run.command.output / "modes.csv",
                     {"mode", "angular_frequency", "frequency", "period", "mass_x", "mass_y",
                      "height_x", "height_y"});
      run.log.info("mode    w [rad/s]   period [s]  mass_x [kg]  mass_y [kg]");
      for (unsigned int n = 0; n < modes.size(); ++n)
        {
          const SloshingMode &mode      = modes[n];
          const double        frequency = mode.angular_frequency / (2. * M_PI);
          file.append({n + 1., mode.angular_frequency, frequency, 1. / frequency, mode.mass[0],
                       mode.mass[1], mode.height[0], mode.height[1]});

          std::ostringstream line;
          line << std::setw(4) << n + 1;
          for (const double value :
               {mode.angular_frequency, 1. / frequency, mode.mass[0], mode.mass[1]})
            line << std::setw(13) << brief(value, 7);
          run.log.info(line.str());
        }
      file.flush();
    }

    /// Each shape at its mode's number as the time. The flow is that a quarter period earlier.
    void write_shapes(const AnalysisContext           &run,
                      LaplaceSystem                   &system,
                      const std::vector<SloshingMode> &modes)
    {
      const Parameters &parameters = run.problem.parameters;
      Snapshots         snapshots(system.volume, run.command.output, {});
      for (unsigned int n = 0; n < modes.size(); ++n)
        {
          if (parameters.output.shows("surface"))
            snapshots.add_surface(n + 1, {{"elevation", {modes[n].shape}}});
          if (!parameters.output.shows("volume"))
            continue;

          VolumeFields fields;
          fields.potential = fields.pressure = system.interior.extend(modes[n].shape);
          fields.potential *= parameters.fluid.gravity / modes[n].angular_frequency;
          fields.pressure *= parameters.fluid.gravity * parameters.fluid.density;
          fields.potential.update_ghost_values();
          fields.pressure.update_ghost_values();
          snapshots.add_volume(n + 1, fields);
        }
    }
  } // namespace

  ExitStatus run_modes(const AnalysisContext &run)
  {
    FolderClaim folder(run);
    folder.find_start([](const SavedState &) { return "it belongs to a transient run"; });
    LaplaceSystem system(run.problem);

    Timings             timings{run.since_start.seconds()};
    Stopwatch           stopwatch;
    const SloshingModes result(system);
    timings.solve = stopwatch.lap();

    folder.begin();
    on_root(run.problem.communicator, [&] {
      folder.results()->make_snapshot_folder();
      write_table(run, result.modes);
    });
    warn_about_resolution(run, result.modes);
    write_shapes(run, system, result.modes);
    timings.output = stopwatch.lap();

    const double peak_bytes = largest_peak_memory(run);
    on_root(run.problem.communicator, [&] {
      Json summary                 = start_summary(run, "finished");
      summary["steps"]             = 0;
      summary["mean_iterations"]   = result.mean_iterations;
      summary["energy_drift"]      = 0.;
      summary["rigid"]["mass_x"]   = result.rigid.mass[0];
      summary["rigid"]["mass_y"]   = result.rigid.mass[1];
      summary["rigid"]["height_x"] = result.rigid.height[0];
      summary["rigid"]["height_y"] = result.rigid.height[1];
      write_summary(run, summary, timings, peak_bytes);
    });
    run.log.info("Finished in " + brief(run.since_start.seconds(), 3) + " s. Results are in " +
                 printable(folder.path().string()));
    return finished;
  }
} // namespace wave3d
