#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/base/parallel.h>
#include <wave3d/geometry/contour_tank.h>
#include <wave3d/input/text.h>
#include <wave3d/output/snapshots.h>
#include <wave3d/output/trace_file.h>

#include <iomanip>
#include <sstream>

#include "contour_modes.h"
#include "fills.h"
#include "folder_claim.h"
#include "mode_table.h"
#include "summary.h"

namespace wave3d
{
  namespace
  {
    void write_table(const AnalysisContext &run, const SloshingModes &found)
    {
      const FluidParameters &fluid = run.problem.parameters.fluid;
      TraceFile              file(run.command.output / "modes.csv", mode_columns());
      run.log.info(std::string("mode    w [rad/s]   period [s]  mass_x [kg]  mass_y [kg]") +
                   (fluid.viscosity > 0. ? "      damping" : ""));

      // Such masses are the error of a mesh, and would only clutter the screen.
      const auto shown = [&](const double mass) {
        return mass < 1e-7 * fluid.density * run.problem.liquid_volume ? 0. : mass;
      };
      for (unsigned int n = 0; n < found.modes.size(); ++n)
        {
          file.append(mode_row(found, n, fluid.gravity));

          const SloshingMode &mode = found.modes[n];
          std::ostringstream  line;
          line << std::setw(4) << n + 1;
          for (const double value : {mode.angular_frequency, 2. * M_PI / mode.angular_frequency,
                                     shown(mode.mass[0]), shown(mode.mass[1])})
            line << std::setw(13) << brief(value, 7);
          if (fluid.viscosity > 0.)
            line << std::setw(13) << brief(mode.damping_ratio, 4);
          run.log.info(line.str());
        }
      file.flush();
    }

    /// The summary counts what was solved, and not the mesh that the modes are drawn on.
    void describe(const ContourModes &found, const double density, Json &summary)
    {
      summary["basis"]            = "nurbs";
      summary["degree"]           = found.degree;
      summary["cells"]            = found.n_cells;
      summary["unknowns"]         = found.n_unknowns;
      summary["surface_unknowns"] = found.n_surface_unknowns;
      summary["volume"]           = found.volume;
      summary["surface_area"]     = found.surface_area;
      summary["liquid_mass"]      = density * found.volume;
      summary["solver"]           = "azimuthal orders";
    }

    /// Each shape at its mode's number as the time. The flow is that a quarter period earlier.
    void write_shapes(const AnalysisContext           &run,
                      const Volume                    &volume,
                      std::optional<LaplaceSystem>    &system,
                      const std::vector<SloshingMode> &modes)
    {
      const Parameters &parameters = run.problem.parameters;
      Snapshots         snapshots(volume, run.command.output, {});
      for (unsigned int n = 0; n < modes.size(); ++n)
        {
          if (parameters.output.shows("surface"))
            snapshots.add_surface(n + 1, {{"elevation", {modes[n].shape}}});
          if (!parameters.output.shows("volume") || !system)
            continue;

          VolumeFields fields;
          fields.potential = fields.pressure = system->interior.extend(modes[n].shape);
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

    // A contour's modes need the 3D system only to draw the flow.
    const DiscreteProblem       &problem    = run.problem;
    const Parameters            &parameters = problem.parameters;
    std::optional<LaplaceSystem> system;
    std::optional<Volume>        bare_volume;
    if (!parameters.separates_orders() || parameters.output.shows("volume"))
      system.emplace(problem);
    const Volume &volume =
      system ? system->volume
             : bare_volume.emplace(*problem.surface, problem.function_space(), problem.share);

    Timings                     timings{run.since_start.seconds()};
    Stopwatch                   stopwatch;
    std::optional<ContourModes> by_orders;
    if (parameters.separates_orders())
      {
        together(problem.communicator,
                 [&] { by_orders.emplace(contour_of(parameters.tank, run.log), parameters); });
        run.log.info("Space:   nurbs of degree " + std::to_string(by_orders->degree) + ", " +
                     std::to_string(by_orders->n_cells) + " cells and " +
                     std::to_string(by_orders->n_unknowns) + " unknowns in the section");
      }
    const SloshingModes result = by_orders ? by_orders->drawn_on(problem) : SloshingModes(*system);
    timings.solve              = stopwatch.lap();

    folder.begin();
    on_root(run.problem.communicator, [&] {
      folder.results()->make_snapshot_folder();
      write_table(run, result);
    });
    if (!by_orders)
      warn_about_resolution(problem, result, run.log);
    write_shapes(run, volume, system, result.modes);
    timings.output = stopwatch.lap();

    system.reset();
    if (!parameters.fills.empty())
      sweep_fills(run);
    timings.solve += stopwatch.lap();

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
      if (by_orders)
        describe(*by_orders, parameters.fluid.density, summary);
      write_summary(run, summary, timings, peak_bytes);
    });
    run.log.info("Finished in " + brief(run.since_start.seconds(), 3) + " s. Results are in " +
                 printable(folder.path().string()));
    return finished;
  }
} // namespace wave3d
