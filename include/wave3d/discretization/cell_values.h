#pragma once

#include <wave3d/discretization/space.h>

#include <map>

namespace wave3d
{
  using Vector3 = dealii::Tensor<1, 3>;

  /**
   * The functions of a Space and the exact geometry at a grid of points in one cell or on one face:
   * what dealii::FEValues is to a finite element. Points are ordered with direction 0 fastest.
   */
  class CellValues
  {
  public:
    /// Use @p rule in every direction.
    CellValues(const Space &space, const dealii::Quadrature<1> &rule);

    /// Use a single point.
    CellValues(const Space &space, const Point &coordinates);

    void reinit(const Cell &cell);
    void reinit(const Face &face);

    unsigned int   n_points() const { return points_.size(); }
    const Indices &n_points_along() const { return sizes_; }

    /// On a face, the direction of the cell that crosses it.
    unsigned int face_direction() const { return face_direction_; }

    /// The local functions that are nonzero on the cell or the face.
    const std::vector<unsigned int> &functions() const { return functions_; }

    const Point &position(const unsigned int q) const { return points_[q].position; }

    /// The quadrature weight times the element of volume or area.
    double weight(const unsigned int q) const { return points_[q].weight; }

    /// On a face, the unit normal that points out of the liquid.
    const Vector3 &normal(const unsigned int q) const { return points_[q].normal; }

    /// The matrix that turns derivatives along the cell's coordinates into a gradient.
    const dealii::Tensor<2, 3> &to_gradient(const unsigned int q) const
    {
      return points_[q].to_gradient;
    }

    double value(unsigned int function, unsigned int q) const;

    /// The derivatives along the cell's coordinates.
    Vector3 slopes(unsigned int function, unsigned int q) const;

    Vector3 gradient(const unsigned int function, const unsigned int q) const
    {
      return to_gradient(q) * slopes(function, q);
    }

    const LineBasis::Table &table(const unsigned int direction) const
    {
      return *tables_[direction];
    }

    /// The function with these local @p coefficients, and its gradient, at all points.
    void evaluate(const std::vector<double> &coefficients,
                  std::vector<double>       &values,
                  std::vector<Vector3>      &gradients) const;

  private:
    struct PointData
    {
      Indices              indices;
      Point                position;
      double               weight;
      Vector3              normal;
      dealii::Tensor<2, 3> to_gradient;
    };

    CellValues(const Space &space, const std::array<dealii::Quadrature<1>, 3> &rules);

    /// @p face is 6 for the cell itself.
    void reinit(const Cell &cell, unsigned int face);

    const Space &space_;

    /// For each direction: the rule, then the one point at the low and at the high end.
    std::array<std::array<dealii::Quadrature<1>, 3>, 3> rules_;

    /// By direction, rule, axis and span.
    std::map<std::array<unsigned int, 4>, LineBasis::Table> known_tables_;

    std::vector<Indices>                    local_indices_;
    std::array<const LineBasis::Table *, 3> tables_{};
    Indices                                 sizes_{};
    unsigned int                            face_direction_ = 0;
    std::vector<unsigned int>               functions_;
    std::vector<PointData>                  points_;
  };
} // namespace wave3d
