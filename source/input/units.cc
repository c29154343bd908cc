#include "units.h"

#include <wave3d/input/text.h>

#include <array>
#include <cmath>
#include <map>
#include <string>

#include "spelling.h"

namespace wave3d
{
  std::optional<MotionUnit> motion_unit(const std::string_view text)
  {
    constexpr double                               standard_gravity = 9.80665;
    static const std::map<std::string, MotionUnit> bases            = {
                 {"g", {standard_gravity, acceleration_quantity, false}},
                 {"g's", {standard_gravity, acceleration_quantity, false}},
                 {"gal", {0.01, acceleration_quantity, false}},
                 {"km", {1000., displacement_quantity, false}},
                 {"m", {1., displacement_quantity, false}},
                 {"cm", {0.01, displacement_quantity, false}},
                 {"mm", {0.001, displacement_quantity, false}},
                 {"in", {0.0254, displacement_quantity, false}},
                 {"ft", {0.3048, displacement_quantity, false}},
                 {"rad", {1., displacement_quantity, true}},
                 {"deg", {M_PI / 180., displacement_quantity, true}},
                 {"\xc2\xb0", {M_PI / 180., displacement_quantity, true}}};

    const std::string                   unit  = squeezed(text);
    const std::vector<std::string_view> parts = split(unit, '/');
    const auto                          base  = bases.find(std::string(parts[0]));
    if (base == bases.end())
      return std::nullopt;

    unsigned int order = base->second.quantity;
    for (std::size_t i = 1; i < parts.size(); ++i)
      {
        if (!starts_with(parts[i], "s"))
          return std::nullopt;
        const std::string_view power = parts[i].substr(starts_with(parts[i], "sec") ? 3 : 1);
        if (!power.empty() && power != "2" && power != "^2" && power != "**2" &&
            power != "\xc2\xb2")
          return std::nullopt;
        order += power.empty() ? 1 : 2;
      }
    if (order > acceleration_quantity)
      return std::nullopt;
    return MotionUnit{base->second.in_si, static_cast<Quantity>(order), base->second.is_angle};
  }

  std::optional<double> time_unit(const std::string_view text)
  {
    static const std::map<std::string, double> units = {
      {"s", 1.},    {"sec", 1.},    {"secs", 1.}, {"seconds", 1.},
      {"ms", 1e-3}, {"msec", 1e-3}, {"min", 60.}, {"h", 3600.}};
    const auto unit = units.find(squeezed(text));
    return unit == units.end() ? std::nullopt : std::optional(unit->second);
  }

  const char *name_of(const Quantity quantity)
  {
    return std::array{"displacement", "velocity", "acceleration"}[quantity];
  }
} // namespace wave3d
