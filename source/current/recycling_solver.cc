#include "recycling_solver.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/base/parallel.h>

#include <numeric>

namespace wave3d
{
  namespace
  {
    /// An ordinary solve adds no more directions than the first. No basis holds more than the
    /// second.
    constexpr unsigned int spare_room = 4, most_directions = 300;

    constexpr unsigned int most_searches = 2000;
  } // namespace

  RecyclingSolver::RecyclingSolver(const unsigned int n_unknowns,
                                   const unsigned int n_rows,
                                   const unsigned int capacity,
                                   const MPI_Comm     communicator)
    : communicator_(communicator)
    , directions_(n_unknowns, capacity)
    , images_(n_rows, capacity)
    , direction_(n_unknowns)
    , image_(n_rows)
    , room_(capacity - spare_room)
  {
  }

  double RecyclingSolver::norm(const Vector &rows) const
  {
    return std::sqrt(dealii::Utilities::MPI::sum(rows.norm_sqr(), communicator_));
  }

  VectorBasis::Coefficients RecyclingSolver::take_known(Vector &image) const
  {
    VectorBasis::Coefficients known = images_.products(image.begin());
    sum_in_place(known.data(), known.size(), communicator_);
    images_.add_to(image.begin(), -1., known);
    return known;
  }

  void RecyclingSolver::keep_latest()
  {
    const std::vector<double> kept = VectorBasis::span_of(latest_, images_.size());
    directions_.replace_by(kept);
    images_.replace_by(kept);
  }

  bool RecyclingSolver::learn(Vector &residual)
  {
    // The solution so far is among the latest, so the residual stays orthogonal to the rest.
    if (images_.size() == most_directions)
      keep_latest();

    // An image is nearly orthogonal to the basis. If not, one pass leaves too much error.
    for (unsigned int pass = 0; pass < 2; ++pass)
      {
        const VectorBasis::Coefficients known = take_known(image_);
        directions_.add_to(direction_.begin(), -1., known);
        std::array sums{image_.norm_sqr(), image_ * residual};
        sum_in_place(sums.data(), sums.size(), communicator_);
        if (!(sums[0] > 0.01 * std::inner_product(known.begin(), known.end(), known.begin(), 0.)))
          continue;

        const double size = std::sqrt(sums[0]);
        directions_.append((direction_ /= size).begin());
        images_.append((image_ /= size).begin());
        latest_.front().push_back(sums[1] / size);
        residual.add(-latest_.front().back(), image_);
        return true;
      }
    return false;
  }

  unsigned int
  RecyclingSolver::solve(Vector &x, Vector &residual, const double goal, const Search &search)
  {
    if (images_.size() >= room_)
      keep_latest();
    latest_.push_front(take_known(residual));
    if (2 * latest_.size() > images_.capacity())
      latest_.pop_back();

    unsigned int n_searches = 0;
    double       left       = norm(residual);
    for (; left > goal && n_searches < most_searches; ++n_searches)
      {
        search(direction_, image_, residual, 0.5 * goal / left);
        if (!learn(residual))
          break;
        left = norm(residual);
      }
    if (left > 1e3 * goal || (n_searches == most_searches && left > goal))
      throw RunError(
        "the step with the current did not converge: after " + std::to_string(n_searches) +
        " iterations its residual is " + brief(left / goal, 2) +
        " times what it should be. Try a shorter Time/Step or a larger Solver/Tolerance.");

    room_ = std::max(room_, std::min(2 * n_searches, most_directions / 2));
    x.reinit(direction_.size());
    directions_.add_to(x.begin(), 1., latest_.front());
    return n_searches;
  }
} // namespace wave3d
