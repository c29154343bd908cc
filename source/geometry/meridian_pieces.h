#pragma once

#include <wave3d/geometry/meridian.h>

namespace wave3d::meridian
{
  /// The liquid below a level. Throws an InputError if one of its surfaces shrinks to nothing.
  std::vector<std::shared_ptr<const Outline>> bodies_of(const Contour &contour, double level);

  /// A side of a piece: a stretch of the outline, or a straight cut between two of its points.
  struct PieceSide
  {
    double from, to; ///< distances along the outline
    bool   is_cut;

    Rz at(const Outline &outline, const double t) const
    {
      if (!is_cut)
        return outline.at(t == 1. ? to : from + t * (to - from));
      const Rz start = outline.at(from);
      return start + (outline.at(to) - start) * t;
    }
  };

  /// Three or four sides, counterclockwise.
  using Piece = std::vector<PieceSide>;

  /**
   * Cut a body of liquid into few and well-shaped pieces that meet side to side. A piece that
   * touches the axis has a side on it. Throws an InputError if there are none.
   */
  std::vector<Piece> cut_into_pieces(const Outline &outline);

  /// The point at (u, v) of the patch with these points on its edges at u = 0, 1 and v = 0, 1, and
  /// with these corners, u fastest. This is Coons's blend.
  inline Rz blend(const std::array<Rz, 4> &on_edges,
                  const std::array<Rz, 4> &corners,
                  const double             u,
                  const double             v)
  {
    return (on_edges[0] - corners[0] * (1. - v) - corners[2] * v) * (1. - u) +
           (on_edges[1] - corners[1] * (1. - v) - corners[3] * v) * u + on_edges[2] * (1. - v) +
           on_edges[3] * v;
  }

  /// Where the three blocks of a three-sided piece meet, from the sums of its sides' middles and of
  /// its corners. It is the middle of the quadratic triangle through those.
  inline Rz triangle_middle(const Rz &middles, const Rz &corners)
  {
    return middles * (4. / 9.) - corners * (1. / 9.);
  }
} // namespace wave3d::meridian
