#pragma once

#include <wave3d/geometry/tank.h>
#include <wave3d/splines/knot_vector.h>

#include <deal.II/base/quadrature.h>
#include <deal.II/lac/full_matrix.h>

#include <string>

namespace dealii
{
  template <int, int>
  class FiniteElement;
}

namespace wave3d
{
  /**
   * The basis functions along one axis of a tank. Those of a cell are products of three of them.
   *
   * On each span they are the shape functions of FE_Q for `lagrange` and of FE_Bernstein for
   * `bernstein`. For `nurbs` they are FE_Bernstein's times the span's extraction matrix, which
   * makes them C^(p-1), and on a rational axis are divided by the weight function. Linear functions
   * cannot hold that quadratic, so degree 1 is never rational. An absent axis has the one
   * function 1.
   */
  class LineBasis
  {
  public:
    LineBasis(const Axis &axis, const std::string &basis, unsigned int degree);

    unsigned int n_functions() const { return n_functions_; }

    /// How many functions are nonzero on a span.
    unsigned int n_local() const { return degree_ + 1; }

    /// How far the numbers of the functions move from one span to the next.
    unsigned int stride() const { return is_smooth_ ? 1 : degree_; }

    /// The number of the function that is @p local on @p span, counted from the left.
    unsigned int index(const unsigned int span, const unsigned int local) const
    {
      const unsigned int index = span * stride() + local;
      return index < n_functions_ ? index : index % n_functions_;
    }

    /// Whether this is the one span, near the middle of the function, that answers for it.
    bool is_anchor(unsigned int span, unsigned int local) const;

    /// The local functions at points of a span: entry (point, local).
    struct Table
    {
      dealii::FullMatrix<double> values;
      dealii::FullMatrix<double> slopes; ///< along the span's own coordinate in [0, 1]
    };

    Table tabulate(unsigned int span, const dealii::Quadrature<1> &points) const;

  private:
    unsigned int degree_;
    bool         is_smooth_;
    bool         is_periodic_;
    unsigned int n_spans_;
    unsigned int n_functions_;

    std::shared_ptr<const dealii::FiniteElement<1, 1>> element_;
    std::shared_ptr<const KnotVector>                  knots_;
    double                                             middle_weight_ = 1.;
  };
} // namespace wave3d
