#pragma once

#include <string_view>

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

  /// The elements of the highest dimension in a file, in the units of that file.
  struct Mesh
  {
    unsigned int         dimension = 0;
    std::vector<Point>   nodes;
    std::vector<Element> elements;
  };

  /// Parse format 2.2 or 4.1. An InputError names the place, but not the file.
  Mesh parse(std::string_view bytes);

  /// For messages: "(0, 1, 0.5)".
  std::string describe(const Mesh &mesh, const Point &point);

  /// For messages: "triangle 12 (line 80) near (0, 1)".
  std::string describe(const Mesh &mesh, const Element &element);
} // namespace wave3d::gmsh
