#pragma once

#include <deal.II/lac/full_matrix.h>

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

    /// By factoring it.
    std::vector<std::complex<double>> solve(std::complex<double> s) const;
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

    /// Those that oscillate, one of each conjugate pair.
    std::vector<Singularity> singularities() const;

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
