#include "deck_patterns.h"

#include <wave3d/input/text.h>

#include <deal.II/base/patterns.h>

#include <algorithm>
#include <cmath>

namespace wave3d::deck_patterns
{
  namespace Patterns = dealii::Patterns;

  Pattern number(const Range range, const double default_value)
  {
    // deal.II's ranges include both ends.
    const double lowest =
      range.excludes_lowest ? std::nextafter(range.lowest, range.highest) : range.lowest;
    return std::make_shared<Patterns::Double>(std::min(lowest, default_value),
                                              std::max(range.highest, default_value));
  }

  Pattern integer(const Range range, const unsigned int default_value)
  {
    const double lowest  = std::min<double>(range.lowest, default_value);
    const double highest = std::max<double>(range.highest, default_value);
    if (highest > Patterns::Integer::max_int_value)
      return number(range, default_value);
    return std::make_shared<Patterns::Integer>(static_cast<int>(lowest), static_cast<int>(highest));
  }

  Pattern selection(std::vector<std::string> choices, const std::string &default_value)
  {
    if (std::find(choices.begin(), choices.end(), default_value) == choices.end())
      choices.push_back(default_value);
    return std::make_shared<Patterns::Selection>(join(choices, "|"));
  }

  Pattern multiple_selection(const std::vector<std::string> &choices)
  {
    return std::make_shared<Patterns::MultipleSelection>(join(choices, "|"));
  }

  Pattern list(const Pattern     &entry,
               const unsigned int fewest,
               const unsigned int most,
               const std::string &separator)
  {
    return std::make_shared<Patterns::List>(*entry, fewest, most, separator);
  }

  Pattern file_name()
  {
    return std::make_shared<Patterns::FileName>();
  }

  Pattern anything()
  {
    return std::make_shared<Patterns::Anything>();
  }
} // namespace wave3d::deck_patterns
