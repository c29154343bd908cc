#include <wave3d/response/field_list.h>

#include <deal.II/lac/lapack_support.h>
#include <deal.II/lac/lapack_templates.h>

namespace wave3d::response
{
  std::vector<double> FieldList::products_with(SurfaceVector vector) const
  {
    std::vector<double> products(size());
    if (products.empty())
      return products;
    if (layout_->is_split())
      layout_->clear_ghosts(vector);

    const dealii::types::blas_int n = layout_->n_held(), count = size(), step = 1;
    const double                  one = 1.;
    dealii::gemv("T", &n, &count, &one, values_.data(), &n, vector.begin(), &step, &one,
                 products.data(), &step);
    layout_->sum(products);
    return products;
  }

  void FieldList::add_to(SurfaceVector             &sum,
                         const double               factor,
                         const std::vector<double> &coefficients) const
  {
    AssertIndexRange(coefficients.size(), size() + 1);
    const dealii::types::blas_int n = layout_->n_held(), count = coefficients.size(), step = 1;
    const double                  one = 1.;
    if (count > 0)
      dealii::gemv("N", &n, &count, &factor, values_.data(), &n, coefficients.data(), &step, &one,
                   sum.begin(), &step);
  }
} // namespace wave3d::response
