#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>
#include <wave3d/output/output_parameters.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    const std::string panels_key = "Output/Panels";

    /// A name as a deck would spell it.
    std::string name_of(const WallGroup &group)
    {
      return std::string(trim(decode_text(group.name)));
    }

    /// The group whose name, which may hold commas, is the longest start of a list. Takes it off.
    unsigned int take_group(std::string_view &list, const Tank &tank)
    {
      const std::vector<WallGroup> &groups = tank.wall_groups;
      for (std::size_t end = list.size(); end > 0 && end != std::string::npos;
           end             = list.rfind(',', end - 1))
        for (unsigned int group = 0; group < groups.size(); ++group)
          if (const std::string name = name_of(groups[group]);
              trim(list.substr(0, end)) == name || trim(list.substr(0, end)) == '"' + name + '"')
            {
                          list = trim(list.substr(std::min(end + 1, list.size())));
                          return group;
            }

      constexpr std::size_t    most_listed = 20;
      std::vector<std::string> known;
      for (const WallGroup &group : groups)
        if (!group.faces.empty() && known.size() <= most_listed)
          known.push_back(known.size() < most_listed ? excerpt(name_of(group)) : "...");
      throw KeyError(
        panels_key,
        "there is no group " + excerpt(trim(list.substr(0, list.find(',')))) +
          (known.empty()
             ? ". Panels are physical groups of walls in a Gmsh mesh, and this tank has none."
             : ". The mesh's groups of walls are " + join(known, ", ") + "."));
    }

    std::string label_for(const std::string &name)
    {
      std::string label = name;
      for (char &c : label)
        if (static_cast<unsigned char>(c) < ' ' || c == ',' || c == ';' || c == '"')
          c = '_';

      // A spreadsheet would take these for the start of a formula.
      if (label.find_first_of("=+-@") == 0)
        label.insert(0, "_");
      return label;
    }
  } // namespace

  std::vector<Panel> OutputParameters::find_panels(const Tank &tank, Log &log) const
  {
    std::vector<Panel> found;
    for (std::string_view list = trim(panels); !list.empty();)
      {
        const unsigned int number = take_group(list, tank);
        const WallGroup   &group  = tank.wall_groups[number];
        const std::string  name = name_of(group), label = label_for(name);
        if (group.faces.empty())
          throw KeyError(panels_key,
                         "the group " + excerpt(name) +
                           " has no walls: it lies on the free surface, apart from the "
                           "liquid, or inside it. The liquid flows through a baffle unless "
                           "its two sides have nodes of their own.");
        if (group.n_others > 0)
          log.warn(std::string(panels_key)
                     .append(": the loads on ")
                     .append(excerpt(name))
                     .append(" leave out the ")
                     .append(std::to_string(group.n_others))
                     .append(" of its elements that are no walls."));
        if (std::any_of(found.begin(), found.end(),
                        [&](const Panel &other) { return other.label == label; }))
          throw KeyError(panels_key,
                         "would give two panels the columns of " + excerpt(label) + ".");
        found.push_back({label, number});
      }
    return found;
  }
} // namespace wave3d
