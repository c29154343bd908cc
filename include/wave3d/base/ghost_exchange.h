#pragma once

#include <mpi.h>

#include <vector>

namespace wave3d
{
  /**
   * The messages between ranks that hold overlapping sets of labelled items.
   *
   * Each item has one owner, and is a ghost on the other ranks that hold it. Unlike in a
   * dealii::Utilities::MPI::Partitioner, owned items and ghosts may come in any order, and an item
   * may have several numbers. Collective, but a rank talks to its neighbours only.
   */
  class GhostExchange
  {
  public:
    GhostExchange(const std::vector<unsigned int> &ascending_labels,
                  const std::vector<bool>         &is_owned,
                  MPI_Comm                         communicator);

    /// Item i has `width` numbers, from values[i * stride] on and `spacing` apart.
    struct Packing
    {
      unsigned int width, stride;
      std::size_t  spacing;
    };

    /// Copy the owners' numbers to the ghosts.
    void update(double *values, const Packing &packing = {1, 1, 1}) const;

    /// Add the ghosts' numbers to those of the owners. The ghosts keep theirs.
    void add_to_owners(double *values, const Packing &packing = {1, 1, 1}) const;

  private:
    struct Neighbor
    {
      int                         rank;
      std::vector<unsigned int>   items;
      mutable std::vector<double> buffer;
    };

    /// Send the items of @p targets, and leave what @p sources send in their buffers.
    void pass(const std::vector<Neighbor> &targets,
              const std::vector<Neighbor> &sources,
              const double                *values,
              const Packing               &packing) const;

    MPI_Comm communicator_;

    /// The owners of our ghosts, and the ranks that hold our items as ghosts.
    std::vector<Neighbor> owners_, borrowers_;
  };
} // namespace wave3d
