#include "jump_weights.h"

#include <wave3d/discretization/line_basis.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/lapack_full_matrix.h>

namespace wave3d
{
  std::vector<std::vector<double>> legendre_derivatives(const unsigned int degree, const double x)
  {
    // Bonnet's recursion, differentiated j times.
    std::vector<std::vector<double>> table(degree + 1, std::vector<double>(degree + 1));
    table[0][0] = 1.;
    for (unsigned int n = 1; n <= degree; ++n)
      for (unsigned int j = 0; j <= n; ++j)
        {
          const double product =
            (2. * x - 1.) * table[n - 1][j] + (j > 0 ? 2. * j * table[n - 1][j - 1] : 0.);
          table[n][j] = ((2. * n - 1.) * product - (n > 1 ? (n - 1.) * table[n - 2][j] : 0.)) / n;
        }
    for (unsigned int n = 1; n <= degree; ++n)
      for (double &value : table[n])
        value *= std::sqrt(2. * n + 1.);
    return table;
  }

  std::vector<double> jump_weights(const unsigned int degree, const bool is_smooth)
  {
    // Each derivative counts by how large it can be at the end of a cell.
    const std::array    ends{legendre_derivatives(degree, 0.), legendre_derivatives(degree, 1.)};
    std::vector<double> weights(degree + 1);
    for (unsigned int j = is_smooth ? degree : 1; j <= degree; ++j)
      {
        for (const std::vector<double> &polynomial : ends[1])
          weights[j] += polynomial[j] * polynomial[j];
        weights[j] = 1. / weights[j];
      }

    // Two periodic cells hold the shortest wave of any basis.
    Axis axis;
    axis.breakpoints = {0., 0.5, 1.};
    axis.periodic    = true;
    const LineBasis         basis(axis, is_smooth ? "nurbs" : "lagrange", degree);
    const unsigned int      n = basis.n_functions();
    const dealii::QGauss<1> rule(degree + 1);

    // Entry (k, i) is the share of Legendre polynomial k in function i.
    std::vector<dealii::FullMatrix<double>> shares(2, dealii::FullMatrix<double>(degree + 1, n));
    for_each_index({{degree + 1, rule.size(), 2}}, [&](const Indices &at) {
      const auto [a, q, span] = at;
      const double value      = basis.tabulate(span, rule).values(q, a) * rule.weight(q);
      const auto   legendre   = legendre_derivatives(degree, rule.point(q)[0]);
      for (unsigned int k = 0; k <= degree; ++k)
        shares[span](k, basis.index(span, a)) += value * legendre[k][0];
    });

    dealii::LAPACKFullMatrix<double> penalty(n, n), mass(n, n);
    for_each_index({{degree + 1, 2, 1}}, [&](const Indices &at) {
      const unsigned int  j = at[0], span = at[1];
      std::vector<double> jumps(n);
      for (unsigned int i = 0; i < n; ++i)
        for (unsigned int k = 0; k <= degree; ++k)
          jumps[i] += shares[span](k, i) * ends[1][k][j] - shares[1 - span](k, i) * ends[0][k][j];
      for (unsigned int row = 0; row < n; ++row)
        for (unsigned int column = 0; column < n; ++column)
          {
            penalty(row, column) += weights[j] * jumps[row] * jumps[column];
            mass(row, column) += shares[span](j, row) * shares[span](j, column);
          }
    });

    std::vector<dealii::Vector<double>> no_vectors;
    penalty.compute_generalized_eigenvalues_symmetric(mass, no_vectors);
    for (double &weight : weights)
      weight /= penalty.eigenvalue(n - 1).real();
    return weights;
  }
} // namespace wave3d
