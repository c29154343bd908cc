#include "spelling.h"

#include <wave3d/input/text.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace wave3d
{
  namespace
  {
    /// How many insertions, deletions, replacements and swaps of neighbours turn @p a into @p b.
    std::size_t edit_distance(const std::string &a, const std::string &b)
    {
      std::vector<std::size_t> row(b.size() + 1);
      std::iota(row.begin(), row.end(), 0);
      std::vector<std::size_t> above = row;
      for (std::size_t i = 1; i <= a.size(); ++i)
        {
          const std::vector<std::size_t> two_above = above;
          above                                    = row;
          row[0]                                   = i;
          for (std::size_t j = 1; j <= b.size(); ++j)
            {
              row[j] = std::min(
                {above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
              if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], two_above[j - 2] + 1);
            }
        }
      return row.back();
    }
  } // namespace

  std::string squeezed(const std::string_view name)
  {
    std::string result;
    for (const char c : lower_case(name))
      if (c != ' ' && c != '\t' && c != '_' && c != '-')
        result += c;
    return result;
  }

  std::optional<std::string> nearest_name(const std::string_view          name,
                                          const std::vector<std::string> &candidates)
  {
    const std::string          typed = squeezed(name.substr(0, 100));
    std::optional<std::string> nearest;
    std::size_t                least = std::string::npos;
    for (const std::string &candidate : candidates)
      {
        const std::string known    = squeezed(candidate);
        const std::size_t distance = edit_distance(typed, known);

        // "Water depth" and "Damping" are many edits from "Depth" and "Damping ratio", yet near.
        const bool is_part = std::min(typed.size(), known.size()) >= 3 &&
                             (contains(typed, known) || contains(known, typed));
        const bool is_near = 3 * distance <= std::max(typed.size(), known.size());
        if ((is_near || is_part) && distance < least)
          {
            nearest = candidate;
            least   = distance;
          }
      }
    return nearest;
  }

  std::optional<std::string> synonym_of(const std::string_view          key,
                                        const std::vector<std::string> &known)
  {
    // A diameter for a radius, or an amplitude for a height, would invite a value twice too large.
    static const std::map<std::string, std::vector<std::string>> synonyms = {
      {"Tank/Depth", {"height", "fillheight", "liquidheight", "waterheight"}},
      {"Tank/Width", {"breadth", "beam"}},
      {"Tank/Cells", {"elements"}},
      {"Fluid/Gravity", {"g"}},
      {"Fluid/Density", {"rho"}},
      {"Discretization/Degree", {"order", "p"}},
      {"Time/Step", {"dt"}},
      {"Time/End", {"duration", "finaltime", "stop", "length"}},
      {"Beach/Length", {"width"}},
      {"Modes/Count", {"number"}},
      {"Output/Gauges", {"probes"}}};

    for (const auto &[meant, names] : synonyms)
      for (const std::string &name : names)
        if (squeezed(key) == squeezed(meant.substr(0, meant.find('/') + 1) + name) &&
            std::find(known.begin(), known.end(), meant) != known.end())
          return meant;
    return std::nullopt;
  }

  std::string did_you_mean(const std::string &name)
  {
    return "; did you mean \"" + name + "\"?";
  }
} // namespace wave3d
