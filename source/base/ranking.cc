#include <wave3d/base/parallel.h>
#include <wave3d/base/ranking.h>

#include <deal.II/base/mpi.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    using Keys = std::vector<std::uint64_t>;

    std::size_t count_below(const Keys &keys, const std::uint64_t bound)
    {
      return std::lower_bound(keys.begin(), keys.end(), bound) - keys.begin();
    }

    /// For each rank, the first key of its even share. They are found together, bit by bit.
    Keys first_keys(const Keys &keys, const std::size_t total, const MPI_Comm communicator)
    {
      const unsigned int  n_ranks = dealii::Utilities::MPI::n_mpi_processes(communicator);
      const std::uint64_t largest =
        dealii::Utilities::MPI::max(keys.empty() ? 0 : keys.back(), communicator);

      Keys                firsts(n_ranks);
      std::vector<double> counts(n_ranks);
      for (std::uint64_t bit = std::uint64_t{1} << 63U; bit > 0; bit /= 2)
        if (bit <= largest)
          {
            for (unsigned int rank = 0; rank < n_ranks; ++rank)
              counts[rank] = count_below(keys, firsts[rank] + bit);
            sum_in_place(counts.data(), n_ranks, communicator);
            for (unsigned int rank = 0; rank < n_ranks; ++rank)
              if (counts[rank] <= share_start(total, rank, n_ranks))
                firsts[rank] += bit;
          }
      return firsts;
    }
  } // namespace

  std::vector<unsigned int> positions_among_all(const Keys    &ascending_keys,
                                                const MPI_Comm communicator)
  {
    namespace MPI              = dealii::Utilities::MPI;
    const unsigned int n_ranks = MPI::n_mpi_processes(communicator);
    const std::size_t  total   = MPI::sum(ascending_keys.size(), communicator);

    const Keys                   firsts = first_keys(ascending_keys, total, communicator);
    std::map<unsigned int, Keys> sent;
    for (const std::uint64_t key : ascending_keys)
      sent[std::upper_bound(firsts.begin() + 1, firsts.end(), key) - firsts.begin() - 1].push_back(
        key);

    std::map<unsigned int, Keys> received = MPI::some_to_some(communicator, sent);
    Keys                         share;
    for (const auto &[rank, keys] : received)
      share.insert(share.end(), keys.begin(), keys.end());
    std::sort(share.begin(), share.end());

    const std::size_t first = share_start(total, MPI::this_mpi_process(communicator), n_ranks);
    for (auto &[rank, keys] : received)
      for (std::uint64_t &key : keys)
        key = first + count_below(share, key);

    std::vector<unsigned int> positions;
    for (const auto &[rank, answers] : MPI::some_to_some(communicator, received))
      positions.insert(positions.end(), answers.begin(), answers.end());
    AssertDimension(positions.size(), ascending_keys.size());
    return positions;
  }
} // namespace wave3d
