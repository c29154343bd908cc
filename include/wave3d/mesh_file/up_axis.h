#pragma once

#include <algorithm>
#include <string>
#include <vector>

namespace wave3d
{
  /// The directions of a file that can point up, by their numbers.
  inline std::vector<std::string> up_axis_names()
  {
    return {"x", "y", "z", "-x", "-y", "-z"};
  }

  /// The number of one of those, and else 6.
  inline unsigned int up_axis_named(const std::string &name)
  {
    const std::vector<std::string> names = up_axis_names();
    return std::find(names.begin(), names.end(), name) - names.begin();
  }
} // namespace wave3d
