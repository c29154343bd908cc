#pragma once

#include <wave3d/discretization/space.h>

#include <map>

namespace wave3d
{
  /**
   * The functions of any space and the exact geometry at a grid of points in one cell or on one
   * face: what dealii::FEValues is to a finite element. Points are ordered with direction 0
   * fastest.
   */
  class CellValues
  {
  public:
    /// Use @p rule in every direction.
    CellValues(const FunctionSpace &space, const dealii::Quadrature<1> &rule);

    /// Use a single point.
    CellValues(const FunctionSpace &space, const Point &coordinates);

    /// Use the points that these functions were made for.
    explicit CellValues(std::unique_ptr<CellFunctions> functions)
      : cell_(std::move(functions))
    {
    }

    void reinit(const Cell &cell);
    void reinit(const Face &face);

    unsigned int n_points() const { return cell_->points.size(); }

    /// On a face, the direction of the cell that crosses it.
    unsigned int face_direction() const { return face_direction_; }

    /// The local functions that are nonzero on the cell or the face.
    const std::vector<unsigned int> &functions() const { return cell_->nonzero; }

    const Point &position(const unsigned int q) const { return cell_->points[q].position; }

    /// The quadrature weight times the element of volume or area.
    double weight(const unsigned int q) const { return cell_->points[q].weight; }

    /// On a face, the unit normal that points out of the liquid.
    const Vector3 &normal(const unsigned int q) const { return cell_->points[q].normal; }

    /// The matrix that turns derivatives along the cell's coordinates into a gradient.
    const dealii::Tensor<2, 3> &to_gradient(const unsigned int q) const
    {
      return cell_->points[q].to_gradient;
    }

    double value(const unsigned int function, const unsigned int q) const
    {
      return cell_->value(function, q);
    }

    /// The values of all functions() at one point. They last until the next call.
    const std::vector<double> &values_at(unsigned int q) const;

    /// The derivatives along the cell's coordinates.
    Vector3 slopes(const unsigned int function, const unsigned int q) const
    {
      return cell_->slopes(function, q);
    }

    Vector3 gradient(const unsigned int function, const unsigned int q) const
    {
      return to_gradient(q) * slopes(function, q);
    }

    /// The function with these local @p coefficients, and its gradient, at all points.
    void evaluate(const std::vector<double> &coefficients,
                  std::vector<double>       &values,
                  std::vector<Vector3>      &gradients) const;

    /// These two are for a Space only, whose functions are products.
    const Indices          &n_points_along() const;
    const LineBasis::Table &table(unsigned int direction) const;

  private:
    std::unique_ptr<CellFunctions> cell_;
    unsigned int                   face_direction_ = 0;
    mutable std::vector<double>    values_;
  };
} // namespace wave3d
