#include "vertical_rule.h"

namespace wave3d
{
  VerticalRule::VerticalRule(const Space                      &space,
                             const dealii::Quadrature<1>      &rule,
                             const std::optional<unsigned int> only_span)
    : n_local(space.degree() + 1)
  {
    const LineBasis           &basis  = space.basis(0, 2);
    const std::vector<double> &breaks = space.tank().axis(0, 2).breakpoints;
    for (unsigned int span = only_span.value_or(0); span <= only_span.value_or(breaks.size() - 2);
         ++span)
      {
        const LineBasis::Table table  = basis.tabulate(span, rule);
        const double           height = breaks[span + 1] - breaks[span];
        for (unsigned int q = 0; q < rule.size(); ++q)
          {
            const double weight = height * rule.weight(q);
            nodes.push_back(
              {breaks[span] + height * rule.point(q)[0], weight, basis.index(span, 0)});
            for (unsigned int a = 0; a < n_local; ++a)
              {
                const double value = table.values(q, a), slope = table.slopes(q, a) / height;
                shapes.push_back({value, slope, weight * value, weight * slope});
              }
          }
      }
  }

  VerticalRule VerticalRule::at(const Space &space, const double s)
  {
    const auto [span, coordinate] = space.tank().axis(0, 2).find(s);
    return {space, dealii::Quadrature<1>(dealii::Point<1>(coordinate)), span};
  }
} // namespace wave3d
