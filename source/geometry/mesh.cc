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
    template <int dim>
    dealii::Point<dim> mesh_point(const Point &position)
    {
      dealii::Point<dim> point;
      for (unsigned int d = 0; d < dim; ++d)
        point[d] = position[patch_direction(d, dim)];
      return point;
    }

    /// The lowest corner of a child, in units of the children's size.
    template <int dim>
    Indices corner_of(const Indices &parent, const unsigned int child, const unsigned int factor)
    {
      Indices corner = parent;
      for (unsigned int d = 0; d < dim; ++d)
        {
          unsigned int &index = corner[patch_direction(d, dim)];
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
        const Chart &chart = *tank_.patches[patch_].chart;
        Point        position;
        for (unsigned int d = 0; d < dim; ++d)
          position[patch_direction(d, dim)] = point[d];
        const Point found = chart.invert(position, Point(0.5, 0.5, 0.5));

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
            gradient[i][d] = tangents[patch_direction(d, dim)][patch_direction(i, dim)];
        return gradient;
      }

    private:
      Chart::Value evaluate(const dealii::Point<dim> &counts) const
      {
        Cell  cell{patch_, {}};
        Point coordinates;
        for (unsigned int d = 0; d < dim; ++d)
          {
            const unsigned int e = patch_direction(d, dim);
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
        {
          const Axis &axis = tank.axis(patch, d);
          for (unsigned int i = 1; i < axis.n_cells(); ++i)
            if (std::abs(axis.breakpoints[i] * axis.n_cells() - i) > 1e-12 * i)
              return true;
        }
      return !tank.patches[patch].chart->is_multilinear();
    }

    template <typename Iterator, typename Visitor>
    void for_each_owned(const Iterator &parent, const Visitor &visit)
    {
      if (parent->has_children())
        for (unsigned int child = 0; child < parent->n_children(); ++child)
          for_each_owned(parent->child(child), visit);
      else if (parent->is_locally_owned())
        visit(parent);
    }
  } // namespace

  template <int dim>
  Mesh<dim>::Mesh(const Tank &tank, const MPI_Comm communicator)
    : triangulation_(communicator)
    , communicator_(communicator)
    , n_halvings_(n_halvings(tank))
  {
    const unsigned int halvings = n_halvings_;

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
          sizes[patch_direction(d, dim)] >>= halvings;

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
      {
        const unsigned int patch = coarse_cells_[cell->index()].patch;
        if (needs_manifold(tank, patch))
          cell->set_all_manifold_ids(patch);
        for (const unsigned int f : cell->face_indices())
          if (cell->at_boundary(f) &&
              tank.patches[patch].faces[2 * patch_direction(f / 2, dim) + f % 2] ==
                Boundary::surface)
            cell->face(f)->set_boundary_id(surface_id);
      }
    triangulation_.refine_global(halvings);
  }

  template <int dim>
  void Mesh<dim>::refine(const std::vector<Cell> &cells)
  {
    for (;;)
      {
        unsigned int n_flagged = 0;
        for (const auto &cell : triangulation_.active_cell_iterators())
          if (cell->is_locally_owned() &&
              std::binary_search(cells.begin(), cells.end(), place_of(cell)))
            {
              cell->set_refine_flag();
              ++n_flagged;
            }
        if (dealii::Utilities::MPI::max(n_flagged, communicator_) == 0)
          return;
        triangulation_.execute_coarsening_and_refinement();
      }
  }

  template <int dim>
  Cell Mesh<dim>::place_of(const CellIterator &cell) const
  {
    Assert(static_cast<unsigned int>(cell->level()) >= n_halvings_, dealii::ExcInternalError());
    Cell         place{0, {}, cell->level() - n_halvings_};
    CellIterator inner = cell;
    for (unsigned int size = 1; inner->level() > 0; inner = inner->parent(), size *= 2)
      {
        unsigned int child = 0;
        while (inner->parent()->child(child) != inner)
          ++child;
        for (unsigned int d = 0; d < dim; ++d)
          place.spans[patch_direction(d, dim)] += size * (child >> d & 1U);
      }

    const Cell &coarse = coarse_cells_[inner->index()];
    place.patch        = coarse.patch;
    for (unsigned int d = 0; d < 3; ++d)
      place.spans[d] += coarse.spans[d] << cell->level();
    return place;
  }

  template <int dim>
  std::vector<dealii::Point<dim>>
  Mesh<dim>::push_forward(const CellIterator &cell, std::vector<dealii::Point<dim>> points) const
  {
    const auto *manifold = dynamic_cast<const PatchManifold<dim> *>(&cell->get_manifold());
    const Cell  place    = place_of(cell);
    for (dealii::Point<dim> &point : points)
      if (manifold != nullptr)
        {
          for (unsigned int d = 0; d < dim; ++d)
            point[d] = (point[d] + place.spans[patch_direction(d, dim)]) / (1U << place.level);
          point = manifold->push_forward(point);
        }
      else
        {
          const dealii::Point<dim> unit = std::exchange(point, {});
          for (const unsigned int v : cell->vertex_indices())
            point += cell->vertex(v) * dealii::GeometryInfo<dim>::d_linear_shape_function(unit, v);
        }
    return points;
  }

  template <int dim>
  std::vector<Cell> Mesh<dim>::owned_cells() const
  {
    std::vector<Cell> cells;
    cells.reserve(triangulation_.n_locally_owned_active_cells());
    for (const auto &coarse : triangulation_.cell_iterators_on_level(0))
      for_each_owned(coarse, [&](const CellIterator &cell) { cells.push_back(place_of(cell)); });
    return cells;
  }

  template class Mesh<2>;
  template class Mesh<3>;

} // namespace wave3d
