#include <wave3d/splines/knot_vector.h>

#include <algorithm>

namespace wave3d
{
  using namespace dealii;

  KnotVector::KnotVector(const std::vector<double> &breakpoints,
                         const unsigned int         degree,
                         const bool                 periodic)
    : degree_(degree)
    , n_spans_(breakpoints.size() - 1)
    , periodic_(periodic)
  {
    AssertThrow(breakpoints.size() >= 2 && breakpoints.front() == 0. && breakpoints.back() == 1. &&
                  std::adjacent_find(breakpoints.begin(), breakpoints.end(),
                                     std::greater_equal<>()) == breakpoints.end(),
                ExcMessage("Breakpoints must ascend strictly from 0 to 1."));

    const int n = n_spans_, p = degree_;
    for (int i = -p; i <= n + p; ++i)
      if (periodic)
        {
          const int inside = (i % n + n) % n;
          const int turns  = (i - inside) / n;
          knots_.push_back(breakpoints[inside] + turns);
        }
      else
        knots_.push_back(breakpoints[std::clamp(i, 0, n)]);
  }

  FullMatrix<double> KnotVector::extraction(const unsigned int span) const
  {
    AssertIndexRange(span, n_spans_);
    const unsigned int p = degree_;
    const double      *t = &knots_[span];

    // Bernstein coefficient j of a spline is its blossom at j copies of the span's right end and
    // p - j copies of the left. De Boor's recursion gives it if each level takes its own argument.
    FullMatrix<double> matrix(p + 1, p + 1);
    for (unsigned int a = 0; a <= p; ++a)
      for (unsigned int j = 0; j <= p; ++j)
        {
          std::vector<double> coefficients(p + 1);
          coefficients[a] = 1.;
          for (unsigned int level = 1; level <= p; ++level)
            for (unsigned int i = p; i >= level; --i)
              {
                const double argument = level <= j ? t[p + 1] : t[p];
                const double share    = (argument - t[i]) / (t[i + p + 1 - level] - t[i]);
                coefficients[i] = (1. - share) * coefficients[i - 1] + share * coefficients[i];
              }
          matrix(a, j) = coefficients[p];
        }
    return matrix;
  }

  double KnotVector::weight(const unsigned int function, const double middle_weight) const
  {
    Assert(degree_ >= 2 && !periodic_, ExcNotImplemented());

    // The blossom of 1 + 2 (w - 1) (t - t^2) at the function's inner knots.
    double sum = 0., sum_of_pairs = 0.;
    for (unsigned int i = function + 1; i <= function + degree_; ++i)
      {
        sum_of_pairs += sum * knots_[i];
        sum += knots_[i];
      }
    const double p = degree_;
    return 1. + 2. * (middle_weight - 1.) * (sum / p - 2. * sum_of_pairs / (p * (p - 1.)));
  }
} // namespace wave3d
