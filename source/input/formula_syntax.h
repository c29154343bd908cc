#pragma once

#include <string>
#include <vector>

namespace wave3d
{
  /**
   * Check a formula and return it in a normal form that dealii::FunctionParser accepts. Throws a
   * KeyError for @p key.
   *
   * FunctionParser cannot do this itself: it reads "0,5" as 5 and "x=3" as 3, and reports errors
   * on stderr, without their position.
   */
  std::string normal_formula(const std::string              &key,
                             const std::string              &text,
                             const std::vector<std::string> &variables);
} // namespace wave3d
