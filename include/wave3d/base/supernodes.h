#pragma once

#include <cstddef>
#include <vector>

// What CHOLMOD finds from the pattern of a large matrix, before it is factored. No call is
// collective.
namespace wave3d
{
  /// The place of each node in a nested dissection of a graph, given by the lower neighbours of
  /// each.
  std::vector<unsigned int> nested_dissection(const std::vector<std::size_t>  &starts,
                                              const std::vector<unsigned int> &neighbours);

  /// The pattern of a Cholesky factor, as runs of columns that have the same rows.
  struct Supernodes
  {
    /// The first column of each, and then the size of the matrix.
    std::vector<unsigned int> firsts;

    /// The rows of each, ascending. The first of them are its own columns.
    std::vector<std::size_t>  row_starts;
    std::vector<unsigned int> rows;

    unsigned int size() const { return firsts.size() - 1; }
    std::size_t  width(const unsigned int s) const { return firsts[s + 1] - firsts[s]; }
    std::size_t  height(const unsigned int s) const { return row_starts[s + 1] - row_starts[s]; }

    const unsigned int *rows_of(const unsigned int s) const { return &rows[row_starts[s]]; }
  };

  /// For a matrix in its own order, given by the @p rows in each column of its lower triangle.
  Supernodes find_supernodes(const std::vector<std::size_t>  &starts,
                             const std::vector<unsigned int> &rows);
} // namespace wave3d
