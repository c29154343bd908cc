#include <wave3d/base/errors.h>
#include <wave3d/splines/nurbs_patch.h>

#include "shapes.h"

namespace wave3d::shapes
{
  using dealii::Tensor;

  namespace
  {
    constexpr double core_size = 0.5;

    struct RoundWall
    {
      Point  middle; ///< of the free surface
      double center_height;
      double waterline_radius;
      bool   is_cylinder;
    };

    /// The patch between one face of the core and the wall. That face's direction runs outwards.
    class ShellChart : public Chart
    {
    public:
      ShellChart(NurbsPatch frustum, const unsigned int face, const RoundWall &wall)
        : frustum_(std::move(frustum))
        , face_(face)
        , wall_(wall)
      {
      }

      Value evaluate(const Point &parameters) const override
      {
        const unsigned int outwards = face_ / 2;
        Point              on_face  = parameters;
        on_face[outwards]           = face_ % 2;
        const Value base            = frustum_.evaluate(on_face);

        // The ray meets the wall at reach * ray, where |reach * ray - center| is the radius.
        const Tensor<1, 3> ray   = radial_part(base.position);
        const double       along = ray[2] * wall_.center_height;
        const double       root =
          std::sqrt(along * along + ray * ray * wall_.waterline_radius * wall_.waterline_radius);
        const double reach   = (along + root) / (ray * ray);
        Tensor<1, 3> outward = reach * ray;
        outward[2] -= wall_.center_height;

        const double s     = parameters[outwards];
        const double scale = (1. - s) * core_size + s * reach;
        Value        value{wall_.middle + base.position + (scale - 1.) * ray, {}};
        for (unsigned int d = 0; d < 3; ++d)
          {
            const Tensor<1, 3> turn        = radial_part(base.tangents[d]);
            const double       reach_slope = -reach * (outward * turn) / root;
            value.tangents[d] = base.tangents[d] + (scale - 1.) * turn + s * reach_slope * ray;
          }
        value.tangents[outwards] = (reach - core_size) * ray;
        return value;
      }

    private:
      Tensor<1, 3> radial_part(Tensor<1, 3> vector) const
      {
        if (wall_.is_cylinder)
          vector[1] = 0.;
        return vector;
      }

      NurbsPatch   frustum_;
      unsigned int face_;
      RoundWall    wall_;
    };

    /// The frustum with corners at two angles from the bottom, scaled and moved to @p origin.
    NurbsPatch make_frustum(const TankBuilder           &builder,
                            const RoundWall             &wall,
                            const std::array<double, 2> &angles,
                            const double                 scale,
                            const Point                 &origin)
    {
      const double       radius = builder.parameters.radius;
      const double       width  = builder.tank.upper[1] - builder.tank.lower[1];
      std::vector<Point> corners;
      for_each_index({{2, 2, 2}}, [&](const Indices &side) {
        const double angle = angles[side[2]];
        const double half  = scale * radius * std::sin(angle) * (wall.is_cylinder ? 1. : M_SQRT1_2);
        const double z     = side[2] == 1 ? 0. : wall.center_height - radius * std::cos(angle);
        corners.push_back(
          origin + Point((2. * side[0] - 1.) * half,
                         (2. * side[1] - 1.) * (wall.is_cylinder ? width / 2. : half), scale * z));
      });
      return {{{1, 1, 1}}, corners};
    }

    /**
     * Add the liquid in a partly filled sphere, or with @p is_cylinder in a cylinder along y.
     *
     * A frustum has its corners on the wall, the upper ones on the waterline. The same frustum at
     * half the size, about the middle of the free surface, is the core patch. Each of its wetted
     * faces is joined to the wall by rays from that middle. The liquid is convex, so these patches
     * are regular at any fill.
     */
    void add_segment(TankBuilder &builder, const bool is_cylinder)
    {
      const TankParameters &parameters = builder.parameters;
      const double          radius = parameters.radius, depth = parameters.depth;
      if (depth < 0.01 * 2. * radius || depth > 0.99 * 2. * radius)
        throw KeyError("Tank/Depth", "is " + brief(depth) + " m, but must be 1 to 99 % of the " +
                                       parameters.shape + "'s diameter of " + brief(2. * radius) +
                                       " m.");

      const RoundWall wall{builder.center(), radius - depth,
                           std::sqrt(depth * (2. * radius - depth)), is_cylinder};
      const double    half_width = depth < radius ? wall.waterline_radius : radius;
      builder.set_extent(2. * half_width, is_cylinder ? parameters.width : 2. * half_width, depth);

      const auto h = builder.cell_size(2. * half_width);
      if (!h)
        throw KeyError("Tank/Cells", "needs one number for a " + parameters.shape +
                                       ": the cells across its diameter.");

      // The angles from the bottom of the frustum's lower and upper corners.
      const double                waterline = std::acos(wall.center_height / radius);
      const std::array<double, 2> angles{{(is_cylinder ? 0.5 : 0.6) * waterline, waterline}};

      // Where the wall overhangs the waterline the flow is singular, so the cells shrink towards
      // it.
      const double overhang = std::max(0., depth / radius - 1.);
      const double ratio    = 1. + 14. * overhang * overhang;

      const double       arc = 0.7 * waterline * radius;
      const unsigned int across =
        builder.add_uniform_axis(TankBuilder::count(std::max(half_width, arc), *h));
      const Indices axes{
        {across,
         is_cylinder ? builder.add_width_axis(TankBuilder::count(parameters.width, *h)) : across,
         builder.add_graded_axis(TankBuilder::count(arc / 2., *h), ratio * parameters.grading)}};
      const unsigned int outwards =
        builder.add_graded_axis(TankBuilder::count(std::max(half_width, depth) / 2., *h), ratio);

      builder.add_patch(
        std::make_shared<NurbsPatch>(make_frustum(builder, wall, angles, core_size, wall.middle)),
        axes);
      const NurbsPatch frustum = make_frustum(builder, wall, angles, 1., Point());
      for (unsigned int face = 0; face < 5; ++face)
        if (!is_cylinder || face / 2 != 1)
          {
            Indices shell_axes   = axes;
            shell_axes[face / 2] = outwards;
            builder.add_patch(std::make_shared<ShellChart>(frustum, face, wall), shell_axes, 2);
          }
    }
  } // namespace

  void horizontal_cylinder(TankBuilder &builder)
  {
    add_segment(builder, true);
  }

  void sphere(TankBuilder &builder)
  {
    add_segment(builder, false);
  }
} // namespace wave3d::shapes
