#pragma once

#include <wave3d/discretization/space.h>

#include <map>

namespace wave3d
{
  /// The functions of a Space on a cell: products of three tables, on the tank's exact charts.
  class ProductFunctions final : public CellFunctions
  {
  public:
    ProductFunctions(const Space &space, const FunctionSpace::Rules &rules);

    void    reinit(const Cell &cell, unsigned int face) override;
    double  value(unsigned int function, unsigned int q) const override;
    Vector3 slopes(unsigned int function, unsigned int q) const override;
    void    values_at(unsigned int q, double *values) const override;
    void    evaluate(const std::vector<double> &coefficients,
                     std::vector<double>       &values,
                     std::vector<Vector3>      &slopes) const override;

    const Indices          &n_points_along() const { return sizes_; }
    const LineBasis::Table &table(const unsigned int direction) const
    {
      return *tables_[direction];
    }

  private:
    /// Set what is the same on all cells: the grid of points and the nonzero functions.
    void choose_face(unsigned int face);

    const dealii::Quadrature<1> &rule(const unsigned int direction) const
    {
      return rules_[direction][rule_numbers_[direction]];
    }

    const Space &space_;

    /// For each direction: the rule, then the one point at the low and at the high end.
    std::array<std::array<dealii::Quadrature<1>, 3>, 3> rules_;

    /// By direction, rule, axis and span.
    std::map<std::array<unsigned int, 4>, LineBasis::Table> known_tables_;

    std::vector<Indices>                    local_indices_, point_indices_;
    std::vector<double>                     weights_;
    unsigned int                            face_ = whole_cell + 1;
    Indices                                 rule_numbers_{}, sizes_{};
    std::array<const LineBasis::Table *, 3> tables_{};
    PointGrid                               grid_;
    std::vector<Chart::Value>               geometry_;
  };

  /// The rule of one point with the weight 1.
  dealii::Quadrature<1> single_point(double coordinate);
} // namespace wave3d
