#pragma once

#include <wave3d/splines/chart.h>

#include <array>
#include <cstdint>
#include <memory>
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

  struct Cell
  {
    unsigned int patch;
    Indices      spans;
  };

  struct Face
  {
    Cell         cell;
    unsigned int number;

    unsigned int direction() const { return number / 2; }
    unsigned int side() const { return number % 2; }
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

    /// Whether the faces of any patch are of this kind.
    bool has(Boundary kind) const;

    /// For each patch, a number that it shares with the patches in the same body of liquid.
    std::vector<unsigned int> bodies() const;

    Boundary boundary(const Face &face) const;

    /// The faces of all cells on one kind of boundary.
    std::vector<Face> faces(Boundary kind) const;

    /// The position at coordinates in [0, 1] within a cell, with its derivatives along them.
    Chart::Value evaluate(const Cell &cell, const Point &coordinates) const;

    /// The position that a user means by x, y, z, or in 2D by x, z.
    Point position(const std::vector<double> &coordinates) const;
  };
} // namespace wave3d
