#pragma once

#include <wave3d/base/linear_algebra.h>

#include <deque>

namespace wave3d
{
  /// The products of a few vectors with each other, the newest vector first.
  class GramMatrix
  {
  public:
    long double operator()(const unsigned int i, const unsigned int j) const
    {
      return i < j ? rows_[i][j - i] : rows_[j][i - j];
    }

    /// Put a vector first, by its products with itself and with those that are to stay.
    void push(std::vector<long double> products);

    /**
     * Solve with the block of the vectors from @p first on, whose diagonal is raised by the share
     * @p ridge. A vector that adds nothing to those before it gets the factor 0.
     */
    std::vector<double>
    solve(unsigned int first, std::vector<long double> right, double ridge) const;

  private:
    std::deque<std::vector<long double>> rows_;
  };

  /// result = the sum of the factors times the first vectors.
  void combine(dealii::Vector<double>                   &result,
               const std::vector<double>                &factors,
               const std::deque<dealii::Vector<double>> &vectors);

  /// Make room at the front, with the storage of the last vector if there are @p capacity.
  dealii::Vector<double> &renew_front(std::deque<dealii::Vector<double>> &vectors,
                                      std::size_t                         capacity);
} // namespace wave3d
