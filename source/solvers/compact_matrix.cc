#include "compact_matrix.h"

#include <wave3d/base/errors.h>

#include <Epetra_Import.h>

namespace wave3d
{
  CompactMatrix::CompactMatrix(const VolumeMatrix &matrix)
    : matrix_(matrix.trilinos_matrix())
    , imported_(matrix_.ColMap())
  {
    lower_->columns.reserve(matrix_.NumMyNonzeros() / 2);
    lower_values_.reserve(matrix_.NumMyNonzeros() / 2);
    for (int row = 0; row < matrix_.NumMyRows(); ++row)
      {
        int     length = 0, *columns = nullptr;
        double *values = nullptr;
        matrix_.ExtractMyRowView(row, length, values, columns);

        // Epetra numbers the columns of owned unknowns first, as it does their rows, and sorts
        // them.
        Assert(matrix_.LCID(matrix_.GRID64(row)) == row &&
                 std::is_sorted(columns, columns + length),
               dealii::ExcInternalError());
        for (int e = 0; e < length; ++e)
          if (columns[e] == row)
            diagonal_.push_back(values[e]);
          else if (columns[e] < row || columns[e] >= matrix_.NumMyRows())
            {
              (columns[e] < row ? *lower_ : foreign_).columns.push_back(columns[e]);
              (columns[e] < row ? lower_values_ : foreign_values_).push_back(values[e]);
            }
        lower_->end_row();
        foreign_.end_row();
      }
  }

  void CompactMatrix::vmult(VolumeVector &product, const VolumeVector &x) const
  {
    if (matrix_.Importer() != nullptr)
      {
        // Epetra's views take a pointer to non-const, and no null pointer even if they are empty.
        double              nothing = 0.;
        const Epetra_Vector owned(View, matrix_.DomainMap(),
                                  diagonal_.empty() ? &nothing : const_cast<double *>(x.begin()));
        if (imported_.Import(owned, *matrix_.Importer(), Insert) != 0)
          throw RunError("Trilinos could not exchange values between the ranks.");
      }

    const double *__restrict__ in = x.begin();
    double *__restrict__ out      = product.begin();
    const unsigned int *columns   = lower_->columns.data();
    const double       *values    = lower_values_.data();
    for (std::size_t row = 0; row < diagonal_.size(); ++row)
      {
        // Two sums, so that an addition need not wait for the one before.
        const double own = in[row];
        double       sum = diagonal_[row] * own, other = 0.;
        const auto   add = [&](double &to, const std::size_t e) {
          to += values[e] * in[columns[e]];
          out[columns[e]] += values[e] * own;
        };
        std::size_t       e   = lower_->starts[row];
        const std::size_t end = lower_->starts[row + 1];
        for (; e + 1 < end; e += 2)
          {
            add(sum, e);
            add(other, e + 1);
          }
        if (e < end)
          add(sum, e);
        for (e = foreign_.starts[row]; e < foreign_.starts[row + 1]; ++e)
          other += foreign_values_[e] * imported_[foreign_.columns[e]];
        out[row] = sum + other;
      }
  }

  IncompleteCholesky<float, 1> CompactMatrix::factor() const
  {
    return {lower_, [&](const unsigned int row, double *values) {
              *std::copy(lower_values_.begin() + lower_->starts[row],
                         lower_values_.begin() + lower_->starts[row + 1], values) = diagonal_[row];
            }};
  }
} // namespace wave3d
