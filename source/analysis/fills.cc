#include "fills.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/geometry/contour_tank.h>
#include <wave3d/geometry/fill.h>
#include <wave3d/input/text.h>
#include <wave3d/output/trace_file.h>

#include <algorithm>
#include <set>

#include "contour_modes.h"
#include "mode_measures.h"
#include "mode_table.h"

namespace wave3d
{
  namespace
  {
    const std::string fills_key = "Modes/Fills";

    /// Up to this size a rank solves a fill on its own sooner than its share of all ranks' fills.
    constexpr double max_unknowns_alone = 2e5;

    /// Do something at one of the fills, and say which if that is what it fails on.
    void at_fill(const double fill, const std::function<void()> &action)
    {
      try
        {
          action();
        }
      catch (const KeyError &error)
        {
          const std::string text = error.what();
          throw KeyError(
            fills_key, "at " + exact_text(fill) + ": " +
                         (error.key() == "Tank/Fill" ? text.substr(error.key().size() + 2) : text));
        }
    }

    struct FillResult
    {
      /// The rows of fills.csv, one after another.
      std::vector<double>      rows;
      std::vector<std::string> warnings;
    };

    FillResult solve_fill(const Parameters             &given,
                          const double                  fill,
                          const std::optional<Contour> &contour,
                          const MPI_Comm                communicator)
    {
      Parameters parameters = given;
      parameters.tank.fill  = fill;
      parameters.tank.saved_mesh.clear();
      parameters.fills.clear();
      parameters.output.snapshot_fields = {"surface"};

      FillResult result;
      Log        log;
      const auto add = [&](const SloshingModes &found, const double depth, const double volume) {
        for (std::size_t n = 0; n < found.modes.size(); ++n)
          {
            const std::vector<double> row = mode_row(found, n, parameters.fluid.gravity);
            result.rows.insert(result.rows.end(), {fill, depth, parameters.fluid.density * volume});
            result.rows.insert(result.rows.end(), row.begin(), row.end());
          }
      };
      at_fill(fill, [&] {
        if (contour)
          {
            const ContourModes found(*contour, parameters);
            check_boundary_layer(parameters.fluid, found.volume, found.surface_area, 3, log);
            return add(found.model, found.depth, found.volume);
          }
        ProblemOptions options;
        options.may_split_surface = true;
        const DiscreteProblem problem(parameters, communicator, log, options);
        LaplaceSystem         system(problem);
        const SloshingModes   found(system);
        warn_about_resolution(problem, found, log);
        add(found, problem.tank.upper[2] - problem.tank.lower[2], problem.liquid_volume);
      });
      result.warnings = log.warnings();
      return result;
    }

    /// Whether each rank takes fills of its own. Collective.
    bool shares_fills(const DiscreteProblem &problem)
    {
      using namespace dealii::Utilities::MPI;
      const unsigned int n_ranks = n_mpi_processes(problem.communicator);
      const double       room    = min(available_memory(n_ranks), problem.communicator);

      // Another fill may have several times the cells of this one.
      return problem.parameters.separates_orders() ||
             (problem.parameters.solver.free_surface != "split" &&
              problem.function_space().n_unknowns() < max_unknowns_alone &&
              4. * n_ranks * max(problem.method.memory, problem.communicator) < room);
    }

    /// The result that one rank has, on all ranks.
    FillResult
    from_rank(const unsigned int rank, const FillResult &own, const MPI_Comm communicator)
    {
      return {dealii::Utilities::MPI::broadcast(communicator, own.rows, rank),
              dealii::Utilities::MPI::broadcast(communicator, own.warnings, rank)};
    }

    /// Writes the rows, the progress and the warnings of one fill after another.
    class FillWriter
    {
    public:
      explicit FillWriter(const AnalysisContext &run)
        : run_(run)
        , columns_({"fill", "depth", "liquid_mass"})
        , warned_(run.log.warnings().begin(), run.log.warnings().end())
      {
        for (const std::string &column : mode_columns())
          columns_.push_back(column);
        on_root(run.problem.communicator,
                [&] { file_.emplace(run.command.output / "fills.csv", columns_); });
      }

      void write(const std::size_t index, const FillResult &result)
      {
        const std::vector<double> &fills = run_.problem.parameters.fills, &rows = result.rows;
        on_root(run_.problem.communicator, [&] {
          for (std::size_t start = 0; start < rows.size(); start += columns_.size())
            file_->append({&rows[start], &rows[start] + columns_.size()});
          file_->flush();
        });

        const auto first = [&](const std::string &column) {
          return brief(
            rows[std::find(columns_.begin(), columns_.end(), column) - columns_.begin()]);
        };
        std::string line = "Fill " + std::to_string(index + 1) + " of " +
                           std::to_string(fills.size()) + ": " + brief(fills[index]);
        if (!rows.empty())
          line += ", depth " + first("depth") + " m, first period " + first("period") + " s";
        if (index + 1 < fills.size())
          line += ", about " + brief(stopwatch_.seconds() * (fills.size() / (index + 1.) - 1.), 2) +
                  " s left";
        run_.log.info(line);

        const std::string start = "at the fill " + exact_text(fills[index]) + ", ";
        for (const std::string &warning : result.warnings)
          if (warned_.insert(warning).second)
            run_.log.warn(start + warning);
      }

    private:
      const AnalysisContext   &run_;
      std::vector<std::string> columns_;
      std::set<std::string>    warned_;
      std::optional<TraceFile> file_;
      Stopwatch                stopwatch_;
    };
  } // namespace

  void choose_default_fill(Deck &deck, const Parameters &parameters)
  {
    if (parameters.analysis == "modes" && !parameters.fills.empty() &&
        parameters.tank.is_closed() && !parameters.tank.fill && !deck.is_set("Tank/Depth"))
      {
        std::vector<double> fills = parameters.fills;
        std::sort(fills.begin(), fills.end());
        deck.set("Tank/Fill=" + exact_text(fills[(fills.size() - 1) / 2]));
      }
  }

  void check_fills(const Parameters &parameters)
  {
    if (parameters.analysis != "modes" || parameters.fills.empty())
      return;
    if (!parameters.tank.is_closed())
      throw KeyError(fills_key, why_not_closed(parameters.tank.shape));

    const auto [least, most] =
      std::minmax_element(parameters.fills.begin(), parameters.fills.end());
    if (*most == 1. && parameters.tank.shape != "contour")
      throw KeyError(fills_key, "at 1: a full tank has no free surface.");

    Log            silent;
    TankParameters tank = parameters.tank;
    const auto     contour =
      tank.shape == "contour" ? std::optional(contour_of(tank, silent)) : std::nullopt;
    for (const double fill : {*least, *most})
      at_fill(fill, [&] {
        tank.fill = fill;
        if (contour)
          section_of(*contour, tank);
        else if (tank.shape == "cad file") // Meshing it takes about as long as solving it.
          check_fill_of_cad_file(tank);
        else
          make_tank(tank, parameters.dimension, silent);
      });
  }

  void sweep_fills(const AnalysisContext &run)
  {
    const Parameters          &parameters   = run.problem.parameters;
    const MPI_Comm             communicator = run.problem.communicator;
    const std::vector<double> &fills        = parameters.fills;
    std::optional<Contour>     contour;
    if (parameters.separates_orders())
      together(communicator, [&] { contour = contour_of(parameters.tank, run.log); });

    const std::size_t n_ranks   = dealii::Utilities::MPI::n_mpi_processes(communicator);
    const std::size_t rank      = dealii::Utilities::MPI::this_mpi_process(communicator);
    const bool        is_shared = shares_fills(run.problem);
    FillWriter        writer(run);
    for (std::size_t next = 0; next < fills.size();)
      {
        const std::size_t n = is_shared ? std::min(n_ranks, fills.size() - next) : 1;
        if (n == 1 && !contour)
          writer.write(next, solve_fill(parameters, fills[next], contour, communicator));
        else
          {
            FillResult own;
            together(communicator, [&] {
              if (rank < n)
                own = solve_fill(parameters, fills[next + rank], contour, MPI_COMM_SELF);
            });
            for (unsigned int other = 0; other < n; ++other)
              writer.write(next + other, from_rank(other, own, communicator));
          }
        next += n;
      }
  }
} // namespace wave3d
