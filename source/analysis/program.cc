#include <wave3d/analysis/program.h>
#include <wave3d/base/errors.h>
#include <wave3d/base/failure.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/version.h>
#include <wave3d/geometry/measures.h>
#include <wave3d/input/text.h>
#include <wave3d/response/response_plan.h>

#include <iostream>

#include "current_checks.h"
#include "default_space.h"
#include "fills.h"
#include "folder_claim.h"
#include "round_mesh.h"

namespace wave3d
{
  namespace
  {
    std::string version_line()
    {
      return "wave3d " + version() + (revision().empty() ? "" : " (" + revision() + ")") +
             " on deal.II " DEAL_II_PACKAGE_VERSION;
    }

    std::string size_line(const DiscreteProblem &problem)
    {
      std::vector<std::string> sides;
      for (const double side : extent_of(problem.tank))
        sides.push_back(brief(side));
      return "Size:    " + join(sides, " x ") + " m, volume " + brief(problem.liquid_volume) +
             (problem.tank.dimension == 3 ? " m^3" : " m^3 a metre of width");
    }

    void introduce(const DiscreteProblem &problem, const Log &log)
    {
      const Parameters &parameters = problem.parameters;
      if (parameters.separates_orders())
        {
          log.info("Tank:    contour, as a 2D problem for each azimuthal order");
          return log.info(size_line(problem));
        }
      log.info("Tank:    " + parameters.tank.shape + ", " + std::to_string(parameters.dimension) +
               "D, " + std::to_string(problem.n_cells) + " cells");
      log.info(size_line(problem));
      log.info("Space:   " + parameters.space.basis + " of degree " +
               std::to_string(parameters.space.degree) + ", " +
               std::to_string(problem.function_space().n_unknowns()) + " unknowns, " +
               std::to_string(problem.surface->layout().n_whole()) + " on the free surface" +
               (problem.method.splits_surface ? ", which is split over the ranks" : ""));
      if (parameters.is_transient())
        log.info("Time:    " + std::to_string(parameters.time.n_steps()) + " steps of " +
                 brief(parameters.time.step) + " s, " +
                 (parameters.is_nonlinear() ? "nonlinear, " : "") + parameters.formulation.name +
                 ", order " + parameters.time.order +
                 (parameters.damps_short_waves() ? ", short-wave damping" : ""));
      if (problem.current)
        log.info(describe_current(*problem.current));
      if (problem.response && !problem.response->frequencies.empty())
        log.info("Drives:  " + problem.response->description());
      log.info("Solver:  " + problem.method.name +
               (parameters.solver.method == "auto" ? " (chosen by auto)" : "") +
               ", estimated memory " + brief_bytes(peak_memory() + problem.method.memory) +
               " a rank");
    }

    ProblemOptions options_for(const CommandLine &command,
                               const Parameters  &parameters,
                               const MPI_Comm     communicator)
    {
      ProblemOptions options;
      options.may_split_surface = true;
      options.only_checks       = command.action == CommandLine::Action::check;

      // Refining again might not give the very same mesh, on other ranks or by another method.
      if (command.resume && !options.only_checks && parameters.tank.adaptive_refinements > 0)
        options.refined_cells = stored_refinement(command.output, communicator);
      return options;
    }

    ExitStatus run_deck(const CommandLine &command,
                        const MPI_Comm     communicator,
                        Log               &log,
                        const Stopwatch   &since_start)
    {
      Parameters parameters;
      Deck       deck;
      parameters.declare(deck);
      together(communicator, [&] { deck.read(command.deck, command.assignments, log); });
      choose_default_space(deck, parameters, command, communicator);

      if (command.action > CommandLine::Action::check)
        {
          on_root(communicator, [&] {
            if (command.action == CommandLine::Action::print_parameters)
              deck.print(std::cout);
            else
              deck.print_reference(std::cout);
          });
          return finished;
        }

      try
        {
          const unsigned int n_ranks = dealii::Utilities::MPI::n_mpi_processes(communicator);
          log.info(version_line() + ", " + std::to_string(n_ranks) +
                   (n_ranks == 1 ? " rank" : " ranks"));
          parameters.warn_about_unused_keys(deck, log);
          if (command.resume && !command.overwrite && parameters.analysis != "modes")
            parameters.tank.saved_mesh = stored_mesh(command.output, communicator);
          choose_default_fill(deck, parameters);
          parameters.tank.has_first_round_mesh =
            resumes_first_round_mesh(command, parameters, communicator);
          const DiscreteProblem problem(parameters, communicator, log,
                                        options_for(command, parameters, communicator));
          introduce(problem, log);
          if (command.action == CommandLine::Action::check)
            {
              if (parameters.tank.adaptive_refinements > 0)
                log.info("These counts, and any warning about the mesh, are from before the "
                         "adaptive refinements, which only a run "
                         "carries out.");
              log.info(log.warnings().empty() ? "The deck and the files that it names are in order."
                                              : "The deck can be run, but see the warnings.");
              return finished;
            }
          const AnalysisContext run{command, deck, problem, log, since_start};
          return analysis_named(parameters.analysis).run(run);
        }
      catch (const KeyError &error)
        {
          throw InputError(deck.place_of(error.key()) + ": " + error.what());
        }
    }
  } // namespace

  ExitStatus run_program(const std::vector<std::string> &arguments,
                         const MPI_Comm                  communicator,
                         const Stopwatch                &since_start)
  {
    const FailureReporter reporter(communicator);
    Log                   log = is_root(communicator) ? Log(std::cout, std::cerr) : Log();
    try
      {
        const CommandLine command(arguments);
        if (command.action < CommandLine::Action::print_version)
          return run_deck(command, communicator, log, since_start);
        log.info(command.action == CommandLine::Action::print_help ? CommandLine::usage()
                                                                   : version_line());
        return finished;
      }
    catch (const InputError &error)
      {
        reporter.report(error.what(), bad_input);
        return bad_input;
      }
    catch (...)
      {
        reporter.report(describe(std::current_exception()), failed);
        return failed;
      }
  }
} // namespace wave3d
