// What a SimplexSpace answers for one cell: its functions, and its part of K.

#include <wave3d/discretization/simplex_space.h>

#include <deal.II/base/quadrature_lib.h>

#include <numeric>

#include "product_functions.h"

namespace wave3d
{
  using dealii::FullMatrix;

  namespace
  {
    const SimplexChart &chart_of(const Tank &tank, const Cell &cell)
    {
      return static_cast<const SimplexChart &>(*tank.patches[cell.patch].chart);
    }

    /// The basis at some points of the reference simplex, which is the same for all cells.
    struct PointTable
    {
      void add(const SimplexBasis &basis, const Point &place, const double weight)
      {
        places.push_back(place);
        weights.push_back(weight);
        basis.tabulate(place, values, slopes);
      }

      std::vector<Point> places;

      /// On a face, for the measure that the face of a corner of the unit cube would have.
      std::vector<double> weights;

      /// Point after point.
      std::vector<double>  values;
      std::vector<Vector3> slopes;
    };

    /// Rules on the collapsed cube, or on one of its faces.
    PointTable
    tabulate(const SimplexBasis &basis, FunctionSpace::Rules rules, const unsigned int face)
    {
      const bool is_3d = basis.simplex().has_corner(2);
      if (!is_3d)
        rules[1] = single_point(0.5);
      if (face != CellFunctions::whole_cell)
        rules[face / 2] = single_point(face % 2);

      PointTable table;
      for_each_index({{rules[0].size(), rules[1].size(), rules[2].size()}}, [&](const Indices &q) {
        const auto [place, tangents] = basis.simplex().from_cube(
          Point(rules[0].point(q[0])[0], rules[1].point(q[1])[0], rules[2].point(q[2])[0]));

        // The collapse is triangular. A face across direction 1 has its rows as long as any.
        double weight = 1.;
        for (unsigned int d = 0; d < 3; ++d)
          weight *= rules[d].weight(q[d]) * (d == face / 2 ? 1. : tangents[d][d]);
        table.add(basis, place, weight);
      });
      return table;
    }

    class SimplexFunctions final : public CellFunctions
    {
    public:
      using Tabulator = std::function<PointTable(unsigned int face)>;

      SimplexFunctions(const SimplexSpace &space, Tabulator tabulator)
        : tank_(space.tank())
        , basis_(space.basis())
        , tabulator_(std::move(tabulator))
      {
      }

      void reinit(const Cell &cell, const unsigned int face) override
      {
        if (table_ != &tables_[face])
          choose_face(face);

        const SimplexChart &chart = chart_of(tank_, cell);
        double              scale = 0.;
        for (unsigned int q = 0; q < points.size(); ++q)
          {
            const auto [position, tangents] = chart.at_reference(table_->places[q]);
            PointData &point                = points[q];
            if (q > 0 && chart.is_multilinear())
              point = points[0];
            else
              {
                // A curved cell may be flat in a corner, where field output samples it.
                scale             = determinant(tangents);
                point.to_gradient = scale > 0. ? invert(tangents) : dealii::Tensor<2, 3>();
                if (face != whole_cell)
                  {
                    Vector3 area;
                    for (unsigned int d = 0; d < 3; ++d)
                      area -=
                        inward_[d] * cross_product_3d(tangents[(d + 1) % 3], tangents[(d + 2) % 3]);
                    scale        = area.norm();
                    point.normal = area / scale;
                  }
              }
            point.position = position;
            point.weight   = table_->weights[q] * scale;
          }
      }

      double value(const unsigned int function, const unsigned int q) const override
      {
        return table_->values[q * basis_.size() + function];
      }

      Vector3 slopes(const unsigned int function, const unsigned int q) const override
      {
        return table_->slopes[q * basis_.size() + function];
      }

      void values_at(const unsigned int q, double *values) const override
      {
        for (const unsigned int function : nonzero)
          *values++ = value(function, q);
      }

      void evaluate(const std::vector<double> &coefficients,
                    std::vector<double>       &values,
                    std::vector<Vector3>      &derivatives) const override
      {
        AssertDimension(coefficients.size(), basis_.size());
        values.assign(points.size(), 0.);
        derivatives.assign(points.size(), Vector3());
        for (unsigned int q = 0; q < points.size(); ++q)
          for (unsigned int i = 0; i < coefficients.size(); ++i)
            {
              values[q] += coefficients[i] * value(i, q);
              derivatives[q] += coefficients[i] * slopes(i, q);
            }
      }

    private:
      void choose_face(const unsigned int face)
      {
        if (tables_[face].places.empty())
          tables_[face] = tabulator_(face);
        table_ = &tables_[face];
        points.resize(table_->places.size());

        if (face == whole_cell)
          {
            nonzero.resize(basis_.size());
            std::iota(nonzero.begin(), nonzero.end(), 0U);
            return;
          }
        nonzero = basis_.on_face(face);
        ReferenceSimplex::Weights opposite{};
        opposite[ReferenceSimplex::opposite_corner(face)] = 1.;
        inward_                                           = basis_.simplex().slopes(opposite);
      }

      const Tank                            &tank_;
      const SimplexBasis                    &basis_;
      Tabulator                              tabulator_;
      std::array<PointTable, whole_cell + 1> tables_;
      const PointTable                      *table_ = nullptr;

      /// The slopes of the barycentric coordinate that vanishes on the face.
      Vector3 inward_;
    };

    /// A straight cell's matrix is a sum of six fixed ones. A curved cell needs quadrature.
    class SimplexLaplacian
    {
    public:
      explicit SimplexLaplacian(const SimplexSpace &space)
        : tank_(space.tank())
        , n_(space.basis().size())
        , matrix_(n_, n_)
      {
        // Three points integrate the Jacobian of a curved cell exactly.
        const dealii::QGauss<1> rule(std::max(space.degree() + 1, 3U));
        table_ = tabulate(space.basis(), {{rule, rule, rule}}, CellFunctions::whole_cell);
        gradients_.reinit(n_, 3 * table_.places.size());

        for (unsigned int d = 0; d < 3; ++d)
          for (unsigned int e = 0; e <= d; ++e)
            {
              std::vector<double> &term = terms_[d][e];
              term.resize(std::size_t{n_} * n_);
              for (unsigned int q = 0; q < table_.places.size(); ++q)
                for (unsigned int i = 0; i < n_; ++i)
                  for (unsigned int j = 0; j < n_; ++j)
                    {
                      const Vector3 &a = table_.slopes[q * n_ + i], &b = table_.slopes[q * n_ + j];
                      term[i * n_ + j] +=
                        table_.weights[q] * (a[d] * b[e] + (d == e ? 0. : a[e] * b[d]));
                    }
            }
      }

      const FullMatrix<double> &operator()(const Cell &cell)
      {
        const SimplexChart &chart = chart_of(tank_, cell);
        chart.is_multilinear() ? sum_terms(chart) : integrate(chart);
        return matrix_;
      }

    private:
      void sum_terms(const SimplexChart &chart)
      {
        const auto tangents    = chart.at_reference(Point()).tangents;
        const auto to_gradient = invert(tangents);
        const auto metric      = determinant(tangents) * transpose(to_gradient) * to_gradient;

        matrix_         = 0.;
        double *entries = &matrix_(0, 0);
        for (unsigned int d = 0; d < 3; ++d)
          for (unsigned int e = 0; e <= d; ++e)
            {
              const double factor = metric[d][e];
              for (std::size_t k = 0; k < terms_[d][e].size(); ++k)
                entries[k] += factor * terms_[d][e][k];
            }
      }

      /// With each function's gradients in a row, times the roots of the weights, BLAS does the
      /// rest.
      void integrate(const SimplexChart &chart)
      {
        for (unsigned int q = 0; q < table_.places.size(); ++q)
          {
            const auto   tangents = chart.at_reference(table_.places[q]).tangents;
            const double weight   = table_.weights[q] * determinant(tangents);
            const auto   scaled =
              weight > 0. ? std::sqrt(weight) * invert(tangents) : dealii::Tensor<2, 3>();
            for (unsigned int i = 0; i < n_; ++i)
              {
                const Vector3 gradient = scaled * table_.slopes[q * n_ + i];
                for (unsigned int d = 0; d < 3; ++d)
                  gradients_(i, 3 * q + d) = gradient[d];
              }
          }
        gradients_.mTmult(matrix_, gradients_);
      }

      const Tank                                       &tank_;
      unsigned int                                      n_;
      PointTable                                        table_;
      std::array<std::array<std::vector<double>, 3>, 3> terms_;
      FullMatrix<double>                                gradients_, matrix_;
    };
  } // namespace

  std::unique_ptr<CellFunctions> SimplexSpace::make_functions(const Rules &rules) const
  {
    return std::make_unique<SimplexFunctions>(
      *this, [this, rules](const unsigned int face) { return tabulate(basis_, rules, face); });
  }

  std::unique_ptr<CellFunctions> SimplexSpace::make_functions_at_nodes() const
  {
    return std::make_unique<SimplexFunctions>(*this, [this](unsigned int) {
      PointTable table;
      for (unsigned int i = 0; i < basis_.size(); ++i)
        table.add(basis_, basis_.place_of(i), 0.);
      return table;
    });
  }

  FunctionSpace::CellLaplacian SimplexSpace::make_cell_laplacian() const
  {
    return SimplexLaplacian(*this);
  }
} // namespace wave3d
