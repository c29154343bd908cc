#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

class Epetra_Import;

namespace wave3d
{
  /// Moves labelled numbers from the ranks that have them to those that want them. Collective.
  class Redistribution
  {
  public:
    /// Each label in @p wanted must be @p held by exactly one rank.
    Redistribution(const std::vector<unsigned int> &held,
                   const std::vector<unsigned int> &wanted,
                   MPI_Comm                         communicator);
    ~Redistribution();

    /// The arrays are in the order of the labels.
    void forward(const double *held, double *wanted) const;

    /// The inverse of forward(), where each label is wanted exactly once.
    void backward(const double *wanted, double *held) const;

  private:
    std::unique_ptr<Epetra_Import> import_;
  };
} // namespace wave3d
