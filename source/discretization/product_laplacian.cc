#include <deal.II/base/quadrature_lib.h>

#include "contract.h"
#include "product_functions.h"

namespace wave3d
{
  using dealii::FullMatrix;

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

      const FullMatrix<double> &operator()(const ProductFunctions &values)
      {
        multiply_tables(values);
        metric_.resize(values.points.size());
        for (unsigned int q = 0; q < values.points.size(); ++q)
          metric_[q] = transpose(values.points[q].to_gradient) * values.points[q].to_gradient *
                       values.points[q].weight;

        const Indices     &m       = values.n_points_along();
        const unsigned int pairs_0 = n_[0] * n_[0], pairs_01 = pairs_0 * n_[1] * n_[1];
        for (std::vector<double> &group : after_1_)
          group.assign(m[2] * pairs_01, 0.);

        // The term with the row's derivative along a and the column's along b.
        for (unsigned int a = 0; a < 3; ++a)
          for (unsigned int b = 0; b < 3; ++b)
            {
              const auto kind = [&](const unsigned int d) { return 2 * (a == d) + (b == d); };
              factors_.resize(values.points.size());
              for (unsigned int q = 0; q < values.points.size(); ++q)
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
      void multiply_tables(const ProductFunctions &values)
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
  } // namespace

  FunctionSpace::CellLaplacian Space::make_cell_laplacian() const
  {
    const dealii::QGauss<1> rule(degree_ + 1);
    return
      [values = std::make_shared<ProductFunctions>(*this, Rules{{rule, rule, rule}}),
       matrix = CellMatrix(n_local())](const Cell &cell) mutable -> const FullMatrix<double> & {
        values->reinit(cell, CellFunctions::whole_cell);
        return matrix(*values);
      };
  }
} // namespace wave3d
