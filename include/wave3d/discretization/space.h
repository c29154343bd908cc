#pragma once

#include <wave3d/discretization/function_space.h>
#include <wave3d/discretization/line_basis.h>
#include <wave3d/geometry/patch_numbering.h>

#include <mpi.h>

namespace wave3d
{
  class Deck;

  /// The keys of the deck's subsection Discretization that choose the space.
  struct SpaceParameters
  {
    std::string  basis  = "nurbs";
    unsigned int degree = 2;

    void declare(Deck &deck);
  };

  /**
   * The space of products of a LineBasis along each direction of a patch. Patches join C^0.
   *
   * Nothing is stored for each cell or unknown, so any rank can ask about any cell.
   */
  class Space final : public FunctionSpace
  {
  public:
    /// The tank must outlive the space.
    Space(const Tank &tank, const SpaceParameters &parameters);

    const Tank   &tank() const override { return tank_; }
    unsigned int  degree() const override { return degree_; }
    std::uint64_t n_unknowns() const override { return numbering_.size(); }
    bool          is_nodal() const override { return is_nodal_; }
    bool          is_smooth() const override { return is_smooth_; }

    void unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const override;
    void face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const override;

    std::vector<Face> surface_faces() const override { return tank_.faces(Boundary::surface); }

    std::unique_ptr<CellFunctions> make_functions(const Rules &rules) const override;
    CellLaplacian                  make_cell_laplacian() const override;

    /// An unknown goes to the rank that owns the cell at the middle of its support.
    std::shared_ptr<const Share> share_out(MPI_Comm communicator) const override;

    const PatchNumbering &numbering() const { return numbering_; }

    const LineBasis &basis(const unsigned int patch, const unsigned int direction) const
    {
      return bases_[tank_.patches[patch].axes[direction]];
    }

    /// The functions of a cell, in each direction. They are ordered with direction 0 fastest.
    Indices n_local() const;

    /// Where in its patch's grid of functions a local function of a cell lies.
    Indices grid_indices(const Cell &cell, const Indices &local) const;

    /// Call visit(number, grid indices) for the unknowns that no other cell answers for.
    template <typename Visitor>
    void for_each_anchored(const Cell &cell, const Visitor &visit) const
    {
      // The anchored functions of a span are consecutive.
      Indices first{}, counts{};
      for (unsigned int d = 0; d < 3; ++d)
        for (unsigned int local = basis(cell.patch, d).n_local(); local-- > 0;)
          if (basis(cell.patch, d).is_anchor(cell.spans[d], local))
            {
              first[d] = local;
              ++counts[d];
            }

      for_each_index(counts, [&](const Indices &i) {
        const Indices local{{first[0] + i[0], first[1] + i[1], first[2] + i[2]}};
        const Indices indices = grid_indices(cell, local);
        if (const auto item = numbering_(cell.patch, indices); item.is_first)
          visit(item.number, indices);
      });
    }

  private:
    const Tank            &tank_;
    unsigned int           degree_;
    bool                   is_nodal_, is_smooth_;
    std::vector<LineBasis> bases_;
    PatchNumbering         numbering_;
  };

  /// The ElementSpace of a tank's dimension, for code that does without deal.II's heavy headers.
  std::unique_ptr<FunctionSpace>
  make_element_space(const Space &patches, const std::vector<Cell> &refined, MPI_Comm communicator);
} // namespace wave3d
