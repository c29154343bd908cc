// What an ElementSpace answers for one cell: its unknowns, their functions, and its part of K.

#include <wave3d/discretization/element_space.h>

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_values.h>

#include "product_functions.h"

namespace wave3d
{
  using dealii::FullMatrix;

  namespace
  {
    /// The unknowns of a cell that are made of some of these local functions, by their places.
    template <typename Expansion>
    std::vector<unsigned int> unknowns_made_of(const Expansion                 &expansion,
                                               const std::vector<unsigned int> &ascending_locals)
    {
      if (expansion.terms.empty())
        return ascending_locals;
      std::vector<unsigned int> places;
      for (const auto &term : expansion.terms)
        if (std::binary_search(ascending_locals.begin(), ascending_locals.end(), term.local) &&
            std::count(places.begin(), places.end(), term.unknown) == 0)
          places.push_back(term.unknown);
      return places;
    }

    /**
     * The functions of the unknowns, with the hanging nodes resolved. They are evaluated on the
     * tank's charts, which every rank has, because the free surface needs them on cells of others.
     */
    template <typename Expansion>
    class ResolvedFunctions final : public CellFunctions
    {
    public:
      ResolvedFunctions(const Space                     &patches,
                        const FunctionSpace::Rules      &rules,
                        const std::map<Cell, Expansion> &expansions)
        : local_(patches, rules)
        , n_local_(patches.n_local()[0] * patches.n_local()[1] * patches.n_local()[2])
        , expansions_(expansions)
      {
      }

      void reinit(const Cell &cell, const unsigned int face) override
      {
        local_.reinit(cell, face);
        points                     = local_.points;
        const Expansion &expansion = expansions_.at(cell);
        nonzero                    = unknowns_made_of(expansion, local_.nonzero);

        parts_.resize(expansion.numbers.size());
        for (unsigned int i = 0; i < parts_.size(); ++i)
          parts_[i].assign(expansion.terms.empty() ? 1 : 0, {i, 1.});
        for (const auto &term : expansion.terms)
          parts_[term.unknown].emplace_back(term.local, term.weight);
      }

      double value(const unsigned int function, const unsigned int q) const override
      {
        double sum = 0.;
        for (const auto &[local, weight] : parts_[function])
          sum += weight * local_.value(local, q);
        return sum;
      }

      Vector3 slopes(const unsigned int function, const unsigned int q) const override
      {
        Vector3 sum;
        for (const auto &[local, weight] : parts_[function])
          sum += weight * local_.slopes(local, q);
        return sum;
      }

      void values_at(const unsigned int q, double *values) const override
      {
        for (const unsigned int function : nonzero)
          *values++ = value(function, q);
      }

      void evaluate(const std::vector<double> &coefficients,
                    std::vector<double>       &values,
                    std::vector<Vector3>      &slopes) const override
      {
        AssertDimension(coefficients.size(), parts_.size());
        std::vector<double> local_coefficients(n_local_);
        for (unsigned int i = 0; i < parts_.size(); ++i)
          for (const auto &[local, weight] : parts_[i])
            local_coefficients[local] += weight * coefficients[i];
        local_.evaluate(local_coefficients, values, slopes);
      }

    private:
      ProductFunctions                 local_;
      unsigned int                     n_local_;
      const std::map<Cell, Expansion> &expansions_;

      /// For each unknown of the cell, its local functions with their weights.
      std::vector<std::vector<std::pair<unsigned int, double>>> parts_;
    };
  } // namespace

  template <int dim>
  void ElementSpace<dim>::unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const
  {
    numbers = expansions_.at(cell).numbers;
  }

  template <int dim>
  void ElementSpace<dim>::face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const
  {
    std::vector<unsigned int> on_face;
    unsigned int              local = 0;
    for_each_index(patches_.n_local(), [&](const Indices &at) {
      if (at[face.direction()] == face.side() * degree())
        on_face.push_back(local);
      ++local;
    });

    const Expansion &expansion = expansions_.at(face.cell);
    numbers                    = unknowns_made_of(expansion, on_face);
    for (unsigned int &number : numbers)
      number = expansion.numbers[number];
  }

  template <int dim>
  std::vector<Face> ElementSpace<dim>::surface_faces() const
  {
    Assert(is_refined_, dealii::ExcMessage("Without refinement, take the surface of the Space."));
    return refined_surface_;
  }

  template <int dim>
  std::unique_ptr<CellFunctions> ElementSpace<dim>::make_functions(const Rules &rules) const
  {
    return std::make_unique<ResolvedFunctions<Expansion>>(patches_, rules, expansions_);
  }

  template <int dim>
  FunctionSpace::CellLaplacian ElementSpace<dim>::make_cell_laplacian() const
  {
    const auto values = std::make_shared<dealii::FEValues<dim>>(
      *mapping_, dof_handler_.get_fe(), dealii::QGauss<dim>(degree() + 1),
      dealii::update_gradients | dealii::update_JxW_values);
    return [this, values, gradients = FullMatrix<double>(),
            matrix = FullMatrix<double>()](const Cell &cell) mutable -> const FullMatrix<double> & {
      const Expansion &expansion = expansions_.at(cell);
      values->reinit(typename Mesh<dim>::CellIterator(&mesh_.triangulation(), expansion.mesh_level,
                                                      expansion.mesh_index));

      // With each unknown's gradients in a row, times the roots of the weights, BLAS does the rest.
      const unsigned int n = expansion.numbers.size();
      gradients.reinit(n, dim * values->n_quadrature_points);
      for (const unsigned int q : values->quadrature_point_indices())
        {
          const double root = std::sqrt(values->JxW(q));
          const auto   add  = [&](const unsigned int unknown, const unsigned int local,
                               const double weight) {
            for (unsigned int d = 0; d < dim; ++d)
              gradients(unknown, dim * q + d) +=
                weight * root * values->shape_grad(element_order_[local], q)[d];
          };
          for (unsigned int i = 0; i < n && expansion.terms.empty(); ++i)
            add(i, i, 1.);
          for (const auto &term : expansion.terms)
            add(term.unknown, term.local, term.weight);
        }
      matrix.reinit(n, n);
      gradients.mTmult(matrix, gradients);
      return matrix;
    };
  }

  template class ElementSpace<2>;
  template class ElementSpace<3>;
} // namespace wave3d
