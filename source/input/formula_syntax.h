#pragma once

#include <string>
#include <vector>

#include "formula_names.h"

namespace wave3d
{
  /**
   * Check a formula and return it in a normal form, which dealii::FunctionParser accepts if it has
   * no constants. Throws a KeyError for @p key.
   *
   * FunctionParser cannot do this itself: it reads "0,5" as 5 and "x=3" as 3, and reports errors
   * on stderr, without their position.
   */
  std::string normal_formula(const std::string              &key,
                             const std::string              &text,
                             const std::vector<std::string> &variables,
                             const Constants                &constants = {});

  /// Check a formula, and return it as it is laid out, but with each constant's value in its place.
  std::string with_constants_put_in(const std::string              &key,
                                    const std::string              &text,
                                    const std::vector<std::string> &variables,
                                    const Constants                &constants);
} // namespace wave3d
