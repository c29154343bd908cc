#pragma once

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/signal.h>
#include <wave3d/input/text.h>

#include <optional>
#include <string>
#include <vector>

#include "record.h"
#include "table.h"
#include "units.h"

/// The steps from a signal's file to its samples.
namespace wave3d
{
  /// What a deck asks of a signal's file, and where the answers' warnings go.
  struct SignalRequest
  {
    const SignalParameters &parameters;
    const SignalUse        &use;
    Log                    &log;

    std::string key(const std::string &name) const { return use.section + "/" + name; }
    std::string file() const { return printable(parameters.file.string()); }

    /// The section's last name in lower case, such as "surge".
    std::string motion() const { return lower_case(split(use.section, '/').back()); }

    bool sets_quantity() const { return parameters.quantity != SignalParameters().quantity; }
    bool sets_unit() const { return parameters.unit != SignalParameters().unit; }
    bool sets_column() const
    {
      return parameters.column != SignalParameters().column || !parameters.column_heading.empty();
    }
    bool sets_time_column() const
    {
      return parameters.time_column != SignalParameters().time_column ||
             !parameters.time_heading.empty();
    }
  };

  /// The numbers that a file gives for one motion, and how they were understood.
  struct Series
  {
    /// In seconds of the run.
    std::vector<double> times;

    /// As the file has them, in this unit.
    std::vector<double> values;
    MotionUnit          unit = {1., displacement_quantity, false};

    /// Such as "a table", then "column 3".
    std::vector<std::string> description;
  };

  // signal_record.cc

  /// The component of @p record that the deck or else the section chooses.
  Series series_of_record(Record record, const SignalRequest &request);

  // signal_columns.cc

  /// A column of a table, or all its values. @p known is the unit from a PEER header above it.
  Series series_of_table(Table                           &table,
                         const std::optional<MotionUnit> &known,
                         const SignalRequest             &request);

  /// The column, counted from 0, that Column or Component chooses; none if both are left alone.
  std::optional<std::size_t> chosen_column(const Table &table, const SignalRequest &request);

  /// Whether a column's heading has the name or the unit of a time.
  bool is_headed_time(const Table &table, std::size_t column);

  /// A column's number from 1 and its heading, for a message.
  std::string describe_column(const Table &table, std::size_t column);

  // signal_values.cc

  /// The series in a table whose samples are Sample interval apart.
  Series series_without_times(const Table &table, const SignalRequest &request);

  /// Whether the first of several columns rises from nearly every row to the next, as times do.
  bool first_column_ascends(const Table &table);

  // signal_times.cc

  /// Set the times of @p series from a column of @p table.
  void
  read_times(const Table &table, std::size_t column, const SignalRequest &request, Series &series);

  /// Put the samples @p interval apart, unless they have times, and shift them by Start time.
  void set_plain_times(double interval, const SignalRequest &request, Series &series);

  // signal_unit.cc

  /// The unit of a record that states it. The deck may repeat but not contradict it.
  MotionUnit unit_of_record(const MotionUnit &own, const SignalRequest &request);

  /// The unit that @p place states. Keys that say otherwise count, with a warning.
  MotionUnit unit_unless_overruled(const MotionUnit    &stated,
                                   const std::string   &place,
                                   const SignalRequest &request);

  /// The unit of a table's @p column, or of all its @p values, by the file and the keys.
  MotionUnit unit_of_values(const Table               &table,
                            std::optional<std::size_t> column,
                            const std::vector<double> &values,
                            const SignalRequest       &request);
} // namespace wave3d
