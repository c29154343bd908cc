#include <wave3d/discretization/laplace_matrix.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>

#include "contract.h"

namespace wave3d
{
  using dealii::FullMatrix;
  using dealii::types::global_dof_index;

  namespace
  {
    /**
     * The matrix of one cell, by sum factorization: summing over one direction of the quadrature at
     * a time takes p^7 operations where the plain loops take p^9.
     */
    class CellMatrix
    {
    public:
      explicit CellMatrix(const Indices &n)
        : n_(n)
        , n_functions_(n[0] * n[1] * n[2])
        , matrix_(n_functions_, n_functions_)
      {
        for_each_index(n, [&](const Indices &i) {
          const unsigned int pairs_0 = n[0] * n[0], pairs_1 = n[1] * n[1];
          column_offsets_.push_back((i[2] * pairs_1 + i[1]) * pairs_0 + i[0]);
          row_offsets_.push_back((i[2] * n[2] * pairs_1 + i[1] * n[1]) * pairs_0 + i[0] * n[0]);
        });
      }

      const FullMatrix<double> &operator()(const CellValues &values)
      {
        multiply_tables(values);
        metric_.resize(values.n_points());
        for (unsigned int q = 0; q < values.n_points(); ++q)
          metric_[q] = transpose(values.to_gradient(q)) * values.to_gradient(q) * values.weight(q);

        const Indices     &m       = values.n_points_along();
        const unsigned int pairs_0 = n_[0] * n_[0], pairs_01 = pairs_0 * n_[1] * n_[1];
        for (std::vector<double> &group : after_1_)
          group.assign(m[2] * pairs_01, 0.);

        // The term with the row's derivative along a and the column's along b.
        for (unsigned int a = 0; a < 3; ++a)
          for (unsigned int b = 0; b < 3; ++b)
            {
              const auto kind = [&](const unsigned int d) { return 2 * (a == d) + (b == d); };
              factors_.resize(values.n_points());
              for (unsigned int q = 0; q < values.n_points(); ++q)
                factors_[q] = metric_[q][a][b];
              after_0_.assign(m[2] * m[1] * pairs_0, 0.);
              contract(products_[0][kind(0)], m[2] * m[1], 1, factors_.data(), after_0_.data());
              contract(products_[1][kind(1)], m[2], pairs_0, after_0_.data(),
                       after_1_[kind(2)].data());
            }

        after_2_.assign(n_functions_ * n_functions_, 0.);
        for (unsigned int kind = 0; kind < 4; ++kind)
          contract(products_[2][kind], 1, pairs_01, after_1_[kind].data(), after_2_.data());

        for (unsigned int i = 0; i < n_functions_; ++i)
          for (unsigned int j = 0; j < n_functions_; ++j)
            matrix_(i, j) = after_2_[row_offsets_[i] + column_offsets_[j]];
        return matrix_;
      }

    private:
      void multiply_tables(const CellValues &values)
      {
        for (unsigned int d = 0; d < 3; ++d)
          for (unsigned int kind = 0; kind < 4; ++kind)
            {
              const LineBasis::Table &table   = values.table(d);
              const auto             &rows    = kind / 2 == 1 ? table.slopes : table.values;
              const auto             &columns = kind % 2 == 1 ? table.slopes : table.values;
              FullMatrix<double>     &product = products_[d][kind];
              if (product.empty())
                product.reinit(n_[d] * n_[d], rows.m());
              for_each_index({{values.n_points_along()[d], n_[d], n_[d]}}, [&](const Indices &at) {
                const auto [q, j, i]      = at;
                product(i * n_[d] + j, q) = rows(q, i) * columns(q, j);
              });
            }
      }

      Indices                   n_;
      unsigned int              n_functions_;
      std::vector<unsigned int> row_offsets_, column_offsets_;

      /// For each direction and each choice of value or slope: entry (pair of functions, point).
      std::array<std::array<FullMatrix<double>, 4>, 3> products_;

      std::vector<dealii::Tensor<2, 3>>  metric_;
      std::vector<double>                factors_, after_0_, after_2_;
      std::array<std::vector<double>, 4> after_1_;
      FullMatrix<double>                 matrix_;
    };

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

    CellValues values(volume.space(), dealii::QGauss<1>(volume.space().degree() + 1));
    CellMatrix cell_matrix(volume.space().n_local());
    for (const Cell &cell : volume.cells())
      {
        values.reinit(cell);
        matrix.add(rows_of(volume, cell), cell_matrix(values), /*elide_zero_values*/ false);
      }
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
