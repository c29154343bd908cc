#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vec.h"

namespace wave3d::drawing
{
  using Triangle = std::array<unsigned int, 3>;
  using Corners  = std::array<Vec, 3>;

  /// The two ends of an edge, the lesser number first.
  using Edge = std::pair<unsigned int, unsigned int>;

  inline Edge edge_of(const unsigned int a, const unsigned int b)
  {
    return {std::min(a, b), std::max(a, b)};
  }

  /// Along the normal, and twice as long as the area is large.
  inline Vec normal_of(const Corners &c)
  {
    return cross(c[1] - c[0], c[2] - c[0]);
  }

  Vec nearest_on_triangle(const Vec &point, const Corners &corners);

  /// Where a segment passes through a triangle, or ends within @p tolerance of it.
  std::optional<Vec> piercing(const Vec &a, const Vec &b, const Corners &corners, double tolerance);

  /// Puts a place into words for a message, in the coordinates of the user's file.
  using PlaceWriter = std::function<std::string(const Vec &)>;

  /// A surface of flat triangles. Once oriented, they run counterclockwise as seen from outside.
  struct Facets
  {
    std::vector<Vec>      points;
    std::vector<Triangle> triangles;

    Corners corners(const Triangle &t) const
    {
      return {{points[t[0]], points[t[1]], points[t[2]]}};
    }

    /// The corners of all triangles.
    std::vector<Corners> corners() const;
  };

  /// An edge as one triangle has it: from a corner to the next, across from the third.
  struct Side
  {
    unsigned int from, to, opposite, triangle;
  };

  /// Visit the sides that lie on each edge.
  void for_each_edge(const Facets                                         &facets,
                     const std::function<void(const std::vector<Side> &)> &visit);

  /// Join corners that agree within a share of the size, and drop the triangles that this flattens.
  Facets weld(const std::vector<Corners> &triangles, double share = 1e-6);

  /// The volume that an oriented, closed surface holds below a level.
  double volume_below(const Facets &facets, double level);

  /// The level below which it holds a share of its volume.
  double level_of_share(const Facets &facets, double share);

  /// The part of a surface below a level, without triangles in the level. Its rim is exactly level.
  Facets part_below(const Facets &facets, double level);

  /// The surfaces that share no edge.
  std::vector<Facets> shells_of(const Facets &facets);

  /// Whether a point lies inside a closed surface of either orientation.
  bool encloses(const Facets &shell, const Vec &point);

  /// A place at which a surface crosses or touches itself.
  std::optional<Vec> find_crossing(const Facets &facets);

  /**
   * The closed surface with its normals pointing out of the liquid, which fills what an odd number
   * of its shells enclose. Throws an InputError with the place if it is open or crosses itself.
   */
  Facets closed_surface(Facets facets, const PlaceWriter &place);

  /// The messages for those faults.
  std::string open_surface_message(const std::string &place, std::size_t n_edges);
  std::string branching_surface_message(const std::string &place);
  std::string crossing_surface_message(const std::string &place);

  /// Whether these bytes are meant as an STL file, in text or binary.
  bool is_stl(std::string_view bytes);

  /// The triangles of an STL file. An InputError names the place, but not the file.
  std::vector<Corners> parse_stl(std::string_view bytes);
} // namespace wave3d::drawing
