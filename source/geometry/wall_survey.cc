#include <wave3d/geometry/wall_survey.h>

#include <map>

namespace wave3d
{
  namespace
  {
    struct WallPoint
    {
      Chart::Value         value;
      dealii::Tensor<1, 3> normal; ///< out of the liquid
    };

    WallPoint point_on(const Patch &patch, const unsigned int face, Point parameters)
    {
      const unsigned int d     = face / 2;
      parameters[d]            = face % 2;
      const Chart::Value value = patch.chart->evaluate(parameters);
      const auto area = cross_product_3d(value.tangents[(d + 1) % 3], value.tangents[(d + 2) % 3]);
      return {value, area * ((face % 2 == 1 ? 1. : -1.) / area.norm())};
    }

    template <typename Visitor>
    void for_each_wall(const Tank &tank, const Visitor &visit)
    {
      for (const Patch &patch : tank.patches)
        for (unsigned int face = 0; face < 6; ++face)
          if (patch.faces[face] == Boundary::wall || patch.faces[face] == Boundary::obstacle)
            visit(patch, face);
    }
  } // namespace

  bool has_sharp_edge(const Tank &tank)
  {
    // For each edge, the normal of the first face that has it.
    std::map<std::pair<unsigned int, unsigned int>, dealii::Tensor<1, 3>> normals;
    double                                                                length = 0.;
    for_each_wall(tank, [&](const Patch &patch, const unsigned int face) {
      for (unsigned int edge = 0; edge < 4; ++edge)
        {
          const unsigned int across = (face / 2 + 1 + edge / 2) % 3, side = edge % 2;
          const unsigned int along = 3 - face / 2 - across;
          const unsigned int start = ((face % 2) << (face / 2)) | (side << across);
          const unsigned int from  = patch.vertices[start],
                             to    = patch.vertices[start | (1U << along)];
          if (tank.dimension == 2 ? along != 1 : from == to)
            continue;

          Point parameters(0.5, 0.5, 0.5);
          parameters[across]         = side == 0 ? 1e-3 : 1. - 1e-3;
          const auto [value, normal] = point_on(patch, face, parameters);
          const auto [other, is_new] = normals.try_emplace(std::minmax(from, to), normal);

          // At the edge of a plate without thickness the two faces lie on each other.
          const double cosine = normal * other->second;
          const double behind = (side == 0 ? 1. : -1.) * value.tangents[across] * other->second;
          if (!is_new && cosine < std::cos(55. * M_PI / 180.) && (behind > 0. || cosine < -0.9999))
            length += value.tangents[along].norm();
        }
    });

    // The wrinkles of a few facets do not count.
    return tank.dimension == 2 ? length > 0.
                               : length > 0.02 * std::min(tank.upper[0] - tank.lower[0],
                                                          tank.upper[1] - tank.lower[1]);
  }

  double yaw_lever(const Tank &tank, const Point &center)
  {
    double lever = 0.;
    for_each_wall(tank, [&](const Patch &patch, const unsigned int face) {
      for (const double first : {0.05, 0.3, 0.5, 0.7, 0.95})
        for (const double second : {0.1, 0.5, 0.9})
          {
            Point parameters;
            parameters[(face / 2 + 1) % 3] = first;
            parameters[(face / 2 + 2) % 3] = second;
            const auto [value, normal]     = point_on(patch, face, parameters);
            lever = std::max(lever, std::abs(cross_product_3d(value.position - center, normal)[2]));
          }
    });
    return lever;
  }
} // namespace wave3d
