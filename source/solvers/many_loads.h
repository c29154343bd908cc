#pragma once

#include <wave3d/solvers/method.h>

namespace wave3d
{
  /// An exact solver of a whole surface whose factors the first rank holds, and reads once for
  /// several loads.
  class ManyLoadsSolver : public ShiftedSolver
  {
  public:
    explicit ManyLoadsSolver(const MPI_Comm communicator)
      : communicator_(communicator)
    {
    }

    /// Replace each load on the free surface by its solution there. Collective.
    void solve_many(std::vector<SurfaceVector> &vectors) const;

    bool solve_on_surface(SurfaceVector &x, const SurfaceVector &load) const final;
    bool is_exact() const final { return true; }

  private:
    /// The same on the first rank, for @p count loads whose entries are interleaved.
    virtual void solve_interleaved(std::vector<double> &values, std::size_t count) const = 0;

    MPI_Comm communicator_;
  };
} // namespace wave3d
