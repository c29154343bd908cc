#include <wave3d/base/parallel.h>
#include <wave3d/output/progress.h>
#include <wave3d/output/trace_file.h>

#include "observers.h"
#include "trace_columns.h"

namespace wave3d
{
  namespace
  {
    /// The CSV files with a row for each step, their peaks, and the lines of progress.
    class TraceObserver : public Observer
    {
    public:
      explicit TraceObserver(const ObserverContext &context)
        : context_(context)
        , problem_(context.problem)
      {
        columns_["energy.csv"] = {"time", "kinetic", "potential", "total", "work", "dissipated"};
        columns_["gauges.csv"] = {"time"};
        for (const TraceColumn &column : trace_columns(problem_, context.log))
          add_column(column.file, column.name, column.functional);
      }

      std::string objection(const SavedState &saved) const override
      {
        if (!saved.has_values("iterations", 1))
          return checkpoint_misfit;
        for (const auto &[name, columns] : columns_)
          if (context_.results != nullptr &&
              TraceFile::count_rows(context_.folder / name) <= saved.step())
            return name + " does not reach its step";
        return "";
      }

      void prepare(Evolution &evolution) override
      {
        for (const Functional &functional : functionals_)
          watched_.push_back(evolution.watch(functional));
      }

      void open(const SavedState *resumed) override
      {
        if (resumed != nullptr)
          {
            step_       = resumed->step();
            iterations_ = resumed->values("iterations")[0];
          }
        on_root(problem_.communicator, [&] {
          for (const auto &[name, columns] : columns_)
            files_.try_emplace(name, context_.folder / name, columns,
                               resumed != nullptr ? step_ + 1 : 0);
          if (resumed != nullptr)
            for_each_row(context_.folder / "energy.csv", [&](const auto &row) { drift_.add(row); });
        });
        progress_.emplace(context_.log, step_, problem_.parameters.time.n_steps());
      }

      void record(Evolution &evolution, const unsigned int iterations) override
      {
        const double time   = evolution.time();
        const Energy energy = evolution.energy();
        if (!std::isfinite(energy.total()))
          throw RunError("the energy is no longer a finite number at t = " + brief(time) +
                         " s. Are the initial state and the motions of a sensible size?");

        // All rows first, so that a formula that fails leaves the files equally long.
        std::vector<double>       row{time,           energy.kinetic, energy.potential,
                                energy.total(), energy.work,    energy.dissipated};
        const std::vector<double> values = evolution.evaluate(watched_);
        on_root(problem_.communicator, [&] {
          drift_.add(row);
          auto next = values.begin();
          for (auto &[name, file] : files_)
            {
              if (name != "energy.csv")
                {
                  row.resize(file.columns().size());
                  std::copy_n(next, row.size() - 1, row.begin() + 1);
                  next += row.size() - 1;
                }
              file.append(row);
            }
        });

        step_ = evolution.state().step;
        iterations_ += iterations;
        if (step_ > 0)
          progress_->report(step_, time, iterations, drift_.drift());
      }

      void save(SavedState &saved) override
      {
        saved.set_values("iterations", {iterations_});
        on_root(problem_.communicator, [&] { sync(); });
      }

      void report(Json &summary) override
      {
        summary["mean_iterations"] = iterations_ / std::max(step_, 1U);
        summary["energy_drift"]    = drift_.drift();
        summary["peaks"]           = Json::object();
        for (const auto &[name, file] : files_)
          for (std::size_t column = 1; column < file.columns().size(); ++column)
            {
              Json &peak    = summary["peaks"][file.columns()[column]];
              peak["value"] = file.extremes(column).peak;
              peak["time"]  = file.extremes(column).peak_time;
            }
      }

      void conclude(Evolution &evolution, Json & /*summary*/) override
      {
        // A wake in 3D has diverging waves that are shorter than any mesh, and matter little.
        if (files_.empty() ||
            (problem_.current && !problem_.wavemaker && problem_.tank.dimension == 3))
          return;

        // A tenth of the energy is a twentieth of the waves' height.
        constexpr unsigned int potential_column = 2, total_column = 3;
        const State           &state    = evolution.state();
        const double           density  = problem_.parameters.fluid.density;
        const double           loss     = density * state.short_wave_loss;
        const TraceFile       &energies = files_.at("energy.csv");

        // On a current the total says nothing of the waves' height.
        const double greatest = problem_.current ? 2. * energies.extremes(potential_column).max
                                                 : energies.extremes(total_column).max;
        const double rest     = greatest + density * state.dissipated - loss;
        const double noise    = 1e-18 * density * problem_.parameters.fluid.gravity *
                             problem_.liquid_volume * problem_.tank.size();
        if (loss > 0.1 * rest && loss > noise)
          context_.log.warn(
            "the mesh is too coarse for this run: the short-wave damping has taken " +
            brief(std::round(100. * loss / (loss + rest))) + " % of the waves' energy. Use more " +
            (problem_.parameters.tank.shape == "mesh file" ? "Tank/Refinements" : "Tank/Cells") +
            " or a higher Discretization/Degree.");
      }

    private:
      /// Columns are added file by file, in the order of the files' names.
      void
      add_column(const std::string &file, const std::string &name, const Functional &functional)
      {
        columns_.try_emplace(file, 1, "time").first->second.push_back(name);
        Assert(columns_.rbegin()->first == file, dealii::ExcInternalError());
        functionals_.push_back(functional);
      }

      void sync()
      {
        for (auto &[name, file] : files_)
          file.sync();
      }

      const ObserverContext &context_;
      const DiscreteProblem &problem_;

      std::map<std::string, std::vector<std::string>> columns_;
      std::vector<Functional>                         functionals_;
      std::vector<unsigned int>                       watched_;

      /// On the first rank only.
      std::map<std::string, TraceFile> files_;
      DriftMeter                       drift_;

      std::optional<Progress> progress_;
      unsigned int            step_       = 0;
      double                  iterations_ = 0.;
    };
  } // namespace

  std::unique_ptr<Observer> observers::traces(const ObserverContext &context)
  {
    return std::make_unique<TraceObserver>(context);
  }
} // namespace wave3d
