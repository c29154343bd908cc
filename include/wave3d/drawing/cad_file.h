#pragma once

#include <wave3d/base/log.h>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace wave3d
{
  /// How to read, fill and mesh the inside of a tank.
  struct CadOptions
  {
    /// Metres per unit, for a file that states none.
    double scale = 1.;

    /// What points up in the file: 0 to 5 for x, y, z, -x, -y, -z. The tank is turned to make it z.
    unsigned int up_axis = 2;

    /// The level in metres above the lowest point or, if that is set, as a share of the volume.
    double                depth = 1.;
    std::optional<double> fill{};

    /// About so many elements lie across the free surface.
    unsigned int n_across = 8;
  };

  /**
   * Read a STEP, IGES or STL file, cut it at the level, and return curved tetrahedra in the liquid
   * as the text of a Gmsh file, in metres with z up. Says in @p log what was read, and warns of
   * what looks unintended. Throws a KeyError for a key of the subsection Tank.
   *
   * The last solid is kept, so a sweep over fills reads it once. Neither collective nor
   * thread-safe.
   */
  std::string mesh_cad_file(const std::filesystem::path &file, const CadOptions &options, Log &log);

  /// Throw the errors of mesh_cad_file() that show before the meshing.
  void check_cad_level(const std::filesystem::path &file, const CadOptions &options);

  /// The z of the drawing's lowest point, which such a mesh records, since no node need lie there.
  std::optional<double> lowest_point_in(std::string_view mesh);
} // namespace wave3d
