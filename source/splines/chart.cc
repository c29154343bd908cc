#include <wave3d/splines/chart.h>

#include <algorithm>

namespace wave3d
{
  Point Chart::invert(const Point &position, const Point &start) const
  {
    Point parameters = start;
    for (unsigned int iteration = 0; iteration < 40; ++iteration)
      {
        const Value value = evaluate(parameters);
        if (determinant(value.tangents) == 0.)
          break;

        const Point previous = parameters;
        parameters += (position - value.position) * dealii::invert(value.tangents);
        for (unsigned int d = 0; d < 3; ++d)
          parameters[d] = std::clamp(parameters[d], 0., 1.);

        // Convergence is quadratic, so what is left after such a step is rounding.
        if (parameters.distance_square(previous) < 1e-18)
          break;
      }
    return parameters;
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
