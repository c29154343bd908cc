#include "units.h"

#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string>
#include <vector>

namespace wave3d
{
  namespace
  {
    constexpr double standard_gravity = 9.80665;
    constexpr double degree           = M_PI / 180.;

    /// Spellings are separated by blanks, and the first is the symbol.
    struct NamedUnit
    {
      const char *spellings;
      double      in_si;
      Quantity    quantity = displacement_quantity;
      bool        is_angle = false;
    };

    const std::vector<NamedUnit> motion_units = {
      {"m meter meters metre metres", 1.},
      {"cm centimeter centimeters centimetre centimetres", 0.01},
      {"mm millimeter millimeters millimetre millimetres", 1e-3},
      {"um micron microns micrometer micrometers micrometre micrometres", 1e-6},
      {"nm nanometer nanometers nanometre nanometres", 1e-9},
      {"dm decimeter decimeters decimetre decimetres", 0.1},
      {"km kilometer kilometers kilometre kilometres", 1000.},
      {"in inch inches", 0.0254},
      {"thou", 2.54e-5},
      {"ft foot feet ' \xe2\x80\xb2", 0.3048},
      {"ftus usft ussurveyfoot ussurveyfeet", 1200. / 3937.},
      {"yd yds yard yards", 0.9144},
      {"fathoms fathom fm fms ftm fath", 1.8288},
      {"nmi nauticalmile nauticalmiles", 1852.},
      {"mps", 1., velocity_quantity},
      {"ips", 0.0254, velocity_quantity},
      {"mph", 0.44704, velocity_quantity},
      {"kn knot knots", 1852. / 3600., velocity_quantity},
      {"mps2 mss", 1., acceleration_quantity},
      {"g g's gs gn gforce", standard_gravity, acceleration_quantity},
      {"mg millig", 1e-3 * standard_gravity, acceleration_quantity},
      {"ug microg", 1e-6 * standard_gravity, acceleration_quantity},
      {"%g percentg %ofg", 0.01 * standard_gravity, acceleration_quantity},
      {"gal gals", 0.01, acceleration_quantity},
      {"mgal milligal milligals", 1e-5, acceleration_quantity},
      {"rad rads radian radians", 1., displacement_quantity, true},
      {"mrad milliradian milliradians", 1e-3, displacement_quantity, true},
      {"deg degs degree degrees \xc2\xb0 \xc2\xba", degree, displacement_quantity, true},
      {"dps", degree, velocity_quantity, true}};

    const std::vector<NamedUnit> time_units = {
      {"s sec secs second seconds sek sekunden", 1.},
      {"ms msec msecs millis millisec millisecs millisecond milliseconds", 1e-3},
      {"us usec usecs micros microsec microsecs microsecond microseconds", 1e-6},
      {"ns nsec nsecs nanos nanosec nanosecs nanosecond nanoseconds", 1e-9},
      {"min mins minute minutes", 60.},
      {"h hr hrs hour hours", 3600.},
      {"d day days", 86400.}};

    using Spellings = std::map<std::string_view, const NamedUnit *>;

    Spellings spellings_of(const std::vector<NamedUnit> &units)
    {
      Spellings spellings;
      for (const NamedUnit &unit : units)
        for (const std::string_view spelling : split(unit.spellings, ' '))
          spellings[spelling] = &unit;
      return spellings;
    }

    const Spellings motion_spellings = spellings_of(motion_units);
    const Spellings time_spellings   = spellings_of(time_units);

    const NamedUnit *find_unit(const Spellings &spellings, const std::string_view word)
    {
      const auto found = spellings.find(word);
      return found == spellings.end() ? nullptr : found->second;
    }

    void replace_all(std::string &text, const std::string_view from, const std::string_view to)
    {
      for (std::size_t i = text.find(from); i != std::string::npos;
           i             = text.find(from, i + to.size()))
        text.replace(i, from.size(), to);
    }

    /// One spelling for many: "cm/s2" for "CM / S**2", and "ms-2" for "m s^{-2}".
    std::string normal_form(const std::string_view text)
    {
      constexpr std::size_t longest = 60;
      const std::string     lower   = lower_case(text.substr(0, longest + 1));
      if (text.size() > longest || lower == "n-s" || lower == "n_s")
        return "";
      static const std::vector<std::pair<const char *, const char *>> replacements = {
        {"\xc2\xb5", "u"},     {"\xce\xbc", "u"}, {"\xc2\xb2", "2"},       {"\xc2\xb9", "1"},
        {"\xe2\x81\xbb", "-"}, {"\xc2\xb7", ""},  {"\xe2\x8b\x85", ""},    {"_per_", "/"},
        {" per ", "/"},        {"squared", "2"},  {"square second", "s2"}, {"_2", "2"},
        {"_s", "/s"}};
      std::string spelled = lower;
      for (const auto &[from, to] : replacements)
        replace_all(spelled, from, to);

      std::string form;
      for (std::size_t i = 0; i < spelled.size(); ++i)
        if (spelled[i] == '-' ? is_digit(spelled[i + 1])
                              : !contains(" \t_^*.{}()$", {&spelled[i], 1}))
          form += spelled[i];
      return form;
    }

    /// Divide @p unit by the times in @p rest, which is as "", "/s/s", "/sec2", "s-2" or "s2".
    std::optional<MotionUnit> per_time(const NamedUnit &unit, const std::string_view rest)
    {
      const std::vector<std::string_view> parts = split(rest, '/');
      double                              in_si = unit.in_si;
      unsigned int                        order = unit.quantity;
      for (std::size_t i = parts[0].empty() ? 1 : 0; i < parts.size(); ++i)
        {
          const std::size_t      end   = std::min(parts[i].find_first_of("-12"), parts[i].size());
          const std::string_view power = parts[i].substr(end);
          const NamedUnit *const time  = find_unit(time_spellings, parts[i].substr(0, end));
          const bool             divides =
            power == "2" || (i == 0 ? power == "-1" || power == "-2" : power.empty());
          if (time == nullptr || !divides)
            return std::nullopt;
          const unsigned int n = contains(power, "2") ? 2 : 1;
          in_si /= std::pow(time->in_si, n);
          order += n;
        }
      if (order > acceleration_quantity)
        return std::nullopt;
      return MotionUnit{in_si, static_cast<Quantity>(order), unit.is_angle};
    }
  } // namespace

  std::optional<MotionUnit> motion_unit(const std::string_view text)
  {
    const std::string form = normal_form(text);
    for (std::size_t length = form.size(); length > 0; --length)
      if (const NamedUnit *const base =
            find_unit(motion_spellings, std::string_view(form).substr(0, length)))
        if (const auto unit = per_time(*base, std::string_view(form).substr(length)))
          return unit;
    return std::nullopt;
  }

  std::optional<double> length_unit(const std::string_view text)
  {
    const auto unit = motion_unit(text);
    if (!unit || unit->is_angle || unit->quantity != displacement_quantity)
      return std::nullopt;
    return unit->in_si;
  }

  std::optional<double> time_unit(const std::string_view text)
  {
    const NamedUnit *const unit = find_unit(time_spellings, normal_form(text));
    return unit == nullptr ? std::nullopt : std::optional(unit->in_si);
  }

  bool is_known_unit(const std::string_view text)
  {
    return time_unit(text) || motion_unit(text);
  }

  std::string symbol_of(const MotionUnit &unit)
  {
    const std::string per = std::array{"", "/s", "/s^2"}[unit.quantity];
    for (const NamedUnit &named : motion_units)
      if (named.in_si == unit.in_si && named.is_angle == unit.is_angle &&
          (named.quantity == displacement_quantity || named.quantity == unit.quantity))
        return std::string(split(named.spellings, ' ')[0]) +
               (named.quantity == unit.quantity ? "" : per);
    return "units of " + brief(unit.in_si) + (unit.is_angle ? " rad" : " m") + per;
  }

  std::string time_symbol(const double seconds)
  {
    for (const NamedUnit &named : time_units)
      if (named.in_si == seconds)
        return std::string(split(named.spellings, ' ')[0]);
    return "units of " + brief(seconds) + " s";
  }

  std::optional<Quantity> quantity_named(std::string_view word)
  {
    // An axis may be joined to the word, as in "accx".
    if (word.size() > 3 && contains("xyz", word.substr(word.size() - 1)))
      word.remove_suffix(1);
    if (word == "acc" || word == "accn" || starts_with(word, "accel"))
      return acceleration_quantity;
    if (word == "vel" || starts_with(word, "veloc"))
      return velocity_quantity;
    if (word == "disp" || word == "displ" || starts_with(word, "displac"))
      return displacement_quantity;
    return std::nullopt;
  }

  const char *name_of(const Quantity quantity)
  {
    return std::array{"displacement", "velocity", "acceleration"}[quantity];
  }
} // namespace wave3d
