#pragma once

#include <wave3d/geometry/tank.h>

#include <deal.II/distributed/tria.h>

namespace wave3d
{
  /**
   * A tank's cells as a p4est mesh, spread over the ranks.
   *
   * The coarse mesh is the coarsest that halves into the tank's cells. Each curved or graded patch
   * is attached as a manifold whose id is the patch's number, so every vertex lies exactly where
   * the patch puts it. In 2D the coordinates are x and z. Construction is collective.
   */
  template <int dim>
  class Mesh
  {
  public:
    /// The tank must outlive the mesh.
    Mesh(const Tank &tank, MPI_Comm communicator);

    using CellIterator = typename dealii::Triangulation<dim>::cell_iterator;

    /// The boundary id of the free surface. Walls have the id 0.
    static constexpr dealii::types::boundary_id surface_id = 1;

    /// Halve the cells in a sorted list, and whichever others keep neighbours within one level.
    void refine(const std::vector<Cell> &cells);

    /// The tank's cell that a cell of the mesh is. It must be no coarser than those. Not
    /// collective.
    Cell place_of(const CellIterator &cell) const;

    /// Where points of the unit cell lie in a cell, by the manifold that is attached to it.
    std::vector<dealii::Point<dim>> push_forward(const CellIterator             &cell,
                                                 std::vector<dealii::Point<dim>> points) const;

    const dealii::parallel::distributed::Triangulation<dim> &triangulation() const
    {
      return triangulation_;
    }

    /// The cells of this rank, along p4est's space-filling curve within each coarse cell.
    std::vector<Cell> owned_cells() const;

  private:
    dealii::parallel::distributed::Triangulation<dim> triangulation_;
    std::vector<Cell>                                 coarse_cells_;
    MPI_Comm                                          communicator_;
    unsigned int                                      n_halvings_;
  };
} // namespace wave3d
