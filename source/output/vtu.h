#pragma once

#include <cstdint>
#include <string>
#include <vector>

// deal.II writes points in single precision, which collapses a tank in map coordinates.
namespace wave3d
{
  /// What all pieces of a drawing have in common.
  struct VtuFormat
  {
    struct Field
    {
      std::string  name;
      unsigned int n_components;
    };

    std::vector<Field> fields;
    bool               has_double_points = false;
  };

  /// Cells that are each drawn as a grid of lines, quadrilaterals or hexahedra.
  struct VtuPiece
  {
    unsigned int cell_dimension;
    unsigned int n_subdivisions;

    /// Three coordinates for each point, grid after grid, with the first direction fastest.
    std::vector<double> points;

    /// For each field its components at each point.
    std::vector<std::vector<float>> values;

    /// If there are any, a cell is these triangles or tetrahedra between its points instead.
    std::vector<unsigned int> simplex_corners = {};
  };

  /// The text of a .vtu file.
  std::string vtu_text(const VtuFormat &format, const VtuPiece &piece);

  /// The text of the .pvtu file that joins such files.
  std::string pvtu_text(const VtuFormat &format, const std::vector<std::string> &pieces);
} // namespace wave3d
