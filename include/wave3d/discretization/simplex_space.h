#pragma once

#include <wave3d/discretization/function_space.h>
#include <wave3d/discretization/simplex_basis.h>

namespace wave3d
{
  /**
   * Continuous polynomials on a tank of triangles or tetrahedra, in a SimplexBasis.
   *
   * A function is known by the vertices of the edge or face that holds its node, in ascending
   * order, and by its node's place between them. So neighbours agree however they are turned. Every
   * rank has the numbers of all cells. The slopes of its CellFunctions are those along the edges of
   * the ReferenceSimplex, not of the collapsed cube, so gradients are finite in every corner.
   */
  class SimplexSpace final : public FunctionSpace
  {
  public:
    /// The tank must have simplices, and outlive the space.
    SimplexSpace(const Tank &tank, unsigned int degree);

    const Tank   &tank() const override { return tank_; }
    unsigned int  degree() const override { return basis_.degree(); }
    std::uint64_t n_unknowns() const override { return n_unknowns_; }
    bool          is_nodal() const override { return true; }
    bool          is_smooth() const override { return false; }

    void unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const override;
    void face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const override;

    std::vector<Face> surface_faces() const override { return tank_.faces(Boundary::surface); }

    std::unique_ptr<CellFunctions> make_functions(const Rules &rules) const override;
    CellLaplacian                  make_cell_laplacian() const override;

    /// The functions at their own nodes, for whole cells. The points have no weights.
    std::unique_ptr<CellFunctions> make_functions_at_nodes() const;

    /// The cells are dealt out by cutting the tank in two, again and again.
    std::shared_ptr<const Share> share_out(MPI_Comm communicator) const override;

    const SimplexBasis &basis() const { return basis_; }

  private:
    const unsigned int *numbers_of(const unsigned int patch) const
    {
      return numbers_.data() + std::size_t{patch} * basis_.size();
    }

    const Tank               &tank_;
    SimplexBasis              basis_;
    unsigned int              n_unknowns_ = 0;
    std::vector<unsigned int> numbers_;
  };
} // namespace wave3d
