#pragma once

#include "cell_sizes.h"
#include "curved_mesh.h"

namespace wave3d::drawing
{
  /**
   * The wetted wall of an STL file, as smooth regions between creases. The creases form smooth
   * curves between corners, and the waterline is among them.
   */
  class FacetedWall
  {
  public:
    /// The facets are a part_below() some level, and must outlive this.
    FacetedWall(const Facets &facets, const SizeFunction &sizes);

    /// A point of the wall, with the normal of its facet.
    struct Foot
    {
      Vec point, normal;
    };

    /**
     * The nearest point of a region within @p reach. Facets that face away from @p normal are
     * passed over, since they may be the other side of a thin plate.
     */
    std::optional<Foot>
    on_region(const Vec &point, unsigned int region, const Vec &normal, double reach) const;

    /// The nearest point of a curve within @p reach.
    std::optional<Vec> on_curve(const Vec &point, unsigned int curve, double reach) const;

    const Facets &facets;

    std::vector<unsigned int>    regions;   ///< for each triangle
    std::map<Edge, unsigned int> curves;    ///< for each crease
    std::vector<bool>            is_corner; ///< for each point

  private:
    void find_curves(const std::vector<Side> &creases, const SizeFunction &sizes);

    std::vector<Vec>          normals_;
    std::vector<Segment>      segments_;
    std::vector<unsigned int> curves_of_segments_;
    BoxTree                   facet_tree_, segment_tree_;
  };

  /// Well-shaped triangles with their corners on a wall, and the bulges that bring edges onto it.
  struct WallMesh
  {
    Facets              facets;
    std::map<Edge, Vec> bulges;
  };

  /**
   * Mesh a wall anew, whatever the shapes and sizes of its facets. No edge strays from the wall by
   * much more than @p bulge times its length. @p level is the height of the waterline.
   */
  WallMesh remesh(const FacetedWall &wall, double level, const SizeFunction &sizes, double bulge);
} // namespace wave3d::drawing
