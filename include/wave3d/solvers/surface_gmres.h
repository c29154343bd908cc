#pragma once

#include <wave3d/base/linear_algebra.h>

#include <functional>

namespace wave3d
{
  class SurfaceLayout;

  using SurfaceOperator = std::function<void(SurfaceVector &result, const SurfaceVector &argument)>;

  /// Solve matrix x = b by GMRES from x = 0, to a relative @p tolerance. Returns the iterations.
  unsigned int solve_gmres(const SurfaceOperator &matrix,
                           SurfaceVector         &x,
                           const SurfaceVector   &b,
                           double                 tolerance);

  /// The same on a surface that may be split.
  unsigned int solve_gmres(const SurfaceLayout   &layout,
                           const SurfaceOperator &matrix,
                           SurfaceVector         &x,
                           const SurfaceVector   &b,
                           double                 tolerance);
} // namespace wave3d
