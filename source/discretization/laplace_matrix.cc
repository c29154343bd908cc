#include <wave3d/discretization/laplace_matrix.h>

#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>

namespace wave3d
{

  using dealii::types::global_dof_index;

  namespace
  {
    std::vector<global_dof_index> rows_of(const Volume &volume, const Cell &cell)
    {
      std::vector<unsigned int> indices;
      volume.local_indices(cell, indices);
      std::vector<global_dof_index> rows(indices.size());
      for (unsigned int i = 0; i < indices.size(); ++i)
        rows[i] = volume.partitioner().local_to_global(indices[i]);
      return rows;
    }

    void make_pattern(const Volume &volume, VolumeMatrix &matrix)
    {
      const dealii::IndexSet &owned    = volume.partitioner().locally_owned_range();
      dealii::IndexSet        relevant = owned;
      relevant.add_indices(volume.partitioner().ghost_indices());

      // deal.II reads an empty set of rows as "all rows", and ranks would then disagree on how to
      // exchange them.
      if (relevant.n_elements() == 0)
        relevant.add_index(0);

      dealii::DynamicSparsityPattern couplings(owned.size(), owned.size(), relevant);
      for (const Cell &cell : volume.cells())
        {
          std::vector<global_dof_index> rows = rows_of(volume, cell);
          std::sort(rows.begin(), rows.end());
          rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
          for (const global_dof_index row : rows)
            couplings.add_entries(row, rows.begin(), rows.end(), true);
        }
      matrix.reinit(owned, owned, couplings, volume.communicator(), /*exchange_data*/ true);
    }
  } // namespace

  void assemble_laplace_matrix(const Volume &volume, VolumeMatrix &matrix)
  {
    make_pattern(volume, matrix);

    const FunctionSpace::CellLaplacian cell_matrix = volume.function_space().make_cell_laplacian();
    for (const Cell &cell : volume.cells())
      matrix.add(rows_of(volume, cell), cell_matrix(cell), /*elide_zero_values*/ false);
    matrix.compress(dealii::VectorOperation::add);
  }

  double estimate_matrix_entries(const Space &space)
  {
    double entries = 0.;
    for (unsigned int patch = 0; patch < space.tank().patches.size(); ++patch)
      {
        double product = 1.;
        for (unsigned int d = 0; d < 3; ++d)
          {
            // Each span adds a square block, less its overlap with the one before.
            const LineBasis &basis = space.basis(patch, d);
            const double     block = basis.n_local(), overlap = block - basis.stride();
            const double     n_spans = space.tank().axis(patch, d).n_cells();
            product *= n_spans * block * block - (n_spans - 1.) * overlap * overlap;
          }
        entries += product;
      }
    return entries;
  }
} // namespace wave3d
