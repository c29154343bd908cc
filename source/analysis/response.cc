#include <wave3d/base/parallel.h>
#include <wave3d/input/text.h>
#include <wave3d/output/checkpoint_schedule.h>
#include <wave3d/response/harmonic_solver.h>

#include <iomanip>
#include <sstream>

#include "evolution_setup.h"
#include "folder_claim.h"
#include "mode_measures.h"
#include "response_files.h"
#include "summary.h"
#include "trace_columns.h"

namespace wave3d
{
  namespace
  {
    const std::string saved_curves = "response curves";

    /// Give the tank the columns of a transient run's traces, and return their names.
    std::vector<std::string>
    add_quantities(response::CondensedTank &tank, const DiscreteProblem &problem, Log &log)
    {
      const Volume             &volume = tank.volume();
      const Point              &center = problem.response->center;
      std::vector<std::string>  names;
      std::vector<VolumeVector> loads;

      // The six loads on a boundary follow each other, and are found together.
      const auto add_load = [&](const auto &boundary, const unsigned int motion) {
        if (motion == 0)
          loads = rigid_loads(volume, boundary, center);
        tank.add_pressure(exists_in(problem.tank.dimension, motion) ? loads.at(motion)
                                                                    : volume.make_vector());
      };
      for (const TraceColumn &column : trace_columns(problem, log))
        {
          names.push_back(column.name);
          if (const auto *gauge = std::get_if<ElevationAt>(&column.functional))
            tank.add_gauge(tank.surface().probe(gauge->location));
          else if (const auto *sensor = std::get_if<PressureAt>(&column.functional))
            tank.add_pressure(volume.point_load(sensor->location));
          else if (const auto *panel = std::get_if<LoadOnGroup>(&column.functional))
            add_load(problem.tank.wall_groups.at(panel->group), panel->motion);
          else if (const auto &load = std::get<LoadOn>(column.functional);
                   load.boundaries == std::vector{Boundary::wall, Boundary::obstacle})
            tank.add_wall_load(load.motion);
          else
            add_load(load.boundaries, load.motion);
        }
      return names;
    }

    response::SurfaceTerms surface_terms_of(LaplaceSystem &system, Log &log)
    {
      const DiscreteProblem &problem = system.problem;
      const DampingRates     rates   = damping_rates(system);
      rates.warn_if_beyond(2. * M_PI * problem.response->frequencies.back(), log);
      response::SurfaceTerms terms(*problem.surface, rates.uniform, rates.modes);
      if (problem.parameters.damps_short_waves())
        terms.damp_short_waves(problem.parameters.fluid.gravity);
      return terms;
    }

    std::string row_of(const std::string &label, const std::vector<double> &values)
    {
      std::ostringstream line;
      line << std::setw(6) << label;
      for (const double value : values)
        line << std::setw(15) << (std::isnan(value) ? "" : brief(value, 5));
      return line.str();
    }

    /// List a spectrum's highest elevation, its force along the shaking, and its overturning.
    void list_peaks(const response::SpectrumPeaks &peaks,
                    const response::CondensedTank &tank,
                    const Log                     &log)
    {
      log.info("Peaks under the spectrum in " + drive_name(peaks.motion) + ":");
      log.info("  mode     period [s]     Sa [m/s^2]  elevation [m]      force [N]   moment [N m]");
      for (const response::SpectrumPeaks::Part &part : peaks.parts)
        log.info(row_of(part.name, {part.period, part.acceleration, part.peaks.back(),
                                    part.peaks[tank.wall_load(peaks.motion)],
                                    part.peaks[tank.wall_load(rigid::tipping(peaks.motion))]}));
    }

    /// Warn of the lowest peak of which a sweep shows less than a third.
    void
    warn_of_missed_peak(const response::Reduction &reduction, const ResponsePlan &plan, Log &log)
    {
      for (const auto &resonance : reduction.resonances)
        {
          const double hertz = resonance.angular_frequency / (2. * M_PI),
                       width = resonance.damping_ratio * hertz;
          double distance    = hertz;
          for (const double frequency : plan.frequencies)
            distance = std::min(distance, std::abs(frequency - hertz));
          if (const double seen = width / std::hypot(width, distance); seen < 1. / 3.)
            return log.warn(std::string("Response/Frequencies steps over the narrow peak at ")
                              .append(brief(hertz))
                              .append(" Hz, and shows about ")
                              .append(brief(100. * seen, 2))
                              .append(" % of its height. Space them by ")
                              .append(brief(width / 4., 2))
                              .append(" Hz there to see its top."));
        }
    }

    void list_resonances(const response::Reduction &reduction, const ResponsePlan &plan, Log &log)
    {
      constexpr std::size_t most_listed = 12;
      const auto           &resonances  = reduction.resonances;
      log.info("Reduced to " + std::to_string(reduction.size) +
               " fields or fewer for each drive, with an estimated error of " +
               brief(reduction.error, 2));
      if (resonances.empty())
        return;

      log.info("        resonance [Hz]     period [s]        damping  excited by");
      for (std::size_t n = 0; n < std::min(resonances.size(), most_listed); ++n)
        {
          const double             hertz = resonances[n].angular_frequency / (2. * M_PI);
          std::vector<std::string> drives;
          for (const unsigned int drive : resonances[n].drives)
            drives.push_back(drive_name(drive));
          log.info(
            row_of("", {hertz, 1. / hertz, plan.is_damped() ? resonances[n].damping_ratio : 0.})
              .insert(0, " ")
              .append("  ")
              .append(join(drives, ", ")));
        }
      if (resonances.size() > most_listed)
        log.info("        and " + std::to_string(resonances.size() - most_listed) +
                 " more in summary.json");

      if (!plan.is_damped())
        log.warn("Response/Frequencies holds an undamped resonance at " +
                 brief(resonances[0].angular_frequency / (2. * M_PI)) + " Hz" +
                 (resonances.size() > 1 ? ", and " + std::to_string(resonances.size() - 1) + " more"
                                        : "") +
                 ". The amplitudes have no bound there, so a peak only shows how near a frequency "
                 "has come to it. Set Fluid/Damping ratio or Fluid/Viscosity.");
      else if (plan.frequencies.size() >= 10)
        warn_of_missed_peak(reduction, plan, log);
    }

    /**
     * Solve the frequencies that are left one by one, with checkpoints as in a transient run.
     * Returns whether all are solved.
     */
    bool solve_the_rest(const AnalysisContext    &run,
                        response::HarmonicSolver &solver,
                        response::Curves         &curves,
                        FolderClaim              &folder)
    {
      const DiscreteProblem     &problem     = run.problem;
      const std::vector<double> &frequencies = problem.response->frequencies;
      std::vector<std::size_t>   left;
      for (std::size_t f = 0; f < frequencies.size(); ++f)
        if (!curves.is_solved(f))
          left.push_back(f);

      CheckpointSchedule schedule(problem.parameters.checkpoint, run.since_start,
                                  problem.communicator);
      Stopwatch          since_line;
      schedule.start_stepping();
      for (std::size_t k = 0; k < left.size(); ++k)
        {
          solver.solve(left[k], curves);
          if (frequencies.size() == 1)
            break;

          const std::size_t n_solved = frequencies.size() - left.size() + k + 1;
          const bool        is_last  = k + 1 == left.size();
          const auto        decision = schedule.decide();
          if (k == 0 || since_line.seconds() > 5.)
            {
              since_line.lap();
              run.log.info("Frequency " + std::to_string(n_solved) + " of " +
                           std::to_string(frequencies.size()) + ": " + brief(frequencies[left[k]]) +
                           " Hz");
            }
          if (decision == CheckpointSchedule::go_on && !is_last)
            continue;

          SavedState saved(problem.surface->layout());
          saved.checkpoint.step = n_solved;
          saved.set_values(saved_curves, curves.saved());
          folder.store(std::move(saved.checkpoint), is_last);
          if (decision > CheckpointSchedule::checkpoint && !is_last)
            {
              run.log.info("Stopped after " + std::to_string(n_solved) + " of " +
                           std::to_string(frequencies.size()) + " frequencies " +
                           (decision == CheckpointSchedule::stop_for_signal
                              ? "on a signal"
                              : "before the wall time limit") +
                           ". Go on with --resume.");
              return false;
            }
        }
      return true;
    }

    std::vector<response::SpectrumPeaks> apply_spectrum(const AnalysisContext         &run,
                                                        const response::CondensedTank &tank)
    {
      // Codes give all modes one damping ratio.
      const Parameters &parameters       = run.problem.parameters;
      const auto        damping_ratio_of = [&](const Eigenmode &mode) {
        return parameters.fluid.is_damped_by_viscosity()
                        ? viscous_damping_ratio(parameters.fluid, tank.response(), mode)
                        : parameters.fluid.damping_ratio;
      };
      const ResponsePlan                  &plan = *run.problem.response;
      std::vector<response::SpectrumPeaks> spectra;
      for (const unsigned int motion : plan.shakings)
        {
          spectra.push_back(response::find_spectrum_peaks(tank, plan, motion, parameters.n_modes,
                                                          damping_ratio_of, run.log));
          list_peaks(spectra.back(), tank, run.log);
        }
      return spectra;
    }

    void write_results(const AnalysisContext &run,
                       const FolderClaim     &folder,
                       const Volume          &volume,
                       const ResponseResults &results)
    {
      on_root(run.problem.communicator, [&] {
        write_response_tables(results, folder.path());
        if (results.curves.wants_elevations() && is_drawn_in_pieces(volume.surface()))
          folder.results()->make_snapshot_folder();
      });
      if (results.curves.wants_elevations())
        write_response_surface(results, volume, folder.path());
    }
  } // namespace

  ExitStatus run_response(const AnalysisContext &run)
  {
    const DiscreteProblem  &problem = run.problem;
    const ResponsePlan     &plan    = *problem.response;
    const SolverParameters &solving = problem.parameters.solver;
    FolderClaim             folder(run);
    const auto              resumed = folder.find_start([](const SavedState &saved) {
      return saved.has_values(saved_curves) ? "" : "it holds no response curves";
    });

    LaplaceSystem                  system(problem);
    response::CondensedTank        tank(system.interior, problem.parameters.fluid, plan.center,
                                        solving.setup_tolerance());
    const std::vector<std::string> names = add_quantities(tank, problem, run.log);
    Timings                        timings{run.since_start.seconds()};
    Stopwatch                      stopwatch;

    const std::vector<response::SpectrumPeaks> spectra = apply_spectrum(run, tank);
    if (plan.shakes())
      tank.add_tilt_loads();
    ResponseResults results{plan, names, spectra, {plan, tank}};

    std::optional<response::SurfaceTerms> terms;
    if (!plan.frequencies.empty())
      terms = surface_terms_of(system, run.log);
    if (terms && !plan.is_open())
      {
        // The short-wave damping couples all modes, by about as much as the mesh is in error.
        const double slack = problem.parameters.damps_short_waves() ? 1e4 : 100.;
        results.reduction  = response::reduce(
           tank, *terms, plan, std::clamp(slack * solving.tolerance, 1e-11, 1e-4), results.curves);
        list_resonances(*results.reduction, plan, run.log);
      }
    system.interior.release();
    if (resumed)
      {
        run.log.info("Resuming after " + std::to_string(resumed->step()) + " frequencies.");
        results.curves.restore(resumed->values(saved_curves));
      }

    folder.begin();
    bool   is_finished     = true;
    double mean_iterations = 0.;
    if (terms && !results.curves.is_complete())
      {
        if (results.reduction)
          run.log.info("Some frequencies lie above too many modes for that, and are solved one by "
                       "one.");
        response::HarmonicSolver solver(tank, *terms, plan, solving.method == "direct",
                                        std::clamp(solving.tolerance, 1e-13, 1e-6));
        is_finished     = solve_the_rest(run, solver, results.curves, folder);
        mean_iterations = solver.mean_iterations();
      }
    timings.solve = stopwatch.lap();

    write_results(run, folder, system.volume, results);
    timings.output          = stopwatch.lap();
    const double peak_bytes = largest_peak_memory(run);
    on_root(problem.communicator, [&] {
      Json summary               = start_summary(run, is_finished ? "finished" : "stopped");
      summary["steps"]           = 0;
      summary["mean_iterations"] = mean_iterations;
      summary["energy_drift"]    = 0.;
      summarize_response(results, problem.tank.dimension, summary);
      write_summary(run, summary, timings, peak_bytes);
    });
    run.log.info(
      (is_finished ? "Finished in " + brief(run.since_start.seconds(), 3) + " s. " : "") +
      "Results are in " + printable(folder.path().string()));
    return is_finished ? finished : stopped;
  }
} // namespace wave3d
