#include <wave3d/base/errors.h>
#include <wave3d/base/parallel.h>
#include <wave3d/splines/nurbs_patch.h>

#include <algorithm>

#include "seabed_chart.h"
#include "shapes.h"

namespace wave3d::shapes
{
  namespace
  {
    std::array<bool, 2> periodic_directions(const TankBuilder &builder)
    {
      const std::vector<std::string> &given = builder.parameters.periodic;
      const auto                      has   = [&](const std::string &name) {
        return std::count(given.begin(), given.end(), name) > 0;
      };
      if (has("none") && given.size() > 1)
        throw KeyError("Tank/Periodic", "is either 'none' or a list of directions.");
      if (has("y") && builder.tank.dimension == 2)
        throw KeyError("Tank/Periodic", "a 2D tank has no y direction.");
      return {{has("x"), has("y")}};
    }
  } // namespace

  void box(TankBuilder &builder)
  {
    const TankParameters &parameters = builder.parameters;
    Tank                 &tank       = builder.tank;
    const double          width      = tank.dimension == 3 ? parameters.width : 0.;
    builder.set_extent(parameters.length, width, parameters.depth);

    std::optional<Bathymetry> bathymetry;
    together(builder.communicator,
             [&] { bathymetry = make_bathymetry(parameters, tank, builder.log); });
    const double depth = bathymetry ? bathymetry->rough_maximum(tank) : parameters.depth;

    Indices n{};
    if (const auto h = builder.cell_size(std::max(parameters.length, width)))
      n = {{TankBuilder::count(parameters.length, *h), TankBuilder::count(width, *h),
            TankBuilder::count(depth, *h)}};
    else
      n = builder.exact_counts(tank.dimension == 3 ? "nx, ny, nz" : "nx, nz");

    const Indices axes{{builder.add_uniform_axis(n[0]), builder.add_width_axis(n[1]),
                        builder.add_vertical_axis(n[2])}};
    const auto    periodic = periodic_directions(builder);
    for (unsigned int d = 0; d < 2; ++d)
      if (periodic[d])
        tank.axes[axes[d]].periodic = true;

    std::vector<Point> corners;
    for_each_index({{2, 2, 2}}, [&](const Indices &side) {
      corners.emplace_back();
      for (unsigned int d = 0; d < 3; ++d)
        corners.back()[d] = side[d] == 0 ? tank.lower[d] : tank.upper[d];
    });
    builder.add_patch(std::make_shared<NurbsPatch>(Indices{{1, 1, 1}}, corners), axes);
    tank.layering = Layering::flat_bottom;

    if (bathymetry)
      {
        builder.check_size();
        const auto seabed = std::make_shared<SeabedChart>(std::move(*bathymetry), tank, parameters,
                                                          builder.communicator);
        warn_about_misfit(parameters, seabed->misfit(), builder.log);
        tank.patches[0].chart = seabed;
        tank.lower[2]         = -seabed->greatest_depth();
        tank.layering         = Layering::varying_depth;
      }
  }
} // namespace wave3d::shapes
