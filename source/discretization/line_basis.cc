#include <wave3d/discretization/line_basis.h>

#include <deal.II/fe/fe_bernstein.h>
#include <deal.II/fe/fe_q.h>

namespace wave3d
{
  using dealii::FullMatrix;

  LineBasis::LineBasis(const Axis &axis, const std::string &basis, const unsigned int degree)
    : degree_(axis.absent ? 0 : degree)
    , is_smooth_(axis.absent || basis == "nurbs")
    , is_periodic_(axis.periodic)
    , n_spans_(axis.n_cells())
    , n_functions_(n_spans_ * stride() + (is_periodic_ ? 0 : n_local() - stride()))
  {
    if (axis.absent)
      return;

    if (basis == "lagrange")
      element_ = std::make_shared<dealii::FE_Q<1>>(degree);
    else
      element_ = std::make_shared<dealii::FE_Bernstein<1>>(degree);

    if (is_smooth_)
      knots_ = std::make_shared<KnotVector>(axis.breakpoints, degree, axis.periodic);
    if (is_smooth_ && degree >= 2)
      middle_weight_ = axis.middle_weight;
  }

  bool LineBasis::is_anchor(const unsigned int span, const unsigned int local) const
  {
    const bool is_last = !is_periodic_ && span + 1 == n_spans_;
    if (!is_smooth_)
      return local < degree_ || is_last;

    const bool is_first = !is_periodic_ && span == 0;
    return local == degree_ / 2 || (local < degree_ / 2 ? is_first : is_last);
  }

  LineBasis::Table LineBasis::tabulate(const unsigned int           span,
                                       const dealii::Quadrature<1> &points) const
  {
    Table table{FullMatrix<double>(points.size(), n_local()),
                FullMatrix<double>(points.size(), n_local())};
    for (unsigned int q = 0; q < points.size(); ++q)
      for (unsigned int a = 0; a < n_local(); ++a)
        {
          // deal.II numbers the functions at the two ends first.
          const unsigned int shape = a == 0 ? 0 : a == degree_ ? 1 : a + 1;
          table.values(q, a)       = element_ ? element_->shape_value(shape, points.point(q)) : 1.;
          table.slopes(q, a) = element_ ? element_->shape_grad(shape, points.point(q))[0] : 0.;
        }
    if (!knots_)
      return table;

    const Table              bernstein  = table;
    const FullMatrix<double> extraction = knots_->extraction(span);
    bernstein.values.mTmult(table.values, extraction);
    bernstein.slopes.mTmult(table.slopes, extraction);
    if (middle_weight_ == 1.)
      return table;

    for (unsigned int q = 0; q < points.size(); ++q)
      {
        double sum = 0., sum_slope = 0.;
        for (unsigned int a = 0; a < n_local(); ++a)
          {
            const double weight = knots_->weight(span + a, middle_weight_);
            sum += table.values(q, a) *= weight;
            sum_slope += table.slopes(q, a) *= weight;
          }
        for (unsigned int a = 0; a < n_local(); ++a)
          {
            table.values(q, a) /= sum;
            table.slopes(q, a) = (table.slopes(q, a) - table.values(q, a) * sum_slope) / sum;
          }
      }
    return table;
  }
} // namespace wave3d
