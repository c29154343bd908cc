// What is measured of a wavemaker's waves: the steady amplitude and harmonics of regular ones, and
// the height and period of others.

#include <wave3d/base/parallel.h>
#include <wave3d/output/gauge_harmonics.h>
#include <wave3d/output/harmonic_fit.h>
#include <wave3d/output/trace_file.h>
#include <wave3d/output/wave_statistics.h>

#include "observers.h"

namespace wave3d
{
  namespace
  {
    /// Add the list `gauges`, in which @p describe adds to the entry of each after its position.
    void list_gauges(Json                                            &summary,
                     const DiscreteProblem                           &problem,
                     const std::function<void(unsigned int, Json &)> &describe)
    {
      summary["gauges"] = Json::array();
      for (unsigned int i = 0; i < problem.gauges.size(); ++i)
        {
          Json gauge;
          gauge["position"] = problem.parameters.output.gauges[i];
          describe(i, gauge);
          summary["gauges"].push_back(gauge);
        }
    }

    class RegularWaveObserver : public Observer
    {
    public:
      explicit RegularWaveObserver(const ObserverContext &context)
        : context_(context)
        , problem_(context.problem)
        , fit_(problem_.wavemaker->frequency, problem_.surface->n_unknowns())
      {
      }

      std::string objection(const SavedState &saved) const override
      {
        return HarmonicFit::is_in(saved) ? "" : checkpoint_misfit;
      }

      void open(const SavedState *resumed) override
      {
        if (resumed != nullptr)
          fit_.load(*resumed);
      }

      void record(Evolution &evolution, unsigned int /*iterations*/) override
      {
        fit_.add(evolution.time(), evolution.state().elevation);
      }

      std::vector<SurfaceField> surface_fields() const override
      {
        return {{"amplitude", fit_.parts()}};
      }

      void save(SavedState &saved) override { fit_.save(saved); }

      void conclude(Evolution &evolution, Json &summary) override
      {
        if (evolution.state().step >= problem_.parameters.time.n_steps())
          warn_if_unsteady(evolution.time());

        const Surface                   &surface = *problem_.surface;
        const auto                       fields  = surface_fields();
        std::vector<std::vector<double>> harmonics;
        on_root(problem_.communicator, [&] { harmonics = fit_harmonics(); });
        list_gauges(summary, problem_, [&](const unsigned int i, Json &gauge) {
          const SurfaceProbe  probe = surface.probe(problem_.gauges[i]);
          std::vector<double> parts{probe(fields[0].parts[0]), probe(fields[0].parts[1])};
          surface.layout().sum(parts);
          gauge["amplitude"] = std::hypot(parts[0], parts[1]);
          if (harmonics.empty())
            return;
          gauge["harmonics"] = harmonics[i];

          // The fit over the surface follows the mesh, which a piston moves under a gauge.
          if (problem_.stretch_length > 0. && std::isfinite(harmonics[i][0]))
            gauge["amplitude"] = harmonics[i][0];
        });

        on_root(problem_.communicator, [&] {
          if (is_drawn_in_pieces(surface))
            context_.results->make_snapshot_folder();
        });
        write_surface(evolution.volume(), fields, context_.folder, "amplitude");
      }

    private:
      /// The amplitudes of the first four harmonics at each gauge.
      std::vector<std::vector<double>> fit_harmonics() const
      {
        std::vector<std::vector<double>> columns(problem_.gauges.size());
        if (!columns.empty())
          for_each_row(context_.folder / "gauges.csv", [&](const std::vector<double> &row) {
            for (unsigned int i = 0; i < columns.size(); ++i)
              columns[i].push_back(row[1 + i]);
          });
        for (std::vector<double> &column : columns)
          column = harmonic_amplitudes(column, problem_.parameters.time.step,
                                       problem_.wavemaker->frequency, 4);
        return columns;
      }

      void warn_if_unsteady(const double time) const
      {
        double distance = 0.;
        for (const std::vector<double> &gauge : problem_.parameters.output.gauges)
          distance = std::max(distance, gauge[0] - problem_.tank.lower[0]);
        const Wavemaker            &wavemaker = *problem_.wavemaker;
        const WavesOnCurrent        water     = wavemaker.water(problem_.parameters.fluid.gravity);
        const std::optional<double> k         = water.wavenumber(wavemaker.frequency);
        if (!k)
          return;
        const double speed = water.group_speed(*k);

        // The fit takes five periods, which must begin after the front of the waves has passed.
        const double needed =
          wavemaker.ramp_time / 2. + distance / speed + 5. * 2. * M_PI / wavemaker.frequency;
        if (!problem_.gauges.empty() && time < needed)
          context_.log.warn(
            "the waves are not yet steady at every gauge, so the amplitudes are too low. Make "
            "Time/End at least " +
            brief(1.3 * needed, 2) + " s.");
      }

      const ObserverContext &context_;
      const DiscreteProblem &problem_;
      HarmonicFit            fit_;
    };

    /// Without a wavemaker it only lists the gauges.
    class SeaObserver : public Observer
    {
    public:
      explicit SeaObserver(const ObserverContext &context)
        : context_(context)
        , problem_(context.problem)
      {
      }

      void record(Evolution & /*evolution*/, unsigned int /*iterations*/) override {}

      void conclude(Evolution &evolution, Json &summary) override
      {
        on_root(problem_.communicator, [&] {
          const auto records = problem_.wavemaker && !problem_.gauges.empty()
                                 ? developed_records(evolution.time())
                                 : std::vector<std::vector<double>>();
          list_gauges(summary, problem_, [&](const unsigned int i, Json &gauge) {
            if (records.empty())
              return;
            const WaveStatistics sea    = analyse_waves(records[i], problem_.parameters.time.step);
            gauge["significant_height"] = sea.significant_height;
            gauge["peak_period"]        = sea.peak_period;
          });
        });
      }

    private:
      /// The record of each gauge from when the sea has built up there.
      std::vector<std::vector<double>> developed_records(const double time) const
      {
        const Wavemaker &wavemaker = *problem_.wavemaker;
        const double     gravity   = problem_.parameters.fluid.gravity;
        const auto      &positions = problem_.parameters.output.gauges;

        // Half the phase speed at 1.5 times the peak frequency: nearly all of the sea is faster.
        const double frequency = 1.5 * wavemaker.frequency;
        const double still =
          frequency > 0. ? frequency / wavenumber(frequency, wavemaker.depth, gravity) / 2. : 1.;
        const double speed = std::max(still + wavemaker.current, 0.1 * still);

        std::vector<std::vector<double>> records(positions.size());
        for_each_row(context_.folder / "gauges.csv", [&](const std::vector<double> &row) {
          for (unsigned int i = 0; i < records.size(); ++i)
            {
              const double distance = positions[i][0] - problem_.tank.lower[0];
              if (row[0] >= std::min(wavemaker.ramp_time + distance / speed, time / 2.))
                records[i].push_back(row[1 + i]);
            }
        });
        return records;
      }

      const ObserverContext &context_;
      const DiscreteProblem &problem_;
    };
  } // namespace

  std::unique_ptr<Observer> observers::gauge_waves(const ObserverContext &context)
  {
    if (context.problem.wavemaker && context.problem.parameters.wavemaker.waves_made() == "regular")
      return std::make_unique<RegularWaveObserver>(context);
    return std::make_unique<SeaObserver>(context);
  }
} // namespace wave3d
