#pragma once

#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/lapack_support.h>

#include <array>
#include <complex>
#include <vector>

namespace wave3d::response
{
  /// The dense system (terms[0] + s terms[1] + s^2) y = loads[0] + s loads[1]. Not collective.
  struct SmallSystem
  {
    std::array<dealii::FullMatrix<double>, 2> terms;
    std::array<std::vector<double>, 2>        loads;

    std::size_t size() const { return loads[0].size(); }

    std::complex<double>
    entry(const std::complex<double> s, const std::size_t i, const std::size_t j) const
    {
      return terms[0](i, j) + s * terms[1](i, j) + (i == j ? s * s : 0.);
    }

    std::complex<double> load(const std::complex<double> s, const std::size_t i) const
    {
      return loads[0][i] + s * loads[1][i];
    }
  };

  /**
   * Solves such a system again and again as it gains rows and columns. The last factors are kept,
   * and the newer rows are solved by their Schur complement.
   */
  class GrowingSolver
  {
  public:
    /// The system must be that of the last call, or have grown from it.
    std::vector<std::complex<double>> solve(const SmallSystem &system, std::complex<double> s);

  private:
    void factor(const SmallSystem &system);

    std::complex<double> s_;

    /// The factors of the leading block.
    std::vector<std::complex<double>>    factors_;
    std::vector<dealii::types::blas_int> pivots_;

    /// Its inverse times the load, and then times each of the newer columns.
    std::vector<std::vector<std::complex<double>>> answers_;
  };

  /// Such a system in the eigenvectors of its first-order form, where each s costs one product.
  class DiagonalSystem
  {
  public:
    /// The system must not be empty.
    explicit DiagonalSystem(const SmallSystem &system);

    /// Rows 2 k and 2 k + 1 are the real and the imaginary part of y at s = i frequencies[k].
    dealii::FullMatrix<double> solve(const std::vector<double> &frequencies) const;

    /// Near it, y is the residue over s - value.
    struct Singularity
    {
      std::complex<double>              value;
      std::vector<std::complex<double>> residue;
    };

    /// Those that oscillate at up to a frequency, one of each conjugate pair.
    std::vector<Singularity> singularities(double highest) const;

  private:
    /// The quick way, for a system with one rate of damping. Returns whether it is such a one.
    bool separate_modes(const SmallSystem &system);

    void separate_states(const SmallSystem &system);

    /// A conjugate pair takes two places, for the real and the imaginary part of its vector.
    std::vector<double>                real_parts_, imaginary_parts_;
    dealii::FullMatrix<double>         vectors_; ///< their y, in the rows
    std::array<std::vector<double>, 2> loads_;
  };
} // namespace wave3d::response
