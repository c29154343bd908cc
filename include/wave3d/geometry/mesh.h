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

    const dealii::parallel::distributed::Triangulation<dim> &triangulation() const
    {
      return triangulation_;
    }

    /// The cells of this rank, along p4est's space-filling curve within each coarse cell.
    std::vector<Cell> owned_cells() const;

  private:
    dealii::parallel::distributed::Triangulation<dim> triangulation_;
    std::vector<Cell>                                 coarse_cells_;
  };
} // namespace wave3d
