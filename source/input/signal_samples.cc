#include "signal_samples.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "record.h"
#include "table.h"

namespace wave3d
{
  namespace
  {
    SignalSamples evenly_spaced(std::vector<double> values, const double interval)
    {
      SignalSamples samples;
      for (std::size_t i = 0; i < values.size(); ++i)
        samples.times.push_back(static_cast<double>(i) * interval);
      samples.values = std::move(values);
      return samples;
    }

    SignalSamples in_si_units(SignalSamples samples, const MotionUnit &unit)
    {
      samples.quantity = unit.quantity;
      for (double &value : samples.values)
        value *= unit.in_si;
      return samples;
    }

    /// A record's own unit holds; the deck may repeat it, but not contradict it.
    MotionUnit
    unit_of_record(const MotionUnit &own, const SignalParameters &parameters, const SignalUse &use)
    {
      const std::string file = printable(parameters.file.string());
      if (own.is_angle != use.is_rotation)
        throw KeyError(use.section + "/File", file + " is a record of a " +
                                                (own.is_angle ? "rotation, not of a translation"
                                                              : "translation, not of a rotation"));
      const SignalParameters defaults;
      if (parameters.quantity != defaults.quantity && parameters.quantity != name_of(own.quantity))
        throw KeyError(use.section + "/Quantity", file + " is a record of " +
                                                    name_of(own.quantity) + ", not of " +
                                                    parameters.quantity);
      if (const auto unit = motion_unit(parameters.unit); unit && unit->in_si != own.in_si)
        throw KeyError(use.section + "/Unit", excerpt(parameters.unit) + " is not the unit that " +
                                                file + " has; leave this key out");
      return own;
    }

    SignalSamples samples_of_record(const Record           &record,
                                    const SignalParameters &parameters,
                                    const SignalUse        &use,
                                    Log                    &log)
    {
      const std::string file = printable(parameters.file.string());
      if (parameters.sample_interval > 0. &&
          std::abs(parameters.sample_interval - record.interval) > 1e-6 * record.interval)
        throw KeyError(use.section + "/Sample interval",
                       brief(parameters.sample_interval) + " disagrees with DT = " +
                         brief(record.interval) + " in " + file + "; leave this key out");
      if (!record.unit && parameters.quantity == SignalParameters().quantity)
        log.warn(use.section + "/Quantity: the header of " + file +
                 " names no unit, so its values are taken as displacements");
      return in_si_units(evenly_spaced(record.values, record.interval),
                         record.unit ? unit_of_record(*record.unit, parameters, use)
                                     : declared_unit(parameters, use));
    }

    /// Whether the first of several columns ascends evenly, and not as part of one long ramp.
    bool has_column_of_times(const Table &table, const std::vector<double> &values)
    {
      const std::size_t width = table.width(0);
      if (width < 2 || table.n_rows() < 3 || values.size() != width * table.n_rows() ||
          std::is_sorted(values.begin(), values.end()))
        return false;
      const double step = values[width] - values[0];
      for (std::size_t i = width; i < values.size(); i += width)
        if (std::abs(values[i] - values[i - width] - step) >= 0.1 * step)
          return false;
      return true;
    }

    SignalSamples
    samples_of_values(const Table &table, const SignalParameters &parameters, const SignalUse &use)
    {
      std::vector<double> values = table.all_numbers();

      // A first row such as "1559" or "1559 0.02" may count the values.
      const std::size_t n_first = table.width(0);
      if (table.n_rows() > 2 && n_first <= 2 && values.size() > 10 &&
          values[0] == static_cast<double>(values.size() - n_first))
        values.erase(values.begin(), values.begin() + n_first);
      else if (table.n_rows() > 2 && n_first < table.width(1) && values[0] > 10. &&
               values[0] == std::floor(values[0]))
        table.fail(0, "this line seems to announce " + exact_text(values[0]) + " values, but " +
                        std::to_string(values.size() - n_first) + " follow");

      if (has_column_of_times(table, values))
        throw KeyError(use.section + "/Sample interval",
                       "this key is for a file of values only, but the first column from " +
                         table.place(0) + " on looks like times; leave the key out");
      return evenly_spaced(std::move(values), parameters.sample_interval);
    }

    SignalSamples
    samples_of_columns(Table &table, const SignalParameters &parameters, const SignalUse &use)
    {
      const std::string advice =
        "; if the file holds values only, set " + use.section + "/Sample interval";
      table.drop_row_count();

      const auto is_time = [&](const std::size_t column) {
        return table.name_of(column) == "time" || table.name_of(column) == "t";
      };
      std::size_t width = 0;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        width = std::max(width, table.width(row));
      for (std::size_t column = 1; column < width; ++column)
        if (is_time(column) && !is_time(0))
          table.fail(0, "time must be the first column, but the header puts it in column " +
                          std::to_string(column + 1));
      if (width < 2)
        table.fail(0, "the file has only one column of numbers" + advice);
      if (parameters.column < 2 || parameters.column > width)
        throw KeyError(use.section + "/Column", "there are no values in column " +
                                                  std::to_string(parameters.column) + ": " +
                                                  table.place(0) + " has " + std::to_string(width) +
                                                  " columns, the first of them time");
      table.require_equal_rows(0, advice);

      SignalSamples samples;
      const double  seconds = time_unit(table.unit_of(0)).value_or(1.);
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          const double time = table.number(row, 0) * seconds;
          if (row > 0 && time <= samples.times.back())
            table.fail(row, (time < samples.times.back()
                               ? "time runs backwards, from " + brief(samples.times.back(), 12) +
                                   " to " + brief(time, 12)
                               : "the time " + brief(time, 12) + " is repeated") +
                              advice);
          samples.times.push_back(time);
          samples.values.push_back(table.number(row, parameters.column - 1));
        }
      return samples;
    }

    void compare_with_heading(const Table      &table,
                              const std::size_t column,
                              const MotionUnit &unit,
                              const SignalUse  &use,
                              Log              &log)
    {
      const auto headed = motion_unit(table.unit_of(column));
      const bool differs =
        headed
          ? headed->in_si != unit.in_si || headed->quantity != unit.quantity ||
              headed->is_angle != unit.is_angle
          : starts_with(table.name_of(column), "acc") && unit.quantity != acceleration_quantity;
      if (differs)
        log.warn(use.section + ": the heading " + excerpt(table.headings()[column]) + " above " +
                 table.place(0) +
                 " disagrees with the keys Quantity and Unit; the keys count, so set them to what "
                 "the file holds");
    }
  } // namespace

  MotionUnit declared_unit(const SignalParameters &parameters, const SignalUse &use)
  {
    MotionUnit unit{1., displacement_quantity, use.is_rotation};
    for (const Quantity quantity : {velocity_quantity, acceleration_quantity})
      if (parameters.quantity == name_of(quantity))
        unit.quantity = quantity;

    if (const auto named = motion_unit(parameters.unit))
      {
        const std::string key = use.section + "/Unit";
        if (named->is_angle != use.is_rotation)
          throw KeyError(key, excerpt(parameters.unit) + " does not fit a " +
                                (use.is_rotation ? "rotation; use SI (radians) or deg"
                                                 : "translation; use SI, g, cm or mm"));
        if (named->quantity > unit.quantity)
          throw KeyError(key, excerpt(parameters.unit) + " is a unit of acceleration, but " +
                                use.section + "/Quantity is " + parameters.quantity);
        unit.in_si = named->in_si;
      }
    return unit;
  }

  SignalSamples parse_samples(const std::string_view  text,
                              const SignalParameters &parameters,
                              const SignalUse        &use,
                              Log                    &log)
  {
    const auto record       = parse_record(parameters.file, text);
    const bool has_no_times = record ? !record->values.empty() : parameters.sample_interval > 0.;
    if (has_no_times && parameters.column != SignalParameters().column)
      log.warn(use.section + "/Column has no effect on a file without a column of times");
    if (record && has_no_times)
      return samples_of_record(*record, parameters, use, log);

    Table               table(parameters.file, text);
    const SignalSamples samples = has_no_times ? samples_of_values(table, parameters, use)
                                               : samples_of_columns(table, parameters, use);
    if (samples.times.size() < 2)
      table.fail(0, "a signal needs at least two samples");

    if (record && record->unit)
      return in_si_units(samples, unit_of_record(*record->unit, parameters, use));

    // Without its header, a PEER file must not pass for displacements in metres.
    const MotionUnit unit = declared_unit(parameters, use);
    const auto       peer = unit_by_extension(parameters.file);
    if (peer && unit.in_si == 1. && unit.quantity == displacement_quantity)
      return in_si_units(samples, unit_of_record(*peer, parameters, use));
    if (!has_no_times)
      compare_with_heading(table, parameters.column - 1, unit, use, log);
    return in_si_units(samples, unit);
  }
} // namespace wave3d
