#pragma once

#include <string>

namespace wave3d
{
  /// The release, such as "1.0.0".
  std::string version();

  /// The git commit that was built, or nothing outside a checkout.
  std::string revision();
} // namespace wave3d
