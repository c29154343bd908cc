#include <wave3d/discretization/cell_values.h>

#include "product_functions.h"

namespace wave3d
{
  CellValues::CellValues(const FunctionSpace &space, const dealii::Quadrature<1> &rule)
    : cell_(space.make_functions({{rule, rule, rule}}))
  {
  }

  CellValues::CellValues(const FunctionSpace &space, const Point &coordinates)
    : cell_(space.make_functions({{single_point(coordinates[0]), single_point(coordinates[1]),
                                   single_point(coordinates[2])}}))
  {
  }

  void CellValues::reinit(const Cell &cell)
  {
    reinit(Face{cell, CellFunctions::whole_cell});
  }

  void CellValues::reinit(const Face &face)
  {
    face_direction_ = face.direction();
    cell_->reinit(face.cell, face.number);
    values_.resize(functions().size());
  }

  const std::vector<double> &CellValues::values_at(const unsigned int q) const
  {
    AssertIndexRange(q, n_points());
    cell_->values_at(q, values_.data());
    return values_;
  }

  void CellValues::evaluate(const std::vector<double> &coefficients,
                            std::vector<double>       &values,
                            std::vector<Vector3>      &gradients) const
  {
    cell_->evaluate(coefficients, values, gradients);
    for (unsigned int q = 0; q < n_points(); ++q)
      gradients[q] = to_gradient(q) * gradients[q];
  }

  const Indices &CellValues::n_points_along() const
  {
    return dynamic_cast<const ProductFunctions &>(*cell_).n_points_along();
  }

  const LineBasis::Table &CellValues::table(const unsigned int direction) const
  {
    return dynamic_cast<const ProductFunctions &>(*cell_).table(direction);
  }
} // namespace wave3d
