#include <wave3d/geometry/mesh.h>
#include <wave3d/geometry/partition.h>

namespace wave3d
{
  namespace
  {
    /// A rectangle of the columns of one patch.
    struct ColumnBlock
    {
      unsigned int                patch;
      std::array<unsigned int, 2> first, sizes;

      double count() const { return 1. * sizes[0] * sizes[1]; }
    };

    /// The blocks before or after a cut that leaves about this share of their columns before it.
    std::vector<ColumnBlock>
    cut_blocks(const std::vector<ColumnBlock> &blocks, const double share, const bool keep_before)
    {
      double missing = 0.;
      for (const ColumnBlock &block : blocks)
        missing += share * block.count();

      std::vector<ColumnBlock> kept;
      for (ColumnBlock block : blocks)
        {
          // Cutting the longer side keeps the borders between the ranks short.
          const unsigned int d = block.sizes[0] > block.sizes[1] ? 0 : 1;
          const unsigned int n_before =
            std::lround(std::clamp(missing / block.count(), 0., 1.) * block.sizes[d]);
          missing -= block.count();

          block.first[d] += keep_before ? 0 : n_before;
          block.sizes[d] = keep_before ? n_before : block.sizes[d] - n_before;
          if (block.sizes[d] > 0)
            kept.push_back(block);
        }
      return kept;
    }

    /// Halve the ranks and the plan until one rank is left. No rank lists another's cells.
    std::vector<Cell> own_columns(const Tank &tank, unsigned int rank, unsigned int n_ranks)
    {
      std::vector<ColumnBlock> blocks;
      for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
        blocks.push_back({patch, {}, {{tank.n_cells(patch)[0], tank.n_cells(patch)[1]}}});
      while (n_ranks > 1)
        {
          const unsigned int n_before  = n_ranks / 2;
          const bool         is_before = rank < n_before;
          blocks                       = cut_blocks(blocks, 1. * n_before / n_ranks, is_before);
          n_ranks                      = is_before ? n_before : n_ranks - n_before;
          rank -= is_before ? 0 : n_before;
        }

      std::vector<Cell> cells;
      for (const ColumnBlock &block : blocks)
        for_each_index(
          {{tank.n_cells(block.patch)[2], block.sizes[0], block.sizes[1]}}, [&](const Indices &i) {
            cells.push_back({block.patch, {{block.first[0] + i[1], block.first[1] + i[2], i[0]}}});
          });
      cells.shrink_to_fit();
      return cells;
    }
  } // namespace

  std::vector<Cell> partition(const Tank &tank, const MPI_Comm communicator)
  {
    if (tank.layering != Layering::none)
      return own_columns(tank, dealii::Utilities::MPI::this_mpi_process(communicator),
                         dealii::Utilities::MPI::n_mpi_processes(communicator));
    return tank.dimension == 2 ? Mesh<2>(tank, communicator).owned_cells()
                               : Mesh<3>(tank, communicator).owned_cells();
  }

  unsigned int n_halvings(const Tank &tank)
  {
    unsigned int all_counts = 0, halvings = 0;
    for (const Axis &axis : tank.axes)
      if (!axis.absent)
        all_counts |= axis.n_cells();
    while ((all_counts >> halvings & 1U) == 0)
      ++halvings;
    return halvings;
  }
} // namespace wave3d
