#include "root_transfer.h"

#include <wave3d/base/parallel.h>

#include <deal.II/base/mpi.h>

#include <algorithm>
#include <cstdint>

namespace wave3d
{
  namespace
  {
    constexpr int transfer_tag = 7301;

    /// MPI counts in int, so a piece may take several messages.
    constexpr std::size_t longest_message = std::size_t{1} << 30U;

    std::vector<std::uint64_t> all_sizes(const std::uint64_t size, const MPI_Comm communicator)
    {
      std::vector<std::uint64_t> sizes(dealii::Utilities::MPI::n_mpi_processes(communicator));
      const int status = MPI_Gather(&size, sizeof(size), MPI_BYTE, sizes.data(), sizeof(size),
                                    MPI_BYTE, 0, communicator);
      AssertThrowMPI(status);
      return sizes;
    }
  } // namespace

  void
  send_bytes(const void *bytes, const std::size_t size, const int rank, const MPI_Comm communicator)
  {
    for (std::size_t done = 0; done < size; done += longest_message)
      {
        const int status =
          MPI_Send(static_cast<const char *>(bytes) + done, std::min(size - done, longest_message),
                   MPI_BYTE, rank, transfer_tag, communicator);
        AssertThrowMPI(status);
      }
  }

  void
  receive_bytes(void *bytes, const std::size_t size, const int rank, const MPI_Comm communicator)
  {
    for (std::size_t done = 0; done < size; done += longest_message)
      {
        const int status =
          MPI_Recv(static_cast<char *>(bytes) + done, std::min(size - done, longest_message),
                   MPI_BYTE, rank, transfer_tag, communicator, MPI_STATUS_IGNORE);
        AssertThrowMPI(status);
      }
  }

  std::size_t size_on_root(const std::size_t size, const MPI_Comm communicator)
  {
    const std::size_t sum = dealii::Utilities::MPI::sum(size, communicator);
    return is_root(communicator) ? sum : 0;
  }

  void
  gather_bytes(void *whole, const void *piece, const std::size_t size, const MPI_Comm communicator)
  {
    const std::vector<std::uint64_t> sizes = all_sizes(size, communicator);
    if (!is_root(communicator))
      return send_bytes(piece, size, 0, communicator);

    char *next = std::copy_n(static_cast<const char *>(piece), size, static_cast<char *>(whole));
    for (unsigned int rank = 1; rank < sizes.size(); next += sizes[rank++])
      receive_bytes(next, sizes[rank], rank, communicator);
  }

  void
  scatter_bytes(const void *whole, void *piece, const std::size_t size, const MPI_Comm communicator)
  {
    const std::vector<std::uint64_t> sizes = all_sizes(size, communicator);
    if (!is_root(communicator))
      return receive_bytes(piece, size, 0, communicator);

    const char *next = static_cast<const char *>(whole);
    std::copy_n(next, size, static_cast<char *>(piece));
    for (unsigned int rank = 1; rank < sizes.size(); ++rank)
      send_bytes(next += sizes[rank - 1], sizes[rank], rank, communicator);
  }
} // namespace wave3d
