#include <wave3d/splines/nurbs_patch.h>

namespace wave3d
{
  using dealii::Tensor;

  NurbsPatch::NurbsPatch(const std::array<unsigned int, 3> &degrees,
                         std::vector<Point>                 control_points,
                         const std::array<double, 3>       &middle_weights)
    : degrees_(degrees)
    , control_points_(std::move(control_points))
    , middle_weights_(middle_weights)
  {
    AssertDimension(control_points_.size(), (degrees[0] + 1) * (degrees[1] + 1) * (degrees[2] + 1));
  }

  NurbsPatch NurbsPatch::through(const std::array<unsigned int, 3> &degrees,
                                 std::vector<Point>                 nodes)
  {
    for (unsigned int d = 0, stride = 1; d < 3; stride *= degrees[d++] + 1)
      if (degrees[d] == 2)
        for (unsigned int i = 0; i < nodes.size(); ++i)
          if (i / stride % 3 == 1)
            nodes[i] += nodes[i] - (nodes[i - stride] + nodes[i + stride]) / 2.;
    return {degrees, std::move(nodes)};
  }

  Chart::Value NurbsPatch::evaluate(const Point &parameters) const
  {
    std::array<std::array<double, 3>, 3> values{}, slopes{};
    for (unsigned int d = 0; d < 3; ++d)
      {
        const double t = parameters[d], s = 1. - t, w = middle_weights_[d];
        if (degrees_[d] == 1)
          {
            values[d] = {{s, t}};
            slopes[d] = {{-1., 1.}};
            continue;
          }
        values[d] = {{s * s, 2. * w * s * t, t * t}};
        slopes[d] = {{-2. * s, 2. * w * (s - t), 2. * t}};

        const double inverse_weight = 1. / (values[d][0] + values[d][1] + values[d][2]);
        const double weight_slope   = slopes[d][0] + slopes[d][1] + slopes[d][2];
        for (unsigned int i = 0; i < 3; ++i)
          {
            values[d][i] *= inverse_weight;
            slopes[d][i] = (slopes[d][i] - values[d][i] * weight_slope) * inverse_weight;
          }
      }

    // Offsets from one corner keep the tangents accurate in a patch far from the origin.
    const Point &origin = control_points_[0];
    Value        result{origin, {}};
    auto         point = control_points_.begin();
    for (unsigned int k = 0; k <= degrees_[2]; ++k)
      for (unsigned int j = 0; j <= degrees_[1]; ++j)
        {
          Tensor<1, 3> row, row_slope;
          for (unsigned int i = 0; i <= degrees_[0]; ++i, ++point)
            {
              row += values[0][i] * (*point - origin);
              row_slope += slopes[0][i] * (*point - origin);
            }
          result.position += values[1][j] * values[2][k] * row;
          result.tangents[0] += values[1][j] * values[2][k] * row_slope;
          result.tangents[1] += slopes[1][j] * values[2][k] * row;
          result.tangents[2] += values[1][j] * slopes[2][k] * row;
        }
    return result;
  }
} // namespace wave3d
