#include <wave3d/base/errors.h>
#include <wave3d/geometry/fill.h>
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

    /// Tank/Depth, or that at Tank/Fill.
    double depth_of(const TankParameters &parameters, const bool is_cylinder)
    {
      // Both are shares: of the volume, and of the diameter.
      const auto fill_at = [&](const double depth) {
        const double angle = 2. * std::acos(1. - 2. * depth);
        return is_cylinder ? (angle - std::sin(angle)) / (2. * M_PI)
                           : depth * depth * (3. - 2. * depth);
      };
      const double diameter = 2. * parameters.radius;
      if (parameters.fill)
        {
          const double least = fill_at(0.01), most = fill_at(0.99), fill = *parameters.fill;
          if (fill < least || fill > most)
            throw KeyError("Tank/Fill", "is " + brief(fill, 10) + ", but a " + parameters.shape +
                                          " needs " + brief(least, 10) + " to " + brief(most, 10) +
                                          ", which is 1 to 99 % of its diameter.");
          return diameter * level_at_fill(fill_at, 0., 1., fill);
        }
      if (parameters.depth < 0.01 * diameter || parameters.depth > 0.99 * diameter)
        throw KeyError("Tank/Depth", "is " + brief(parameters.depth) +
                                       " m, but must be 1 to 99 % of the " + parameters.shape +
                                       "'s diameter of " + brief(diameter) + " m.");
      return parameters.depth;
    }

    /// Cells that shrink by @p ratio from the first to the last, which is then cut so many times.
    std::vector<double>
    shrinking_sizes(const unsigned int n_cells, const double ratio, const long n_cuts)
    {
      std::vector<double> sizes(n_cells, 1.);
      for (unsigned int i = 1; i < n_cells; ++i)
        sizes[i] = std::pow(ratio, -(i / (n_cells - 1.)));
      for (long cut = 0; cut < n_cuts; ++cut)
        {
          const double last = sizes.back();
          sizes.back()      = 0.6 * last;
          sizes.push_back(0.4 * last);
        }
      return sizes;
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
      const double          radius = parameters.radius, depth = depth_of(parameters, is_cylinder);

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

      // Under an overhang the flow crowds into the narrow top, and is singular at the waterline.
      // So the cells up the side are more, and shrink towards it. Release 1.0 only graded them.
      const double overhang = std::max(0., depth / radius - 1.);
      const bool   is_first = parameters.has_first_round_mesh;
      const double crowding =
        is_first ? 0. : overhang * overhang * std::sqrt(radius / wall.waterline_radius);
      const double old_ratio = is_first ? 1. + 14. * overhang * overhang : 1.;
      const double cuts      = is_first ? 0. : overhang;

      const double       arc   = 0.7 * waterline * radius;
      const double       girth = is_cylinder ? arc : arc / (1. + 0.3 * crowding);
      const unsigned int across =
        builder.add_uniform_axis(TankBuilder::count(std::max(half_width, girth), *h));
      const Indices axes{
        {across,
         is_cylinder ? builder.add_width_axis(TankBuilder::count(parameters.width, *h)) : across,
         builder.add_axis(shrinking_sizes(TankBuilder::count((1. + 1.65 * crowding) * arc / 2., *h),
                                          (old_ratio + 15. * crowding) * parameters.grading,
                                          std::lround(3.3 * cuts)))}};
      const unsigned int outwards = builder.add_axis(shrinking_sizes(
        TankBuilder::count((1. + 0.8 * crowding) * std::max(half_width, depth) / 2., *h), old_ratio,
        std::lround(1.8 * cuts)));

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
