#include <map>
#include <set>

#include "parts.h"
#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    using CellFace = std::pair<unsigned int, unsigned int>;

    /**
     * A baffle of no thickness has two walls in one place, and a file often lists only one. The
     * other joins its groups, unless the file tells the two apart by listing it in one of its own.
     */
    void add_far_sides(const Mesh                   &mesh,
                       const std::vector<WallFace>  &walls,
                       std::vector<CellMesh::Group> &groups)
    {
      // By place and element. The face of an element that is split has several cells.
      std::map<std::set<Point>, std::map<unsigned int, std::vector<CellFace>>> sides_at;
      for (const WallFace &wall : walls)
        {
          const Element  &element = mesh.elements[wall.element];
          std::set<Point> place;
          for (const unsigned int corner : element.type->faces[wall.element_face])
            place.insert(mesh.nodes[element.nodes[corner]]);
          sides_at[place][wall.element].emplace_back(wall.cell, wall.cell_face);
        }

      std::vector<std::vector<CellFace>> added(groups.size());
      for (const auto &[place, sides] : sides_at)
        if (sides.size() == 2)
          {
            const std::array<std::vector<CellFace>, 2> faces{
              {sides.begin()->second, sides.rbegin()->second}};
            std::array<std::vector<std::size_t>, 2> listed_alone;
            for (std::size_t g = 0; g < groups.size(); ++g)
              {
                const auto lists = [&](const unsigned int side) {
                  return std::binary_search(groups[g].faces.begin(), groups[g].faces.end(),
                                            faces[side][0]);
                };
                if (lists(0) != lists(1))
                  listed_alone[lists(0) ? 0 : 1].push_back(g);
              }
            for (const unsigned int side : {0, 1})
              if (listed_alone[side].empty())
                for (const std::size_t g : listed_alone[1 - side])
                  added[g].insert(added[g].end(), faces[side].begin(), faces[side].end());
          }
      for (std::size_t g = 0; g < groups.size(); ++g)
        {
          groups[g].faces.insert(groups[g].faces.end(), added[g].begin(), added[g].end());
          std::sort(groups[g].faces.begin(), groups[g].faces.end());
        }
    }
  } // namespace

  std::vector<CellMesh::Group> group_walls(const Mesh &mesh, const std::vector<WallFace> &walls)
  {
    if (mesh.face_groups.empty())
      return {};

    std::multimap<PartKey, std::pair<unsigned int, unsigned int>> faces;
    for (const WallFace &wall : walls)
      {
        const Element &element = mesh.elements[wall.element];
        faces.emplace(key_of(element, element.type->faces[wall.element_face]),
                      std::pair(wall.cell, wall.cell_face));
      }

    std::vector<CellMesh::Group> groups;
    for (const FaceGroup &listed : mesh.face_groups)
      {
        CellMesh::Group &group = groups.emplace_back();
        group.name             = listed.name;
        for (const Corners &corners : listed.elements)
          {
            PartKey key{no_node, no_node, no_node, no_node};
            std::copy(corners.begin(), corners.end(), key.begin());
            std::sort(key.begin(), key.end());

            // A node that no cell uses has become no_node.
            const auto [first, end] = faces.equal_range(key);
            if (first == end || key[corners.size() - 1] == no_node)
              ++group.n_others;
            else
              for (auto face = first; face != end; ++face)
                group.faces.push_back(face->second);
          }
        std::sort(group.faces.begin(), group.faces.end());
        group.faces.erase(std::unique(group.faces.begin(), group.faces.end()), group.faces.end());
      }
    add_far_sides(mesh, walls, groups);
    return groups;
  }
} // namespace wave3d::gmsh
