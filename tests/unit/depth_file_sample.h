#pragma once

#include <wave3d/base/errors.h>
#include <wave3d/input/depth_file.h>

#include <sstream>

#include "scratch_folder.h"

namespace wave3d::tests
{
  /// All that reading a depth file gives.
  struct DepthReading
  {
    /// Empty after a refusal.
    std::function<double(double, double)> function;
    std::string                           line, warnings, refusal;

    double operator()(const double x, const double y) const
    {
      if (!function)
        throw std::runtime_error("refused: " + refusal);
      return function(x, y);
    }
  };

  inline DepthFileOptions tank_between(const std::array<double, 2> &lower,
                                       const std::array<double, 2> &upper)
  {
    DepthFileOptions options;
    options.lower = lower;
    options.upper = upper;
    return options;
  }

  inline DepthReading read_depths_in(const std::filesystem::path &file,
                                     const DepthFileOptions      &options)
  {
    std::ostringstream line, warnings;
    Log                log(line, warnings);
    DepthReading       reading;
    reading.refusal =
      message_of<InputError>([&] { reading.function = read_depth_file(file, options, log); });
    reading.line     = line.str();
    reading.warnings = warnings.str();
    return reading;
  }

  inline DepthReading read_depths(const std::string &text, const DepthFileOptions &options)
  {
    return read_depths_in(ScratchFolder().write("bed.txt", text), options);
  }
} // namespace wave3d::tests
