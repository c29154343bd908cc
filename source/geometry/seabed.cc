#include "seabed.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/resources.h>
#include <wave3d/input/depth_file.h>
#include <wave3d/input/formula.h>

#include <deal.II/base/quadrature_lib.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    constexpr unsigned int seabed_degree = 4;

    /// Value and slope of the Lagrange polynomial that is 1 at node @p i.
    std::pair<double, double>
    cardinal(const std::vector<double> &nodes, const unsigned int i, const double t)
    {
      double value = 1., slope = 0., scale = 1.;
      for (unsigned int j = 0; j < nodes.size(); ++j)
        if (j != i)
          {
            slope = slope * (t - nodes[j]) + value;
            value *= t - nodes[j];
            scale *= nodes[i] - nodes[j];
          }
      return {value / scale, slope / scale};
    }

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

  double Bathymetry::operator()(const double x, const double y) const
  {
    const double value = function(x, y);
    const double depth = water_level ? *water_level - value : value;
    if (depth > 0.)
      return depth;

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
  make_bathymetry(const TankParameters &parameters, const Tank &tank, Log &log)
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

    const DepthFileOptions options = options_for_file(parameters, tank, log);
    const auto             depth   = read_file_of(
                    file_key, [&] { return read_depth_file(parameters.bathymetry_file, options, log); });
    return Bathymetry{file_key, tank.dimension, depth, std::nullopt};
  }

  SeabedChart::SeabedChart(const Bathymetry     &bathymetry,
                           const Tank           &box,
                           const TankParameters &parameters)
    : lower_(box.lower)
    , upper_(box.upper)
    , n_cells_{{box.n_cells(0)[0], box.n_cells(0)[1]}}
  {
    const double bytes = 8. * seabed_degree * seabed_degree * n_cells_[0] * n_cells_[1];
    if (bytes > available_memory())
      throw KeyError(parameters.size_key(), "the seabed alone would need " + brief_bytes(bytes) +
                                              " of memory, more than there is.");

    sample(bathymetry, seabed_degree);
    if (has_cliffs())
      sample(bathymetry, 1);

    for (unsigned int d = 0; d + 1 < box.dimension; ++d)
      if (box.axis(0, d).periodic)
        check_seam(bathymetry, d);
  }

  void SeabedChart::sample(const Bathymetry &bathymetry, const unsigned int degree)
  {
    std::array<std::vector<double>, 2> positions;
    for (unsigned int d = 0; d < 2; ++d)
      {
        nodes_[d].clear();
        const dealii::QGaussLobatto<1> rule(degree + 1);
        for (const auto &point : rule.get_points())
          nodes_[d].push_back(point[0]);

        const double width = (upper_[d] - lower_[d]) / n_cells_[d];
        for (unsigned int i = 0; i < n_cells_[d] * degree; ++i)
          {
            const unsigned int cell = i / degree;
            positions[d].push_back(lower_[d] + (cell + nodes_[d][i % degree]) * width);
          }
        positions[d].push_back(upper_[d]);

        if (d == 1 && bathymetry.dimension == 2)
          nodes_[d] = positions[d] = {0.};
        n_samples_[d] = positions[d].size();
      }

    depths_.clear();
    depths_.reserve(positions[0].size() * positions[1].size());
    for (const double y : positions[1])
      for (const double x : positions[0])
        depths_.push_back(bathymetry(x, y));
  }

  bool SeabedChart::has_cliffs() const
  {
    // With the Lebesgue constant 1.64^2, the interpolant leaves the range of a cell's samples by
    // less than 0.85 of that range. So it stays positive if they are within a factor of two.
    const unsigned int n_x = nodes_[0].size(), n_y = nodes_[1].size();
    bool               found = false;
    for_each_index({{n_cells_[0], n_cells_[1], 1}}, [&](const Indices &cell) {
      double lowest = std::numeric_limits<double>::max(), highest = 0.;
      for_each_index({{n_x, n_y, 1}}, [&](const Indices &node) {
        const double depth = depths_[std::size_t{cell[1] * (n_y - 1) + node[1]} * n_samples_[0] +
                                     cell[0] * (n_x - 1) + node[0]];
        lowest             = std::min(lowest, depth);
        highest            = std::max(highest, depth);
      });
      found = found || highest > 2. * lowest;
    });
    return found;
  }

  void SeabedChart::check_seam(const Bathymetry &bathymetry, const unsigned int direction) const
  {
    const std::array<std::size_t, 2> strides{{1, n_samples_[0]}};
    for (unsigned int i = 0; i < n_samples_[1 - direction]; ++i)
      {
        const double *first = &depths_[i * strides[1 - direction]];
        const double  last  = first[(n_samples_[direction] - 1) * strides[direction]];
        if (std::abs(*first - last) > 1e-6 * last)
          throw KeyError(bathymetry.key, std::string("the tank is periodic in ") + "xy"[direction] +
                                           ", but the depth is " + brief_apart(*first, last) +
                                           " m at one end and " + brief_apart(last, *first) +
                                           " m at the other.");
      }
  }

  Chart::Value SeabedChart::evaluate(const Point &parameters) const
  {
    std::array<std::array<std::pair<double, double>, seabed_degree + 1>, 2> shapes;
    std::array<std::size_t, 2>                                              first{};
    for (unsigned int d = 0; d < 2; ++d)
      {
        const double       scaled = parameters[d] * n_cells_[d];
        const unsigned int cell   = std::clamp(scaled, 0., n_cells_[d] - 1.);
        first[d]                  = cell * (nodes_[d].size() - 1);
        for (unsigned int i = 0; i < nodes_[d].size(); ++i)
          shapes[d][i] = cardinal(nodes_[d], i, scaled - cell);
      }

    double                depth = 0.;
    std::array<double, 2> slope{};
    for (unsigned int j = 0; j < nodes_[1].size(); ++j)
      for (unsigned int i = 0; i < nodes_[0].size(); ++i)
        {
          const double sample = depths_[(first[1] + j) * n_samples_[0] + first[0] + i];
          depth += sample * shapes[0][i].first * shapes[1][j].first;
          slope[0] += sample * shapes[0][i].second * shapes[1][j].first;
          slope[1] += sample * shapes[0][i].first * shapes[1][j].second;
        }

    Value        value;
    const double below = parameters[2] - 1.;
    for (unsigned int d = 0; d < 2; ++d)
      {
        value.tangents[d][d] = upper_[d] - lower_[d];
        value.tangents[d][2] = below * slope[d] * n_cells_[d];
        value.position[d]    = lower_[d] + parameters[d] * value.tangents[d][d];
      }
    value.position[2]    = below * depth;
    value.tangents[2][2] = depth;
    return value;
  }

  double SeabedChart::greatest_depth() const
  {
    return *std::max_element(depths_.begin(), depths_.end());
  }
} // namespace wave3d
