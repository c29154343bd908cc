#pragma once

#include <wave3d/base/log.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace wave3d
{
  /// The keys that name a design spectrum and say how to read it.
  struct SpectrumParameters
  {
    std::filesystem::path file;
    std::string           unit = "auto";

    /// A number from 1 or a heading. If it is empty, the headings decide.
    std::string column = {};
  };

  /// The peak acceleration of an oscillator against its period, for one or more damping ratios.
  struct DesignSpectrum
  {
    struct Curve
    {
      /// Each of several curves has one.
      std::optional<double> damping_ratio;

      /// In m/s^2, one for each period.
      std::vector<double> accelerations;
    };

    /// In s, ascending. One that occurs twice makes a step.
    std::vector<double> periods;

    /// By ascending damping ratio.
    std::vector<Curve> curves;

    /**
     * Linear between the periods, or with @p by_powers straight on logarithmic axes, and linear in
     * the logarithm of the damping ratio. Beyond the table it is the nearest value.
     */
    double at(double period, double damping_ratio, bool by_powers = false) const;
  };

  /// Read a table of periods or frequencies, and accelerations. Throws an InputError.
  DesignSpectrum read_design_spectrum(const SpectrumParameters &parameters, Log &log);
} // namespace wave3d
