#include "calculus.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace wave3d::calculus
{
  namespace
  {
    constexpr int stencil_size = 11;
    using Stencil              = std::array<double, stencil_size>;

    /// The weights for a derivative at point @p center of a stencil with unit spacing.
    Stencil stencil_weights(const unsigned int order, const int center)
    {
      Stencil weights = {};
      for (int i = 0; i < stencil_size; ++i)
        {
          // The lowest Taylor coefficients of Lagrange's polynomial. The sums are exact integers.
          std::array<double, 3> taylor      = {1., 0., 0.};
          double                denominator = 1.;
          for (int j = 0; j < stencil_size; ++j)
            if (j != i)
              {
                const double offset = center - j;
                taylor              = {taylor[0] * offset, taylor[1] * offset + taylor[0],
                                       taylor[2] * offset + taylor[1]};
                denominator *= i - j;
              }
          weights[i] = order * taylor[order] / denominator;
        }
      return weights;
    }

    struct Estimate
    {
      double value = std::numeric_limits<double>::quiet_NaN();
      double error = std::numeric_limits<double>::infinity();

      /// Whether the stencil is so narrow that a wider one may be more accurate.
      bool is_resolved = false;
    };

    Estimate finite_difference(const Function    &function,
                               const unsigned int order,
                               const double       time,
                               const int          center,
                               const double       spacing)
    {
      static const auto all_weights = [] {
        std::array<std::array<Stencil, stencil_size>, 2> weights = {};
        for (int point = 0; point < stencil_size; ++point)
          for (const unsigned int k : {1U, 2U})
            weights[k - 1][point] = stencil_weights(k, point);
        return weights;
      }();

      if (time < center * spacing)
        return {};
      Stencil values    = {};
      double  magnitude = 0.;
      for (int i = 0; i < stencil_size; ++i)
        {
          values[i] = function(time + (i - center) * spacing);
          if (!std::isfinite(values[i]))
            return {};
          magnitude = std::max(magnitude, std::abs(values[i]));
        }

      double sum  = 0.;
      double gain = 0.;
      for (int i = 0; i < stencil_size; ++i)
        {
          const double weight = all_weights[order - 1][center][i];
          sum += weight * (values[i] - values[center]);
          gain += std::abs(weight);
        }

      // Eighth differences respond to truncation error, kinks and noise alike.
      for (int k = 1; k <= 8; ++k)
        for (int i = 0; i + k < stencil_size; ++i)
          values[i] = values[i + 1] - values[i];
      const double roughness =
        std::max({std::abs(values[0]), std::abs(values[1]), std::abs(values[2])}) / 256.;

      const double rounding = std::numeric_limits<double>::epsilon() * magnitude;
      const double scale    = order == 1 ? spacing : spacing * spacing;
      return {sum / scale, gain * (roughness + rounding) / scale, roughness <= 1e-10 * magnitude};
    }

    bool is_accurate(const Estimate &estimate, const unsigned int order)
    {
      // Means of the acceleration are differences of velocities, so those need more digits.
      return estimate.error <= (order == 1 ? 1e-12 : 1e-10) * std::abs(estimate.value);
    }

    /// The best estimate over the widths of one stencil.
    Estimate best_width(const Function    &function,
                        const unsigned int order,
                        const double       time,
                        const int          center,
                        const double       resolution)
    {
      // With a power of two as the spacing, the stencil's times are rarely rounded.
      const double first_spacing = std::ldexp(1., std::ilogb(resolution) - 2);
      const auto   at_level      = [&](const int level) {
        return finite_difference(function, order, time, center, std::ldexp(first_spacing, level));
      };

      Estimate best = at_level(0);
      if (best.is_resolved)
        for (int level = 2; level <= 14 && !is_accurate(best, order); level += 2)
          {
            const Estimate wider = at_level(level);
            if (wider.error >= best.error)
              break;
            best = wider;
          }
      else
        for (int level = -1; level >= -7 && !best.is_resolved; --level)
          if (const Estimate narrower = at_level(level); narrower.error < best.error)
            best = narrower;
      return best;
    }

    using Integrals = std::array<double, 3>;

    /// Adaptive quadrature. Lobatto's rule includes the ends, so no jump hides between intervals.
    class Quadrature
    {
    public:
      Quadrature(const Function &function, const double end)
        : function_(function)
        , end_(end)
      {
      }

      void add(const double from, const double to)
      {
        n_splits_left_        = 200;
        const Integrals whole = lobatto(from, to);
        refine(from, to, whole, std::abs(to - from));
      }

      const Integrals &sums() const { return sums_; }

    private:
      Integrals lobatto(const double from, const double to)
      {
        const double middle = (from + to) / 2.;
        const double half   = (to - from) / 2.;
        const double inner  = half * std::sqrt(3. / 7.);

        const std::array<double, 5>     times = {from, middle - inner, middle, middle + inner, to};
        constexpr std::array<double, 5> weights = {9., 49., 64., 49., 9.};

        Integrals integrals = {};
        for (std::size_t i = 0; i < times.size(); ++i)
          {
            const double value = function_(times[i]);
            const double term  = half * weights[i] / 90. * value;
            const double lever = end_ - times[i];
            magnitude_         = std::max(magnitude_, std::abs(value));
            integrals[0] += term;
            integrals[1] += term * lever;
            integrals[2] += term * lever * lever / 2.;
          }
        return integrals;
      }

      void refine(const double from, const double to, const Integrals &whole, const double length)
      {
        const double    middle = (from + to) / 2.;
        const Integrals left   = lobatto(from, middle);
        const Integrals right  = lobatto(middle, to);
        if (std::abs(left[0] + right[0] - whole[0]) > 1e-11 * magnitude_ * length &&
            n_splits_left_ > 0)
          {
            --n_splits_left_;
            refine(from, middle, left, length);
            refine(middle, to, right, length);
          }
        else
          for (std::size_t k = 0; k < sums_.size(); ++k)
            sums_[k] += left[k] + right[k];
      }

      const Function &function_;
      const double    end_;
      Integrals       sums_      = {};
      double          magnitude_ = 0.;

      /// Bounds the work on a function that is noise at every scale.
      unsigned int n_splits_left_ = 0;
    };
  } // namespace

  double derivative(const Function    &function,
                    const unsigned int order,
                    const double       time,
                    const double       resolution)
  {
    Estimate best;
    for (const int center : {stencil_size / 2, 0, stencil_size - 1})
      {
        const Estimate estimate = best_width(function, order, time, center, resolution);
        if (estimate.error < best.error)
          best = estimate;
        if (is_accurate(best, order))
          break;
      }
    return best.value;
  }

  std::array<double, 3> repeated_integrals(const Function &function,
                                           const double    from,
                                           const double    to,
                                           const double    resolution)
  {
    const auto n_parts = static_cast<std::size_t>(std::abs(to - from) / resolution + 0.999);
    Quadrature quadrature(function, to);
    double     start = from;
    for (std::size_t part = 1; part < n_parts; ++part)
      {
        const double end = from + (to - from) * static_cast<double>(part) / n_parts;
        quadrature.add(start, end);
        start = end;
      }
    quadrature.add(start, to);
    return quadrature.sums();
  }
} // namespace wave3d::calculus
