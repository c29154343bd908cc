#include "wave_measures.h"

#include <wave3d/output/trace_file.h>
#include <wave3d/output/wave_statistics.h>

namespace wave3d
{
  WaveMeasures::WaveMeasures(const Problem &problem, const std::optional<Checkpoint> &resumed)
    : problem_(problem)
  {
    const Point middle = (problem.tank.lower + problem.tank.upper) / 2.;
    if (problem.airy_wave)
      {
        auto location = locate_on_surface(problem.tank, 0., middle[1]);
        if (!location)
          location = locate_on_surface(problem.tank, middle[0], middle[1]);
        period_probe_.weights = {{0, 1.}};
        if (location)
          period_probe_ = problem.surface->probe(*location);
      }
    if (problem.wavemaker && problem.parameters.wavemaker.waves == "regular")
      fit_.emplace(problem.wavemaker->frequency, problem.surface->n_unknowns());

    if (resumed)
      {
        period_meter_.record = resumed->arrays.at("zero crossings");
        if (fit_)
          fit_->record = resumed->arrays.at("harmonic fit");
      }
  }

  bool WaveMeasures::can_resume(const Problem &problem, const Checkpoint &checkpoint)
  {
    const auto &arrays = checkpoint.arrays;
    return arrays.count("zero crossings") > 0 && arrays.at("zero crossings").size() != 1 &&
           arrays.count("harmonic fit") > 0 &&
           arrays.at("harmonic fit").size() %
               HarmonicFit(0., problem.surface->n_unknowns()).block_size() ==
             0;
  }

  void WaveMeasures::add(const double time, const SurfaceVector &elevation)
  {
    if (problem_.airy_wave)
      period_meter_.add(time, period_probe_(elevation));
    if (fit_)
      fit_->add(time, elevation);
  }

  void WaveMeasures::save(Checkpoint &checkpoint) const
  {
    checkpoint.arrays["zero crossings"] = period_meter_.record;
    checkpoint.arrays["harmonic fit"]   = fit_ ? fit_->record : std::vector<double>();
  }

  std::optional<SurfaceField> WaveMeasures::amplitude() const
  {
    if (!fit_)
      return std::nullopt;
    return SurfaceField{"amplitude", fit_->parts()};
  }

  std::vector<std::vector<double>>
  WaveMeasures::developed_records(const std::filesystem::path &gauge_file, const double time) const
  {
    const Wavemaker &wavemaker = problem_.wavemaker.value();
    const double     gravity   = problem_.parameters.fluid.gravity;
    const auto      &positions = problem_.parameters.output.gauges;

    // Half the phase speed at 1.5 times the peak frequency: nearly all of the sea is faster.
    const double frequency = 1.5 * wavemaker.frequency;
    const double speed =
      frequency > 0. ? frequency / wavenumber(frequency, wavemaker.depth, gravity) / 2. : 1.;

    std::vector<std::vector<double>> records(positions.size());
    for_each_row(gauge_file, [&](const std::vector<double> &row) {
      for (unsigned int i = 0; i < records.size(); ++i)
        {
          const double distance = positions[i][0] - problem_.tank.lower[0];
          if (row[0] >= std::min(wavemaker.ramp_time + distance / speed, time / 2.))
            records[i].push_back(row[1 + i]);
        }
    });
    return records;
  }

  void WaveMeasures::warn_if_unsteady(const double time, Log &log) const
  {
    if (!fit_ || problem_.gauges.empty())
      return;

    double distance = 0.;
    for (const std::vector<double> &gauge : problem_.parameters.output.gauges)
      distance = std::max(distance, gauge[0] - problem_.tank.lower[0]);
    const Wavemaker &wavemaker = problem_.wavemaker.value();
    const double     speed =
      group_speed(wavemaker.frequency, wavemaker.depth, problem_.parameters.fluid.gravity);

    // The fit takes five periods, which must begin after the front of the waves has passed.
    const double needed =
      wavemaker.ramp_time / 2. + distance / speed + 5. * 2. * M_PI / wavemaker.frequency;
    if (time < needed)
      log.warn("the waves are not yet steady at every gauge, so the amplitudes are too low. Make "
               "Time/End at least " +
               brief(1.3 * needed, 2) + " s.");
  }

  void WaveMeasures::summarize(Json                        &summary,
                               const std::filesystem::path &gauge_file,
                               const double                 time) const
  {
    if (problem_.airy_wave)
      {
        summary["period"]       = period_meter_.period();
        summary["exact_period"] = problem_.airy_wave->period();
      }

    const auto steady  = amplitude();
    const auto records = problem_.wavemaker && !steady && !problem_.gauges.empty()
                           ? developed_records(gauge_file, time)
                           : std::vector<std::vector<double>>();
    summary["gauges"]  = Json::array();
    for (unsigned int i = 0; i < problem_.gauges.size(); ++i)
      {
        Json gauge;
        gauge["position"] = problem_.parameters.output.gauges[i];
        if (steady)
          {
            const SurfaceProbe probe = problem_.surface->probe(problem_.gauges[i]);
            gauge["amplitude"]       = std::hypot(probe(steady->parts[0]), probe(steady->parts[1]));
          }
        else if (!records.empty())
          {
            const WaveStatistics sea    = analyse_waves(records[i], problem_.parameters.time.step);
            gauge["significant_height"] = sea.significant_height;
            gauge["peak_period"]        = sea.peak_period;
          }
        summary["gauges"].push_back(gauge);
      }
  }
} // namespace wave3d
