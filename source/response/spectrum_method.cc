#include <wave3d/base/errors.h>
#include <wave3d/response/spectrum_method.h>

#include <deal.II/base/quadrature_lib.h>

#include "excited_modes.h"

namespace wave3d::response
{
  namespace
  {
    /// The modes' correlation needs a damping ratio. Codes take this one for sloshing.
    constexpr double usual_damping_ratio = 0.005;

    constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

    /// A mode under the spectrum.
    struct ShakenMode
    {
      double period, damping_ratio, acceleration;
      bool   is_listed;

      /// At its peak, with the signs that a steady acceleration would give.
      SurfaceVector       elevation;
      std::vector<double> values;
    };

    /// The complete quadratic combination.
    class Combination
    {
    public:
      explicit Combination(const std::vector<ShakenMode> &modes)
        : size_(modes.size())
      {
        for (const ShakenMode &a : modes)
          for (const ShakenMode &b : modes)
            correlations_.push_back(
              modal_correlation(a.period / b.period, a.damping_ratio, b.damping_ratio));
      }

      /// What one mode adds to the square, with its half of all cross terms.
      double part(const std::vector<double> &peaks, const std::size_t i) const
      {
        double sum = 0.;
        for (std::size_t j = 0; j < size_; ++j)
          sum += correlations_[i * size_ + j] * peaks[j];
        return peaks[i] * sum;
      }

      double square(const std::vector<double> &peaks) const
      {
        double sum = 0.;
        for (std::size_t i = 0; i < size_; ++i)
          sum += part(peaks, i);
        return std::max(sum, 0.);
      }

    private:
      std::size_t         size_;
      std::vector<double> correlations_;
    };

    /// Find where the combined elevation is highest, and give the modes their values there.
    Point add_highest_elevation(std::vector<ShakenMode> &modes, const Surface &surface)
    {
      const Combination combination(modes);
      const Tank       &tank = surface.tank();

      // The modes' elevations, the position, and a count of the ranks that have this point.
      std::vector<double> best(modes.size() + 4), peaks(modes.size());
      double              highest = -1.;
      surface.for_each_face(
        dealii::QIterated<1>(dealii::QTrapezoid<1>(), surface.function_space().degree() + 1),
        [&](const CellValues &values, const unsigned int *unknowns) {
          for (unsigned int q = 0; q < values.n_points(); ++q)
            {
              const std::vector<double> &shapes = values.values_at(q);
              std::fill(peaks.begin(), peaks.end(), 0.);
              for (std::size_t n = 0; n < modes.size(); ++n)
                for (std::size_t i = 0; i < shapes.size(); ++i)
                  peaks[n] += shapes[i] * modes[n].elevation[unknowns[i]];

              // Of points that symmetry makes equal, that with the highest x and y is taken.
              const Point  &position = values.position(q);
              const Vector3 offset   = (position - tank.lower) / tank.size();
              const double  score =
                combination.square(peaks) * (1. + 1e-3 * (offset[0] + 0.5 * offset[1]));
              if (score <= highest)
                continue;
              highest = score;
              best    = peaks;
              best.insert(best.end(), {position[0], position[1], position[2], 1.});
            }
        });
      if (highest < surface.layout().max(highest))
        std::fill(best.begin(), best.end(), 0.);
      surface.layout().sum(best);

      const std::size_t n = modes.size();
      for (std::size_t k = 0; k < n; ++k)
        modes[k].values.push_back(best[k] / best.back());
      return Point(best[n], best[n + 1], best[n + 2]) / best.back();
    }

    /// Warn where the reading of the spectrum at the first mode rests on a guess.
    void warn_of_guesses(const DesignSpectrum &spectrum, const ShakenMode &mode, Log &log)
    {
      const auto least = spectrum.curves.front().damping_ratio,
                 most  = spectrum.curves.back().damping_ratio;
      if (least && most &&
          (mode.damping_ratio < *least / 1.25 || mode.damping_ratio > 1.25 * *most))
        {
          const bool is_less = mode.damping_ratio < *least;
          log.warn("the first mode has " + brief(100. * mode.damping_ratio, 3) +
                   " % damping, but Response/Spectrum file is used as it is for " +
                   brief(100. * (is_less ? *least : *most), 3) +
                   " %, so the sloshing comes out too " + (is_less ? "low" : "high") +
                   ". Give the spectrum for the liquid's damping, by your code's rule.");
        }

      const double by_powers = spectrum.at(mode.period, mode.damping_ratio, /*by_powers*/ true);
      if (std::abs(by_powers - mode.acceleration) > 0.03 * mode.acceleration)
        log.warn("Response/Spectrum file has few rows around the period " + brief(mode.period, 4) +
                 " s of the first mode. A straight line between them gives " +
                 brief(mode.acceleration, 3) + " m/s^2, which is used, and a power of the period " +
                 brief(by_powers, 3) + ". Add rows there.");
    }

    /// Warn if the waves that the mesh does not carry give much of the highest elevation.
    void warn_of_short_waves(const std::vector<ShakenMode> &modes, const double limit, Log &log)
    {
      const Combination   combination(modes);
      std::vector<double> all, carried;
      for (const ShakenMode &mode : modes)
        {
          all.push_back(mode.values.back());
          carried.push_back(2. * M_PI / mode.period <= limit ? all.back() : 0.);
        }
      if (combination.square(carried) < 0.75 * combination.square(all))
        log.warn("the mesh is too coarse for the spectrum: it carries periods down to about " +
                 brief(2. * M_PI / limit, 3) +
                 " s, and shorter waves give over a quarter of the highest elevation's square. Use "
                 "more Tank/Cells, a higher Discretization/Degree or Tank/Surface grading.");
    }

    std::vector<SpectrumPeaks::Part> combine(const std::vector<ShakenMode> &modes,
                                             const std::vector<double>     &rigid_values,
                                             const double                   ground)
    {
      const std::vector<double>        zeros(rigid_values.size());
      std::vector<SpectrumPeaks::Part> parts;
      for (const ShakenMode &mode : modes)
        if (mode.is_listed)
          parts.push_back({std::to_string(parts.size() + 1), mode.period, mode.damping_ratio,
                           mode.acceleration, zeros, zeros});
      const std::size_t higher = parts.size();
      parts.push_back({"higher", no_value, no_value, no_value, zeros, zeros});
      parts.push_back({"rigid", 0., no_value, ground, zeros, zeros});
      parts.push_back({"total", no_value, no_value, no_value, zeros, zeros});

      const Combination combination(modes);
      for (std::size_t q = 0; q < zeros.size(); ++q)
        {
          std::vector<double> peaks, of_higher;
          for (const ShakenMode &mode : modes)
            {
              peaks.push_back(mode.values[q]);
              of_higher.push_back(mode.is_listed ? 0. : peaks.back());
            }
          const double rigid_peak = std::abs(ground * rigid_values[q]);
          const double square     = combination.square(peaks) + rigid_peak * rigid_peak;
          const double to_share   = square > 0. ? 1. / square : 0.;
          for (std::size_t n = 0, listed = 0; n < modes.size(); ++n)
            {
              SpectrumPeaks::Part &part = parts[modes[n].is_listed ? listed++ : higher];
              part.peaks[q]             = std::abs(peaks[n]);
              part.shares[q] += to_share * combination.part(peaks, n);
            }
          parts[higher].peaks[q]      = std::sqrt(combination.square(of_higher));
          parts[higher + 1].peaks[q]  = rigid_peak;
          parts[higher + 1].shares[q] = to_share * rigid_peak * rigid_peak;
          parts.back().peaks[q]       = std::sqrt(square);
          parts.back().shares[q]      = to_share * square;
        }
      return parts;
    }
  } // namespace

  double modal_correlation(const double frequency_ratio,
                           const double damping_ratio,
                           const double other_damping_ratio)
  {
    const double r = frequency_ratio, a = damping_ratio, b = other_damping_ratio;
    if (a == 0. && b == 0.)
      return r == 1. ? 1. : 0.;
    return 8. * std::sqrt(a * b) * (a + r * b) * std::pow(r, 1.5) /
           (std::pow(1. - r * r, 2) + 4. * a * b * r * (1. + r * r) + 4. * (a * a + b * b) * r * r);
  }

  SpectrumPeaks
  find_spectrum_peaks(const CondensedTank                            &tank,
                      const ResponsePlan                             &plan,
                      const unsigned int                              motion,
                      const unsigned int                              n_listed,
                      const std::function<double(const Eigenmode &)> &damping_ratio_of,
                      Log                                            &log)
  {
    const DesignSpectrum &spectrum = plan.spectrum.value();
    const double          gravity  = tank.gravity();

    // The modes that are not listed take the damping ratio of the last that is.
    std::vector<ShakenMode> modes;
    double                  damping_ratio = 0.;
    for (ExcitedMode &mode :
         find_excited_modes(tank, motion, n_listed, std::pow(plan.mesh_limit, 2) / gravity))
      {
        const double period = 2. * M_PI / std::sqrt(gravity * mode.eigenvalue);
        if (mode.is_strong && period > (1. + 1e-6) * spectrum.periods.back())
          throw KeyError("Response/Spectrum file",
                         "ends at the period " + brief_apart(spectrum.periods.back(), period, 4) +
                           " s, but " + drive_name(motion) + " excites a mode of " +
                           brief_apart(period, spectrum.periods.back(), 4) +
                           " s. Extend the table by your code's rule for long periods.");
        if (mode.is_listed || modes.empty())
          damping_ratio = damping_ratio_of(mode);
        if (damping_ratio == 0.)
          damping_ratio = spectrum.curves[0].damping_ratio.value_or(usual_damping_ratio);

        const double acceleration = spectrum.at(period, damping_ratio);
        mode.shape *= -mode.participation * acceleration / gravity;
        modes.push_back({period, damping_ratio, acceleration, mode.is_listed, mode.shape,
                         tank.of_elevation(mode.shape)});
      }

    SpectrumPeaks peaks{motion, {}, add_highest_elevation(modes, tank.surface())};
    if (const auto first = std::find_if(modes.begin(), modes.end(),
                                        [](const ShakenMode &mode) { return mode.is_listed; });
        first != modes.end())
      warn_of_guesses(spectrum, *first, log);
    warn_of_short_waves(modes, plan.mesh_limit, log);

    // At the period 0 all curves have the ground's acceleration. Before it, the most damped is
    // nearest to that.
    std::vector<double> rigid_values = tank.of_acceleration(motion);
    rigid_values.push_back(0.);
    peaks.parts = combine(modes, rigid_values, spectrum.curves.back().accelerations.front());
    return peaks;
  }
} // namespace wave3d::response
