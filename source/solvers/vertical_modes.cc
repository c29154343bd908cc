#include "vertical_modes.h"

#include <wave3d/solvers/method.h>

#include <deal.II/lac/lapack_full_matrix.h>

namespace wave3d
{
  using dealii::FullMatrix;
  using dealii::Vector;

  namespace
  {
    /**
     * The eigenvalues and eigenvectors (as columns) of B^T B. The shift spreads them over many
     * powers of ten, and the singular values of B give the small ones to twice as many digits as
     * an eigensolver would.
     */
    std::pair<Vector<double>, FullMatrix<double>> eigenpairs_of_square(const FullMatrix<double> &b)
    {
      dealii::LAPACKFullMatrix<double> svd(b.m(), b.n());
      svd = b;
      svd.compute_svd();

      Vector<double>     values(b.n());
      FullMatrix<double> vectors(b.n(), b.n());
      for (unsigned int j = 0; j < b.n(); ++j)
        {
          values[j] = svd.singular_value(j) * svd.singular_value(j);
          for (unsigned int i = 0; i < b.n(); ++i)
            vectors(i, j) = svd.get_svd_vt()(j, i);
        }
      return {values, vectors};
    }

    std::pair<Vector<double>, FullMatrix<double>>
    vertical_eigenpairs(const VerticalMatrices &layers, const double shift)
    {
      const unsigned int n = layers.n_layers() - (shift == fixed_surface ? 1 : 0);
      FullMatrix<double> stiffness(n, n), mass(n, n);
      stiffness.fill(layers.vertical_stiffness);
      stiffness /= layers.mean_depth;
      mass.fill(layers.vertical_mass);
      mass *= layers.mean_depth;
      if (shift != fixed_surface)
        stiffness(n - 1, n - 1) += shift;

      FullMatrix<double> stiffness_root, inverse_mass_root, b(n, n);
      stiffness_root.cholesky(stiffness);
      inverse_mass_root.cholesky(mass);
      inverse_mass_root.gauss_jordan();
      stiffness_root.TmTmult(b, inverse_mass_root);

      const auto [values, vectors] = eigenpairs_of_square(b);
      FullMatrix<double> modes(n, n), padded(layers.n_layers(), n);
      inverse_mass_root.Tmmult(modes, vectors);
      padded.fill(modes);
      return {values, padded};
    }

    /// Over the depth, of each mode.
    Vector<double> integrals_of(const FullMatrix<double> &modes, const VerticalMatrices &layers)
    {
      Vector<double> one(modes.m()), thickness(modes.m()), integrals(modes.n());
      one = layers.mean_depth;
      layers.vertical_mass.vmult(thickness, one);
      modes.Tvmult(integrals, thickness);
      return integrals;
    }

    /// The larger relative error in the two sums that a step takes, at one plan eigenvalue.
    double misfit(const std::vector<Pole> &fewer, const std::vector<Pole> &all, const double mu)
    {
      const auto sums = [&](const std::vector<Pole> &poles) {
        std::array<double, 2> result{};
        for (const Pole &pole : poles)
          {
            result[0] += pole.weight / (mu + pole.value);
            result[1] += pole.weight * pole.value / (mu + pole.value);
          }
        return result;
      };
      const auto found = sums(fewer), exact = sums(all);
      return std::max(std::abs(found[0] / exact[0] - 1.), std::abs(found[1] / exact[1] - 1.));
    }

    /// The poles of the Galerkin projection on an orthonormal basis of vertical profiles.
    std::vector<Pole> project_poles(const std::vector<Pole>           &poles,
                                    const std::vector<Vector<double>> &basis)
    {
      FullMatrix<double> b(poles.size(), basis.size());
      Vector<double>     roots(basis.size()), projected(basis.size());
      for (unsigned int i = 0; i < poles.size(); ++i)
        for (unsigned int j = 0; j < basis.size(); ++j)
          {
            b(i, j) = std::sqrt(poles[i].value) * basis[j][i];
            roots[j] += std::sqrt(poles[i].weight) * basis[j][i];
          }
      const auto [values, vectors] = eigenpairs_of_square(b);
      vectors.Tvmult(projected, roots);

      std::vector<Pole> result(basis.size());
      for (unsigned int j = 0; j < basis.size(); ++j)
        result[j] = {values[j], projected[j] * projected[j]};
      return result;
    }

    /// Rational Krylov: add the profile of the worst-fitted plan eigenvalue mu until all fit.
    std::vector<Pole> compress(const std::vector<Pole> &poles)
    {
      std::vector<double> samples{0.};
      for (int i = 0; samples.back() < 100. * poles.front().value; ++i)
        samples.push_back(poles.back().value * std::pow(1.3, i - 15));

      std::vector<Vector<double>> basis;
      Vector<double>              profile(poles.size());
      for (unsigned int i = 0; i < poles.size(); ++i)
        profile[i] = std::sqrt(poles[i].weight);

      while (basis.size() + 1 < std::min<std::size_t>(poles.size(), 60))
        {
          for (unsigned int pass = 0; pass < 2; ++pass)
            for (const Vector<double> &known : basis)
              profile.add(-(profile * known), known);
          basis.push_back(profile /= profile.l2_norm());

          std::vector<Pole> fewer = project_poles(poles, basis);
          double            worst = 0., worst_mu = 0.;
          for (const double mu : samples)
            if (const double error = misfit(fewer, poles, mu); !(error <= worst))
              std::tie(worst, worst_mu) = std::pair(error, mu);
          if (worst < 3e-13)
            return fewer;

          for (unsigned int i = 0; i < poles.size(); ++i)
            profile[i] = std::sqrt(poles[i].weight) / (worst_mu + poles[i].value);
        }
      return poles;
    }
  } // namespace

  FullMatrix<double> vertical_modes(const VerticalMatrices &layers, const double shift)
  {
    auto [values, modes] = vertical_eigenpairs(layers, shift);

    // Under a short step a low mode's top is tiny, but meets a large load. Testing the eigenproblem
    // with the function 1 gives it to full precision.
    const Vector<double> integrals = integrals_of(modes, layers);
    for (unsigned int j = 0; j < modes.n() && shift != fixed_surface; ++j)
      if (values[j] * layers.mean_depth < 1e-3 * shift)
        modes(modes.m() - 1, j) = values[j] * integrals[j] / shift;
    return modes;
  }

  std::vector<Pole> surface_poles(const VerticalMatrices &layers, const double shift)
  {
    const auto [values, modes] = vertical_eigenpairs(layers, shift);
    const unsigned int n       = layers.n_layers();

    const Vector<double> integrals = integrals_of(modes, layers);
    std::vector<Pole>    poles(n);
    for (unsigned int j = 0; j < n; ++j)
      {
        // Testing the eigenproblem with the function 1 gives shift top = value integral. Under
        // short steps a low mode's top is tiny, and under long ones the lowest value is. Either
        // follows from this without cancellation.
        double value = values[j], top = modes(n - 1, j);
        if (j == n - 1 && shift * layers.mean_depth < 1.)
          value = shift * top / integrals[j];
        else if (value * layers.mean_depth < shift)
          top = value * integrals[j] / shift;
        poles[j] = {value, top * top / value};
      }
    poles = compress(poles);

    double total = 0.;
    for (const Pole &pole : poles)
      total += pole.weight;
    for (Pole &pole : poles)
      pole.weight /= total * shift;
    return poles;
  }
} // namespace wave3d
