#pragma once

#include <wave3d/discretization/line_basis.h>
#include <wave3d/geometry/patch_numbering.h>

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
   * The functions that the potential is made of. For any cell it tells which unknowns are nonzero
   * there, and through CellValues what their functions are. Patches join C^0.
   *
   * The numbers of the unknowns do not depend on the ranks. Nothing is stored for each cell or
   * unknown, and no call is collective. The function 1 has all its coefficients equal to 1.
   */
  class Space
  {
  public:
    /// The tank must outlive the space.
    Space(const Tank &tank, const SpaceParameters &parameters);

    const Tank   &tank() const { return tank_; }
    unsigned int  degree() const { return degree_; }
    std::uint64_t n_unknowns() const { return numbering_.size(); }

    /// Whether each function is 1 at a node of its own. Those of the other bases overlap far more.
    bool is_nodal() const { return is_nodal_; }

    const PatchNumbering &numbering() const { return numbering_; }

    const LineBasis &basis(const unsigned int patch, const unsigned int direction) const
    {
      return bases_[tank_.patches[patch].axes[direction]];
    }

    /// The functions of a cell, in each direction. They are ordered with direction 0 fastest.
    Indices n_local() const;

    /// Where in its patch's grid of functions a local function of a cell lies.
    Indices grid_indices(const Cell &cell, const Indices &local) const;

    /// The unknowns of a cell. In a short periodic direction one may occur twice.
    void unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const;

    /// Call visit(number, grid indices) for the unknowns that no other cell answers for.
    template <typename Visitor>
    void for_each_anchored(const Cell &cell, const Visitor &visit) const
    {
      for_each_index(n_local(), [&](const Indices &local) {
        for (unsigned int d = 0; d < 3; ++d)
          if (!basis(cell.patch, d).is_anchor(cell.spans[d], local[d]))
            return;
        const Indices indices = grid_indices(cell, local);
        if (const auto item = numbering_(cell.patch, indices); item.is_first)
          visit(item.number, indices);
      });
    }

  private:
    const Tank            &tank_;
    unsigned int           degree_;
    bool                   is_nodal_;
    std::vector<LineBasis> bases_;
    PatchNumbering         numbering_;
  };
} // namespace wave3d
