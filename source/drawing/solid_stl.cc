#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>

#include "faceted_wall.h"
#include "mesher.h"
#include "solid.h"
#include "triangle_web.h"

namespace wave3d::drawing
{
  namespace
  {
    class FacetedSolid : public Solid
    {
    public:
      double level_of(const double share) const override { return level_of_share(facets, share); }

      double volume_below(const double level) const override
      {
        return drawing::volume_below(facets, level);
      }

      CurvedMesh
      mesh(const double level, const CellSizes &sizes, const unsigned int attempt) const override
      {
        const SizeFunction size_at = std::cref(sizes);
        const Facets       wetted  = part_below(facets, level);

        // The first attempt allows the bulge of an arc of 23 degrees.
        WallMesh wall =
          remesh(FacetedWall(wetted, size_at), level, size_at, 0.05 / (1U << attempt));
        add_free_surface(wall.facets, size_at);
        if (const std::optional<Vec> crossing = find_crossing(wall.facets))
          throw MeshingError("walls come too close to each other at " + place(*crossing));

        CurvedMesh mesh = fill_with_tetrahedra(wall.facets, size_at);
        mesh.bulges     = std::move(wall.bulges);
        return mesh;
      }

    private:
      void add_free_surface(Facets &wall, const SizeFunction &sizes) const
      {
        std::map<unsigned int, unsigned int> next;
        for_each_edge(wall, [&](const std::vector<Side> &sides) {
          if (sides.size() == 1 && !next.emplace(sides[0].to, sides[0].from).second)
            throw InputError("the waterline touches itself at " + place(wall.points[sides[0].to]) +
                             ". Change the level a little");
        });

        std::vector<Ring>         rings;
        std::vector<unsigned int> numbers;
        while (!next.empty())
          {
            Ring &ring = rings.emplace_back();
            for (auto link = next.extract(next.begin()); link; link = next.extract(link.mapped()))
              {
                ring.push_back(wall.points[link.key()]);
                numbers.push_back(link.key());
              }
          }
        if (const std::optional<RingCrossing> crossing = find_crossing(rings))
          throw MeshingError("walls come too close to each other at " + place(crossing->place));

        const Facets lid = triangulate(rings, sizes);
        for (std::size_t i = numbers.size(); i < lid.points.size(); ++i)
          {
            numbers.push_back(wall.points.size());
            wall.points.push_back(lid.points[i]);
          }
        for (const Triangle &t : lid.triangles)
          wall.triangles.push_back({{numbers[t[0]], numbers[t[1]], numbers[t[2]]}});
      }
    };

    /// Half a turn about x.
    Vec upside_down(const Vec &point)
    {
      return {point.x, 0. - point.y, 0. - point.z};
    }

    /// Joining near corners mends most files, but can tangle tiny facets, as at the tip of a cone.
    /// Those are then taken out with care.
    Facets closed_surface_of(const std::vector<Corners> &triangles, const PlaceWriter &place)
    {
      try
        {
          return closed_surface(weld(triangles), place);
        }
      catch (const InputError &error)
        {
          try
            {
              const Facets exact  = weld(triangles, 0.);
              const double length = 1e-5 * Box::around(exact.points).size();
              return closed_surface(weld(without_tiny_edges(exact, length), 0.), place);
            }
          catch (const InputError &)
            {
              throw InputError(error.what());
            }
        }
    }
  } // namespace

  Vec turned_upright(const Vec &in_file, const unsigned int up_axis)
  {
    const auto [x, y, z] = in_file;
    const Vec turned     = up_axis % 3 == 0   ? Vec{y, z, x}
                           : up_axis % 3 == 1 ? Vec{x, 0. - z, y}
                                              : in_file;
    return up_axis < 3 ? turned : upside_down(turned);
  }

  Vec turned_back(const Vec &upright, const unsigned int up_axis)
  {
    const auto [x, y, z] = up_axis < 3 ? upright : upside_down(upright);
    return up_axis % 3 == 0 ? Vec{z, x, y} : up_axis % 3 == 1 ? Vec{x, z, 0. - y} : Vec{x, y, z};
  }

  std::unique_ptr<Solid> read_stl(const std::string_view bytes, const unsigned int up_axis)
  {
    std::vector<Corners> triangles = parse_stl(bytes);
    for (Corners &corners : triangles)
      for (Vec &corner : corners)
        corner = turned_upright(corner, up_axis);

    auto solid    = std::make_unique<FacetedSolid>();
    solid->format = "STL, " + std::to_string(triangles.size()) + " facets";
    solid->place  = [up_axis](const Vec &point) {
      const Vec in_file = turned_back(point, up_axis);
      return brief({in_file.x, in_file.y, in_file.z});
    };
    solid->facets = closed_surface_of(triangles, solid->place);
    solid->bounds = Box::around(solid->facets.points);
    solid->volume = solid->volume_below(solid->bounds.upper.z);
    return solid;
  }
} // namespace wave3d::drawing
