#include "many_loads.h"

#include <wave3d/base/parallel.h>

namespace wave3d
{
  void ManyLoadsSolver::solve_many(std::vector<SurfaceVector> &vectors) const
  {
    // Eight vectors have kernels of their own, and so are quicker than two to seven.
    const std::size_t   count = vectors.size() > 1 ? std::max<std::size_t>(vectors.size(), 8) : 1;
    const std::size_t   size  = vectors.at(0).size();
    std::vector<double> values(count * size);
    for (std::size_t k = 0; k < vectors.size(); ++k)
      for (std::size_t i = 0; i < size; ++i)
        values[i * count + k] = vectors[k][i];

    if (is_root(communicator_))
      solve_interleaved(values, count);
    const int status = MPI_Bcast(values.data(), values.size(), MPI_DOUBLE, 0, communicator_);
    AssertThrowMPI(status);

    for (std::size_t k = 0; k < vectors.size(); ++k)
      for (std::size_t i = 0; i < size; ++i)
        vectors[k][i] = values[i * count + k];
  }

  bool ManyLoadsSolver::solve_on_surface(SurfaceVector &x, const SurfaceVector &load) const
  {
    std::vector<SurfaceVector> vectors{load};
    solve_many(vectors);
    x.swap(vectors[0]);
    return true;
  }
} // namespace wave3d
