#pragma once

#include "fronts.h"

namespace wave3d
{
  /**
   * The Cholesky factor L of a large sparse matrix on this rank, in the matrix's own
   * order. Its sweeps can stop short of the last unknowns, which then hold their Schur complement's
   * right-hand side.
   */
  class SupernodalFactor
  {
  public:
    explicit SupernodalFactor(FactorValues factor);

    /// Eliminate the unknowns before @p end from @p count interleaved right-hand sides. Zeros cost
    /// nothing.
    void forward(double *x, unsigned int end, std::size_t count = 1) const;

    /// For backward(): the blocks of columns that it takes to find some unknowns.
    std::vector<bool> blocks_for(const std::vector<unsigned int> &unknowns) const;

    /// Find the unknowns before @p end from the rest, or if there are @p blocks only those in them.
    void backward(double                  *x,
                  unsigned int             end,
                  std::size_t              count  = 1,
                  const std::vector<bool> &blocks = {}) const;

    /// The rows and columns of L from @p first on, column by column, with zeros above the diagonal.
    std::vector<double> corner(unsigned int first) const;

  private:
    /// Columns of L that have the same rows, the first of which are their own.
    struct Block
    {
      std::size_t         first, width, height;
      const unsigned int *rows;
      const double       *values;
    };

    FactorValues                factor_;
    std::vector<Block>          blocks_;
    mutable std::vector<double> work_;
  };
} // namespace wave3d
