#include "triangle_web.h"

#include <iterator>

namespace wave3d::drawing
{
  TriangleWeb::TriangleWeb(const Facets &facets)
    : points(facets.points)
    , is_corner(points.size())
    , faces(facets.triangles.size())
    , faces_at(points.size())
  {
    for (unsigned int t = 0; t < faces.size(); ++t)
      attach(t, facets.triangles[t]);
  }

  TriangleWeb::TriangleWeb(const FacetedWall &wall)
    : TriangleWeb(wall.facets)
  {
    is_corner = wall.is_corner;
    curves    = wall.curves;
    for (unsigned int t = 0; t < faces.size(); ++t)
      faces[t].region = wall.regions[t];
  }

  void TriangleWeb::attach(const unsigned int face, const Triangle &corners)
  {
    faces[face].corners = corners;
    for (const unsigned int point : corners)
      faces_at[point].push_back(face);
  }

  void TriangleWeb::detach(const unsigned int face)
  {
    for (const unsigned int point : faces[face].corners)
      faces_at[point].erase(std::find(faces_at[point].begin(), faces_at[point].end(), face));
  }

  std::vector<Side> TriangleWeb::sides_on(const Edge &edge) const
  {
    std::vector<Side> sides;
    for (const unsigned int face : faces_at[edge.first])
      for (unsigned int i = 0; i < 3; ++i)
        if (const Triangle &t = faces[face].corners; edge_of(t[i], t[(i + 1) % 3]) == edge)
          sides.push_back({t[i], t[(i + 1) % 3], t[(i + 2) % 3], face});
    return sides;
  }

  std::vector<unsigned int> TriangleWeb::neighbors(const unsigned int point) const
  {
    std::vector<unsigned int> found;
    found.reserve(2 * faces_at[point].size());
    for (const unsigned int face : faces_at[point])
      for (const unsigned int corner : faces[face].corners)
        if (corner != point)
          found.push_back(corner);
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

  std::vector<Edge> TriangleWeb::edges() const
  {
    std::vector<Edge> all;
    for (unsigned int point = 0; point < points.size(); ++point)
      for (const unsigned int other : neighbors(point))
        if (point < other)
          all.emplace_back(point, other);
    return all;
  }

  std::vector<unsigned int> TriangleWeb::along_creases(const unsigned int point) const
  {
    std::vector<unsigned int> found;
    for (const unsigned int other : neighbors(point))
      if (curves.count(edge_of(point, other)) > 0)
        found.push_back(other);
    return found;
  }

  unsigned int TriangleWeb::split(const Edge &edge, const Vec &position)
  {
    const unsigned int middle = points.size();
    points.push_back(position);
    is_corner.push_back(false);
    faces_at.emplace_back();
    for (const Side &side : sides_on(edge))
      {
        detach(side.triangle);
        attach(side.triangle, {{side.from, middle, side.opposite}});
        faces.push_back({{}, faces[side.triangle].region});
        attach(faces.size() - 1, {{middle, side.to, side.opposite}});
      }
    if (const auto crease = curves.extract(edge))
      curves[{edge.first, middle}] = curves[{edge.second, middle}] = crease.mapped();
    return middle;
  }

  bool TriangleWeb::may_collapse(const unsigned int point, const unsigned int onto) const
  {
    const std::vector<Side> sides = sides_on(edge_of(point, onto));
    if (is_corner[point] || sides.empty())
      return false;
    for (const unsigned int other : along_creases(point))
      if (curves.count(edge_of(point, onto)) == 0 ||
          (other != onto && curves.count(edge_of(other, onto)) > 0))
        return false;

    // Any further neighbor of both would end up with a doubled edge.
    const std::vector<unsigned int> here = neighbors(point), there = neighbors(onto);
    std::vector<unsigned int>       common;
    std::set_intersection(here.begin(), here.end(), there.begin(), there.end(),
                          std::back_inserter(common));
    return common.size() == sides.size();
  }

  void TriangleWeb::collapse(const unsigned int point, const unsigned int onto)
  {
    for (const unsigned int other : along_creases(point))
      if (const auto crease = curves.extract(edge_of(point, other)); other != onto)
        curves[edge_of(onto, other)] = crease.mapped();
    while (!faces_at[point].empty())
      {
        const unsigned int face    = faces_at[point].back();
        Triangle           corners = faces[face].corners;
        detach(face);
        if (std::count(corners.begin(), corners.end(), onto) > 0)
          continue;
        std::replace(corners.begin(), corners.end(), point, onto);
        attach(face, corners);
      }
  }

  void TriangleWeb::flip(const std::vector<Side> &sides)
  {
    for (const unsigned int i : {0, 1})
      {
        detach(sides[i].triangle);
        attach(sides[i].triangle, {{sides[i].opposite, sides[i].from, sides[1 - i].opposite}});
      }
  }

  std::vector<Corners> without_tiny_edges(const Facets &facets, const double length)
  {
    TriangleWeb web(facets);
    for (unsigned int round = 0, n_collapsed = 1; round < 50 && n_collapsed > 0; ++round)
      {
        std::vector<std::pair<double, Edge>> tiny;
        for (const Edge &edge : web.edges())
          if (const double own = norm(web.points[edge.first] - web.points[edge.second]);
              own < length)
            tiny.emplace_back(own, edge);
        std::sort(tiny.begin(), tiny.end());

        n_collapsed = 0;
        for (const auto &[own, edge] : tiny)
          if (web.may_collapse(edge.first, edge.second))
            {
              web.collapse(edge.first, edge.second);
              ++n_collapsed;
            }
      }

    std::vector<Corners> triangles;
    for (unsigned int point = 0; point < web.points.size(); ++point)
      for (const unsigned int face : web.faces_at[point])
        if (const Triangle &t = web.faces[face].corners; t[0] == point)
          triangles.push_back(facets.corners(t));
    return triangles;
  }
} // namespace wave3d::drawing
