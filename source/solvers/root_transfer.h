#pragma once

#include <mpi.h>

#include <cstddef>
#include <vector>

// Arrays that are whole on the first rank, and in consecutive pieces on all. Calls are collective.
namespace wave3d
{
  /// Between two ranks alone, which must agree on the size.
  void send_bytes(const void *bytes, std::size_t size, int rank, MPI_Comm communicator);
  void receive_bytes(void *bytes, std::size_t size, int rank, MPI_Comm communicator);

  /// Give one other rank the first rank's values. Any third rank does nothing.
  template <typename Number>
  void copy_from_root(std::vector<Number> &values, const int receiver, const MPI_Comm communicator)
  {
    int rank = 0;
    MPI_Comm_rank(communicator, &rank);
    std::size_t size = values.size();
    if (rank == 0)
      {
        send_bytes(&size, sizeof(size), receiver, communicator);
        send_bytes(values.data(), size * sizeof(Number), receiver, communicator);
      }
    else if (rank == receiver)
      {
        receive_bytes(&size, sizeof(size), 0, communicator);
        values.resize(size);
        receive_bytes(values.data(), size * sizeof(Number), 0, communicator);
      }
  }

  /// Each rank says how many bytes its piece has. @p whole counts on the first rank only.
  void gather_bytes(void *whole, const void *piece, std::size_t size, MPI_Comm communicator);
  void scatter_bytes(const void *whole, void *piece, std::size_t size, MPI_Comm communicator);

  /// The sum of @p size over the ranks on the first, and 0 on the others.
  std::size_t size_on_root(std::size_t size, MPI_Comm communicator);

  /// Give the first rank the values of all. The others are left with none.
  template <typename Number>
  void move_to_root(std::vector<Number> &values, const MPI_Comm communicator)
  {
    int n_ranks = 0;
    MPI_Comm_size(communicator, &n_ranks);
    if (n_ranks == 1)
      return;
    std::vector<Number> whole(size_on_root(values.size(), communicator));
    gather_bytes(whole.data(), values.data(), values.size() * sizeof(Number), communicator);
    values.swap(whole);
  }
} // namespace wave3d
