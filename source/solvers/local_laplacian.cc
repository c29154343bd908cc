#include "local_laplacian.h"

#include <wave3d/base/parallel.h>

#include <numeric>

#include "elimination_order.h"
#include "root_transfer.h"

namespace wave3d
{
  LocalLaplacian::LocalLaplacian(const Volume &volume)
    : volume_(volume)
    , global_rows_(volume.partitioner().locally_owned_size() +
                   volume.partitioner().n_ghost_indices())
    , argument_(volume.make_vector())
    , result_(volume.make_vector())
  {
    for (unsigned int i = 0; i < global_rows_.size(); ++i)
      global_rows_[i] = volume.partitioner().local_to_global(i);

    std::vector<unsigned int> rows;
    for (const Cell &cell : volume.cells())
      {
        volume.local_indices(cell, rows);
        cells_.unknowns.insert(cells_.unknowns.end(), rows.begin(), rows.end());
        cells_.starts.push_back(cells_.unknowns.size());
      }
    make_pattern();

    values_.resize(pattern_.unknowns.size());
    std::vector<std::size_t>           places(global_rows_.size());
    const FunctionSpace::CellLaplacian cell_matrix = volume.function_space().make_cell_laplacian();
    for (std::size_t c = 0; c < volume.cells().size(); ++c)
      {
        const dealii::FullMatrix<double> &matrix = cell_matrix(volume.cells()[c]);
        const unsigned int               *local  = &cells_.unknowns[cells_.starts[c]];
        for (unsigned int i = 0; i < matrix.m(); ++i)
          {
            for (std::size_t e = pattern_.starts[local[i]]; e < pattern_.starts[local[i] + 1]; ++e)
              places[pattern_.unknowns[e]] = e;
            for (unsigned int j = 0; j < matrix.n(); ++j)
              if (local[j] <= local[i])
                values_[places[local[j]]] += matrix(i, j);
          }
      }
  }

  void LocalLaplacian::make_pattern()
  {
    const UnknownLists        holders = holders_of(cells_, global_rows_.size());
    std::vector<unsigned int> last_row(global_rows_.size());
    for (unsigned int row = 0; row < global_rows_.size(); ++row)
      {
        // The diagonal comes first.
        pattern_.unknowns.push_back(row);
        for (std::size_t h = holders.starts[row]; h < holders.starts[row + 1]; ++h)
          for (std::size_t k = cells_.starts[holders.unknowns[h]];
               k < cells_.starts[holders.unknowns[h] + 1]; ++k)
            if (const unsigned int column = cells_.unknowns[k];
                column < row && std::exchange(last_row[column], row) != row)
              pattern_.unknowns.push_back(column);
        pattern_.starts.push_back(pattern_.unknowns.size());
      }
  }

  void LocalLaplacian::vmult(VolumeVector &product, const VolumeVector &field) const
  {
    argument_.copy_locally_owned_data_from(field);
    argument_.update_ghost_values();
    result_ = 0.;

    const double *x = argument_.begin();
    double       *y = result_.begin();
    for (unsigned int row = 0; row < global_rows_.size(); ++row)
      {
        double sum = values_[pattern_.starts[row]] * x[row];
        for (std::size_t e = pattern_.starts[row] + 1; e < pattern_.starts[row + 1]; ++e)
          {
            sum += values_[e] * x[pattern_.unknowns[e]];
            y[pattern_.unknowns[e]] += values_[e] * x[row];
          }
        y[row] += sum;
      }
    argument_.zero_out_ghost_values();
    result_.compress(dealii::VectorOperation::add);
    product.copy_locally_owned_data_from(result_);
  }

  LocalLaplacian::Entries LocalLaplacian::gather_entries() const
  {
    Entries entries{{}, pattern_.unknowns, values_};
    entries.rows.reserve(values_.size());
    for (unsigned int row = 0; row < global_rows_.size(); ++row)
      entries.rows.resize(pattern_.starts[row + 1], global_rows_[row]);
    for (unsigned int &column : entries.columns)
      column = global_rows_[column];

    move_to_root(entries.rows, volume_.communicator());
    move_to_root(entries.columns, volume_.communicator());
    move_to_root(entries.values, volume_.communicator());
    return entries;
  }

  UnknownLists LocalLaplacian::gather_cells() const
  {
    UnknownLists all = cells_;
    for (unsigned int &row : all.unknowns)
      row = global_rows_[row];
    std::adjacent_difference(all.starts.begin(), all.starts.end(), all.starts.begin());
    if (!is_root(volume_.communicator()))
      all.starts.erase(all.starts.begin());

    move_to_root(all.unknowns, volume_.communicator());
    move_to_root(all.starts, volume_.communicator());
    std::partial_sum(all.starts.begin(), all.starts.end(), all.starts.begin());
    return all;
  }
} // namespace wave3d
