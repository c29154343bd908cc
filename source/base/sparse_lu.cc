#include <wave3d/base/errors.h>
#include <wave3d/base/row_product.h>
#include <wave3d/base/sparse_lu.h>

#include <amd.h>

#include <algorithm>
#include <limits>
#include <numeric>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int no_row = std::numeric_limits<unsigned int>::max();

    std::vector<unsigned int> inverse_order(const std::vector<unsigned int> &order)
    {
      std::vector<unsigned int> places(order.size());
      for (unsigned int i = 0; i < order.size(); ++i)
        places[order[i]] = i;
      return places;
    }

    SparseRows transposed_rows(const SparseRows &rows)
    {
      SparseRows result;
      result.starts.assign(rows.n_rows() + 2, 0);
      for (const unsigned int column : rows.columns)
        ++result.starts[column + 2];
      std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
      result.columns.resize(rows.columns.size());
      for (unsigned int row = 0; row < rows.n_rows(); ++row)
        for (std::size_t e = rows.starts[row]; e < rows.starts[row + 1]; ++e)
          result.columns[result.starts[rows.columns[e] + 1]++] = row;
      result.starts.pop_back();
      return result;
    }

  } // namespace

  SparseLU::Plan SparseLU::incomplete(const SparseRows &pattern)
  {
    Plan plan{std::vector<unsigned int>(pattern.n_rows()), {}};
    std::iota(plan.order.begin(), plan.order.end(), 0);
    plan.lower.columns.reserve(pattern.columns.size() / 2);
    for (unsigned int row = 0; row < pattern.n_rows(); ++row)
      {
        for (std::size_t e = pattern.starts[row]; pattern.columns[e] < row; ++e)
          plan.lower.columns.push_back(pattern.columns[e]);
        plan.lower.end_row();
      }
    return plan;
  }

  SparseLU::Plan SparseLU::complete(const SparseRows &pattern)
  {
    const unsigned int     n = pattern.n_rows();
    const std::vector<int> starts(pattern.starts.begin(), pattern.starts.end()),
      columns(pattern.columns.begin(), pattern.columns.end());
    std::vector<int> order(n);
    if (amd_order(n, starts.data(), columns.data(), order.data(), nullptr, nullptr) < AMD_OK)
      throw RunError("there is not enough memory to order a matrix of the free surface.");

    // A row of L has all that the elimination tree holds between the row's entries and itself.
    Plan                            plan{{order.begin(), order.end()}, {}};
    const std::vector<unsigned int> places = inverse_order(plan.order);
    std::vector<unsigned int>       parents(n, no_row), reached_from(n, no_row);
    std::vector<unsigned int>      &entries = plan.lower.columns;
    for (unsigned int row = 0; row < n; ++row)
      {
        for (int e = starts[order[row]]; e < starts[order[row] + 1]; ++e)
          for (unsigned int k = places[columns[e]]; k < row && reached_from[k] != row;
               k              = parents[k])
            {
                           reached_from[k] = row;
                           parents[k]      = std::min(parents[k], row);
                           entries.push_back(k);
            }
        std::sort(entries.begin() + plan.lower.starts.back(), entries.end());
        plan.lower.end_row();
      }
    entries.shrink_to_fit();
    return plan;
  }

  SparseLU::SparseLU(const Matrix &matrix, Plan plan)
    : order_(std::move(plan.order))
    , lower_(std::move(plan.lower))
    , upper_(transposed_rows(lower_))
    , lower_values_(lower_.columns.size())
    , upper_values_(lower_.columns.size())
    , inverse_pivots_(order_.size())
    , ordered_(order_.size())
  {
    factor(matrix);
  }

  void SparseLU::factor(const Matrix &matrix)
  {
    // Only the entries of the pattern are cleared and read, which drops any other fill-in.
    const std::vector<unsigned int> places = inverse_order(order_);
    std::vector<double>            &row    = ordered_;
    for (unsigned int i = 0; i < order_.size(); ++i)
      {
        for (const SparseRows *part : {&lower_, &upper_})
          for (std::size_t e = part->starts[i]; e < part->starts[i + 1]; ++e)
            row[part->columns[e]] = 0.;
        const SparseRows &given = matrix.pattern;
        for (std::size_t e = given.starts[order_[i]]; e < given.starts[order_[i] + 1]; ++e)
          row[places[given.columns[e]]] = matrix.values[e];

        for (std::size_t e = lower_.starts[i]; e < lower_.starts[i + 1]; ++e)
          {
            const unsigned int k      = lower_.columns[e];
            const double       factor = row[k] * inverse_pivots_[k];
            lower_values_[e]          = factor;

            // U is kept with a unit diagonal, so that its entries suit a float in any units.
            const double entry = row[k];
            for (std::size_t f = upper_.starts[k]; f < upper_.starts[k + 1]; ++f)
              row[upper_.columns[f]] -= entry * upper_values_[f];
          }

        inverse_pivots_[i] = 1. / row[i];
        for (std::size_t e = upper_.starts[i]; e < upper_.starts[i + 1]; ++e)
          upper_values_[e] = row[upper_.columns[e]] * inverse_pivots_[i];
      }
  }

  void SparseLU::solve(double *values) const
  {
    double *const x = ordered_.data();
    for (unsigned int i = 0; i < order_.size(); ++i)
      x[i] = values[order_[i]] - row_product(lower_, lower_values_, i, x);
    for (unsigned int i = order_.size(); i-- > 0;)
      values[order_[i]] = x[i] =
        x[i] * inverse_pivots_[i] - row_product(upper_, upper_values_, i, x);
  }
} // namespace wave3d
