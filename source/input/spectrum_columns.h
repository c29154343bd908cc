#pragma once

#include <wave3d/base/log.h>

#include <optional>

#include "table.h"

/// Which columns of a design spectrum's table hold what.
namespace wave3d::spectrum_columns
{
  /// The column of periods or frequencies.
  struct Abscissa
  {
    std::size_t column       = 0;
    bool        is_frequency = false;

    /// What turns its numbers into seconds or hertz.
    double factor = 1.;

    /// Whether the file says which of the two it holds.
    bool is_stated = false;
  };

  Abscissa find_abscissa(const Table &table, Log &log);

  /// A column of accelerations.
  struct Ordinate
  {
    std::size_t           column;
    std::optional<double> damping_ratio;
  };

  /**
   * The column that is @p chosen by number or heading, or if that is empty the only one, or one for
   * each damping ratio, ascending. Throws an InputError if the headings do not decide.
   */
  std::vector<Ordinate>
  find_ordinates(const Table &table, const Abscissa &abscissa, const std::string &chosen, Log &log);
} // namespace wave3d::spectrum_columns
