#pragma once

#include "signal_file.h"
#include "table_units.h"

/// Signs that a file, though it can be read, does not hold what it is read as.
namespace wave3d
{
  /// Throws if the column of @p time holds sample numbers, or the periods of a spectrum.
  void refuse_false_times(const Table         &table,
                          std::size_t          time,
                          std::size_t          column,
                          const SignalRequest &request);

  /// @p usual, unless that is a counter or the like and another column is headed as a motion.
  std::size_t column_of_motion(const Table &table, std::size_t usual, const SignalRequest &request);

  /// A unit among the words of a heading in which parse_heading() finds none, as in "mm_surge".
  std::optional<StatedUnit> unit_among_words(const Table &table, const Heading &heading);

  /// For values that are read in SI units since nothing says otherwise: @p texts may try to.
  void warn_of_unused_units(const std::vector<Remark> &texts,
                            const MotionUnit          &unit,
                            const SignalRequest       &request);

  /// For values without a unit that are read as displacements.
  void warn_of_unlikely_displacements(const Heading             &heading,
                                      const std::vector<double> &values,
                                      const SignalRequest       &request);

  /// As in "acc (g) x 10", where it is unclear whether to multiply or to divide.
  void warn_of_factor(const Heading &heading, const SignalRequest &request);

  /// Rows of NaN at a table's end are no samples, and no closing text either.
  void warn_of_closing_gaps(const Table &table, const SignalRequest &request);

  /// Refuse flags for missing data, and warn of a gap in the times and of a peak after the run.
  void check_samples(const Series &series, const SignalRequest &request);
} // namespace wave3d
