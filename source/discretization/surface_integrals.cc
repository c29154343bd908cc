// The members of Surface that integrate over its faces or evaluate fields on them.

#include <wave3d/base/parallel.h>
#include <wave3d/discretization/surface.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  using dealii::QGauss;

  double SurfaceProbe::operator()(const SurfaceVector &field) const
  {
    double value = 0.;
    for (const auto &[unknown, weight] : weights)
      value += weight * field[unknown];
    return value;
  }

  SurfaceVector Surface::integrate(const Function &function, double &square) const
  {
    SurfaceVector       integrals = make_vector(), of_one = integrals;
    std::vector<double> local;
    double              least = HUGE_VAL, greatest = -HUGE_VAL;
    square = 0.;

    // A user's formula may fail on one rank's faces only.
    together(layout_->communicator(), [&] {
      for_each_face(QGauss<1>(space_.degree() + 3), [&](const auto &values, const auto *unknowns) {
        local.assign(values.functions().size(), 0.);
        for (unsigned int q = 0; q < values.n_points(); ++q)
          {
            const double value = function(values.position(q)), weighted = value * values.weight(q);
            const auto  &shapes = values.values_at(q);
            for (unsigned int i = 0; i < local.size(); ++i)
              {
                local[i] += weighted * shapes[i];
                of_one[unknowns[i]] += values.weight(q) * shapes[i];
              }
            least    = std::min(least, value);
            greatest = std::max(greatest, value);
            square += weighted * value;
          }
        for (unsigned int i = 0; i < local.size(); ++i)
          integrals[unknowns[i]] += local[i];
      });
    });
    layout_->add_up(integrals);
    square = layout_->sum(square);

    // On curved faces this rule and that of M differ, which would ripple a level surface. So the
    // level that the function has everywhere is integrated as M does it.
    const double level = std::clamp(0., -layout_->max(-least), layout_->max(greatest));
    if (level != 0.)
      {
        layout_->add_up(of_one);
        integrals.add(level, areas_, -level, of_one);
        square += level * level * (area_ - layout_->total(of_one));
      }
    return integrals;
  }

  SurfaceVector Surface::integrate(const Function &function) const
  {
    double square = 0.;
    return integrate(function, square);
  }

  SurfaceVector Surface::project(const Function &function) const
  {
    SurfaceVector field = integrate(function);
    solve_mass(field);
    return field;
  }

  void Surface::assemble(SurfaceMatrix                                                 &matrix,
                         const std::function<double(const CellValues &, unsigned int)> &weight,
                         const bool of_gradients) const
  {
    matrix.reinit(pattern_);
    std::vector<double>                          local;
    std::array<std::vector<double>, 2>           gradients;
    std::vector<dealii::types::global_dof_index> columns;
    visit_faces(faces_.size(), QGauss<1>(space_.degree() + 1),
                [&](const auto &values, const auto *unknowns) {
                  const unsigned int n = values.functions().size();
                  local.assign(n * n, 0.);
                  for (unsigned int q = 0; q < values.n_points(); ++q)
                    {
                      const double factor      = weight(values, q) * values.weight(q);
                      const auto   add_product = [&](const std::vector<double> &shapes) {
                        for (unsigned int i = 0; i < n; ++i)
                          for (unsigned int j = 0; j < n; ++j)
                            local[i * n + j] += factor * (shapes[i] * shapes[j]);
                      };
                      if (factor == 0.)
                        continue;
                      if (!of_gradients)
                        {
                          add_product(values.values_at(q));
                          continue;
                        }

                      gradients[0].clear();
                      gradients[1].clear();
                      for (const unsigned int function : values.functions())
                        {
                          const Vector3 gradient = values.gradient(function, q);
                          gradients[0].push_back(gradient[0]);
                          gradients[1].push_back(gradient[1]);
                        }
                      add_product(gradients[0]);
                      add_product(gradients[1]);
                    }

                  columns.assign(unknowns, unknowns + n);
                  for (unsigned int i = 0; i < n; ++i)
                    matrix.add(unknowns[i], n, columns.data(), &local[i * n]);
                });
  }

  double Surface::distance(const SurfaceVector &field, const Function &function) const
  {
    double square = 0.;
    for_each_face(QGauss<1>(space_.degree() + 3), [&](const auto &values, const auto *unknowns) {
      for (unsigned int q = 0; q < values.n_points(); ++q)
        square += values.weight(q) *
                  std::pow(value_at(field, values, unknowns, q) - function(values.position(q)), 2);
    });
    return std::sqrt(layout_->sum(square));
  }

  SurfaceProbe Surface::probe(const Location &location) const
  {
    SurfaceProbe probe;
    for (std::size_t f = 0; f < n_own_faces_ && probe.weights.empty(); ++f)
      if (const auto coordinates = coordinates_in(tank(), faces_[f].cell, location))
        {
          CellValues values(space_, *coordinates);
          values.reinit(faces_[f]);
          const unsigned int *unknown = &face_unknowns_.unknowns[face_unknowns_.starts[f]];
          for (const double value : values.values_at(0))
            probe.weights.emplace_back(*unknown++, value);
        }
    Assert(layout_->is_split() || !probe.weights.empty(),
           dealii::ExcMessage("The location is not on the free surface."));
    return probe;
  }

  double value_at(const SurfaceVector &field,
                  const CellValues    &values,
                  const unsigned int  *unknowns,
                  const unsigned int   q)
  {
    double value = 0.;
    for (const double shape : values.values_at(q))
      value += field[*unknowns++] * shape;
    return value;
  }
} // namespace wave3d
