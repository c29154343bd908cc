#pragma once

#include <wave3d/splines/chart.h>

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

namespace wave3d
{
  /// One number for each of a patch's three directions.
  using Indices = std::array<unsigned int, 3>;

  /// Call visit(indices) for all indices below @p sizes, the first direction fastest.
  template <typename Visitor>
  void for_each_index(const Indices &sizes, const Visitor &visit)
  {
    for (unsigned int k = 0; k < sizes[2]; ++k)
      for (unsigned int j = 0; j < sizes[1]; ++j)
        for (unsigned int i = 0; i < sizes[0]; ++i)
          visit(Indices{{i, j, k}});
  }

  /// The direction of a patch, and of space, that is direction @p d of a mesh or a drawing.
  constexpr unsigned int patch_direction(const unsigned int d, const unsigned int dimension)
  {
    return dimension == 2 ? 2 * d : d;
  }

  /// How one direction of a patch is cut into cells. Patches that meet share their axes there.
  struct Axis
  {
    std::vector<double> breakpoints{0., 1.};
    bool                periodic = false;

    /// The y direction of a 2D tank: one metre wide, with nothing varying along it.
    bool absent = false;

    /// The middle NURBS weight of the charts along this axis; 1 where they are not rational.
    double middle_weight = 1.;

    unsigned int n_cells() const { return breakpoints.size() - 1; }

    /// The span that holds a parameter, and the parameter's coordinate in [0, 1] there.
    std::pair<unsigned int, double> find(double parameter) const;
  };

  enum class Boundary : std::uint8_t
  {
    none, ///< between patches, periodic, or along an absent axis
    wall,
    obstacle,
    surface
  };

  /**
   * A right-handed, curved block of cells. Vertices and faces are numbered as in deal.II. All
   * patches around an edge run along it in the same direction.
   */
  struct Patch
  {
    std::shared_ptr<const Chart> chart;
    Indices                      axes{};
    std::array<unsigned int, 8>  vertices{};
    std::array<Boundary, 6>      faces{};
  };

  /// A cell of a patch, or with a level above 0 a part of one that was halved so many times.
  struct Cell
  {
    unsigned int patch;
    Indices      spans; ///< counted in cells of its own level
    unsigned int level = 0;

    auto key() const { return std::tie(level, patch, spans[2], spans[1], spans[0]); }
    bool operator<(const Cell &other) const { return key() < other.key(); }
    bool operator==(const Cell &other) const { return key() == other.key(); }

    /// The cell that holds this one, so many levels up.
    Cell ancestor(const unsigned int n_levels) const
    {
      return {patch,
              {{spans[0] >> n_levels, spans[1] >> n_levels, spans[2] >> n_levels}},
              level - n_levels};
    }
  };

  /// Cells as five numbers each, for a message or a checkpoint: level, patch, spans. And back.
  std::vector<double> cells_as_numbers(const std::vector<Cell> &cells);
  std::vector<Cell>   cells_from_numbers(const std::vector<double> &numbers);

  struct Face
  {
    Cell         cell;
    unsigned int number;

    unsigned int direction() const { return number / 2; }
    unsigned int side() const { return number % 2; }
  };

  /// The walls that a mesh file lists in one physical group.
  struct WallGroup
  {
    /// A group without a name has its number.
    std::string name;

    /// Each a patch and the number of one of its faces, ascending. There may be none.
    std::vector<std::pair<unsigned int, unsigned int>> faces;

    /// How many of the group's elements are no walls: on the free surface, inside, or apart.
    std::size_t n_others = 0;

    /// Whether a face that is on a wall belongs to the group.
    bool holds(const Face &face) const;
  };

  /// Whether a tank is a plan extruded downwards, along direction 2 of every patch.
  enum class Layering
  {
    none,
    flat_bottom,
    varying_depth
  };

  /**
   * The liquid at rest, as patches. It is small, and every rank holds all of it.
   *
   * Positions always have three coordinates. A 2D tank is a slice one metre wide whose direction 1
   * is absent, so that only the mesh and the field output need to know the dimension.
   */
  struct Tank
  {
    unsigned int       dimension = 3;
    std::vector<Axis>  axes;
    std::vector<Patch> patches;
    Layering           layering = Layering::none;

    /// Whether each patch is one triangle or tetrahedron, with a SimplexChart.
    bool has_simplices = false;

    /// Of a mesh file, its groups of surfaces, or in 2D of lines.
    std::vector<WallGroup> wall_groups;

    /// The Gmsh file of a mesh that the shape has made itself, to be saved with the results.
    std::string made_mesh;

    /// The corners of a box around the liquid. The free surface lies in its top.
    Point lower, upper;

    double surface_height() const { return upper[2]; }

    /// The largest extent, leaving out an absent direction.
    double size() const;

    const Axis &axis(const unsigned int patch, const unsigned int direction) const
    {
      return axes[patches[patch].axes[direction]];
    }

    Indices       n_cells(unsigned int patch) const;
    std::uint64_t n_cells() const;

    /// The cells along one direction of the patch of @p cell, at its level.
    unsigned int n_cells_along(const Cell &cell, unsigned int direction) const;

    /// Whether the faces of any patch are of this kind.
    bool has(Boundary kind) const;

    /// For each patch, a number that it shares with the patches in the same body of liquid.
    std::vector<unsigned int> bodies() const;

    Boundary boundary(const Face &face) const;

    /// The faces of all cells on one kind of boundary.
    std::vector<Face> faces(Boundary kind) const;

    /// The faces of all cells in a group.
    std::vector<Face> faces(const WallGroup &group) const;

    /// Visit the faces on one kind of boundary without listing them.
    void for_each_face(Boundary kind, const std::function<void(const Face &)> &visit) const;

    /// The position at coordinates in [0, 1] within a cell, with its derivatives along them.
    Chart::Value evaluate(const Cell &cell, const Point &coordinates) const;

    /// The same on a grid of coordinates, which this overwrites.
    void
    evaluate(const Cell &cell, PointGrid &coordinates, std::vector<Chart::Value> &values) const;

    /// The position that a user means by x, y, z, or in 2D by x, z.
    Point position(const std::vector<double> &coordinates) const;
  };
} // namespace wave3d
