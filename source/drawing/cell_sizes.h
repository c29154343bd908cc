#pragma once

#include "box_tree.h"
#include "facets.h"

namespace wave3d::drawing
{
  /// The length that the edges of a mesh should have at a place.
  using SizeFunction = std::function<double(const Vec &)>;

  /// Sizes that are small on some segments, and grow with the distance from them.
  class GradedSizes
  {
  public:
    GradedSizes() = default;

    /// There is one of the @p sizes for each segment.
    GradedSizes(std::vector<Segment> segments, std::vector<double> sizes);

    /// The size at a point, but no more than @p largest.
    double operator()(const Vec &point, double largest) const;

  private:
    std::vector<Segment> segments_;
    std::vector<double>  sizes_;
    BoxTree              tree_;
  };

  /**
   * The sizes of the tetrahedra in a liquid. They grow away from the free surface, as the waves
   * decay, and shrink where the flow is singular: at edges that jut into the liquid, the more if
   * they leave it a narrow gap, and where the wall leans over the surface.
   */
  class CellSizes
  {
  public:
    /// @p walls is the part_below() the level, with about @p n_across cells across its surface.
    CellSizes(const Facets &walls, double level, unsigned int n_across);

    double operator()(const Vec &point) const { return at_edges_(point, without_edges(point)); }

    double       at_surface() const { return at_surface_; }
    unsigned int n_across() const { return std::lround(surface_.size() / at_surface_); }

    /// About how many tetrahedra these sizes give, without those at the edges.
    double expected_count(const Facets &walls, double level) const;

    /// The least size at any edge, or at the surface.
    double smallest() const { return smallest_; }

    /// The room between an edge and the surface or a wall.
    struct Gap
    {
      Vec    place;
      double width;
    };

    /// If a good length of edges has gaps that are narrower than the cells there, the worst.
    const std::optional<Gap> &narrowest_gap() const { return narrowest_gap_; }

  private:
    double without_edges(const Vec &point) const;

    Box         surface_;
    double      at_surface_ = 0., largest_ = 0., smallest_ = 0.;
    GradedSizes at_edges_;

    std::optional<Gap> narrowest_gap_;
  };
} // namespace wave3d::drawing
