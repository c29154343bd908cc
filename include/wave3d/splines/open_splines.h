#pragma once

#include <array>
#include <functional>
#include <vector>

namespace wave3d
{
  /**
   * The B-splines of an open knot vector on [0, 1] with simple knots, for any parameter. KnotVector
   * has the same functions span by span, as Bernstein polynomials.
   */
  class OpenSplines
  {
  public:
    static constexpr unsigned int max_degree = 6;

    /// Functions `first` to `first` + degree at a parameter, with their derivatives.
    struct Values
    {
      unsigned int                       first = 0;
      std::array<double, max_degree + 1> values{}, slopes{};
    };

    /// The @p breakpoints ascend strictly from 0 to 1.
    OpenSplines(const std::vector<double> &breakpoints, unsigned int degree);

    unsigned int degree() const { return degree_; }
    unsigned int n_spans() const { return knots_.size() - 2 * std::size_t{degree_} - 1; }
    unsigned int size() const { return n_spans() + degree_; }
    double       breakpoint(const unsigned int i) const { return knots_[degree_ + i]; }

    Values at(double parameter) const;

    /**
     * The coefficients of the spline that has the ends of a plane curve, and is otherwise nearest
     * to it in the mean square. So a rough curve keeps the area under it.
     */
    std::vector<std::array<double, 2>>
    fit(const std::function<std::array<double, 2>(double)> &curve) const;

  private:
    unsigned int        degree_;
    std::vector<double> knots_;
  };
} // namespace wave3d
