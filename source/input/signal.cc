#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/signal.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "calculus.h"
#include "formula_signal.h"
#include "signal_file.h"
#include "signal_roughness.h"
#include "signal_samples.h"
#include "table.h"
#include "table_signal.h"

namespace wave3d
{
  namespace
  {
    double
    mean_by_quadrature(const calculus::Function &function, const double from, const double to)
    {
      if (from == to)
        return function(from);
      return calculus::repeated_integrals(function, from, to, std::abs(to - from))[0] / (to - from);
    }

    void
    warn_of_idle_signal_keys(const SignalParameters &parameters, const SignalUse &use, Log &log)
    {
      const SignalParameters defaults;
      const auto             warn_if = [&](const bool is_idle, const char *key, const char *needs) {
        if (is_idle)
          log.warn(use.section + "/" + key + " has no effect without " + needs);
      };
      const bool          has_no_file = parameters.file.empty();
      const SignalRequest request{parameters, use, log};
      warn_if(has_no_file && request.sets_column(), "Column", "File");
      warn_if(has_no_file && !parameters.component.empty(), "Component", "File");
      warn_if(has_no_file && request.sets_time_column(), "Time column", "File");
      warn_if(has_no_file && !parameters.time_unit.empty(), "Time unit", "File");
      warn_if(has_no_file && !parameters.start_time.empty(), "Start time", "File");
      warn_if(has_no_file && parameters.sample_interval > 0., "Sample interval", "File");
      warn_if(!parameters.is_given() && parameters.quantity != defaults.quantity, "Quantity",
              "Formula or File");
      warn_if(!parameters.is_given() && parameters.unit != defaults.unit, "Unit",
              "Formula or File");
    }

    std::unique_ptr<Signal>
    make_formula_signal(const SignalParameters &parameters, const SignalUse &use, Log &log)
    {
      const std::string key  = use.section + "/Formula";
      const MotionUnit  unit = declared_unit(parameters, use);
      auto signal = std::make_unique<FormulaSignal>(key, parameters.formula, unit, use.time_step);

      // Look over the whole run, more finely than its steps unless there are very many.
      const auto n_intervals =
        static_cast<unsigned int>(std::clamp(16. * use.end_time / use.time_step, 32., 1e6));
      SignalSamples samples{unit.quantity, {}, {}};
      for (unsigned int i = 0; i <= n_intervals && use.end_time > 0.; ++i)
        {
          const double time  = use.end_time * (static_cast<double>(i) / n_intervals);
          const double value = signal->probe(time);
          if (!std::isfinite(value))
            {
              log.warn(key + ": the formula is not finite at t = " + brief(time) +
                       "; the run will stop if it needs the value there");
              break;
            }
          samples.times.push_back(time);
          samples.values.push_back(value);
        }

      if (unit.quantity != acceleration_quantity)
        if (const auto roughness = roughness_of(samples, use.end_time))
          log.warn(key + ": the " + name_of(unit.quantity) + " " + *roughness);
      return signal;
    }

    void warn_of_uncovered_times(const SignalSamples &samples,
                                 const Signal        &signal,
                                 const SignalUse     &use,
                                 const std::string   &subject,
                                 Log                 &log)
    {
      const double first = samples.times.front();
      const double last  = samples.times.back();
      const double slack = 1e-6 * use.time_step;
      if (first >= use.end_time || last <= 0.)
        {
          log.warn(subject + " covers t = " + brief(first) + " to " + brief(last) +
                   ", which is outside the run, so nothing moves; " + use.section +
                   "/Start time says which of the file's times is t = 0");
          return;
        }

      // A tank feels only the acceleration of a translation, which may well start and end at will.
      const bool is_acceleration = samples.quantity == acceleration_quantity;
      if (!is_acceleration && first > slack)
        log.warn(subject + " starts at t = " + brief(first) + "; until then nothing moves");
      if (last < use.end_time - slack &&
          (!is_acceleration || ((use.is_rotation || use.is_paddle) && signal.velocity(last) != 0.)))
        log.warn(subject + " ends at t = " + brief(last) + ", before the run does at t = " +
                 brief(use.end_time) + "; from then on the last displacement is held");
    }

    std::unique_ptr<Signal>
    make_table_signal(const SignalParameters &parameters, const SignalUse &use, Log &log)
    {
      const std::string key = use.section + "/File";
      std::string       text;
      try
        {
          text = read_text(parameters.file, max_table_megabytes);
        }
      catch (const InputError &error)
        {
          throw KeyError(key, error.what());
        }

      const SignalSamples samples = parse_samples(text, parameters, use, log);
      const std::string   subject =
        key + ": the " + name_of(samples.quantity) + " in " + printable(parameters.file.string());
      auto signal = std::make_unique<TableSignal>(samples);
      if (!signal->is_finite())
        throw KeyError(key, "the numbers in " + printable(parameters.file.string()) +
                              " are too large, or its times too close, to interpolate");

      warn_of_uncovered_times(samples, *signal, use, subject, log);
      if (samples.quantity != acceleration_quantity)
        if (const auto roughness = roughness_of(samples, use.end_time))
          log.warn(subject + " " + *roughness);
      return signal;
    }
  } // namespace

  void SignalParameters::declare(Deck &deck, const std::string &section)
  {
    deck.add_choice(section + "/Quantity", quantity, {"displacement", "velocity", "acceleration"},
                    "What the formula or the file gives. Left alone, it is what the file says.");
    deck.add_formula(section + "/Formula", formula, {"t"},
                     "The motion as a formula of the time t [s].");
    deck.add_file(section + "/File", file,
                  "The motion as a table, a log or a strong-motion record.");
    deck.add_column(section + "/Column", column, column_heading,
                    "The table's column that holds the motion: its number from 1, or its heading.");
    deck.add_text(
      section + "/Component", component,
      "Which of a record's components, by number or name. Else one that fits the motion.");
    deck.add_column(
      section + "/Time column", time_column, time_heading,
      "The table's column that holds the times or dates: its number, or its heading.");
    deck.add_text(section + "/Time unit", time_unit,
                  "Unit of the table's times: s, ms, us, ns, min, h or d. Else the file's, or s.");
    deck.add_text(section + "/Start time", start_time,
                  "The file's time or date at t = 0. Else 0, or for dates that of the first row.");
    deck.add_number(section + "/Sample interval", sample_interval, Range::non_negative(),
                    "If above 0, the file has no times, and its samples are this far apart [s].");
    deck.add_choice(
      section + "/Unit", unit, {"SI", "m", "cm", "mm", "in", "ft", "g", "gal", "rad", "deg"},
      "Unit of the values; g is 9.80665 m/s^2. SI is what the file says, else m or rad.");
  }

  double Signal::mean_displacement(const double from, const double to) const
  {
    return mean_by_quadrature([this](const double time) { return displacement(time); }, from, to);
  }

  double Signal::mean_velocity(const double from, const double to) const
  {
    return (displacement(to) - displacement(from)) / (to - from);
  }

  double Signal::mean_acceleration(const double from, const double to) const
  {
    return (velocity(to) - velocity(from)) / (to - from);
  }

  std::unique_ptr<Signal>
  make_signal(const SignalParameters &parameters, const SignalUse &use, Log &log)
  {
    if (!parameters.formula.empty() && !parameters.file.empty())
      throw KeyError(use.section + "/File", "give either Formula or File, not both");
    warn_of_idle_signal_keys(parameters, use, log);
    if (!parameters.is_given())
      return nullptr;
    return parameters.file.empty() ? make_formula_signal(parameters, use, log)
                                   : make_table_signal(parameters, use, log);
  }
} // namespace wave3d
