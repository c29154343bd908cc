#include <wave3d/geometry/mesh.h>
#include <wave3d/geometry/partition.h>
#include <wave3d/geometry/patch_numbering.h>

#include <deal.II/grid/manifold.h>
#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_description.h>
#include <deal.II/grid/tria_iterator.h>

namespace wave3d
{
  namespace
  {
    /// The direction of a patch that is direction @p d of the mesh.
    template <int dim>
    constexpr unsigned int patch_direction(const unsigned int d)
    {
      return dim == 2 ? 2 * d : d;
    }

    template <int dim>
    dealii::Point<dim> mesh_point(const Point &position)
    {
      dealii::Point<dim> point;
      for (unsigned int d = 0; d < dim; ++d)
        point[d] = position[patch_direction<dim>(d)];
      return point;
    }

    /// The lowest corner of a child, in units of the children's size.
    template <int dim>
    Indices corner_of(const Indices &parent, const unsigned int child, const unsigned int factor)
    {
      Indices corner = parent;
      for (unsigned int d = 0; d < dim; ++d)
        {
          unsigned int &index = corner[patch_direction<dim>(d)];
          index               = factor * index + (child >> d & 1U);
        }
      return corner;
    }

    /// A patch's chart in coordinates that count cells, so that halving finds its breakpoints.
    template <int dim>
    class PatchManifold : public dealii::ChartManifold<dim>
    {
    public:
      PatchManifold(const Tank &tank, const unsigned int patch)
        : tank_(tank)
        , patch_(patch)
      {
      }

      std::unique_ptr<dealii::Manifold<dim>> clone() const override
      {
        return std::make_unique<PatchManifold>(tank_, patch_);
      }

      dealii::Point<dim> pull_back(const dealii::Point<dim> &point) const override
      {
        const Chart &chart    = *tank_.patches[patch_].chart;
        const Point  position = tank_.position({point.begin_raw(), point.end_raw()});
        const Point  found    = chart.invert(position, Point(0.5, 0.5, 0.5));

        Point counts;
        for (unsigned int d = 0; d < 3; ++d)
          {
            const auto [span, coordinate] = tank_.axis(patch_, d).find(found[d]);
            counts[d]                     = span + coordinate;
          }
        return mesh_point<dim>(counts);
      }

      dealii::Point<dim> push_forward(const dealii::Point<dim> &counts) const override
      {
        return mesh_point<dim>(evaluate(counts).position);
      }

      dealii::DerivativeForm<1, dim, dim>
      push_forward_gradient(const dealii::Point<dim> &counts) const override
      {
        const auto                          tangents = evaluate(counts).tangents;
        dealii::DerivativeForm<1, dim, dim> gradient;
        for (unsigned int i = 0; i < dim; ++i)
          for (unsigned int d = 0; d < dim; ++d)
            gradient[i][d] = tangents[patch_direction<dim>(d)][patch_direction<dim>(i)];
        return gradient;
      }

    private:
      Chart::Value evaluate(const dealii::Point<dim> &counts) const
      {
        Cell  cell{patch_, {}};
        Point coordinates;
        for (unsigned int d = 0; d < dim; ++d)
          {
            const unsigned int e = patch_direction<dim>(d);
            cell.spans[e]        = std::clamp(counts[d], 0., tank_.axis(patch_, e).n_cells() - 1.);
            coordinates[e]       = counts[d] - cell.spans[e];
          }
        return tank_.evaluate(cell, coordinates);
      }

      const Tank  &tank_;
      unsigned int patch_;
    };

    /// Whether deal.II's flat manifold would put new vertices in the wrong place.
    bool needs_manifold(const Tank &tank, const unsigned int patch)
    {
      for (unsigned int d = 0; d < 3; ++d)
        if (const Axis &axis = tank.axis(patch, d);
            std::abs(axis.breakpoints[1] * axis.n_cells() - 1.) > 1e-12)
          return true;
      return !tank.patches[patch].chart->is_multilinear();
    }

    template <int dim, typename Iterator>
    void collect_owned(const Iterator &parent, const Cell &place, std::vector<Cell> &cells)
    {
      if (parent->has_children())
        for (unsigned int child = 0; child < parent->n_children(); ++child)
          collect_owned<dim>(parent->child(child),
                             {place.patch, corner_of<dim>(place.spans, child, 2)}, cells);
      else if (parent->is_locally_owned())
        cells.push_back(place);
    }
  } // namespace

  template <int dim>
  Mesh<dim>::Mesh(const Tank &tank, const MPI_Comm communicator)
    : triangulation_(communicator)
  {
    const unsigned int halvings = n_halvings(tank);

    std::vector<PatchNumbering::Line> lines;
    for (const Axis &axis : tank.axes)
      lines.push_back({axis.absent ? 1 : (axis.n_cells() >> halvings) + 1, !axis.absent});
    const PatchNumbering numbering(tank, lines);

    std::vector<dealii::Point<dim>>    vertices(numbering.size());
    std::vector<dealii::CellData<dim>> cells;
    for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
      {
        Indices sizes = tank.n_cells(patch);
        for (unsigned int d = 0; d < dim; ++d)
          sizes[patch_direction<dim>(d)] >>= halvings;

        for_each_index(sizes, [&](const Indices &spans) {
          coarse_cells_.push_back({patch, spans});
          cells.emplace_back();
          for (const unsigned int v : dealii::GeometryInfo<dim>::vertex_indices())
            {
              const Indices corner = corner_of<dim>(spans, v, 1);
              Point         parameters;
              for (unsigned int d = 0; d < 3; ++d)
                parameters[d] = tank.axis(patch, d).breakpoints[corner[d] << halvings];

              cells.back().vertices[v] = numbering(patch, corner).number;
              vertices[cells.back().vertices[v]] =
                mesh_point<dim>(tank.patches[patch].chart->evaluate(parameters).position);
            }
        });
      }
    triangulation_.create_triangulation(vertices, cells, dealii::SubCellData());

    for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
      if (needs_manifold(tank, patch))
        triangulation_.set_manifold(patch, PatchManifold<dim>(tank, patch));
    for (const auto &cell : triangulation_.active_cell_iterators())
      if (const unsigned int patch = coarse_cells_[cell->index()].patch;
          needs_manifold(tank, patch))
        cell->set_all_manifold_ids(patch);

    triangulation_.refine_global(halvings);
  }

  template <int dim>
  std::vector<Cell> Mesh<dim>::owned_cells() const
  {
    std::vector<Cell> cells;
    cells.reserve(triangulation_.n_locally_owned_active_cells());
    for (const auto &coarse : triangulation_.cell_iterators_on_level(0))
      collect_owned<dim>(coarse, coarse_cells_[coarse->index()], cells);
    return cells;
  }

  template class Mesh<2>;
  template class Mesh<3>;

  std::vector<Cell> partition(const Tank &tank, const MPI_Comm communicator)
  {
    return tank.dimension == 2 ? Mesh<2>(tank, communicator).owned_cells()
                               : Mesh<3>(tank, communicator).owned_cells();
  }

  unsigned int n_halvings(const Tank &tank)
  {
    unsigned int all_counts = 0, halvings = 0;
    for (const Axis &axis : tank.axes)
      if (!axis.absent)
        all_counts |= axis.n_cells();
    while ((all_counts >> halvings & 1U) == 0)
      ++halvings;
    return halvings;
  }
} // namespace wave3d
