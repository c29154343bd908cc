#pragma once

#include <string>
#include <vector>

namespace wave3d
{
  /// A formula as a product of three, by what they depend on. One that has no factors is empty.
  struct FormulaFactors
  {
    /// Of the last variable alone, of the others or of none, and of both kinds.
    std::string of_last, of_others, of_all;
  };

  /// Throws a KeyError for @p key if @p text is no formula of the @p variables.
  FormulaFactors factor_formula(const std::string              &key,
                                const std::string              &text,
                                const std::vector<std::string> &variables);
} // namespace wave3d
