#pragma once

#include <wave3d/input/signal.h>
#include <wave3d/input/text.h>

#include <functional>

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
} // namespace wave3d::tests
