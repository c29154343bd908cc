#include "formula_names.h"

#include <wave3d/input/text.h>

#include <algorithm>

#include "spelling.h"

namespace wave3d
{
  namespace
  {
    bool is_random_function(const std::string &name)
    {
      return name == "rand" || name == "rand_seed" || name == "rnd";
    }

    template <typename Map>
    std::vector<std::string> names_in(const Map &map)
    {
      std::vector<std::string> names;
      names.reserve(map.size());
      for (const auto &entry : map)
        names.push_back(entry.first);
      return names;
    }
  } // namespace

  const std::map<std::string, unsigned int> &formula_functions()
  {
    static const std::map<std::string, unsigned int> functions = {
      {"abs", 1},   {"acos", 1},  {"acosh", 1},         {"asin", 1},
      {"asinh", 1}, {"atan", 1},  {"atan2", 2},         {"atanh", 1},
      {"ceil", 1},  {"cos", 1},   {"cosh", 1},          {"cot", 1},
      {"csc", 1},   {"erf", 1},   {"erfc", 1},          {"exp", 1},
      {"floor", 1}, {"if", 3},    {"int", 1},           {"ln", 1},
      {"log", 1},   {"log10", 1}, {"log2", 1},          {"max", two_or_more},
      {"pow", 2},   {"rint", 1},  {"min", two_or_more}, {"sec", 1},
      {"sign", 1},  {"sin", 1},   {"sinh", 1},          {"sqrt", 1},
      {"tan", 1},   {"tanh", 1},  {"avg", two_or_more}, {"sum", two_or_more}};
    return functions;
  }

  std::string objection_to_constant(const std::string &name)
  {
    const auto fits = [](const char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    if (name.empty() || !is_letter(name[0]) || !std::all_of(name.begin(), name.end(), fits))
      return "a name starts with a letter from a to z, and goes on with letters, digits and \"_\"";
    if (name == "x" || name == "y" || name == "t")
      return name + " is a variable of the formulas, in any letter case";
    if (name == "pi")
      return "pi is known already";
    if (formula_functions().count(name) > 0 || is_random_function(name))
      return name + " is a function";
    if (name == "nan" || name == "inf")
      return name + " stands for a number that is not finite";
    return "";
  }

  std::string unknown_name_message(const std::string              &word,
                                   const bool                      is_called,
                                   const std::vector<std::string> &variables,
                                   const Constants                &constants)
  {
    const std::string name = lower_case(word);
    if (is_random_function(name))
      return "random functions such as " + excerpt(word) +
             " are not allowed, because all ranks must get the same value";

    std::string message = "unknown name " + excerpt(word) +
                          (variables.empty() ? "" : " in a formula of " + join(variables, ", "));
    if (name == "e")
      return message + did_you_mean("exp(1)");
    if (name == "z" || !objection_to_constant(name).empty())
      return message;
    if (const auto nearest =
          nearest_name(name, is_called ? names_in(formula_functions()) : names_in(constants)))
      return message + did_you_mean(*nearest);
    if (is_called)
      return message;
    return message + (constants.empty()
                        ? "; a constant must first be defined in Constants"
                        : "; the constants are " + excerpt(join(names_in(constants), ", ")));
  }
} // namespace wave3d
