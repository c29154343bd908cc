#include "least_squares.h"

namespace wave3d
{
  void GramMatrix::push(std::vector<long double> products)
  {
    rows_.resize(products.size() - 1);
    rows_.push_front(std::move(products));
  }

  std::vector<double> GramMatrix::solve(const unsigned int       first,
                                        std::vector<long double> right,
                                        const double             ridge) const
  {
    // L D L^T, where a pivot that is lost in rounding drops its vector.
    const unsigned int        n = right.size();
    std::vector<long double>  lower(std::size_t{n} * n), pivots(n);
    std::vector<long double> &x = right;
    for (unsigned int i = 0; i < n; ++i)
      {
        const long double diagonal = (*this)(first + i, first + i);
        pivots[i]                  = diagonal * (1.L + ridge);
        for (unsigned int j = 0; j < i; ++j)
          {
            long double entry = (*this)(first + i, first + j);
            for (unsigned int k = 0; k < j; ++k)
              entry -= lower[i * n + k] * lower[j * n + k] * pivots[k];
            lower[i * n + j] = pivots[j] > 0. ? entry / pivots[j] : 0.;
            pivots[i] -= lower[i * n + j] * entry;
            x[i] -= lower[i * n + j] * x[j];
          }
        if (!(pivots[i] > 0.5 * ridge * diagonal))
          pivots[i] = 0.;
      }
    for (unsigned int i = n; i-- > 0;)
      {
        x[i] = pivots[i] > 0. ? x[i] / pivots[i] : 0.;
        for (unsigned int j = i + 1; j < n; ++j)
          x[i] -= lower[j * n + i] * x[j];
      }
    return {x.begin(), x.end()};
  }

  void combine(dealii::Vector<double>                   &result,
               const std::vector<double>                &factors,
               const std::deque<dealii::Vector<double>> &vectors)
  {
    // In blocks that stay in the cache.
    constexpr std::size_t block = 1024;
    for (std::size_t first = 0; first < result.size(); first += block)
      {
        const std::size_t count = std::min(block, result.size() - first);
        double           *sums  = result.begin() + first;
        std::fill_n(sums, count, 0.);
        for (std::size_t j = 0; j < factors.size(); ++j)
          {
            const double factor = factors[j], *terms = vectors[j].begin() + first;
            for (std::size_t i = 0; i < count; ++i)
              sums[i] += factor * terms[i];
          }
      }
  }

  dealii::Vector<double> &renew_front(std::deque<dealii::Vector<double>> &vectors,
                                      const std::size_t                   capacity)
  {
    vectors.emplace_front();
    if (vectors.size() > capacity)
      {
        vectors.front().swap(vectors.back());
        vectors.pop_back();
      }
    return vectors.front();
  }
} // namespace wave3d
