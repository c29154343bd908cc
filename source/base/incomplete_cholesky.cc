#include <wave3d/base/errors.h>
#include <wave3d/base/incomplete_cholesky.h>
#include <wave3d/base/lanes.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    /// One number of each of @p width matrices: a double, or Lanes.
    template <unsigned int width, typename Number>
    auto load_entry(const Number *values)
    {
      if constexpr (width == 1)
        return double{*values};
      else
        return load_lanes(values);
    }

    void store_entry(double *values, const double entry)
    {
      *values = entry;
    }
    void store_entry(double *values, const Lanes entry)
    {
      store_lanes(values, entry);
    }
  } // namespace

  template <typename Stored, unsigned int width>
  IncompleteCholesky<Stored, width>::IncompleteCholesky(std::shared_ptr<const SparseRows> lower,
                                                        const RowValues &row_values)
    : lower_(std::move(lower))
    , entries_(lower_->columns.size() * width)
    , inverse_pivots_(std::size_t{lower_->n_rows()} * width)
  {
    // Dropping the fill-in can leave a pivot negative. A heavier diagonal mends that.
    for (const double boost : {0., 1e-5, 1e-3, 1e-2, 0.03, 0.1, 0.3, 1., 10., 1e3})
      if (factor(row_values, boost))
        return;
    throw RunError("a matrix could not be factored. Are the tank's sizes as intended?");
  }

  template <typename Stored, unsigned int width>
  bool IncompleteCholesky<Stored, width>::factor(const RowValues &row_values, const double boost)
  {
    const std::vector<std::size_t>  &starts  = lower_->starts;
    const std::vector<unsigned int> &columns = lower_->columns;

    // The current row of L D, by column. It is zero outside the pattern.
    std::vector<double> scaled(inverse_pivots_.size()), row;
    const auto at = [&](const std::size_t e) { return &scaled[std::size_t{columns[e]} * width]; };
    for (unsigned int i = 0; i < lower_->n_rows(); ++i)
      {
        const std::size_t length = starts[i + 1] - starts[i];
        row.resize((length + 1) * width);
        row_values(i, row.data());

        auto pivot = load_entry<width>(&row[length * width]) * (1. + boost);
        for (std::size_t e = starts[i]; e < starts[i + 1]; ++e)
          {
            const std::size_t k   = columns[e];
            auto              sum = load_entry<width>(&row[(e - starts[i]) * width]);
            for (std::size_t f = starts[k + 1];
                 f > starts[k] && columns[f - 1] >= columns[starts[i]]; --f)
              sum -= load_entry<width>(at(f - 1)) * load_entry<width>(&entries_[(f - 1) * width]);
            store_entry(at(e), sum);
            for (unsigned int m = 0; m < width; ++m)
              entries_[e * width + m] = at(e)[m] * inverse_pivots_[k * width + m];
            pivot -= sum * load_entry<width>(&entries_[e * width]);
          }
        for (std::size_t e = starts[i]; e < starts[i + 1]; ++e)
          std::fill_n(at(e), width, 0.);

        double *inverse = &inverse_pivots_[std::size_t{i} * width];
        store_entry(inverse, pivot);
        for (unsigned int m = 0; m < width; ++m)
          {
            if (!(inverse[m] > 1e-9 * row[length * width + m]))
              return false;
            inverse[m] = 1. / inverse[m];
          }
      }
    return true;
  }

  template <typename Stored, unsigned int width>
  void IncompleteCholesky<Stored, width>::solve(double *values, const std::size_t stride) const
  {
    const std::size_t  *starts  = lower_->starts.data();
    const unsigned int *columns = lower_->columns.data();
    const Stored       *entries = entries_.data();
    const std::size_t   n_rows  = lower_->n_rows();

    const auto entry = [&](const std::size_t e) { return load_entry<width>(entries + e * width); };
    const auto term  = [&](const std::size_t e) {
      return entry(e) * load_entry<width>(values + columns[e] * stride);
    };
    for (std::size_t i = 0; i < n_rows; ++i)
      {
        // Two sums, so that an addition need not wait for the one before.
        auto        sum   = load_entry<width>(values + i * stride);
        auto        other = decltype(sum){};
        std::size_t e     = starts[i];
        for (const std::size_t end = starts[i + 1]; e + 1 < end; e += 2)
          {
            sum -= term(e);
            other -= term(e + 1);
          }
        if (e < starts[i + 1])
          sum -= term(e);
        store_entry(values + i * stride, sum + other);
      }

    for (std::size_t i = 0; i < n_rows; ++i)
      store_entry(values + i * stride, load_entry<width>(values + i * stride) *
                                         load_entry<width>(&inverse_pivots_[i * width]));

    for (std::size_t i = n_rows; i-- > 0;)
      {
        const auto known = load_entry<width>(values + i * stride);
        for (std::size_t e = starts[i + 1], first = starts[i]; e-- > first;)
          {
            double *target = values + columns[e] * stride;
            store_entry(target, load_entry<width>(target) - entry(e) * known);
          }
      }
  }

  template class IncompleteCholesky<double, 1>;
  template class IncompleteCholesky<float, 1>;
  template class IncompleteCholesky<float, n_lanes>;
} // namespace wave3d
