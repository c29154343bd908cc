#pragma once

#include <functional>

#include "complex_factors.h"

namespace wave3d::response
{
  using ComplexOperator = std::function<ComplexVector(const ComplexVector &)>;

  /**
   * Solve matrix x = b from x = 0 to a relative @p tolerance, and return the iterations. This is
   * the flexible form of GMRES, since deal.II's takes real numbers only. Throws a RunError if it
   * does not converge. Collective.
   */
  unsigned int solve_gmres(const ComplexOperator &matrix,
                           const ComplexOperator &preconditioner,
                           ComplexVector         &x,
                           const ComplexVector   &b,
                           double                 tolerance,
                           MPI_Comm               communicator);
} // namespace wave3d::response
