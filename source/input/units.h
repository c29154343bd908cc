#pragma once

#include <optional>
#include <string>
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

  /// Understands "g", "feet", "CM/SEC/SEC", "m s-2", "deg/s", "inches per second" and the like.
  std::optional<MotionUnit> motion_unit(std::string_view text);

  /// The metres in "cm", "ft", "fathoms" and the like.
  std::optional<double> length_unit(std::string_view text);

  /// The seconds in "s", "ms", "microseconds", "min", "h" and the like.
  std::optional<double> time_unit(std::string_view text);

  /// Whether @p text is a unit of any of these kinds.
  bool is_known_unit(std::string_view text);

  /// The usual symbol, such as "cm/s^2".
  std::string symbol_of(const MotionUnit &unit);

  /// The symbol of the unit of time that is @p seconds long.
  std::string time_symbol(double seconds);

  /// The quantity that a word such as "acc", "velocities" or "disp" names.
  std::optional<Quantity> quantity_named(std::string_view word);

  const char *name_of(Quantity quantity);
} // namespace wave3d
