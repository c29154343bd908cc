#include <wave3d/discretization/surface.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>

#include <algorithm>
#include <numeric>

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

  Surface::Surface(const Space &space)
    : space_(space)
    , faces_(space.tank().faces(Boundary::surface))
  {
    for (const Face &face : faces_)
      for_each_index(space.n_local(), [&](const Indices &local) {
        if (local[face.direction()] == face.side() * space.degree())
          face_unknowns_.push_back(
            space.numbering()(face.cell.patch, space.grid_indices(face.cell, local)).number);
      });

    numbers_ = face_unknowns_;
    std::sort(numbers_.begin(), numbers_.end());
    numbers_.erase(std::unique(numbers_.begin(), numbers_.end()), numbers_.end());
    numbers_.shrink_to_fit();
    for (unsigned int &unknown : face_unknowns_)
      unknown = index_of(unknown);

    dealii::DynamicSparsityPattern couplings(n_unknowns());
    const std::size_t              per_face = face_unknowns_.size() / faces_.size();
    for (std::size_t first = 0; first < face_unknowns_.size(); first += per_face)
      for (std::size_t i = first; i < first + per_face; ++i)
        for (std::size_t j = first; j < first + per_face; ++j)
          couplings.add(face_unknowns_[i], face_unknowns_[j]);
    pattern_.copy_from(couplings);

    assemble(mass_, [](const CellValues &, unsigned int) { return 1.; });
    mass_factor_ = std::make_unique<SparseCholesky>(mass_);

    SurfaceVector one = areas_ = make_vector();
    one                        = 1.;
    mass_.vmult(areas_, one);
    area_ = areas_ * one;
  }

  unsigned int Surface::index_of(const unsigned int number) const
  {
    const auto found = std::lower_bound(numbers_.begin(), numbers_.end(), number);
    Assert(found != numbers_.end() && *found == number, dealii::ExcInternalError());
    return found - numbers_.begin();
  }

  SurfaceVector Surface::levelled(const SurfaceVector &field) const
  {
    const std::vector<unsigned int> bodies   = space_.tank().bodies();
    const std::size_t               per_face = face_unknowns_.size() / faces_.size();
    std::vector<unsigned int>       body_of(n_unknowns());
    for (std::size_t i = 0; i < face_unknowns_.size(); ++i)
      body_of[face_unknowns_[i]] = bodies[faces_[i / per_face].cell.patch];

    std::map<unsigned int, double> volumes, areas;
    for (unsigned int i = 0; i < n_unknowns(); ++i)
      {
        volumes[body_of[i]] += areas_[i] * field[i];
        areas[body_of[i]] += areas_[i];
      }
    SurfaceVector levels = make_vector();
    for (unsigned int i = 0; i < n_unknowns(); ++i)
      levels[i] = volumes[body_of[i]] / areas[body_of[i]];
    return levels;
  }

  void Surface::for_each_face(const dealii::Quadrature<1> &rule, const FaceVisitor &visit) const
  {
    CellValues          values(space_, rule);
    const unsigned int *unknowns = face_unknowns_.data();
    for (const Face &face : faces_)
      {
        values.reinit(face);
        visit(values, unknowns);
        unknowns += values.functions().size();
      }
  }

  SurfaceVector Surface::integrate(const Function &function) const
  {
    SurfaceVector integrals = make_vector();
    for_each_face(QGauss<1>(space_.degree() + 3), [&](const auto &values, const auto *unknowns) {
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          const double weighted = function(values.position(q)) * values.weight(q);
          for (unsigned int i = 0; i < values.functions().size(); ++i)
            integrals[unknowns[i]] += weighted * values.value(values.functions()[i], q);
        }
    });
    return integrals;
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
    dealii::FullMatrix<double>        local;
    std::vector<dealii::Tensor<1, 2>> shapes;
    for_each_face(QGauss<1>(space_.degree() + 1), [&](const auto &values, const auto *unknowns) {
      const unsigned int n = values.functions().size();
      local.reinit(n, n);
      shapes.resize(n);
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          for (unsigned int i = 0; i < n; ++i)
            if (const unsigned int function = values.functions()[i]; of_gradients)
              {
                const Vector3 gradient = values.gradient(function, q);
                shapes[i]              = dealii::Point<2>(gradient[0], gradient[1]);
              }
            else
              shapes[i][0] = values.value(function, q);

          const double factor = weight(values, q) * values.weight(q);
          for (unsigned int i = 0; i < n; ++i)
            for (unsigned int j = 0; j < n; ++j)
              local(i, j) += factor * (shapes[i] * shapes[j]);
        }
      for (unsigned int i = 0; i < n; ++i)
        for (unsigned int j = 0; j < n; ++j)
          matrix.add(unknowns[i], unknowns[j], local(i, j));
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
    return std::sqrt(square);
  }

  SurfaceProbe Surface::probe(const Location &location) const
  {
    const auto &faces = space_.tank().patches[location.cell.patch].faces;
    const Face  face{location.cell,
                    static_cast<unsigned int>(
                      std::find(faces.begin(), faces.end(), Boundary::surface) - faces.begin())};

    CellValues values(space_, location.coordinates);
    values.reinit(face);
    std::vector<unsigned int> numbers;
    space_.unknowns(location.cell, numbers);

    SurfaceProbe probe;
    for (const unsigned int function : values.functions())
      probe.weights.emplace_back(index_of(numbers[function]), values.value(function, 0));
    return probe;
  }

  double value_at(const SurfaceVector &field,
                  const CellValues    &values,
                  const unsigned int  *unknowns,
                  const unsigned int   q)
  {
    double value = 0.;
    for (unsigned int i = 0; i < values.functions().size(); ++i)
      value += field[unknowns[i]] * values.value(values.functions()[i], q);
    return value;
  }
} // namespace wave3d
