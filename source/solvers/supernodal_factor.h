#pragma once

#include <memory>
#include <vector>

namespace wave3d
{
  /// The place of each node in a nested dissection of a graph, given by the lower neighbours of
  /// each.
  std::vector<unsigned int> nested_dissection(const std::vector<std::size_t>  &starts,
                                              const std::vector<unsigned int> &neighbours);

  /**
   * The Cholesky factor L of a large sparse matrix on this rank, by CHOLMOD, in the matrix's own
   * order. Its sweeps can stop short of the last unknowns, which then hold their Schur complement's
   * right-hand side.
   */
  class SupernodalFactor
  {
  public:
    /// Entries may come from either side of the diagonal, and those in one place add up.
    SupernodalFactor(unsigned int              size,
                     std::vector<unsigned int> rows,
                     std::vector<unsigned int> columns,
                     std::vector<double>       values);
    ~SupernodalFactor();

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
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
    mutable std::vector<double>     work_;
  };
} // namespace wave3d
