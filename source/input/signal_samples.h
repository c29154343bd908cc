#pragma once

#include <wave3d/base/log.h>
#include <wave3d/input/signal.h>

#include <string_view>
#include <vector>

#include "units.h"

namespace wave3d
{
  /// One quantity of a motion, in SI units, at two or more ascending times.
  struct SignalSamples
  {
    Quantity            quantity = displacement_quantity;
    std::vector<double> times;
    std::vector<double> values;
  };

  /// The unit that the keys Quantity and Unit describe. Throws a KeyError if it does not fit.
  MotionUnit declared_unit(const SignalParameters &parameters, const SignalUse &use);

  /// The samples in @p text, the decoded content of the file that @p parameters name. One line
  /// in @p log says what was understood.
  SignalSamples parse_samples(std::string_view        text,
                              const SignalParameters &parameters,
                              const SignalUse        &use,
                              Log                    &log);
} // namespace wave3d
