#pragma once

#include <wave3d/input/contour.h>
#include <wave3d/splines/open_splines.h>

#include <cstdint>
#include <memory>

/// The liquid in a tank of revolution, in a half plane through the axis. No call is collective.
namespace wave3d::meridian
{
  enum class Border : std::uint8_t
  {
    none, ///< between blocks
    wall,
    surface,
    axis
  };

  /// The closed polygon around one body of liquid, which lies on its left. It starts at a corner.
  struct Outline
  {
    struct Vertex
    {
      Rz     position;
      bool   is_corner;
      Border border;        ///< from here to the next vertex
      double distance = 0.; ///< along the outline
    };

    /// The last one repeats the first.
    std::vector<Vertex> vertices;

    double length() const { return vertices.back().distance; }

    /// The last vertex that is not beyond a distance along the outline.
    std::size_t vertex_before(double distance) const;

    Rz at(double distance) const;

    /// The angle in the liquid at a vertex, from 0 to 2 pi.
    double angle_at(std::size_t vertex) const;
  };

  /// A line between two nodes, for parameters from 0 to 1.
  struct Edge
  {
    std::array<unsigned int, 2> nodes;
    Border                      border;
    std::function<Rz(double)>   curve;

    /// Opposite edges of a block run the same way, and so form chains that are cut into cells
    /// alike.
    unsigned int chain = 0;
  };

  /// A quadrilateral, by its edges at u = 0, u = 1, v = 0 and v = 1. The axis can be the first
  /// only.
  using Block = std::array<unsigned int, 4>;

  /// The liquid below a level, as a few curved blocks that meet edge to edge.
  struct Section
  {
    /// Throws an InputError if the liquid has no free surface or cannot be divided.
    Section(const Contour &contour, double level);

    double level;
    double depth, volume;

    /// The greatest radius of the liquid, and the area and the summed width of its surface.
    double radius = 0., surface_area = 0., surface_width = 0.;

    std::vector<std::shared_ptr<const Outline>> bodies;

    std::vector<Rz>    nodes;
    std::vector<Edge>  edges;
    std::vector<Block> blocks;
    unsigned int       n_chains = 0;
  };

  /// How large the cells of a section are.
  struct Sizing
  {
    double largest, at_surface;

    /// The growth of a cell's size with its distance from the surface, and from a corner.
    double growth, corner_growth;

    /// The share of a plain mesh's error that may remain at a corner where the flow is singular.
    double corner_error;

    /// The smallest cell that a tight bend in the wall asks for.
    double at_bend;

    /// The height of the cells at the bottom over that of those at the surface, at the least.
    double grading = 1.;
  };

  /// For each chain the ends of its cells, from 0 to 1.
  std::vector<std::vector<double>> cut_into_cells(const Section &section, const Sizing &sizing);

  /// The exact shape of a block: the blend of four splines, which are fitted to its edges.
  class BlockMap
  {
  public:
    struct Value
    {
      Rz position, along_u, along_v;
    };

    BlockMap(const Section &section, const Block &block, OpenSplines u, OpenSplines v);

    const OpenSplines &splines(const unsigned int direction) const { return splines_[direction]; }

    Value evaluate(double u, double v) const;

    /// The two edges that run along a direction, at one parameter: all that a grid needs of it.
    struct Line
    {
      double            parameter;
      std::array<Rz, 2> positions, tangents;
    };

    Line  line(unsigned int direction, double parameter) const;
    Value evaluate(const Line &u, const Line &v) const;

    /// 1 if u and v turn as r and z do, and else -1.
    double orientation() const;

    /// Throws an InputError if the map folds over in any of its cells.
    void check() const;

  private:
    std::array<OpenSplines, 2>     splines_;
    std::array<std::vector<Rz>, 4> control_points_;
  };
} // namespace wave3d::meridian
