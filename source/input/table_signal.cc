#include "table_signal.h"

#include <algorithm>
#include <cmath>

namespace wave3d
{
  namespace
  {
    double polynomial_derivative(std::array<double, 5> coefficients,
                                 const unsigned int    order,
                                 const double          argument)
    {
      for (unsigned int k = 0; k < order; ++k)
        coefficients = {coefficients[1], 2. * coefficients[2], 3. * coefficients[3],
                        4. * coefficients[4], 0.};
      double sum = 0.;
      for (auto coefficient = coefficients.rbegin(); coefficient != coefficients.rend();
           ++coefficient)
        sum = sum * argument + *coefficient;
      return sum;
    }

    /// The slopes at the knots of the not-a-knot spline, given its intervals' widths and secants.
    std::vector<double> spline_slopes(const std::vector<double> &width,
                                      const std::vector<double> &secant)
    {
      const unsigned int n = width.size();
      if (n == 1)
        return {secant[0], secant[0]};
      if (n == 2)
        {
          const double bend = (secant[1] - secant[0]) / (width[0] + width[1]);
          return {secant[0] - bend * width[0], secant[0] + bend * width[0],
                  secant[1] + bend * width[1]};
        }

      // The second derivative is continuous at all knots, the third next to either end.
      std::vector<double> lower(std::size_t{n} + 1);
      std::vector<double> diagonal(std::size_t{n} + 1);
      std::vector<double> upper(std::size_t{n} + 1);
      std::vector<double> slope(std::size_t{n} + 1);
      for (std::size_t i = 1; i < n; ++i)
        {
          lower[i]    = width[i];
          diagonal[i] = 2. * (width[i - 1] + width[i]);
          upper[i]    = width[i - 1];
          slope[i]    = 3. * (width[i] * secant[i - 1] + width[i - 1] * secant[i]);
        }
      const auto end_condition = [&](const std::size_t outer, const std::size_t inner) {
        const double both = width[outer] + width[inner];
        return ((width[outer] + 2. * both) * width[inner] * secant[outer] +
                width[outer] * width[outer] * secant[inner]) /
               both;
      };
      diagonal[0] = width[1];
      upper[0]    = width[0] + width[1];
      slope[0]    = end_condition(0, 1);
      diagonal[n] = width[n - 2];
      lower[n]    = width[n - 1] + width[n - 2];
      slope[n]    = end_condition(n - 1, n - 2);

      for (std::size_t i = 1; i <= n; ++i)
        {
          const double factor = lower[i] / diagonal[i - 1];
          diagonal[i] -= factor * upper[i - 1];
          slope[i] -= factor * slope[i - 1];
        }
      slope[n] /= diagonal[n];
      for (std::size_t i = n; i-- > 0;)
        slope[i] = (slope[i] - upper[i] * slope[i + 1]) / diagonal[i];
      return slope;
    }
  } // namespace

  TableSignal::TableSignal(const SignalSamples &samples)
    : times_(samples.times)
  {
    const std::size_t   n = times_.size() - 1;
    std::vector<double> width(n);
    std::vector<double> secant(n);
    for (std::size_t i = 0; i < n; ++i)
      {
        width[i]  = times_[i + 1] - times_[i];
        secant[i] = (samples.values[i + 1] - samples.values[i]) / width[i];
        pieces_.push_back({samples.values[i], secant[i], 0., 0., 0.});
      }

    if (samples.quantity != acceleration_quantity)
      {
        const std::vector<double> slope = spline_slopes(width, secant);
        for (std::size_t i = 0; i < n; ++i)
          {
            pieces_[i][1] = slope[i];
            pieces_[i][2] = (3. * secant[i] - 2. * slope[i] - slope[i + 1]) / width[i];
            pieces_[i][3] = (slope[i] + slope[i + 1] - 2. * secant[i]) / (width[i] * width[i]);
          }
      }
    integrate_from_rest(samples.quantity);
  }

  void TableSignal::integrate_from_rest(const Quantity quantity)
  {
    for (unsigned int k = 0; k < quantity; ++k)
      {
        double at_start = 0.;
        for (std::size_t i = 0; i < pieces_.size(); ++i)
          {
            const Polynomial piece = pieces_[i];
            pieces_[i] = {at_start, piece[0], piece[1] / 2., piece[2] / 3., piece[3] / 4.};
            at_start   = polynomial_derivative(pieces_[i], 0, times_[i + 1] - times_[i]);
          }

        // The table may start before t = 0.
        const double at_zero = value(0, 0.);
        for (Polynomial &piece : pieces_)
          piece[0] -= at_zero;
      }
  }

  double TableSignal::value(const unsigned int order, const double time) const
  {
    // The run's last time may pass the table's by rounding alone.
    const double inside = std::clamp(time, times_.front(), times_.back());
    if (order > 0 && std::abs(time - inside) > 1e-12 * std::abs(inside))
      return 0.;
    const std::size_t i =
      std::upper_bound(times_.begin() + 1, times_.end() - 1, inside) - times_.begin() - 1;
    return polynomial_derivative(pieces_[i], order, inside - times_[i]);
  }

  double TableSignal::mean(const unsigned int order, const double from, const double to) const
  {
    if (from == to)
      return value(order, from);
    const auto [early, late] = std::minmax(from, to);

    double integral = 0.;
    if (order == 0)
      integral = std::max(std::min(late, times_.front()) - early, 0.) * value(0, times_.front()) +
                 std::max(late - std::max(early, times_.back()), 0.) * value(0, times_.back());

    // Three Gauss points are exact for each piece, and free of cancellation in a short interval.
    for (std::size_t i =
           std::upper_bound(times_.begin() + 1, times_.end(), early) - times_.begin() - 1;
         i < pieces_.size() && times_[i] < late; ++i)
      {
        const double start  = std::max(early, times_[i]);
        const double half   = (std::min(late, times_[i + 1]) - start) / 2.;
        const auto   sample = [&](const double position) {
          return polynomial_derivative(pieces_[i], order,
                                         start - times_[i] + half * (1. + position));
        };
        integral += half / 9. *
                    (5. * sample(-std::sqrt(0.6)) + 8. * sample(0.) + 5. * sample(std::sqrt(0.6)));
      }
    return integral / (late - early);
  }

  bool TableSignal::is_finite() const
  {
    // The margin keeps sums and products of these numbers finite too.
    const auto is_moderate = [](const double number) { return std::abs(number) < 1e50; };
    return is_moderate(times_.front()) && is_moderate(times_.back()) &&
           std::all_of(pieces_.begin(), pieces_.end(), [&](const Polynomial &piece) {
             return std::all_of(piece.begin(), piece.end(), is_moderate);
           });
  }
} // namespace wave3d
