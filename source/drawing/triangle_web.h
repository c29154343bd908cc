#pragma once

#include "faceted_wall.h"

namespace wave3d::drawing
{
  /// Triangles that know their neighbors and can be changed one edge at a time. It knows no shapes.
  class TriangleWeb
  {
  public:
    /// With no corners and no creases.
    explicit TriangleWeb(const Facets &facets);
    explicit TriangleWeb(const FacetedWall &wall);

    struct Face
    {
      Triangle     corners;
      unsigned int region;
    };

    /// The one or two sides on an edge, or none if it is gone.
    std::vector<Side> sides_on(const Edge &edge) const;

    /// Sorted.
    std::vector<unsigned int> neighbors(unsigned int point) const;
    std::vector<Edge>         edges() const;

    /// The neighbors that a point reaches along creases.
    std::vector<unsigned int> along_creases(unsigned int point) const;

    /// Cut an edge at a new point, and return its number.
    unsigned int split(const Edge &edge, const Vec &position);

    /// Whether collapse() would keep the corners, the creases and the topology.
    bool may_collapse(unsigned int point, unsigned int onto) const;
    void collapse(unsigned int point, unsigned int onto);

    /// Replace the edge between two sides by the other diagonal.
    void flip(const std::vector<Side> &sides);

    std::vector<Vec>                       points;
    std::vector<bool>                      is_corner;
    std::vector<Face>                      faces;
    std::vector<std::vector<unsigned int>> faces_at; ///< A face that is gone is at no point.
    std::map<Edge, unsigned int>           curves;

  private:
    void attach(unsigned int face, const Triangle &corners);
    void detach(unsigned int face);
  };

  /// Collapse the edges that are shorter than @p length, as far as that keeps the topology.
  std::vector<Corners> without_tiny_edges(const Facets &facets, double length);
} // namespace wave3d::drawing
