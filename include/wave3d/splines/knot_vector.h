#pragma once

#include <deal.II/lac/full_matrix.h>

#include <vector>

namespace wave3d
{
  /**
   * The B-splines of one degree p on [0, 1] with simple knots, which are C^(p-1).
   *
   * An open knot vector repeats its end knots, so that one function alone is nonzero at each end.
   * A periodic one is as smooth across the seam as anywhere else. On span s the functions s to
   * s + p are nonzero, counted modulo n_functions().
   */
  class KnotVector
  {
  public:
    /// The @p breakpoints ascend strictly from 0 to 1.
    KnotVector(const std::vector<double> &breakpoints, unsigned int degree, bool periodic);

    unsigned int n_functions() const { return periodic_ ? n_spans_ : n_spans_ + degree_; }

    /// Bézier extraction: entry (a, j) is the share of Bernstein polynomial j in function span + a.
    dealii::FullMatrix<double> extraction(unsigned int span) const;

    /**
     * The NURBS weight of a function, where the weight function is the quadratic with the Bernstein
     * coefficients 1, @p middle_weight, 1. Needs an open knot vector of degree 2 or more.
     */
    double weight(unsigned int function, double middle_weight) const;

  private:
    unsigned int        degree_;
    unsigned int        n_spans_;
    bool                periodic_;
    std::vector<double> knots_; ///< the breakpoints, with p more on either side
  };
} // namespace wave3d
