// The unit of a signal's values, from its file and from the keys Quantity and Unit.

#include <algorithm>
#include <cmath>

#include "signal_doubts.h"
#include "signal_samples.h"
#include "table_units.h"

namespace wave3d
{
  namespace
  {
    std::string plural_in(const MotionUnit &unit)
    {
      return name_of(unit.quantity) +
             std::string(unit.quantity == velocity_quantity ? " values" : "s") + " in " +
             symbol_of(unit);
    }

    bool have_same_size(const MotionUnit &a, const MotionUnit &b)
    {
      return std::abs(a.in_si - b.in_si) <= 1e-12 * a.in_si && a.is_angle == b.is_angle;
    }

    /// The unit by the keys, with @p quantity where they leave it open.
    MotionUnit declared_unit_or(const Quantity quantity, const SignalRequest &request)
    {
      SignalParameters parameters = request.parameters;
      if (!request.sets_quantity())
        parameters.quantity = name_of(quantity);
      return declared_unit(parameters, request.use);
    }

    std::optional<Quantity> quantity_in_heading(const Heading &heading)
    {
      for (const std::string &word : words_in(heading.name))
        if (const auto quantity = quantity_named(word))
          return quantity;
      return std::nullopt;
    }

    /// What the table states for values that are @p quantity, or probably displacements.
    std::optional<StatedUnit> find_unit_of_values(const Table                     &table,
                                                  const std::optional<std::size_t> column,
                                                  const std::optional<Quantity>    quantity,
                                                  const SignalRequest             &request)
    {
      UnitQuestion question{Measure::motion,
                            {name_of(quantity.value_or(displacement_quantity)), request.motion(),
                             "motion", "signal", "amplitude",
                             request.use.is_rotation ? "angle" : "position"},
                            "the values are read as " + request.key("Unit") + " says, which is " +
                              request.parameters.unit};
      const auto   ask = [&] {
        return column ? stated_unit(table, *column, question, request.log)
                        : stated_unit(table.file(), table.remarks(), question, request.log);
      };
      try
        {
          // With one series in the file, a remark on any quantity is about that one.
          if (auto stated = ask();
              stated || quantity || (column && table.width(table.n_rows() - 1) > 2))
            return stated;
          question.subjects = {"velocity", "acceleration"};
          return ask();
        }
      catch (const InputError &error)
        {
          if (!request.sets_unit())
            throw;
          request.log.warn(std::string(error.what()) + "; " + request.key("Unit") + " counts");
          return std::nullopt;
        }
    }
  } // namespace

  MotionUnit declared_unit(const SignalParameters &parameters, const SignalUse &use)
  {
    MotionUnit unit{1., displacement_quantity, use.is_rotation};
    for (const Quantity quantity : {velocity_quantity, acceleration_quantity})
      if (parameters.quantity == name_of(quantity))
        unit.quantity = quantity;
    if (parameters.quantity != name_of(unit.quantity))
      throw KeyError(use.section + "/Quantity",
                     excerpt(parameters.quantity) +
                       " is none of displacement, velocity and acceleration");
    if (parameters.unit == "SI")
      return unit;

    const std::string key   = use.section + "/Unit";
    const auto        named = motion_unit(parameters.unit);
    if (!named)
      throw KeyError(key, excerpt(parameters.unit) + " is not a known unit");
    if (named->is_angle != use.is_rotation)
      throw KeyError(key,
                     excerpt(parameters.unit) + " does not fit a " +
                       (use.is_rotation ? "rotation, which is in rad or deg"
                                        : "translation, which is in m, cm, mm, in, ft, g or gal"));
    if (unit.quantity == displacement_quantity)
      unit.quantity = named->quantity;
    if (named->quantity > unit.quantity)
      throw KeyError(key, excerpt(parameters.unit) + " is a unit of " + name_of(named->quantity) +
                            ", but " + use.section + "/Quantity is " + parameters.quantity);
    unit.in_si = named->in_si;
    return unit;
  }

  MotionUnit unit_of_record(const MotionUnit &own, const SignalRequest &request)
  {
    const SignalParameters &parameters = request.parameters;
    if (own.is_angle != request.use.is_rotation)
      throw KeyError(request.key("File"), request.file() + " is a record of a " +
                                            (own.is_angle ? "rotation, not of a translation"
                                                          : "translation, not of a rotation"));
    if (request.sets_quantity() && parameters.quantity != name_of(own.quantity))
      throw KeyError(request.key("Quantity"), request.file() + " is a record of " +
                                                name_of(own.quantity) + ", not of " +
                                                parameters.quantity);
    if (const auto unit = motion_unit(parameters.unit); unit && !have_same_size(*unit, own))
      throw KeyError(request.key("Unit"), excerpt(parameters.unit) + " is not the unit that " +
                                            request.file() + " has, " + symbol_of(own) +
                                            "; leave this key out");
    return own;
  }

  MotionUnit unit_unless_overruled(const MotionUnit    &stated,
                                   const std::string   &place,
                                   const SignalRequest &request)
  {
    if (stated.is_angle != request.use.is_rotation && !request.sets_unit())
      throw KeyError(request.key("File"),
                     place + ": " + symbol_of(stated) + " is a unit of " +
                       (stated.is_angle ? "rotation" : "translation") + ", which " +
                       request.use.section +
                       " is not; choose other values with Column or Component");

    const auto keyed  = motion_unit(request.parameters.unit);
    const bool agrees = !keyed || have_same_size(*keyed, stated);
    MotionUnit unit   = declared_unit_or(agrees ? stated.quantity : keyed->quantity, request);

    // A length can be the unit of any quantity, as in the key Unit.
    if (!keyed && (unit.quantity == stated.quantity || stated.quantity == displacement_quantity))
      unit.in_si = stated.in_si;
    if (!agrees || unit.quantity != stated.quantity)
      request.log.warn(request.use.section + ": " + place + " gives " + plural_in(stated) +
                       ", which disagrees with the keys Quantity and Unit; the keys count, so the "
                       "values are read as " +
                       plural_in(unit) + ". Leave the keys out if the file is right");
    return unit;
  }

  MotionUnit unit_of_values(const Table                     &table,
                            const std::optional<std::size_t> column,
                            const std::vector<double>       &values,
                            const SignalRequest             &request)
  {
    const Heading heading = column ? table.heading(*column) : Heading();
    const auto    named   = quantity_in_heading(heading);
    const auto    keyed   = quantity_named(request.parameters.quantity);
    auto          stated  = unit_among_words(table, heading);
    if (!stated)
      stated = find_unit_of_values(table, column, request.sets_quantity() ? keyed : named, request);

    // An unknown unit has had its warning.
    const bool has_unknown_unit = !heading.unit.empty() && !is_known_unit(heading.unit);
    if (!has_unknown_unit)
      warn_of_factor(heading, request);
    const std::string subject =
      request.use.section + ": the heading " + excerpt(heading.text) + " in " + request.file();

    if (auto unit = stated ? motion_unit(stated->text) : std::nullopt; stated && unit)
      {
        // In earthquake engineering, "u_g" and "a_g" are the motion of the ground.
        if (heading.unit == "g" && !heading.is_surely_unit && heading.text.size() == 3 &&
            !request.sets_unit())
          {
            const bool is_acceleration =
              request.sets_quantity() ? keyed == acceleration_quantity : heading.name == "a";
            unit = is_acceleration ? unit : declared_unit(request.parameters, request.use);
            request.log.warn(subject +
                             " may mean the unit g, or the ground; the values are read as " +
                             plural_in(*unit) + ". Set Quantity and Unit to say which");
          }
        else if (unit->quantity == displacement_quantity &&
                 (named || (keyed && stated->text != heading.unit)))
          unit->quantity = named ? *named : *keyed;
        else if (named && named != unit->quantity)
          request.log.warn(subject + " has a unit of " + name_of(unit->quantity) +
                           ", which counts rather than the name");
        return unit_unless_overruled(*unit, stated->place, request);
      }

    // Without its header, a PEER file must not pass for displacements in metres.
    if (const auto peer = unit_by_extension(request.parameters.file);
        peer && !request.sets_quantity() && !request.sets_unit())
      return unit_of_record(*peer, request);

    const MotionUnit unit = declared_unit_or(named.value_or(displacement_quantity), request);
    if (!request.sets_unit() && !has_unknown_unit)
      {
        std::vector<Remark> texts = table.remarks();
        texts.insert(texts.begin(), {0, heading.text});
        warn_of_unused_units(texts, unit, request);
      }
    if (unit.quantity == displacement_quantity)
      warn_of_unlikely_displacements(heading, values, request);
    if (named && *named != unit.quantity)
      request.log.warn(subject + " disagrees with the key " +
                       (request.sets_quantity() ? "Quantity" : "Unit") +
                       "; the key counts, so the values are read as " + plural_in(unit));
    else if (unit.quantity != keyed && !request.sets_unit() && !has_unknown_unit)
      request.log.warn(subject + " names no unit, so the values are read as " + plural_in(unit) +
                       "; set Quantity and Unit to what the file holds");
    return unit;
  }
} // namespace wave3d
