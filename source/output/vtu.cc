#include "vtu.h"

#include <wave3d/base/errors.h>
#include <wave3d/geometry/tank.h>

#include <zlib.h>

#include <algorithm>
#include <limits>
#include <string_view>

namespace wave3d
{
  namespace
  {
    /// VTK's numbers for a line, a quadrilateral and a hexahedron.
    constexpr std::array<std::uint8_t, 3> vtk_cell_types{{3, 9, 12}};

    /// And for a line, a triangle and a tetrahedron.
    constexpr std::array<std::uint8_t, 3> vtk_simplex_types{{3, 5, 10}};

    std::string vtk_start(const std::string &type)
    {
      const std::uint16_t one           = 1;
      const bool          little_endian = *reinterpret_cast<const unsigned char *>(&one) == 1;
      return "<?xml version=\"1.0\" ?>\n<VTKFile type=\"" + type +
             R"(" version="0.1" compressor="vtkZLibDataCompressor" byte_order=")" +
             (little_endian ? "LittleEndian" : "BigEndian") + "\">\n";
    }

    std::string array_attributes(const std::string &type,
                                 const std::string &name,
                                 const unsigned int n_components)
    {
      return " type=\"" + type + (name.empty() ? "" : "\" Name=\"" + name) +
             (n_components > 1 ? "\" NumberOfComponents=\"" + std::to_string(n_components) : "") +
             "\" format=\"binary\"";
    }

    std::string point_attributes(const VtuFormat &format)
    {
      return array_attributes(format.has_double_points ? "Float64" : "Float32", "", 3);
    }

    void append_base64(std::string &text, const void *data, const std::size_t size)
    {
      constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
      const auto *bytes = static_cast<const unsigned char *>(data);
      for (std::size_t first = 0; first < size; first += 3)
        {
          std::uint32_t group = 0;
          for (std::size_t i = first; i < first + 3; ++i)
            group = group << 8U | (i < size ? bytes[i] : 0U);
          for (unsigned int k = 0; k < 4; ++k)
            text += first + k <= size ? digits[group >> (18 - 6 * k) & 63U] : '=';
        }
    }

    /// An array as one compressed block, after a header with the count and the sizes of blocks.
    template <typename Number>
    void append_array(std::string               &text,
                      const std::string         &attributes,
                      const std::vector<Number> &values)
    {
      const std::size_t size = values.size() * sizeof(Number);
      if (size > std::numeric_limits<std::int32_t>::max())
        throw RunError(
          "a snapshot is too large for so few ranks. Use more, or fewer Output/Snapshot fields.");

      uLongf             packed_size = compressBound(size);
      std::vector<Bytef> packed(packed_size);
      if (compress2(packed.data(), &packed_size, reinterpret_cast<const Bytef *>(values.data()),
                    size, Z_BEST_SPEED) != Z_OK)
        throw std::bad_alloc();

      const std::array<std::uint32_t, 4> header{{1, static_cast<std::uint32_t>(size),
                                                 static_cast<std::uint32_t>(size),
                                                 static_cast<std::uint32_t>(packed_size)}};
      text += "<DataArray" + attributes + ">\n";
      append_base64(text, header.data(), sizeof(header));
      append_base64(text, packed.data(), packed_size);
      text += "\n</DataArray>\n";
    }

    std::vector<std::int32_t> simplex_connectivity(const VtuPiece &piece)
    {
      const auto        &local    = piece.simplex_corners;
      const unsigned int n_points = *std::max_element(local.begin(), local.end()) + 1;

      std::vector<std::int32_t> corners;
      for (std::size_t first = 0; 3 * first < piece.points.size(); first += n_points)
        for (const unsigned int corner : local)
          corners.push_back(first + corner);
      return corners;
    }

    std::vector<std::int32_t> grid_connectivity(const VtuPiece &piece)
    {
      const unsigned int n = piece.n_subdivisions + 1, dim = piece.cell_dimension;
      const Indices      n_parts{{n - 1, dim > 1 ? n - 1 : 1, dim > 2 ? n - 1 : 1}};

      // VTK goes around the bottom of a cell, and then around its top.
      const std::array<unsigned int, 4> around{{0, 1, n + 1, n}};
      std::vector<std::int32_t>         corners;
      for (std::size_t first = 0; 3 * first < piece.points.size();
           first += std::lround(std::pow(n, dim)))
        for_each_index(n_parts, [&](const Indices &part) {
          for (unsigned int corner = 0; corner < 1U << dim; ++corner)
            corners.push_back(first + part[0] + n * (part[1] + n * (part[2] + corner / 4)) +
                              around[corner % 4]);
        });
      return corners;
    }
  } // namespace

  std::string vtu_text(const VtuFormat &format, const VtuPiece &piece)
  {
    const bool         is_grid   = piece.simplex_corners.empty();
    const unsigned int n_corners = is_grid ? 1U << piece.cell_dimension : piece.cell_dimension + 1;
    const std::vector<std::int32_t> connectivity =
      is_grid ? grid_connectivity(piece) : simplex_connectivity(piece);
    std::vector<std::int32_t> offsets(connectivity.size() / n_corners);
    for (std::size_t i = 0; i < offsets.size(); ++i)
      offsets[i] = (i + 1) * n_corners;

    std::string text = vtk_start("UnstructuredGrid") +
                       "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" +
                       std::to_string(piece.points.size() / 3) + "\" NumberOfCells=\"" +
                       std::to_string(offsets.size()) + "\">\n<Points>\n";
    if (format.has_double_points)
      append_array(text, point_attributes(format), piece.points);
    else
      append_array(text, point_attributes(format),
                   std::vector<float>(piece.points.begin(), piece.points.end()));

    text += "</Points>\n<Cells>\n";
    append_array(text, array_attributes("Int32", "connectivity", 1), connectivity);
    append_array(text, array_attributes("Int32", "offsets", 1), offsets);
    append_array(
      text, array_attributes("UInt8", "types", 1),
      std::vector<std::uint8_t>(
        offsets.size(), (is_grid ? vtk_cell_types : vtk_simplex_types)[piece.cell_dimension - 1]));

    text += "</Cells>\n<PointData>\n";
    for (unsigned int f = 0; f < format.fields.size(); ++f)
      append_array(
        text, array_attributes("Float32", format.fields[f].name, format.fields[f].n_components),
        piece.values[f]);
    return text + "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
  }

  std::string pvtu_text(const VtuFormat &format, const std::vector<std::string> &pieces)
  {
    std::string text =
      vtk_start("PUnstructuredGrid") + "<PUnstructuredGrid GhostLevel=\"0\">\n<PPointData>\n";
    for (const auto &[name, n_components] : format.fields)
      text += "<PDataArray" + array_attributes("Float32", name, n_components) + "/>\n";
    text += "</PPointData>\n<PPoints>\n<PDataArray" + point_attributes(format) + "/>\n</PPoints>\n";
    for (const std::string &piece : pieces)
      text += "<Piece Source=\"" + piece + "\"/>\n";
    return text + "</PUnstructuredGrid>\n</VTKFile>\n";
  }
} // namespace wave3d
