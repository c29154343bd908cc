#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wave3d
{
  /// The form in which names are compared: lower case, without blanks, underscores and hyphens.
  std::string squeezed(std::string_view name);

  /// The one of @p candidates that @p name is most likely a slip for, if any is near enough.
  std::optional<std::string> nearest_name(std::string_view                name,
                                          const std::vector<std::string> &candidates);

  /// The one of the @p known keys that other programs call @p key, such as "Tank/Height".
  std::optional<std::string> synonym_of(std::string_view                key,
                                        const std::vector<std::string> &known);

  /// The end of a message: `; did you mean "Depth"?`.
  std::string did_you_mean(const std::string &name);
} // namespace wave3d
