#include <map>

#include "parts.h"
#include "steps.h"

namespace wave3d::gmsh
{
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
    return groups;
  }
} // namespace wave3d::gmsh
