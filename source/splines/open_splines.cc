#include <wave3d/splines/open_splines.h>

#include <algorithm>

namespace wave3d
{
  OpenSplines::OpenSplines(const std::vector<double> &breakpoints, const unsigned int degree)
    : degree_(degree)
    , knots_(degree, 0.)
  {
    knots_.insert(knots_.end(), breakpoints.begin(), breakpoints.end());
    knots_.insert(knots_.end(), degree, 1.);
  }

  OpenSplines::Values OpenSplines::at(const double parameter) const
  {
    const auto inner = knots_.begin() + degree_ + 1;
    Values     result;
    result.first = std::upper_bound(inner, inner + n_spans() - 1, parameter) - inner;

    // Cox and de Boor's recursion: each function passes its value on to two of the next degree.
    const unsigned int span = result.first + degree_;
    result.values[0]        = 1.;
    for (unsigned int p = 1; p <= degree_; ++p)
      {
        double carried = 0., carried_slope = 0.;
        for (unsigned int i = 0; i < p; ++i)
          {
            const double left = knots_[span + 1 + i - p], right = knots_[span + 1 + i];
            const double share = result.values[i] / (right - left);
            result.values[i]   = carried + (right - parameter) * share;
            result.slopes[i]   = carried_slope - p * share;
            carried            = (parameter - left) * share;
            carried_slope      = p * share;
          }
        result.values[p] = carried;
        result.slopes[p] = carried_slope;
      }
    return result;
  }

  std::vector<std::array<double, 2>>
  OpenSplines::fit(const std::function<std::array<double, 2>(double)> &curve) const
  {
    // What is fitted is the departure from the chord, so that a straight line stays exact.
    const unsigned int          n = size(), n_samples = std::max(16U, 256 / n_spans());
    const std::array<double, 2> start = curve(0.), end = curve(1.);
    const auto                  chord = [&](const unsigned int c, const double t) {
      return start[c] + t * (end[c] - start[c]);
    };

    // band[i][j] is entry (i, i + j) of the normal equations.
    std::vector<std::array<double, max_degree + 1>> band(n);
    std::vector<std::array<double, 2>>              result(n);
    for (unsigned int span = 0; span < n_spans(); ++span)
      for (unsigned int q = 0; q < n_samples; ++q)
        {
          const double width = breakpoint(span + 1) - breakpoint(span);
          const double t     = breakpoint(span) + width * (q + 0.5) / n_samples;
          const Values basis = at(t);
          const auto   point = curve(t);
          for (unsigned int a = 0; a <= degree_; ++a)
            {
              for (unsigned int b = a; b <= degree_; ++b)
                band[basis.first + a][b - a] += width * basis.values[a] * basis.values[b];
              for (unsigned int c = 0; c < 2; ++c)
                result[basis.first + a][c] += width * basis.values[a] * (point[c] - chord(c, t));
            }
        }

    result.front() = result.back() = {};
    for (unsigned int i = 1; i + 1 < n; ++i)
      for (unsigned int j = 1; j <= degree_ && i + j + 1 < n; ++j)
        {
          const double factor = band[i][j] / band[i][0];
          for (unsigned int k = j; k <= degree_; ++k)
            band[i + j][k - j] -= factor * band[i][k];
          for (unsigned int c = 0; c < 2; ++c)
            result[i + j][c] -= factor * result[i][c];
        }
    for (unsigned int i = n - 2; i > 0; --i)
      for (unsigned int c = 0; c < 2; ++c)
        {
          for (unsigned int j = 1; j <= degree_ && i + j < n; ++j)
            result[i][c] -= band[i][j] * result[i + j][c];
          result[i][c] /= band[i][0];
        }

    for (unsigned int i = 0; i < n; ++i)
      {
        double greville = 0.;
        for (unsigned int j = 1; j <= degree_; ++j)
          greville += knots_[i + j] / degree_;
        for (unsigned int c = 0; c < 2; ++c)
          result[i][c] += chord(c, greville);
      }
    result.back() = end;
    return result;
  }
} // namespace wave3d
