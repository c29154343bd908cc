#pragma once

#include <wave3d/geometry/tank.h>

#include <map>
#include <optional>

namespace wave3d
{
  /// One edge of a face of the free surface.
  struct SurfaceEdge
  {
    Face         face;
    unsigned int across; ///< the direction of the cell that crosses the edge
    unsigned int side;

    unsigned int along() const { return 3 - face.direction() - across; }

    /// The coordinates in the cell of the point at @p t in [0, 1] along the edge.
    Point coordinates(double t) const;
  };

  /// Which faces of the free surface meet. Its size grows with the patches, not with the cells.
  class SurfaceTopology
  {
  public:
    /// The tank must outlive this.
    explicit SurfaceTopology(const Tank &tank);

    /// The three or four edges of a face, or in 2D its two ends.
    std::vector<SurfaceEdge> edges(const Face &face) const;

    /// The same edge as the next face of its level has it; none at a wall.
    std::optional<SurfaceEdge> opposite(const SurfaceEdge &edge) const;

    /// Whether an edge and its opposite run against each other, as only those of triangles can.
    bool is_reversed(const SurfaceEdge &edge, const SurfaceEdge &other) const;

    /// The faces outside @p faces that so many steps across edges and corners reach from them.
    std::vector<Face> surroundings(const std::vector<Face> &faces, unsigned int n_steps) const;

  private:
    using EdgeKey = std::pair<unsigned int, unsigned int>;

    /// The vertex of its patch at the low or high end of an edge's line.
    unsigned int vertex_of(const SurfaceEdge &edge, unsigned int end) const;
    EdgeKey      key_of(const SurfaceEdge &edge) const;

    /// Append the faces that share a point with @p face, some of them twice.
    void add_touching(const Face &face, std::vector<Face> &found) const;

    const Tank &tank_;

    /// The edges of the patches, and the faces in their corners, by the patches' vertices.
    std::multimap<EdgeKey, SurfaceEdge> patch_edges_;
    std::multimap<unsigned int, Face>   corner_faces_;
  };
} // namespace wave3d
