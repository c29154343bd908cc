#pragma once

#include <wave3d/geometry/tank.h>

namespace wave3d
{
  /**
   * Numbers a grid of items in every patch, such as vertices or basis functions, so that patches
   * agree on the items in the vertices, edges and faces that they share.
   *
   * The numbers do not depend on the ranks, and the storage grows with the patches, not the items.
   */
  class PatchNumbering
  {
  public:
    /// The items along one axis.
    struct Line
    {
      unsigned int size;

      /// Whether the first and the last lie on the patch's faces. A periodic line has no ends.
      bool has_ends;
    };

    /// @p lines has an entry for each of the tank's axes.
    PatchNumbering(const Tank &tank, std::vector<Line> lines);

    std::uint64_t size() const { return size_; }

    struct Item
    {
      std::uint64_t number;

      /// Whether no earlier patch holds this item.
      bool is_first;
    };

    Item operator()(unsigned int patch, const Indices &indices) const;

  private:
    /// One of the 27 vertices, edges, faces and interior of a patch.
    struct Entity
    {
      std::uint64_t start : 62;
      std::uint64_t is_transposed : 1;
      std::uint64_t is_first : 1;
    };

    std::vector<Line>                   lines_;
    std::vector<Indices>                axes_;
    std::vector<std::array<Entity, 27>> entities_;
    std::uint64_t                       size_ = 0;
  };
} // namespace wave3d
