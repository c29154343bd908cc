#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>
#include <wave3d/output/output_parameters.h>

#include <algorithm>

namespace wave3d
{
  namespace
  {
    /// @p form lists the coordinates that a point needs, as in "x, y".
    template <typename Locator>
    std::vector<Location> locate_all(const std::string                      &key,
                                     const std::vector<std::vector<double>> &points,
                                     const std::string                      &form,
                                     const Tank                             &tank,
                                     const Locator                          &find)
    {
      std::string extent;
      for (const char name : form)
        if (const int d = name - 'x'; d >= 0)
          extent += std::string(extent.empty() ? "" : ", ") + name + " from " +
                    brief_coordinate(tank.lower[d]) + " to " + brief_coordinate(tank.upper[d]);

      std::vector<Location> locations;
      for (const std::vector<double> &point : points)
        {
          const auto fail = [&](const std::string &cause) {
            throw KeyError(key, "point " + std::to_string(locations.size() + 1) + ", " +
                                  brief(point) + ", " + cause);
          };
          if (static_cast<int>(point.size()) != std::count(form.begin(), form.end(), ',') + 1)
            fail("must have the form '" + form +
                 "'. Separate points by semicolons, and write decimals with a point.");

          bool is_in_box = true;
          for (std::size_t i = 0; i < point.size(); ++i)
            if (const int d = form[3 * i] - 'x';
                point[i] < tank.lower[d] || point[i] > tank.upper[d])
              is_in_box = false;

          if (const std::optional<Location> location = find(point))
            locations.push_back(*location);
          else if (is_in_box)
            fail("is outside the liquid: it lies beyond a wall, or in an obstacle or an island.");
          else
            fail("is outside the liquid, which lies within " + extent + ".");
        }
      return locations;
    }
  } // namespace

  void OutputParameters::declare(Deck &deck)
  {
    deck.add_points("Output/Gauges", gauges,
                    "Where the elevation is recorded: x, y; x, y; ... or in 2D x; x; ... [m].");
    deck.add_points("Output/Pressure sensors", pressure_sensors,
                    "Where the pressure is recorded: x, y, z; ... or in 2D x, z; ... [m].");
    deck.add_text("Output/Panels", panels,
                  "Names of a mesh's physical groups, separated by commas, whose loads are "
                  "recorded too.");
    deck.add_number("Output/Snapshot interval", snapshot_interval, Range::non_negative(),
                    "Simulated time between snapshots for ParaView; 0 writes none [s].");
    deck.add_choices("Output/Snapshot fields", snapshot_fields, {"surface", "volume"},
                     "What snapshots and mode shapes show: one or both.");
  }

  bool OutputParameters::shows(const std::string &field) const
  {
    return std::count(snapshot_fields.begin(), snapshot_fields.end(), field) > 0;
  }

  bool OutputParameters::is_snapshot_due(const unsigned int step, const double time_step) const
  {
    if (snapshot_interval == 0.)
      return false;
    const auto intervals = [&](const double steps) {
      return std::floor((steps + 1e-6) * time_step / std::max(snapshot_interval, time_step));
    };
    return intervals(step) > intervals(step - 1.);
  }

  std::vector<Location> OutputParameters::locate_gauges(const Tank &tank) const
  {
    return locate_all("Output/Gauges", gauges, tank.dimension == 3 ? "x, y" : "x", tank,
                      [&](const std::vector<double> &point) {
                        return locate_on_surface(tank, point[0], point.size() > 1 ? point[1] : 0.);
                      });
  }

  std::vector<Location> OutputParameters::locate_sensors(const Tank &tank,
                                                         const bool  may_be_dry) const
  {
    const std::string key = "Output/Pressure sensors";
    return locate_all(
      key, pressure_sensors, tank.dimension == 3 ? "x, y, z" : "x, z", tank,
      [&](const std::vector<double> &point) {
        Point position = tank.position(point);
        if (position[2] <= tank.surface_height())
          return locate(tank, position);
        if (const auto location = may_be_dry ? std::nullopt : locate(tank, position))
          return location;

        position[2]      = tank.surface_height();
        const auto below = locate(tank, position);
        if (below && !may_be_dry)
          throw KeyError(key,
                         "the point " + brief(point) +
                           " is outside the liquid, whose surface is at z = " + brief(position[2]) +
                           ". A sensor above still water needs Theory = nonlinear.");
        return below;
      });
  }

  std::vector<double> OutputParameters::sensor_heights(const Tank &tank,
                                                       const bool  may_be_dry) const
  {
    std::vector<double> heights;
    heights.reserve(pressure_sensors.size());
    for (const std::vector<double> &point : pressure_sensors)
      heights.push_back(may_be_dry ? std::max(point.back() - tank.surface_height(), 0.) : 0.);
    return heights;
  }

  void CheckpointParameters::declare(Deck &deck)
  {
    deck.add_number("Checkpoint/Interval", interval, Range::non_negative(),
                    "Wall-clock time between checkpoints; 0 writes one only at the end or on "
                    "stopping [s].");
    deck.add_number(
      "Checkpoint/Wall time limit", wall_time_limit, Range::non_negative(),
      "Write a checkpoint and stop before the run has taken this long; 0 is off [s].");
  }
} // namespace wave3d
