#include "solution_history.h"

#include <wave3d/base/parallel.h>

#include <deal.II/lac/lapack_full_matrix.h>

#include <Epetra_BLAS.h>

namespace wave3d
{
  SolutionHistory::SolutionHistory(const VolumeVector &model,
                                   const unsigned int  capacity,
                                   Matrix              matrix)
    : matrix_(std::move(matrix))
    , n_rows_(model.locally_owned_size())
    , capacity_(std::min<std::size_t>(capacity, model.size() + 2))
    , basis_(static_cast<std::size_t>(n_rows_) * capacity_)

  {
  }

  std::vector<double> SolutionHistory::products(const VolumeVector &vector) const
  {
    std::vector<double> result(size_);
    if (n_rows_ > 0 && size_ > 0)
      Epetra_BLAS().GEMV('T', n_rows_, size_, 1., basis_.data(), n_rows_, vector.begin(), 0.,
                         result.data());
    sum_in_place(result.data(), size_, vector.get_mpi_communicator());
    return result;
  }

  void SolutionHistory::add_to(VolumeVector              &vector,
                               const double               factor,
                               const std::vector<double> &coefficients) const
  {
    if (n_rows_ > 0 && size_ > 0)
      Epetra_BLAS().GEMV('N', n_rows_, size_, factor, basis_.data(), n_rows_, coefficients.data(),
                         1., vector.begin());
  }

  void SolutionHistory::guess(VolumeVector &x, const VolumeVector &b)
  {
    if (size_ == capacity_)
      restart();

    latest_.push_front(products(b));
    if (2 * static_cast<int>(latest_.size()) > capacity_)
      latest_.pop_back();
    x = 0.;
    add_to(x, 1., latest_.front());
  }

  void SolutionHistory::learn(VolumeVector &correction, VolumeVector &product)
  {
    std::vector<double> &solution = latest_.front();
    for (unsigned int pass = 0; pass < 2; ++pass)
      {
        if (pass > 0)
          matrix_(product, correction);
        const double              square = correction * product;
        const std::vector<double> known  = products(product);
        add_to(correction, -1., known);

        double remaining = square;
        for (int i = 0; i < size_; ++i)
          {
            solution[i] += known[i];
            remaining -= known[i] * known[i];
          }

        // A correction is nearly orthogonal to the basis. If not, one pass leaves too much error.
        if (remaining > 0.5 * square)
          {
            solution.push_back(std::sqrt(remaining));
            correction /= solution.back();
            std::copy(correction.begin(), correction.end(),
                      basis_.begin() + static_cast<std::size_t>(n_rows_) * size_++);
            return;
          }
      }
  }

  void SolutionHistory::restart()
  {
    // The left singular vectors of the latest solutions are an orthonormal basis of their span.
    const int                        n_kept = latest_.size();
    dealii::LAPACKFullMatrix<double> solutions(size_, n_kept);
    for (int j = 0; j < n_kept; ++j)
      for (unsigned int i = 0; i < latest_[j].size(); ++i)
        solutions(i, j) = latest_[j][i];
    solutions.compute_svd();
    const double *rotation = &solutions.get_svd_u()(0, 0);

    // A few rows at a time, so that the basis is never held twice.
    const int           block = 512;
    std::vector<double> rotated(static_cast<std::size_t>(block) * n_kept);
    for (int first = 0; first < n_rows_; first += block)
      {
        const int height = std::min(block, n_rows_ - first);
        Epetra_BLAS().GEMM('N', 'N', height, n_kept, size_, 1., &basis_[first], n_rows_, rotation,
                           size_, 0., rotated.data(), height);
        for (std::size_t j = 0; j < latest_.size(); ++j)
          std::copy_n(&rotated[j * height], height, &basis_[j * n_rows_ + first]);
      }

    for (std::vector<double> &solution : latest_)
      {
        solution.resize(size_);
        std::vector<double> coefficients(n_kept);
        Epetra_BLAS().GEMV('T', size_, n_kept, 1., rotation, size_, solution.data(), 0.,
                           coefficients.data());
        solution = coefficients;
      }
    size_ = n_kept;
  }
} // namespace wave3d
