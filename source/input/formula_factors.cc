#include <wave3d/input/formula_factors.h>
#include <wave3d/input/text.h>

#include <algorithm>

#include "formula_syntax.h"

namespace wave3d
{
  namespace
  {
    bool is_in_word(const std::string &text, const std::size_t at)
    {
      return at < text.size() && (is_letter(text[at]) || is_digit(text[at]) || text[at] == '.');
    }

    bool names_variable(const std::string &text, const std::string &variable)
    {
      for (std::size_t at = text.find(variable); at != std::string::npos;
           at             = text.find(variable, at + 1))
        if (!is_in_word(text, at - 1) && !is_in_word(text, at + variable.size()))
          return true;
      return false;
    }

    /// The factors of a formula in normal form, each after its * or /. A sum is one factor.
    std::vector<std::string> outer_factors(const std::string &text)
    {
      std::vector<std::string> factors{"*"};
      int                      depth = 0;
      for (std::size_t at = 0; at < text.size(); ++at)
        {
          const char character = text[at];
          depth += character == '(' ? 1 : character == ')' ? -1 : 0;
          const bool is_sign = (character == '-' || character == '+') &&
                               (factors.back().size() == 1 ||
                                (at > 1 && text[at - 1] == 'e' && !is_letter(text[at - 2])));
          if (depth == 0 && (character == '*' || character == '/'))
            factors.emplace_back();
          else if (depth == 0 && !is_in_word(text, at) && !is_sign && character != ')' &&
                   character != '^')
            return {"*" + text};
          factors.back() += character;
        }
      return factors;
    }
  } // namespace

  FormulaFactors factor_formula(const std::string              &key,
                                const std::string              &text,
                                const std::vector<std::string> &variables)
  {
    FormulaFactors products;
    for (const std::string &factor : outer_factors(normal_formula(key, text, variables)))
      {
        const auto is_named = [&](const std::string &name) { return names_variable(factor, name); };
        const bool has_others = std::any_of(variables.begin(), variables.end() - 1, is_named);
        std::string &product  = !is_named(variables.back()) ? products.of_others
                                : has_others                ? products.of_all
                                                            : products.of_last;
        if (!product.empty() || factor[0] == '/')
          product.append(product.empty() ? "1" : "").append(1, factor[0]);
        product.append("(").append(factor, 1).append(")");
      }
    return products;
  }
} // namespace wave3d
