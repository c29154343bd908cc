#include <wave3d/discretization/owned_rows.h>

namespace wave3d
{
  OwnedRows::OwnedRows(const SurfaceMatrix &matrix, const SurfaceLayout &layout)
  {
    std::size_t count = 0;
    for (const unsigned int row : layout.owned())
      for (auto entry = matrix.begin(row), end = matrix.end(row); entry != end; ++entry)
        count += entry->value() != 0. ? 1 : 0;
    values_.reserve(count);
    pattern_.columns.reserve(count);

    for (const unsigned int row : layout.owned())
      {
        for (auto entry = matrix.begin(row), end = matrix.end(row); entry != end; ++entry)
          if (entry->value() != 0.)
            {
              pattern_.columns.push_back(entry->column());
              values_.push_back(entry->value());
            }
        if (values_.size() > pattern_.starts.back())
          {
            rows_.push_back(row);
            pattern_.end_row();
          }
      }
  }

  template <typename Number>
  inline Number OwnedRows::times_row(const std::size_t r, const Number *field) const
  {
    // Several sums, so that an addition need not wait for the one before.
    const auto  term = [&](const std::size_t e) { return values_[e] * field[pattern_.columns[e]]; };
    Number      sums[4]   = {};
    std::size_t e         = pattern_.starts[r];
    const std::size_t end = pattern_.starts[r + 1];
    for (; e + 4 <= end; e += 4)
      {
        sums[0] += term(e);
        sums[1] += term(e + 1);
        sums[2] += term(e + 2);
        sums[3] += term(e + 3);
      }
    for (; e < end; ++e)
      sums[0] += term(e);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  void OwnedRows::multiply(std::vector<Pair> &products, const std::vector<Pair> &fields) const
  {
    for (std::size_t r = 0; r < rows_.size(); ++r)
      products[rows_[r]] = times_row(r, fields.data());
  }

  void OwnedRows::add_product(double *sum, const double factor, const double *field) const
  {
    for (std::size_t r = 0; r < rows_.size(); ++r)
      sum[rows_[r]] += factor * times_row(r, field);
  }

  double OwnedRows::square(const double *field) const
  {
    double sum = 0.;
    for (std::size_t r = 0; r < rows_.size(); ++r)
      sum += field[rows_[r]] * times_row(r, field);
    return sum;
  }
} // namespace wave3d
