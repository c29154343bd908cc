#include <deal.II/lac/dynamic_sparsity_pattern.h>

#include <algorithm>

#include "matrix_solvers.h"

namespace wave3d
{
  using dealii::types::global_dof_index;

  namespace
  {
    void decouple_surface(const Volume &volume, VolumeMatrix &matrix)
    {
      std::vector<global_dof_index> fixed = volume.surface_rows();
      std::sort(fixed.begin(), fixed.end());

      // Through Epetra, because deal.II's wrapper can clear rows but not columns.
      const Epetra_CrsMatrix &entries = matrix.trilinos_matrix();
      std::vector<bool>       is_fixed(entries.NumMyCols());
      for (int column = 0; column < entries.NumMyCols(); ++column)
        is_fixed[column] = std::binary_search(fixed.begin(), fixed.end(), entries.GCID64(column));

      for (int row = 0; row < entries.NumMyRows(); ++row)
        {
          int     length = 0, *columns = nullptr;
          double *values = nullptr;
          entries.ExtractMyRowView(row, length, values, columns);
          const int diagonal = entries.LCID(entries.GRID64(row));
          for (int e = 0; e < length; ++e)
            if (columns[e] != diagonal && (is_fixed[diagonal] || is_fixed[columns[e]]))
              values[e] = 0.;
        }
    }
  } // namespace

  void ShiftedMatrix::assemble(VolumeMatrix &matrix) const
  {
    matrix.reinit(laplacian);
    matrix.copy_from(laplacian);
    if (shift == fixed_surface)
      return decouple_surface(volume, matrix);

    const SurfaceMatrix                 &mass = volume.surface().mass();
    const std::vector<global_dof_index> &rows = volume.surface_rows();
    for (const auto &[local, row] : volume.surface_entries())
      for (auto entry = mass.begin(row); entry != mass.end(row); ++entry)
        matrix.add(rows[row], rows[entry->column()], shift * entry->value());
    matrix.compress(dealii::VectorOperation::add);
  }

  void assemble_owned_rows(VolumeMatrix                                  &matrix,
                           const dealii::IndexSet                        &rows,
                           const dealii::IndexSet                        &columns,
                           const MPI_Comm                                 communicator,
                           const std::function<void(const EntryTaker &)> &give_entries)
  {
    // deal.II reads an empty set of rows as "all rows".
    dealii::IndexSet stored = rows;
    if (stored.n_elements() == 0)
      stored.add_index(0);
    dealii::DynamicSparsityPattern pattern(rows.size(), columns.size(), stored);
    give_entries([&](const auto row, const auto column, double) { pattern.add(row, column); });

    matrix.reinit(rows, columns, pattern, communicator);
    give_entries([&](const auto row, const auto column, const double value) {
      matrix.add(row, column, value);
    });
    matrix.compress(dealii::VectorOperation::add);
  }
} // namespace wave3d
