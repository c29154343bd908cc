#pragma once

#include <optional>
#include <string_view>

namespace wave3d
{
  /// What a signal's values are. The number is the order of the derivative of the displacement.
  enum Quantity : unsigned int
  {
    displacement_quantity = 0,
    velocity_quantity     = 1,
    acceleration_quantity = 2
  };

  /// The unit of a length or an angle, or of one of their derivatives in time.
  struct MotionUnit
  {
    double   in_si;
    Quantity quantity;
    bool     is_angle;
  };

  /// Understands "g", "cm", "CM/SEC/SEC", "m/s^2", "deg/s" and the like.
  std::optional<MotionUnit> motion_unit(std::string_view text);

  /// The seconds in "s", "ms", "min" or "h".
  std::optional<double> time_unit(std::string_view text);

  const char *name_of(Quantity quantity);
} // namespace wave3d
