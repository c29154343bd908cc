#include <wave3d/base/errors.h>

#include "box_tree.h"
#include "facets.h"

namespace wave3d::drawing
{
  namespace
  {
    constexpr std::size_t max_shells = 1000;

    void check_edges(const Facets &facets, const PlaceWriter &place)
    {
      std::size_t n_open = 0;
      Vec         first_open;
      for_each_edge(facets, [&](const std::vector<Side> &sides) {
        const Vec middle = between(facets.points[sides[0].from], facets.points[sides[0].to]);
        if (sides.size() > 2)
          throw InputError(branching_surface_message(place(middle)));
        if (sides.size() == 1 && n_open++ == 0)
          first_open = middle;
      });
      if (n_open > 0)
        throw InputError(open_surface_message(place(first_open), n_open));
    }

    /// Turn the triangles of a shell to agree with its first one. Files often get some wrong.
    void orient_alike(Facets &shell, const PlaceWriter &place)
    {
      std::vector<std::vector<std::pair<unsigned int, bool>>> neighbors(shell.triangles.size());
      for_each_edge(shell, [&](const std::vector<Side> &sides) {
        for (const unsigned int i : {0, 1})
          neighbors[sides[i].triangle].emplace_back(sides[1 - i].triangle,
                                                    sides[0].from == sides[1].from);
      });

      std::vector<std::optional<bool>> is_turned(shell.triangles.size());
      is_turned[0] = false;
      for (std::vector<unsigned int> waiting{0}; !waiting.empty();)
        {
          const unsigned int t = waiting.back();
          waiting.pop_back();
          for (const auto &[other, disagrees] : neighbors[t])
            if (const bool turns = is_turned[t] != disagrees; !is_turned[other])
              {
                is_turned[other] = turns;
                waiting.push_back(other);
              }
            else if (is_turned[other] != turns) // A closed surface with one side crosses itself.
              throw InputError(
                crossing_surface_message(place(shell.points[shell.triangles[t][0]])));
        }
      for (std::size_t t = 0; t < is_turned.size(); ++t)
        if (is_turned[t] == true)
          std::swap(shell.triangles[t][1], shell.triangles[t][2]);
    }

    /**
     * Exporters close a hanging node by a triangle with its corners in a line, which has no normal.
     * Cutting its neighbor at that node instead gives the same surface.
     */
    void remove_slivers(Facets &shell, const double tolerance)
    {
      for (unsigned int round = 0, n_removed = 1; round < 20 && n_removed > 0; ++round)
        {
          n_removed = 0;
          std::vector<bool> is_changed(shell.triangles.size());
          for_each_edge(shell, [&](const std::vector<Side> &sides) {
            if (sides.size() != 2 || is_changed[sides[0].triangle] || is_changed[sides[1].triangle])
              return;
            const Vec &a = shell.points[sides[0].from], &b = shell.points[sides[0].to];
            const auto is_flat = [&](const Side &side) {
              const Vec &c = shell.points[side.opposite];
              return norm(c - nearest_on_segment(c, a, b)) < tolerance;
            };
            if (is_flat(sides[0]) == is_flat(sides[1]))
              return;
            for (const unsigned int i : {0, 1})
              {
                shell.triangles[sides[i].triangle] = {
                  {sides[i].opposite, sides[i].from, sides[1 - i].opposite}};
                is_changed[sides[i].triangle] = true;
              }
            ++n_removed;
          });
        }
    }

    void append(Facets &all, const Facets &shell)
    {
      const unsigned int first = all.points.size();
      all.points.insert(all.points.end(), shell.points.begin(), shell.points.end());
      for (const Triangle &t : shell.triangles)
        all.triangles.push_back({{first + t[0], first + t[1], first + t[2]}});
    }
  } // namespace

  std::string open_surface_message(const std::string &place, const std::size_t n_edges)
  {
    return "the surface is open: the edge at " + place + " has a face on one side only" +
           (n_edges > 1 ? ", and so have " + std::to_string(n_edges - 1) + " more" : "") +
           ". The file must hold the whole inside of the tank, with a lid and with its pipes "
           "closed, and a baffle must have a thickness";
  }

  std::string branching_surface_message(const std::string &place)
  {
    return "the surface branches: more than two faces meet in the edge at " + place +
           ". Remove faces that are there twice, and give each baffle a thickness";
  }

  std::string crossing_surface_message(const std::string &place)
  {
    return "the surface crosses or touches itself at " + place +
           ". Make the inside of the tank one solid, and subtract baffles and pipes from it";
  }

  std::optional<Vec> find_crossing(const Facets &facets)
  {
    const std::vector<Corners> corners   = facets.corners();
    const BoxTree              tree      = BoxTree::of(corners);
    const double               tolerance = 1e-7 * Box::around(facets.points).size();

    std::optional<Vec> found;
    for_each_edge(facets, [&](const std::vector<Side> &sides) {
      const Side &side = sides[0];
      const Vec  &a = facets.points[side.from], &b = facets.points[side.to];
      if (!found && sides.size() > 2)
        found = between(a, b);
      if (!found)
        tree.for_each(Box::around(Segment{{a, b}}).widened(tolerance), [&](const unsigned int t) {
          const Triangle &other = facets.triangles[t];
          if (!found && std::count(other.begin(), other.end(), side.from) == 0 &&
              std::count(other.begin(), other.end(), side.to) == 0)
            found = piercing(a, b, corners[t], tolerance);
        });
    });
    return found;
  }

  Facets closed_surface(Facets facets, const PlaceWriter &place)
  {
    if (facets.triangles.empty())
      throw InputError("the file has no facet with an area");
    check_edges(facets, place);

    const double        size   = Box::around(facets.points).size();
    std::vector<Facets> shells = shells_of(facets);
    if (shells.size() > max_shells)
      throw InputError("the file has " + std::to_string(shells.size()) +
                       " separate surfaces; the limit is " + std::to_string(max_shells));
    facets = {};
    std::vector<Box> boxes;
    for (Facets &shell : shells)
      {
        orient_alike(shell, place);
        remove_slivers(shell, 1e-6 * size);
        append(facets, shell);
        boxes.push_back(Box::around(shell.points));
      }
    check_edges(facets, place);
    if (const std::optional<Vec> crossing = find_crossing(facets))
      throw InputError(crossing_surface_message(place(*crossing)));

    facets = {};
    for (std::size_t i = 0; i < shells.size(); ++i)
      {
        const Vec    point  = shells[i].points[0];
        const double volume = volume_below(shells[i], boxes[i].upper.z);
        if (!(std::abs(volume) > 1e-9 * std::pow(boxes[i].size(), 3)))
          throw InputError("the surface through " + place(point) + " encloses no volume");

        bool is_void = false;
        for (std::size_t j = 0; j < shells.size(); ++j)
          if (j != i && boxes[j].distance(point) == 0. && encloses(shells[j], point))
            is_void = !is_void;
        if (is_void != (volume < 0.))
          for (Triangle &triangle : shells[i].triangles)
            std::swap(triangle[1], triangle[2]);
        append(facets, shells[i]);
      }
    return facets;
  }
} // namespace wave3d::drawing
