#include "manifold_mapping.h"

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/fe/mapping_q.h>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int seabed_mapping_degree = 4, highest_mapping_degree = 14;

    template <int dim>
    class ManifoldMapping : public dealii::MappingQ<dim>
    {
    public:
      ManifoldMapping(const Mesh<dim> &mesh, const unsigned int degree)
        : dealii::MappingQ<dim>(degree)
        , mesh_(mesh)
      {
        const dealii::QGaussLobatto<dim> grid(degree + 1);
        const auto order = dealii::FETools::lexicographic_to_hierarchic_numbering<dim>(degree);
        unit_points_.resize(grid.size());
        for (unsigned int i = 0; i < grid.size(); ++i)
          unit_points_[order[i]] = grid.point(i);
      }

      std::unique_ptr<dealii::Mapping<dim>> clone() const override
      {
        return std::make_unique<ManifoldMapping>(mesh_, this->get_degree());
      }

    protected:
      std::vector<dealii::Point<dim>>
      compute_mapping_support_points(const typename Mesh<dim>::CellIterator &cell) const override
      {
        return mesh_.push_forward(cell, unit_points_);
      }

    private:
      const Mesh<dim>                &mesh_;
      std::vector<dealii::Point<dim>> unit_points_;
    };

    /// Whether polynomials of this degree follow a cell's three middle lines and its outer edges.
    bool is_followed(const Tank &tank, const Cell &cell, const unsigned int degree)
    {
      const auto nodes     = dealii::QGaussLobatto<1>(degree + 1).get_points();
      const auto cardinals = dealii::Polynomials::generate_complete_Lagrange_basis(nodes);
      for (unsigned int d = 0; d < 3; ++d)
        for (const double offset : {0., 0.5, 1.})
          {
            const auto on_line = [&](const double t) {
              Point coordinates(offset, offset, offset);
              coordinates[d] = t;
              return tank.evaluate(cell, coordinates);
            };
            const double t     = 0.37;
            const auto   exact = on_line(t);
            Point        error;
            for (unsigned int i = 0; i <= degree; ++i)
              error += cardinals[i].value(t) * (on_line(nodes[i][0]).position - exact.position);
            if (error.norm() > 1e-12 * exact.tangents[d].norm() + 4e-15 * exact.position.norm())
              return false;
          }
      return true;
    }

    unsigned int mapping_degree(const Tank &tank)
    {
      if (tank.layering == Layering::varying_depth)
        return seabed_mapping_degree;

      unsigned int degree = 1;
      for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
        if (!tank.patches[patch].chart->is_multilinear())
          {
            // The cells in the patch's corners, and halfway between them.
            const Indices n = tank.n_cells(patch);
            for_each_index({{std::min(n[0], 3U), std::min(n[1], 3U), std::min(n[2], 3U)}},
                           [&](const Indices &at) {
                             Cell cell{patch, {}};
                             for (unsigned int d = 0; d < 3; ++d)
                               cell.spans[d] = (at[d] * (n[d] - 1) + 1) / 2;
                             while (degree < highest_mapping_degree &&
                                    !is_followed(tank, cell, degree))
                               ++degree;
                           });
          }
      return degree;
    }
  } // namespace

  template <int dim>
  std::unique_ptr<dealii::Mapping<dim>> make_manifold_mapping(const Mesh<dim> &mesh,
                                                              const Tank      &tank)
  {
    return std::make_unique<ManifoldMapping<dim>>(mesh, mapping_degree(tank));
  }

  template std::unique_ptr<dealii::Mapping<2>> make_manifold_mapping(const Mesh<2> &, const Tank &);
  template std::unique_ptr<dealii::Mapping<3>> make_manifold_mapping(const Mesh<3> &, const Tank &);
} // namespace wave3d
