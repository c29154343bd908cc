#include "seabed.h"

#include <wave3d/base/errors.h>
#include <wave3d/drawing/plan_file.h>
#include <wave3d/input/depth_file.h>
#include <wave3d/input/formula.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    DepthFileOptions options_for_file(const TankParameters &parameters, const Tank &tank, Log &log)
    {
      DepthFileOptions options;
      options.water_level = parameters.water_level;
      for (unsigned int d = 0; d + 1 < tank.dimension; ++d)
        {
          options.lower[d] = tank.lower[d];
          options.upper[d] = tank.upper[d];
        }

      const std::vector<double> &spacing = parameters.bathymetry_spacing;
      const std::vector<double> &origin  = parameters.bathymetry_origin;
      if (spacing == std::vector<double>{0.})
        {
          if (origin != std::vector<double>{0., 0.})
            log.warn("Tank/Bathymetry origin has no effect without Tank/Bathymetry spacing.");
          return options;
        }
      if (spacing.empty() || spacing.size() > 2 || spacing.front() == 0. || spacing.back() == 0.)
        throw KeyError("Tank/Bathymetry spacing",
                       "needs one step or the two steps dx, dy, and none of them 0.");
      if (origin.size() > 2 || origin.size() + 1 < tank.dimension)
        throw KeyError("Tank/Bathymetry origin", "needs two coordinates, x, y; in 2D, x will do.");
      options.spacing = {spacing.front(), spacing.back()};
      options.origin  = {origin[0], origin.size() > 1 ? origin[1] : 0.};
      return options;
    }
  } // namespace

  double Bathymetry::signed_depth(const double x, const double y) const
  {
    return water_level ? *water_level - function(x, y) : function(x, y);
  }

  double Bathymetry::operator()(const double x, const double y) const
  {
    const double depth = signed_depth(x, y);
    if (!(depth > 0.))
      refuse(x, y);
    return depth;
  }

  void Bathymetry::refuse(const double x, const double y) const
  {
    const double      value = function(x, y), depth = signed_depth(x, y);
    const std::string remark =
      water_level ? ", but there the bed is at " + brief_apart(value, *water_level) +
                      " m and the water at " + brief_apart(*water_level, value) + " m."
                  : "; for a formula of bed heights, set Tank/Water level.";
    throw KeyError(key, "the depth is " + brief(depth) + " m at x = " + brief_coordinate(x) +
                          (dimension == 3 ? ", y = " + brief_coordinate(y) : "") +
                          ". It must be positive everywhere" + remark);
  }

  double Bathymetry::rough_maximum(const Tank &tank) const
  {
    const unsigned int n       = 32;
    const auto         spacing = (tank.upper - tank.lower) / n;
    double             maximum = 0.;
    for_each_index({{n + 1, dimension == 3 ? n + 1 : 1, 1}}, [&](const Indices &i) {
      const double y = dimension == 3 ? tank.lower[1] + i[1] * spacing[1] : 0.;
      maximum        = std::max(maximum, (*this)(tank.lower[0] + i[0] * spacing[0], y));
    });
    return maximum;
  }

  std::optional<Bathymetry>
  make_bathymetry(const TankParameters &parameters, const Tank &tank, Log &log, const Plan *plan)
  {
    const std::string formula_key = "Tank/Bathymetry", file_key = "Tank/Bathymetry file";
    if (!parameters.bathymetry.empty())
      {
        if (!parameters.bathymetry_file.empty())
          throw KeyError(file_key, "cannot be combined with " + formula_key + ".");
        const auto formula = std::make_shared<Formula>(formula_key, parameters.bathymetry,
                                                       std::vector<std::string>{"x", "y"});
        return Bathymetry{formula_key, tank.dimension,
                          [formula](const double x, const double y) {
                            return (*formula)({x, y});
                          },
                          parameters.water_level};
      }
    if (parameters.bathymetry_file.empty())
      return std::nullopt;

    DepthFileOptions options = options_for_file(parameters, tank, log);
    if (plan != nullptr)
      {
        options.is_offshore = plan->is_offshore;
        for (std::size_t v = 0; v < plan->is_on_shore.size(); ++v)
          if (plan->is_on_shore[v])
            options.shore.push_back({{plan->mesh.vertices[v][0], plan->mesh.vertices[v][1]}});
      }
    const auto depth = read_file_of(
      file_key, [&] { return read_depth_file(parameters.bathymetry_file, options, log); });
    return Bathymetry{file_key, tank.dimension, depth, std::nullopt};
  }

  void warn_about_misfit(const TankParameters &parameters, const double misfit, Log &log)
  {
    // Who refines adaptively expects more digits, and could take the rounds' agreement for them.
    const bool is_adaptive = parameters.adaptive_refinements > 0;
    if (misfit > (is_adaptive ? 5e-4 : 1e-2))
      log.warn(
        "the mesh is too coarse for the seabed: it puts about " + brief(100. * misfit, 2) +
        " % of the liquid in the wrong place. Use more Tank/Cells, or a mesh file for an upright "
        "step." +
        (is_adaptive ? " Tank/Adaptive refinements keep the seabed of the first mesh." : ""));
  }
} // namespace wave3d
