#pragma once

#include <wave3d/base/linear_algebra.h>
#include <wave3d/base/vector_basis.h>

#include <deque>
#include <functional>

namespace wave3d
{
  /**
   * Earlier solutions of A x = b, from which the next is guessed by Galerkin projection (Fischer,
   * 1998). They are kept as an A-orthonormal basis of fixed capacity. Collective.
   */
  class SolutionHistory
  {
  public:
    using Matrix = std::function<void(VolumeVector &, const VolumeVector &)>;

    SolutionHistory(const VolumeVector &model, unsigned int capacity, Matrix matrix);

    /// The best solution in the basis.
    void guess(VolumeVector &x, const VolumeVector &b);

    /// Take in what a solver has added to the last guess, and A times that. This overwrites both.
    void learn(VolumeVector &correction, VolumeVector &product);

  private:
    /// The products of the basis with a vector.
    std::vector<double> products(const VolumeVector &vector) const;

    Matrix      matrix_;
    VectorBasis basis_;

    /// The coefficients of the latest solutions, the newest first.
    std::deque<std::vector<double>> latest_;
  };
} // namespace wave3d
