#include <wave3d/base/row_product.h>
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

  void OwnedRows::multiply(std::vector<Pair> &products, const std::vector<Pair> &fields) const
  {
    for (std::size_t r = 0; r < rows_.size(); ++r)
      products[rows_[r]] = row_product(pattern_, values_, r, fields.data());
  }

  void OwnedRows::add_product(double *sum, const double factor, const double *field) const
  {
    for (std::size_t r = 0; r < rows_.size(); ++r)
      sum[rows_[r]] += factor * row_product(pattern_, values_, r, field);
  }

  double OwnedRows::square(const double *field) const
  {
    double sum = 0.;
    for (std::size_t r = 0; r < rows_.size(); ++r)
      sum += field[rows_[r]] * row_product(pattern_, values_, r, field);
    return sum;
  }
} // namespace wave3d
