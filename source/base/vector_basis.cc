#include <wave3d/base/vector_basis.h>

#include <deal.II/lac/lapack_full_matrix.h>

#include <Epetra_BLAS.h>

namespace wave3d
{
  VectorBasis::VectorBasis(const unsigned int n_rows, const unsigned int capacity)
    : n_rows_(n_rows)
    , capacity_(capacity)
  {
    values_.reserve(std::size_t{n_rows} * capacity);
  }

  void VectorBasis::append(const double *vector)
  {

    values_.insert(values_.end(), vector, vector + n_rows_);
    ++size_;
  }

  VectorBasis::Coefficients VectorBasis::products(const double *vector) const
  {
    Coefficients result(size_);
    if (n_rows_ > 0 && size_ > 0)
      Epetra_BLAS().GEMV('T', n_rows_, size_, 1., values_.data(), n_rows_, vector, 0.,
                         result.data());
    return result;
  }

  void
  VectorBasis::add_to(double *vector, const double factor, const Coefficients &coefficients) const
  {
    if (n_rows_ > 0 && !coefficients.empty())
      Epetra_BLAS().GEMV('N', n_rows_, coefficients.size(), factor, values_.data(), n_rows_,
                         coefficients.data(), 1., vector);
  }

  void VectorBasis::replace_by(const std::vector<double> &combinations)
  {
    // A few rows at a time, so that the basis is never held twice.
    const std::size_t   n_kept = combinations.size() / size_;
    const int           block  = 512;
    std::vector<double> rotated(block * n_kept);
    for (int first = 0; first < n_rows_; first += block)
      {
        const int height = std::min(block, n_rows_ - first);
        Epetra_BLAS().GEMM('N', 'N', height, n_kept, size_, 1., &values_[first], n_rows_,
                           combinations.data(), size_, 0., rotated.data(), height);
        for (std::size_t j = 0; j < n_kept; ++j)
          std::copy_n(&rotated[j * height], height, &values_[j * n_rows_ + first]);
      }
    size_ = n_kept;
    values_.resize(n_kept * n_rows_);
  }

  std::vector<double> VectorBasis::span_of(std::deque<Coefficients> &wanted,
                                           const unsigned int        size)
  {
    // They are the left singular vectors.
    const std::size_t                n_kept = wanted.size();
    dealii::LAPACKFullMatrix<double> matrix(size, n_kept);
    for (unsigned int j = 0; j < n_kept; ++j)
      for (unsigned int i = 0; i < wanted[j].size(); ++i)
        matrix(i, j) = wanted[j][i];
    matrix.compute_svd();
    const double       *first = &matrix.get_svd_u()(0, 0);
    std::vector<double> combinations(first, first + size * n_kept);

    for (Coefficients &coefficients : wanted)
      {
        coefficients.resize(size);
        Coefficients rewritten(n_kept);
        Epetra_BLAS().GEMV('T', size, n_kept, 1., first, size, coefficients.data(), 0.,
                           rewritten.data());
        coefficients = rewritten;
      }
    return combinations;
  }
} // namespace wave3d
