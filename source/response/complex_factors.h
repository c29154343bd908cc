#pragma once

#include <mpi.h>

#include <complex>
#include <memory>
#include <vector>

namespace wave3d::response
{
  /// The entries of a complex vector that this rank owns.
  using ComplexVector = std::vector<std::complex<double>>;

  /// Some entries of a complex, symmetric matrix. Those in one place or its mirror image add up.
  struct SymmetricEntries
  {
    /// These count from 1.
    std::vector<int> rows, columns;
    ComplexVector    values;

    void add(const std::size_t row, const std::size_t column, const std::complex<double> value)
    {
      rows.push_back(static_cast<int>(row + 1));
      columns.push_back(static_cast<int>(column + 1));
      values.push_back(value);
    }

    /// Keep the first so many.
    void cut_to(const std::size_t size)
    {
      rows.resize(size);
      columns.resize(size);
      values.resize(size);
    }
  };

  /// The factors of such a matrix, spread over the ranks by MUMPS. Collective.
  class ComplexFactors
  {
  public:
    /// The ranks own consecutive stretches of the vectors.
    ComplexFactors(std::size_t n_owned, MPI_Comm communicator);
    ~ComplexFactors();

    static bool is_available();

    /// Each call must have its entries in the same places, since the first one orders them.
    void factor(SymmetricEntries &entries);

    /// Solve in place.
    void solve(ComplexVector &vector);

  private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
  };
} // namespace wave3d::response
