#pragma once

#include <array>
#include <functional>

/// Derivatives and integrals of a function of time that is smooth but for a few isolated points.
namespace wave3d::calculus
{
  using Function = std::function<double(double)>;

  /**
   * The first or second derivative by finite differences, of a function that varies little over
   * the time @p resolution. The stencil adapts its width, and avoids kinks, negative times and
   * values that are not finite. The result is NaN if it cannot.
   */
  double derivative(const Function &function, unsigned int order, double time, double resolution);

  /**
   * The first, second and third repeated integrals that start at @p from, taken at @p to. The
   * function is evaluated between the two only, at least nine times for each @p resolution.
   */
  std::array<double, 3>
  repeated_integrals(const Function &function, double from, double to, double resolution);
} // namespace wave3d::calculus
