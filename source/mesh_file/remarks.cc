#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <map>

#include "steps.h"

namespace wave3d::gmsh
{
  namespace
  {
    /// "Free_Surface 2" gives "freesurface".
    std::string letters_of(const std::string &name)
    {
      std::string letters = lower_case(name);
      letters.erase(
        std::remove_if(letters.begin(), letters.end(), [](const char c) { return !is_letter(c); }),
        letters.end());
      return letters;
    }

    bool is_one_of(const std::string &word, const std::initializer_list<const char *> words)
    {
      return std::find(words.begin(), words.end(), word) != words.end();
    }

    bool names_free_surface(const std::string &letters)
    {
      for (const char *part : {"freesurf", "watersurf", "liquidsurf", "fluidsurf", "seasurf",
                               "waterlevel", "liquidlevel", "stillwater", "surfacelibre",
                               "superficielib", "freieoberfl", "wasserspiegel"})
        if (contains(letters, part))
          return !contains(letters, "wall");
      return is_one_of(letters, {"fs", "swl", "gammafs"});
    }

    /// Such names have other uses too, so they count only for a group that lies in one plane.
    bool may_name_free_surface(const std::string &letters)
    {
      return is_one_of(letters, {"surface", "top", "topsurface", "free", "waterline"});
    }

    /// The axis of the file across which a group lies, if there is one.
    std::optional<unsigned int> axis_across(const Mesh &mesh, const Group &group)
    {
      for (unsigned int d = mesh.dimension; d-- > 0;)
        if (const unsigned int axis = mesh.frame.axes[d];
            group.bounds.extent(axis) <= 1e-3 * mesh.file_bounds.extent(axis))
          return axis;
      return std::nullopt;
    }

    std::string range_of(const Bounds &bounds, const unsigned int axis)
    {
      return std::string(1, "xyz"[axis]) + " from " +
             brief_coordinate(bounds.lower[axis], bounds.upper[axis]) + " to " +
             brief_coordinate(bounds.upper[axis], bounds.lower[axis]);
    }

    /// Where a group lies and what follows from that, or nothing if it is at the top.
    std::string misplacement(const Mesh &mesh, const Group &group)
    {
      const Bounds      &whole  = mesh.file_bounds;
      const unsigned int up     = mesh.up_axis();
      const auto         across = axis_across(mesh, group);
      if (!across)
        return "The group is not level: it spans " + range_of(group.bounds, up) + ".";

      const std::string axis(1, "xyz"[*across]);
      const bool        is_down    = *across == up && mesh.is_upside_down();
      const double      level      = group.bounds.upper[*across];
      const double      top        = (is_down ? whole.lower : whole.upper)[*across];
      const double      tolerance  = 1e-3 * whole.extent(*across);
      const bool        is_highest = std::abs(level - top) <= tolerance;
      if (is_highest && *across == up)
        return "";

      std::string text = "The group lies at " + axis + " = " +
                         (is_highest ? brief_coordinate(level) : brief_coordinate(level, top)) +
                         ".";
      if (std::abs(level - top) >= whole.extent(*across) - tolerance)
        return text + " If " + axis + " points " +
               (is_down ? "up, set Tank/Up axis = " : "down, set Tank/Up axis = -") + axis + ".";
      if (*across != up)
        text += " If " + axis + " is up, set Tank/Up axis = " + axis + ".";
      if (!is_highest)
        text += " The mesh seems to hold air above it: mesh only the liquid.";
      return text;
    }

    std::string brief_lengths(const Mesh &mesh, const double scale)
    {
      std::vector<std::string> lengths;
      for (unsigned int d = 0; d < mesh.dimension; ++d)
        lengths.push_back(brief(scale * mesh.file_bounds.extent(mesh.frame.axes[d])));
      return join(lengths, " x ") + " m";
    }

    /**
     * No tank is deeper than about 50 m, and a lake that deep is far wider than it is deep. Few
     * lakes reach 250 m, as wave basins drawn in millimetres do, so there a flatter shape counts.
     */
    bool looks_like_millimetres(const Mesh &mesh, const double scale)
    {
      const Bounds &bounds = mesh.file_bounds;
      const auto   &axes   = mesh.frame.axes;

      // Far from the origin, the coordinates are those of a map.
      const double distance = std::abs(bounds.lower[axes[mesh.dimension - 2]]);
      if (scale < 1. || distance > std::max(1e5, 10. * bounds.size()))
        return false;

      const double depth = scale * bounds.extent(mesh.up_axis());
      const double width =
        scale * std::min(bounds.extent(axes[0]), bounds.extent(axes[mesh.dimension - 2]));
      const double flattest = depth >= 250. ? 100. : mesh.dimension == 3 ? 10. : 20.;
      return depth > 50. && width <= flattest * depth;
    }

    std::string plural(const std::string &name)
    {
      return contains(name, "hedron") ? name.substr(0, name.size() - 2) + "a" : name + "s";
    }
  } // namespace

  std::vector<std::string> doubts_about_labels(const Mesh &mesh)
  {
    const unsigned int up = mesh.up_axis();
    const double       top =
      (mesh.is_upside_down() ? mesh.file_bounds.lower : mesh.file_bounds.upper)[up];
    std::vector<std::string> doubts;
    for (const Group &group : mesh.groups)
      if (const std::string letters = letters_of(group.name);
          group.dimension + 1 == mesh.dimension &&
          (names_free_surface(letters) ||
           (may_name_free_surface(letters) && axis_across(mesh, group))))
        if (const std::string place = misplacement(mesh, group); !place.empty())
          doubts.push_back("the group " + excerpt(group.name) +
                           " is not the free surface of this run, which is the mesh's top at " +
                           "xyz"[up] + " = " + brief_coordinate(top, group.bounds.lower[up]) +
                           ". " + place);

    for (const Group &group : mesh.groups)
      if (doubts.empty() && group.dimension == mesh.dimension &&
          is_one_of(letters_of(group.name),
                    {"air", "airdomain", "airvolume", "gas", "ullage", "vapor", "vapour"}))
        doubts.push_back("the mesh seems to hold air, in the group " + excerpt(group.name) +
                         ", but all of it is taken as liquid. Mesh only the liquid.");

    if (mesh.is_periodic)
      doubts.emplace_back("the mesh has periodic sides, but they are taken as walls. Only "
                          "Tank/Shape = box can repeat itself, with Tank/Periodic.");
    if (mesh.may_be_piece)
      doubts.emplace_back("all elements belong to partition 1. If this is the first piece of a "
                          "split mesh, its cuts are taken as walls: save the mesh unpartitioned.");
    return doubts;
  }

  std::string doubt_about_size(const Mesh &mesh, const double scale)
  {
    if (!looks_like_millimetres(mesh, scale))
      return "";
    return "the liquid is " + brief(scale * mesh.file_bounds.extent(mesh.up_axis())) +
           " m deep. If the mesh is drawn in millimetres, set Tank/Mesh scale = 0.001, which "
           "makes it " +
           brief_lengths(mesh, 1e-3) + "." +
           (mesh.dimension == 2 ? " A 2D mesh is a vertical section, never a plan." : "");
  }

  std::string summary_of(const Mesh &mesh, const double scale, const bool is_plan)
  {
    std::map<std::string, std::size_t> counts;
    for (const Element &element : mesh.elements)
      ++counts[element.type->name];
    std::vector<std::string> elements;
    elements.reserve(counts.size());
    for (const auto &[name, count] : counts)
      elements.push_back(std::to_string(count) + " " + (count == 1 ? name : plural(name)));

    const std::string start =
      mesh.format + ", " + join(elements, " and ") +
      (mesh.elements.front().type->is_second_order() ? " of second order, " : ", ") + brief(scale) +
      " m per unit, ";
    if (is_plan)
      return start + "a plan of " + brief_lengths(mesh, scale);
    return start + (mesh.dimension == 2 ? "a vertical section of " : "") +
           brief_lengths(mesh, scale) + " with the file's " + mesh.up_name() + " up";
  }
} // namespace wave3d::gmsh
