#include <wave3d/geometry/surface_topology.h>

#include <algorithm>
#include <set>

namespace wave3d
{
  namespace
  {
    /// Put a face's cell at the low or high end of one direction of its patch.
    void
    move_to_end(const Tank &tank, Face &face, const unsigned int direction, const unsigned int end)
    {
      face.cell.spans[direction] = end * (tank.n_cells_along(face.cell, direction) - 1);
    }

    bool is_at_end(const Tank        &tank,
                   const Face        &face,
                   const unsigned int direction,
                   const unsigned int end)
    {
      return face.cell.spans[direction] == end * (tank.n_cells_along(face.cell, direction) - 1);
    }
  } // namespace

  Point SurfaceEdge::coordinates(const double t) const
  {
    Point point;
    point[face.direction()] = face.side();
    point[across]           = side;
    point[along()]          = t;
    return point;
  }

  SurfaceTopology::SurfaceTopology(const Tank &tank)
    : tank_(tank)
  {
    for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
      for (unsigned int number = 0; number < 6; ++number)
        if (tank.patches[patch].faces[number] == Boundary::surface)
          for (SurfaceEdge edge : edges({{patch, {}}, number}))
            {
              patch_edges_.emplace(key_of(edge), edge);
              move_to_end(tank, edge.face, edge.face.direction(), edge.face.side());
              move_to_end(tank, edge.face, edge.across, edge.side);
              for (const unsigned int end : {0, 1})
                {
                  move_to_end(tank, edge.face, edge.along(), end);
                  corner_faces_.emplace(vertex_of(edge, end), edge.face);
                }
            }
  }

  unsigned int SurfaceTopology::vertex_of(const SurfaceEdge &edge, const unsigned int end) const
  {
    const Point corner = edge.coordinates(end);
    return tank_.patches[edge.face.cell.patch].vertices[corner[0] + 2 * corner[1] + 4 * corner[2]];
  }

  SurfaceTopology::EdgeKey SurfaceTopology::key_of(const SurfaceEdge &edge) const
  {
    const unsigned int first = vertex_of(edge, 0), second = vertex_of(edge, 1);
    return {std::min(first, second), std::max(first, second)};
  }

  bool SurfaceTopology::is_reversed(const SurfaceEdge &edge, const SurfaceEdge &other) const
  {
    return tank_.has_simplices && vertex_of(edge, 0) != vertex_of(other, 0);
  }

  std::vector<SurfaceEdge> SurfaceTopology::edges(const Face &face) const
  {
    std::vector<SurfaceEdge> found;
    for (unsigned int across = 0; across < 3; ++across)
      if (across != face.direction() && !tank_.axis(face.cell.patch, across).absent)
        for (const unsigned int side : {0, 1})
          if (!(tank_.has_simplices && across == 1 && side == 1)) // That edge has collapsed.
            found.push_back({face, across, side});
    return found;
  }

  std::optional<SurfaceEdge> SurfaceTopology::opposite(const SurfaceEdge &edge) const
  {
    const Cell &cell = edge.face.cell;
    if (tank_.axis(cell.patch, edge.across).periodic ||
        !is_at_end(tank_, edge.face, edge.across, edge.side))
      {
        const unsigned int n = tank_.n_cells_along(cell, edge.across);
        SurfaceEdge        next{edge.face, edge.across, 1 - edge.side};
        next.face.cell.spans[edge.across] = (cell.spans[edge.across] + n + 2 * edge.side - 1) % n;
        return next;
      }

    // Two patches can share the edge and still be parted by a wall, as by a thin baffle.
    if (tank_.patches[cell.patch].faces[2 * edge.across + edge.side] != Boundary::none)
      return std::nullopt;
    for (auto [entry, end] = patch_edges_.equal_range(key_of(edge)); entry != end; ++entry)
      if (SurfaceEdge next = entry->second; next.face.cell.patch != cell.patch)
        {
          next.face.cell.level = cell.level;
          move_to_end(tank_, next.face, next.face.direction(), next.face.side());
          move_to_end(tank_, next.face, next.across, next.side);
          next.face.cell.spans[next.along()] = cell.spans[edge.along()];
          return next;
        }
    return std::nullopt;
  }

  void SurfaceTopology::add_touching(const Face &face, std::vector<Face> &found) const
  {
    for (const SurfaceEdge &edge : edges(face))
      {
        const auto next = opposite(edge);
        if (next)
          found.push_back(next->face);
        for (const unsigned int end : {0, 1})
          {
            if (next && tank_.dimension == 3)
              if (const auto diagonal = opposite({next->face, next->along(), end}))
                found.push_back(diagonal->face);

            // Any number of patches may meet in a corner.
            if (is_at_end(tank_, face, edge.across, edge.side) &&
                is_at_end(tank_, face, edge.along(), end))
              for (auto [entry, last] = corner_faces_.equal_range(vertex_of(edge, end));
                   entry != last; ++entry)
                found.push_back(entry->second);
          }
      }
  }

  std::vector<Face> SurfaceTopology::surroundings(const std::vector<Face> &faces,
                                                  const unsigned int       n_steps) const
  {
    std::vector<Cell> inside(faces.size());
    std::transform(faces.begin(), faces.end(), inside.begin(),
                   [](const Face &face) { return face.cell; });
    std::sort(inside.begin(), inside.end());

    std::set<Cell>    reached;
    std::vector<Face> found, touching;
    const auto        step_from = [&](const Face &face) {
      touching.clear();
      add_touching(face, touching);
      for (const Face &other : touching)
        if (!std::binary_search(inside.begin(), inside.end(), other.cell) &&
            reached.insert(other.cell).second)
          found.push_back(other);
    };

    std::for_each(faces.begin(), faces.end(), step_from);
    for (std::size_t step = 1, next = 0; step < n_steps; ++step)
      for (const std::size_t end = found.size(); next < end; ++next)
        step_from(Face(found[next]));
    return found;
  }
} // namespace wave3d
