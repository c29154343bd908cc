#pragma once

#include <wave3d/base/incomplete_cholesky.h>
#include <wave3d/discretization/layers.h>

namespace wave3d
{
  /**
   * K + shift M in an upright tank, as a sum of products of a matrix of the plan and a vertical
   * one.
   *
   * With the depth h(x, y), z = (s - 1) h, and u, v for the plan's functions and U, V for the
   * vertical ones, the terms are the integrals of
   *
   *     h grad u . grad v         times   U V
   *     u v / h                   times   U' V'
   *     (grad h . grad u) v       times   (1 - s) U V'
   *     u (grad h . grad v)       times   (1 - s) U' V
   *     |grad h|^2 u v / h        times   (1 - s)^2 U' V'
   *     u v                       times   shift U(1) V(1).
   *
   * That is exact. A flat bottom needs the first two only, since the last then joins the second.
   */
  struct PlanMatrices
  {
    static constexpr unsigned int n_flat_terms = 2, n_sloping_terms = 6;

    /// The term whose plan matrix is the transpose of this one's.
    static constexpr unsigned int transposed(const unsigned int term)
    {
      return term == 2 || term == 3 ? 5 - term : term;
    }

    /// Collective on a split surface.
    explicit PlanMatrices(const Surface &surface);

    /// The harmonic mean of the depth under a complete unknown.
    double depth_at(unsigned int row) const;

    /// The vertical factor of each term.
    std::vector<dealii::FullMatrix<double>> vertical_factors(double shift) const;

    unsigned int     n_terms;
    VerticalMatrices vertical;

    /**
     * The rows of the surface's complete unknowns, up to the diagonal. The others are empty. A
     * product waits for memory, so the other half is not stored.
     */
    SparseRows lower;

    /// Term t of entry e of those is values[e * n_terms + t].
    std::vector<double> values;

    /// The rest of the rows of the owned unknowns, and for each entry its mirror image in `lower`.
    SparseRows                upper;
    std::vector<unsigned int> mirrors;
  };
} // namespace wave3d
