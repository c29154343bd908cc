#pragma once

#include <wave3d/base/errors.h>
#include <wave3d/input/signal.h>
#include <wave3d/input/text.h>

#include <cmath>
#include <functional>
#include <map>
#include <sstream>

#include "scratch_folder.h"

namespace wave3d::tests
{
  /// Makes signals for one use, and keeps their warnings.
  struct SignalMaker
  {
    SignalUse   use  = {"Surge", false, 0.01, 4.};
    std::string unit = "SI";
    Log         log;

    std::unique_ptr<Signal> formula(const std::string &quantity, const std::string &text)
    {
      return make_signal({quantity, text, "", 2, 0., unit}, use, log);
    }

    std::unique_ptr<Signal> file(const std::string &quantity, const std::string &text)
    {
      const ScratchFolder folder;
      return make_signal({quantity, "", folder.write("a.csv", text), 2, 0., unit}, use, log);
    }

    /// A table over the whole run, with even steps unless @p jitter is given.
    std::unique_ptr<Signal> table(const std::string                   &quantity,
                                  const std::function<double(double)> &function,
                                  const int                            n_intervals,
                                  const double                         jitter = 0.)
    {
      std::string text;
      for (int i = 0; i <= n_intervals; ++i)
        {
          const double shift = i % n_intervals == 0 ? 0. : jitter * (i * i % 7 - 2) / 2.;
          const double time  = use.end_time * (i + shift) / n_intervals;
          text += exact_text(time) + " " + exact_text(function(time)) + "\n";
        }
      return file(quantity, text);
    }

    /// All warnings since the last call.
    std::string take_warnings()
    {
      std::string text = join(log.warnings(), "\n");
      log              = Log();
      return text;
    }
  };

  /// What comes of reading a file as a signal, with keys such as {"Unit", "g"}.
  struct SignalReading
  {
    using Keys = std::map<std::string, std::string>;

    SignalReading(const std::string &text,
                  const Keys        &keys    = {},
                  const std::string &section = "Surge")
    {
      SignalParameters                           parameters;
      const std::map<std::string, std::string *> texts = {
        {"Quantity", &parameters.quantity},       {"Unit", &parameters.unit},
        {"Component", &parameters.component},     {"Time unit", &parameters.time_unit},
        {"Start time", &parameters.start_time},   {"Column", &parameters.column_heading},
        {"Time column", &parameters.time_heading}};
      for (const auto &[key, value] : keys)
        if (key == "Sample interval")
          parameters.sample_interval = std::stod(value);
        else if (contains(key, "olumn") && is_digit(value[0]))
          (key == "Column" ? parameters.column : parameters.time_column) = std::stoi(value);
        else
          *texts.at(key) = value;

      const ScratchFolder folder;
      parameters.file = folder.write("a.txt", text);
      std::ostringstream information;
      std::ostringstream warning_stream;
      Log                log(information, warning_stream);
      error    = message_of<InputError>([&] {
        signal = make_signal(parameters,
                                {section, section == "Roll" || section == "Pitch", 0.01, 0.04}, log);
      });
      summary  = information.str();
      warnings = warning_stream.str();
    }

    /// NaN if the file was refused.
    double acceleration(const double time) const
    {
      return signal ? signal->acceleration(time) : NAN;
    }
    double displacement(const double time) const
    {
      return signal ? signal->displacement(time) : NAN;
    }

    std::unique_ptr<Signal> signal;
    std::string             error;
    std::string             summary;
    std::string             warnings;
  };
} // namespace wave3d::tests
