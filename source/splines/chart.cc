#include <wave3d/splines/chart.h>

#include <algorithm>
#include <limits>

namespace wave3d
{
  namespace
  {
    /// Newton's method within the unit cube, with steps of at most @p longest_step.
    Point
    newton(const Chart &chart, const Point &position, Point parameters, const double longest_step)
    {
      for (unsigned int iteration = 0; iteration < 40; ++iteration)
        {
          const Chart::Value value = chart.evaluate(parameters);
          if (determinant(value.tangents) == 0.)
            break;

          const Point previous = parameters;
          const auto  step     = (position - value.position) * dealii::invert(value.tangents);
          parameters += step * (step.norm() > longest_step ? longest_step / step.norm() : 1.);
          for (unsigned int d = 0; d < 3; ++d)
            parameters[d] = std::clamp(parameters[d], 0., 1.);

          // Convergence is quadratic, so what is left after such a step is rounding.
          if (parameters.distance_square(previous) < 1e-18)
            break;
        }
      return parameters;
    }
  } // namespace

  Point Chart::invert(const Point &position, const Point &start) const
  {
    const Point found = newton(*this, position, start, std::numeric_limits<double>::infinity());
    if (is_multilinear())
      return found;

    const auto is_there = [&](const Point &parameters) {
      const Value value = evaluate(parameters);
      return value.position.distance(position) < 1e-8 * value.tangents.norm();
    };
    if (is_there(found))
      return found;

    // In a strongly curved patch a whole step can overshoot, and end in a wrong corner.
    const Point careful = newton(*this, position, start, 0.1);
    return is_there(careful) ? careful : found;
  }

  void Chart::evaluate_grid(const PointGrid &parameters, std::vector<Value> &values) const
  {
    values.clear();
    for (const double z : parameters[2])
      for (const double y : parameters[1])
        for (const double x : parameters[0])
          values.push_back(evaluate(Point(x, y, z)));
  }
} // namespace wave3d
