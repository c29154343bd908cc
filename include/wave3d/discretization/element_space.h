#pragma once

#include <wave3d/discretization/space.h>
#include <wave3d/geometry/mesh.h>

#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/mapping.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/la_parallel_vector.h>

namespace wave3d
{
  /**
   * deal.II's own space on the distributed mesh: a DoFHandler with FE_Q or FE_Bernstein, the
   * constraints of hanging nodes, and a mapping that follows the manifolds. FEValues assembles K.
   *
   * Its unknowns are the degrees of freedom that no constraint determines, with those on opposite
   * periodic sides taken as one. Without refinement it has the functions and the numbers of the
   * Space of the same basis, so a checkpoint of either suits the other.
   */
  template <int dim>
  class ElementSpace final : public FunctionSpace
  {
  public:
    using DofVector = dealii::LinearAlgebra::distributed::Vector<double>;

    /**
     * @p patches gives the tank and the basis, which is C^0, and must outlive this. The sorted
     * cells in @p refined are halved; that needs the basis `lagrange`. Collective.
     */
    ElementSpace(const Space &patches, const std::vector<Cell> &refined, MPI_Comm communicator);

    const Mesh<dim>                         &mesh() const { return mesh_; }
    const dealii::Mapping<dim>              &mapping() const { return *mapping_; }
    const dealii::DoFHandler<dim>           &dof_handler() const { return dof_handler_; }
    const dealii::AffineConstraints<double> &constraints() const { return constraints_; }

    /**
     * The field of the DoFHandler, with its ghost values, whose unknowns have the values
     * @p owned_values, in the order of Share::owned. For tanks that are not periodic. Collective.
     */
    DofVector to_dofs(const double *owned_values) const;

    const Tank   &tank() const override { return patches_.tank(); }
    unsigned int  degree() const override { return patches_.degree(); }
    std::uint64_t n_unknowns() const override { return n_unknowns_; }
    bool          is_nodal() const override { return patches_.is_nodal(); }
    bool          is_smooth() const override { return false; }

    void unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const override;
    void face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const override;

    std::vector<Face> surface_faces() const override;

    std::unique_ptr<CellFunctions> make_functions(const Rules &rules) const override;
    CellLaplacian                  make_cell_laplacian() const override;

    /// The communicator is that of the constructor.
    std::shared_ptr<const Share> share_out(MPI_Comm) const override { return share_; }

    /// How the element's functions on one cell, in lexicographic order, make up those of unknowns.
    struct Expansion
    {
      struct Term
      {
        unsigned int unknown; ///< its place in `numbers`
        unsigned int local;
        double       weight;
      };

      std::vector<unsigned int> numbers;

      /// Empty if the cell has no hanging node. Then each function is that of one unknown.
      std::vector<Term> terms;

      /// Where an owned cell is in the mesh.
      int mesh_level = -1, mesh_index = -1;
    };

  private:
    /// Number the unknowns, and return the number of each degree of freedom that is not
    /// constrained.
    DofVector number_unknowns(Share &share);

    void expand_owned_cells(const DofVector &numbers);

    /// Tell every rank about all cells under the free surface.
    void spread_surface_cells();

    const Space                          &patches_;
    MPI_Comm                              communicator_;
    bool                                  is_refined_;
    Mesh<dim>                             mesh_;
    std::unique_ptr<dealii::Mapping<dim>> mapping_;
    dealii::DoFHandler<dim>               dof_handler_;
    dealii::IndexSet                      relevant_dofs_;
    dealii::AffineConstraints<double>     constraints_;

    /// For each function of a cell in lexicographic order, its number in the element.
    std::vector<unsigned int> element_order_;

    std::uint64_t                                n_unknowns_ = 0;
    std::shared_ptr<const Share>                 share_;
    std::vector<dealii::types::global_dof_index> owned_dofs_; ///< in the order of Share::owned
    std::map<Cell, Expansion>                    expansions_;
    std::vector<Face>                            refined_surface_;
  };
} // namespace wave3d
