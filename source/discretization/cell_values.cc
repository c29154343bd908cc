#include <wave3d/discretization/cell_values.h>

#include "contract.h"

namespace wave3d
{
  using dealii::Quadrature;

  namespace
  {
    Quadrature<1> single_point(const double coordinate)
    {
      return {std::vector<dealii::Point<1>>(1, dealii::Point<1>(coordinate)),
              std::vector<double>(1, 1.)};
    }
  } // namespace

  CellValues::CellValues(const Space &space, const Quadrature<1> &rule)
    : CellValues(space, std::array<Quadrature<1>, 3>{{rule, rule, rule}})
  {
  }

  CellValues::CellValues(const Space &space, const Point &coordinates)
    : CellValues(
        space,
        std::array<Quadrature<1>, 3>{{single_point(coordinates[0]), single_point(coordinates[1]),
                                      single_point(coordinates[2])}})
  {
  }

  CellValues::CellValues(const Space &space, const std::array<Quadrature<1>, 3> &rules)
    : space_(space)
  {
    for (unsigned int d = 0; d < 3; ++d)
      rules_[d] = {{rules[d], single_point(0.), single_point(1.)}};
    if (space.tank().dimension == 2)
      rules_[1][0] = single_point(0.5);
    for_each_index(space.n_local(), [&](const Indices &local) { local_indices_.push_back(local); });
  }

  void CellValues::reinit(const Cell &cell)
  {
    reinit(cell, 6);
  }

  void CellValues::reinit(const Face &face)
  {
    reinit(face.cell, face.number);
  }

  void CellValues::reinit(const Cell &cell, const unsigned int face)
  {
    const Tank        &tank   = space_.tank();
    const unsigned int across = face / 2, side = face % 2;
    const bool         on_face = across < 3;
    face_direction_            = across;

    std::array<const Quadrature<1> *, 3> rules{};
    for (unsigned int d = 0; d < 3; ++d)
      {
        const unsigned int rule = d == across ? 1 + side : 0;
        rules[d]                = &rules_[d][rule];
        sizes_[d]               = rules[d]->size();

        const auto [entry, is_new] =
          known_tables_.try_emplace({{d, rule, tank.patches[cell.patch].axes[d], cell.spans[d]}});
        if (is_new)
          entry->second = space_.basis(cell.patch, d).tabulate(cell.spans[d], *rules[d]);
        tables_[d] = &entry->second;
      }

    functions_.clear();
    for (unsigned int i = 0; i < local_indices_.size(); ++i)
      if (!on_face || local_indices_[i][across] == side * space_.degree())
        functions_.push_back(i);

    points_.clear();
    for_each_index(sizes_, [&](const Indices &q) {
      Point  coordinates;
      double weight = 1.;
      for (unsigned int d = 0; d < 3; ++d)
        {
          coordinates[d] = rules[d]->point(q[d])[0];
          weight *= rules[d]->weight(q[d]);
        }
      const auto [position, tangents] = tank.evaluate(cell, coordinates);
      const double volume             = determinant(tangents);

      PointData point{q, position, weight * volume, {}, {}};
      // A cell from a mesh file may be flat in a corner, where field output samples it.
      if (volume > 0.)
        point.to_gradient = invert(tangents);
      if (on_face)
        {
          const Vector3 area =
            cross_product_3d(tangents[(across + 1) % 3], tangents[(across + 2) % 3]);
          point.weight = weight * area.norm();
          point.normal = area * ((2. * side - 1.) / area.norm());
        }
      points_.push_back(point);
    });
  }

  double CellValues::value(const unsigned int function, const unsigned int q) const
  {
    const Indices &a = local_indices_[function], &at = points_[q].indices;
    return tables_[0]->values(at[0], a[0]) * tables_[1]->values(at[1], a[1]) *
           tables_[2]->values(at[2], a[2]);
  }

  Vector3 CellValues::slopes(const unsigned int function, const unsigned int q) const
  {
    const Indices &a = local_indices_[function], &at = points_[q].indices;
    Vector3        result;
    for (unsigned int d = 0; d < 3; ++d)
      {
        const unsigned int e = (d + 1) % 3, f = (d + 2) % 3;
        result[d] = tables_[d]->slopes(at[d], a[d]) * tables_[e]->values(at[e], a[e]) *
                    tables_[f]->values(at[f], a[f]);
      }
    return result;
  }

  void CellValues::evaluate(const std::vector<double> &coefficients,
                            std::vector<double>       &values,
                            std::vector<Vector3>      &gradients) const
  {
    const Indices       n = space_.n_local();
    std::vector<double> stage;
    gradients.resize(n_points());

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
        for (unsigned int q = 0; q < n_points() && derivative < 3; ++q)
          gradients[q][derivative] = values[q];
      }
    for (unsigned int q = 0; q < n_points(); ++q)
      gradients[q] = to_gradient(q) * gradients[q];
  }
} // namespace wave3d
