#include <wave3d/base/ghost_exchange.h>
#include <wave3d/base/redistribution.h>

#include <deal.II/base/mpi.h>

#include <algorithm>

namespace wave3d
{
  GhostExchange::GhostExchange(const std::vector<unsigned int> &ascending_labels,
                               const std::vector<bool>         &is_owned,
                               const MPI_Comm                   communicator)
    : communicator_(communicator)
  {
    std::vector<unsigned int> owned, ghosts;
    for (unsigned int i = 0; i < ascending_labels.size(); ++i)
      (is_owned[i] ? owned : ghosts).push_back(ascending_labels[i]);

    const std::vector<double> our_rank(owned.size(),
                                       dealii::Utilities::MPI::this_mpi_process(communicator));
    std::vector<double>       ghost_owners(ghosts.size());
    Redistribution(owned, ghosts, communicator).forward(our_rank.data(), ghost_owners.data());

    std::map<unsigned int, std::vector<unsigned int>> wanted;
    for (unsigned int i = 0; i < ghosts.size(); ++i)
      wanted[ghost_owners[i]].push_back(ghosts[i]);

    const auto neighbors_of = [&](const auto &labels_by_rank) {
      std::vector<Neighbor> neighbors;
      for (const auto &[rank, labels] : labels_by_rank)
        {
          neighbors.push_back({static_cast<int>(rank), labels, {}});
          for (unsigned int &item : neighbors.back().items)
            item = std::lower_bound(ascending_labels.begin(), ascending_labels.end(), item) -
                   ascending_labels.begin();
        }
      return neighbors;
    };
    owners_    = neighbors_of(wanted);
    borrowers_ = neighbors_of(dealii::Utilities::MPI::some_to_some(communicator, wanted));
  }

  void GhostExchange::pass(const std::vector<Neighbor> &targets,
                           const std::vector<Neighbor> &sources,
                           const double                *values,
                           const Packing               &packing) const
  {
    const auto [width, stride, spacing] = packing;

    // Beyond the tags that deal.II reserves.
    constexpr int tag = 9301;

    std::vector<MPI_Request> requests(sources.size() + targets.size());
    MPI_Request             *request = requests.data();
    for (const Neighbor &source : sources)
      {
        source.buffer.resize(source.items.size() * width);
        const int status = MPI_Irecv(source.buffer.data(), source.buffer.size(), MPI_DOUBLE,
                                     source.rank, tag, communicator_, request++);
        AssertThrowMPI(status);
      }
    for (const Neighbor &target : targets)
      {
        target.buffer.resize(target.items.size() * width);
        double *next = target.buffer.data();
        for (const std::size_t item : target.items)
          for (unsigned int m = 0; m < width; ++m)
            *next++ = values[item * stride + m * spacing];
        const int status = MPI_Isend(target.buffer.data(), target.buffer.size(), MPI_DOUBLE,
                                     target.rank, tag, communicator_, request++);
        AssertThrowMPI(status);
      }
    const int status = MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);
    AssertThrowMPI(status);
  }

  void GhostExchange::update(double *values, const Packing &packing) const
  {
    pass(borrowers_, owners_, values, packing);
    for (const Neighbor &owner : owners_)
      {
        const double *next = owner.buffer.data();
        for (const std::size_t item : owner.items)
          for (unsigned int m = 0; m < packing.width; ++m)
            values[item * packing.stride + m * packing.spacing] = *next++;
      }
  }

  void GhostExchange::add_to_owners(double *values, const Packing &packing) const
  {
    pass(owners_, borrowers_, values, packing);
    for (const Neighbor &borrower : borrowers_)
      {
        const double *next = borrower.buffer.data();
        for (const std::size_t item : borrower.items)
          for (unsigned int m = 0; m < packing.width; ++m)
            values[item * packing.stride + m * packing.spacing] += *next++;
      }
  }
} // namespace wave3d
