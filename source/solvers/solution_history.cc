#include "solution_history.h"

#include <wave3d/base/parallel.h>

namespace wave3d
{
  SolutionHistory::SolutionHistory(const VolumeVector &model,
                                   const unsigned int  capacity,
                                   Matrix              matrix)
    : matrix_(std::move(matrix))
    , basis_(model.locally_owned_size(), std::min<std::size_t>(capacity, model.size() + 2))
  {
  }

  std::vector<double> SolutionHistory::products(const VolumeVector &vector) const
  {
    std::vector<double> result = basis_.products(vector.begin());
    sum_in_place(result.data(), result.size(), vector.get_mpi_communicator());
    return result;
  }

  void SolutionHistory::guess(VolumeVector &x, const VolumeVector &b)
  {
    if (basis_.size() == basis_.capacity())
      basis_.replace_by(VectorBasis::span_of(latest_, basis_.size()));

    latest_.push_front(products(b));
    if (2 * latest_.size() > basis_.capacity())
      latest_.pop_back();
    x = 0.;
    basis_.add_to(x.begin(), 1., latest_.front());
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
        basis_.add_to(correction.begin(), -1., known);

        double remaining = square;
        for (std::size_t i = 0; i < known.size(); ++i)
          {
            solution[i] += known[i];
            remaining -= known[i] * known[i];
          }

        // A correction is nearly orthogonal to the basis. If not, one pass leaves too much error.
        if (remaining > 0.5 * square)
          {
            solution.push_back(std::sqrt(remaining));
            correction /= solution.back();
            basis_.append(correction.begin());
            return;
          }
      }
  }
} // namespace wave3d
