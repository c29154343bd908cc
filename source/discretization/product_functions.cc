#include "product_functions.h"

#include "contract.h"

namespace wave3d
{
  dealii::Quadrature<1> single_point(const double coordinate)
  {
    return {std::vector<dealii::Point<1>>(1, dealii::Point<1>(coordinate)),
            std::vector<double>(1, 1.)};
  }

  ProductFunctions::ProductFunctions(const Space &space, const FunctionSpace::Rules &rules)
    : space_(space)
  {
    for (unsigned int d = 0; d < 3; ++d)
      rules_[d] = {{rules[d], single_point(0.), single_point(1.)}};
    if (space.tank().dimension == 2)
      rules_[1][0] = single_point(0.5);
    for_each_index(space.n_local(), [&](const Indices &local) { local_indices_.push_back(local); });
  }

  void ProductFunctions::choose_face(const unsigned int face)
  {
    face_ = face;
    for (unsigned int d = 0; d < 3; ++d)
      {
        rule_numbers_[d] = d == face / 2 ? 1 + face % 2 : 0;
        sizes_[d]        = rule(d).size();
      }

    nonzero.clear();
    for (unsigned int i = 0; i < local_indices_.size(); ++i)
      if (face == whole_cell || local_indices_[i][face / 2] == face % 2 * space_.degree())
        nonzero.push_back(i);

    point_indices_.clear();
    weights_.clear();
    for_each_index(sizes_, [&](const Indices &q) {
      point_indices_.push_back(q);
      weights_.push_back(rule(0).weight(q[0]) * rule(1).weight(q[1]) * rule(2).weight(q[2]));
    });
    points.resize(weights_.size());
  }

  void ProductFunctions::reinit(const Cell &cell, const unsigned int face)
  {
    if (face != face_)
      choose_face(face);

    Assert(cell.level == 0 || space_.unknowns_per_cell() == space_.degree(),
           dealii::ExcMessage("Smooth splines have no functions on a part of a span."));
    const Tank &tank = space_.tank();
    for (unsigned int d = 0; d < 3; ++d)
      {
        // The C^0 bases are the same on all spans.
        const unsigned int span    = space_.is_smooth() ? cell.spans[d] >> cell.level : 0;
        const auto [entry, is_new] = known_tables_.try_emplace(
          {{d, rule_numbers_[d], tank.patches[cell.patch].axes[d], span}});
        if (is_new)
          entry->second = space_.basis(cell.patch, d).tabulate(span, rule(d));
        tables_[d] = &entry->second;

        grid_[d].resize(sizes_[d]);
        for (unsigned int q = 0; q < sizes_[d]; ++q)
          grid_[d][q] = rule(d).point(q)[0];
      }

    tank.evaluate(cell, grid_, geometry_);
    for (unsigned int q = 0; q < points.size(); ++q)
      {
        const auto &[position, tangents] = geometry_[q];
        const double volume              = determinant(tangents);
        PointData   &point               = points[q];
        point.position                   = position;
        point.weight                     = weights_[q] * volume;

        // A cell from a mesh file may be flat in a corner, where field output samples it.
        point.to_gradient = volume > 0. ? invert(tangents) : dealii::Tensor<2, 3>();
        if (face != whole_cell)
          {
            const Vector3 area =
              cross_product_3d(tangents[(face / 2 + 1) % 3], tangents[(face / 2 + 2) % 3]);
            point.weight = weights_[q] * area.norm();
            point.normal = area * ((2. * (face % 2) - 1.) / area.norm());
          }
      }
  }

  double ProductFunctions::value(const unsigned int function, const unsigned int q) const
  {
    const Indices &a = local_indices_[function], &at = point_indices_[q];
    return table(0).values(at[0], a[0]) * table(1).values(at[1], a[1]) *
           table(2).values(at[2], a[2]);
  }

  void ProductFunctions::values_at(const unsigned int q, double *values) const
  {
    const Indices &at = point_indices_[q];
    const double  *x = &table(0).values(at[0], 0), *y = &table(1).values(at[1], 0),
                 *z = &table(2).values(at[2], 0);
    for (const unsigned int function : nonzero)
      {
        const Indices &a = local_indices_[function];
        *values++        = x[a[0]] * y[a[1]] * z[a[2]];
      }
  }

  Vector3 ProductFunctions::slopes(const unsigned int function, const unsigned int q) const
  {
    const Indices &a = local_indices_[function], &at = point_indices_[q];
    Vector3        values, result;
    for (unsigned int d = 0; d < 3; ++d)
      values[d] = table(d).values(at[d], a[d]);
    for (unsigned int d = 0; d < 3; ++d)
      result[d] = table(d).slopes(at[d], a[d]) * values[(d + 1) % 3] * values[(d + 2) % 3];
    return result;
  }

  void ProductFunctions::evaluate(const std::vector<double> &coefficients,
                                  std::vector<double>       &values,
                                  std::vector<Vector3>      &slopes) const
  {
    const Indices       n = space_.n_local();
    std::vector<double> stage;
    slopes.resize(points.size());

    // The derivatives along directions 0 to 2, and last the value.
    for (unsigned int derivative = 0; derivative <= 3; ++derivative)
      {
        values               = coefficients;
        unsigned int n_outer = values.size(), n_inner = 1;
        for (unsigned int d = 0; d < 3; n_inner *= sizes_[d++])
          {
            n_outer /= n[d];
            stage.assign(n_outer * sizes_[d] * n_inner, 0.);
            contract(d == derivative ? table(d).slopes : table(d).values, n_outer, n_inner,
                     values.data(), stage.data());
            values.swap(stage);
          }
        for (unsigned int q = 0; q < points.size() && derivative < 3; ++q)
          slopes[q][derivative] = values[q];
      }
  }
} // namespace wave3d
