#pragma once

#include <map>
#include <string>
#include <vector>

namespace wave3d
{
  /// The values of a deck's constants, by their names in lower case.
  using Constants = std::map<std::string, double>;

  /// Stands for the number of arguments of a function such as max.
  constexpr unsigned int two_or_more = 0;

  /// The functions that a formula may call, with their numbers of arguments.
  const std::map<std::string, unsigned int> &formula_functions();

  /// Why no constant can have the lower-case @p name, or nothing if one can.
  std::string objection_to_constant(const std::string &name);

  /// The message for a @p word that is no variable, constant or function.
  std::string unknown_name_message(const std::string              &word,
                                   bool                            is_called,
                                   const std::vector<std::string> &variables,
                                   const Constants                &constants);
} // namespace wave3d
