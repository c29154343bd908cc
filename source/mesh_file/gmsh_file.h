#pragma once

#include <string_view>

#include "bounds.h"
#include "gmsh_element.h"

namespace wave3d::gmsh
{
  struct Element
  {
    const ElementType *type = nullptr;

    /// Indices into Mesh::nodes, in Gmsh's order, which has the corners first.
    std::vector<unsigned int> nodes;

    /// For messages. The line is 0 in a binary file.
    std::int64_t tag  = 0;
    std::size_t  line = 0;

    /// Whether the numbering is left-handed. Set by find_inverted_elements().
    bool inverted = false;

    /// Bit f is set if face f of the type is on the boundary, or on the free surface.
    unsigned int boundary_faces = 0;
    unsigned int surface_faces  = 0;
  };

  /// A physical group that has a name and elements. Its bounds are in the file's coordinates.
  struct Group
  {
    std::string  name;
    unsigned int dimension = 0;
    Bounds       bounds;
  };

  /// A physical group of one dimension less than the mesh.
  struct FaceGroup
  {
    std::string name;

    /// For each element its corners, as indices into Mesh::nodes.
    std::vector<Corners> elements;
  };

  /// Coordinate d of a node is factors[d] times the coordinate axes[d] that it has in the file.
  struct Frame
  {
    std::array<unsigned int, 3> axes{0, 1, 2};
    Point                       factors{1., 1., 1.};
  };

  /// The elements of the highest dimension in a file, in the units of that file.
  struct Mesh
  {
    unsigned int         dimension = 0;
    std::vector<Point>   nodes;
    std::vector<Element> elements;

    /// As "Gmsh 4.1 (binary)".
    std::string            format;
    std::vector<Group>     groups;
    std::vector<FaceGroup> face_groups;
    bool                   is_periodic = false;

    /// Whether the file leaves open if it is the first piece of a split mesh, or all of it.
    bool may_be_piece = false;

    /// Set by turn_upright(). The bounds are those of the liquid, in the file's coordinates.
    Frame  frame;
    Bounds file_bounds;

    /// The axis of the file that points up.
    unsigned int up_axis() const { return frame.axes[dimension - 1]; }

    /// Whether that axis points down instead.
    bool is_upside_down() const { return frame.factors[dimension - 1] < 0.; }

    /// As "z" or "-y".
    std::string up_name() const
    {
      return std::string(is_upside_down() ? "-" : "") + "xyz"[up_axis()];
    }
  };

  /// Parse format 2.2 or 4.1. An InputError names the place, but not the file.
  Mesh parse(std::string_view bytes);

  /// For messages: "(0, 1, 0.5)", in the coordinates of the file, where users will look for it.
  std::string describe(const Mesh &mesh, const Point &point);

  /// For messages: "triangle 12 (line 80) near (0, 1)".
  std::string describe(const Mesh &mesh, const Element &element);
} // namespace wave3d::gmsh
