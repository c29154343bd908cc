#pragma once

#include <wave3d/response/condensed_tank.h>
#include <wave3d/response/response_plan.h>
#include <wave3d/solvers/eigenmodes.h>

namespace wave3d::response
{
  /// The peaks of a tank's quantities under a design spectrum along one axis.
  struct SpectrumPeaks
  {
    struct Part
    {
      /// A mode's number among those that the shaking excites, `higher`, `rigid` or `total`.
      std::string name;

      /// These are NaN where they do not apply.
      double period, damping_ratio, acceleration;

      /// For each quantity, and last for the elevation where its total is highest.
      std::vector<double> peaks;

      /// Of the total's square. A mode that works against the others has a negative one.
      std::vector<double> shares;
    };

    unsigned int motion;

    /// The total is the last.
    std::vector<Part> parts;

    /// Where the elevation is highest.
    Point highest;
  };

  /**
   * The response-spectrum method for a translation. All modes enter the complete quadratic
   * combination, and its square adds to that of the rigid part, which is the load under a level
   * surface at the ground's own acceleration. The lowest @p n_listed are given one by one.
   *
   * @p damping_ratio_of may give 0, for that of the spectrum. Throws a KeyError if the spectrum
   * ends before the longest period. Collective.
   */
  SpectrumPeaks
  find_spectrum_peaks(const CondensedTank                            &tank,
                      const ResponsePlan                             &plan,
                      unsigned int                                    motion,
                      unsigned int                                    n_listed,
                      const std::function<double(const Eigenmode &)> &damping_ratio_of,
                      Log                                            &log);

  /// Der Kiureghian's correlation of two oscillators under white noise.
  double
  modal_correlation(double frequency_ratio, double damping_ratio, double other_damping_ratio);
} // namespace wave3d::response
