#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/formula.h>
#include <wave3d/input/text.h>

#include <deal.II/base/function_parser.h>

#include <cmath>

#include "formula_syntax.h"

namespace wave3d
{
  struct Formula::Implementation
  {
    std::string               key;
    std::vector<std::string>  variables;
    dealii::FunctionParser<3> parser;
  };

  Formula::Formula(const std::string              &key,
                   const std::string              &text,
                   const std::vector<std::string> &variables)
    : implementation_(std::make_unique<Implementation>())
  {
    implementation_->key       = key;
    implementation_->variables = variables;

    std::vector<std::string> coordinates = variables;
    AssertIndexRange(coordinates.size(), 4);
    while (coordinates.size() < 3)
      coordinates.push_back("unused" + std::to_string(coordinates.size()));
    implementation_->parser.initialize(join(coordinates, ","), normal_formula(key, text, variables),
                                       {{"pi", dealii::numbers::PI}});
  }

  Formula::~Formula() = default;

  double Formula::operator()(const std::initializer_list<double> arguments) const
  {
    const double value = unchecked(arguments);
    if (std::isfinite(value))
      return value;

    std::vector<std::string> assignments;
    for (const double argument : arguments)
      assignments.push_back(implementation_->variables[assignments.size()] + " = " +
                            brief(argument));
    throw KeyError(implementation_->key, std::string("the formula is not finite (") +
                                           (std::isnan(value) ? "NaN" : "infinite") + ") at " +
                                           join(assignments, ", "));
  }

  double Formula::unchecked(const std::initializer_list<double> arguments) const
  {
    AssertDimension(arguments.size(), implementation_->variables.size());
    dealii::Point<3> point;
    unsigned int     direction = 0;
    for (const double argument : arguments)
      point[direction++] = argument;
    return implementation_->parser.value(point);
  }
} // namespace wave3d
