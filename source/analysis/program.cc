#include <wave3d/analysis/program.h>
#include <wave3d/base/errors.h>
#include <wave3d/base/failure.h>
#include <wave3d/base/parallel.h>
#include <wave3d/base/version.h>

#include <iostream>

#include "job.h"

namespace wave3d
{
  namespace
  {
    std::string version_line()
    {
      return "wave3d " + version() + (revision().empty() ? "" : " (" + revision() + ")") +
             " on deal.II " DEAL_II_PACKAGE_VERSION;
    }

    void introduce(const Problem &problem, const Log &log)
    {
      const Parameters  &parameters = problem.parameters;
      const unsigned int n_ranks    = dealii::Utilities::MPI::n_mpi_processes(problem.communicator);
      log.info(version_line() + ", " + std::to_string(n_ranks) +
               (n_ranks == 1 ? " rank" : " ranks"));
      log.info("Tank:    " + parameters.tank.shape + ", " + std::to_string(parameters.dimension) +
               "D, " + std::to_string(problem.tank.n_cells()) + " cells");
      log.info("Space:   " + parameters.space.basis + " of degree " +
               std::to_string(parameters.space.degree) + ", " +
               std::to_string(problem.space->n_unknowns()) + " unknowns, " +
               std::to_string(problem.surface->n_unknowns()) + " on the free surface");
      if (parameters.is_transient())
        log.info("Time:    " + std::to_string(parameters.time.n_steps()) + " steps of " +
                 brief(parameters.time.step) + " s, " + parameters.formulation.name + ", order " +
                 parameters.time.order);
      log.info("Solver:  " + problem.method.name +
               (parameters.solver.method == "auto" ? " (chosen by auto)" : "") +
               ", estimated memory " + brief_bytes(peak_memory() + problem.method.memory) +
               " a rank");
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
          parameters.warn_about_unused_keys(deck, log);
          const Problem problem(parameters, communicator, log);
          introduce(problem, log);
          if (command.action == CommandLine::Action::check)
            {
              log.info("The deck and the files that it names are in order.");
              return finished;
            }
          const Job job{command, deck, problem, log, since_start};
          return parameters.is_transient() ? run_transient(job) : run_modes(job);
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
