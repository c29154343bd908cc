#pragma once

#include "bed_samples.h"
#include "table.h"

/// What the headings and remarks of a depth file say about its numbers.
namespace wave3d::bed
{
  /// What a column's heading may name.
  enum class Role
  {
    none,
    x,
    y,
    degrees,
    depth,
    height,
    z
  };

  Role role_of(const Heading &heading);

  /// Set the units and the meaning from the @p remarks of a file that has no named columns.
  void read_remarks(Samples &samples, const std::vector<Remark> &remarks, Log &log);

  /// The same from the @p columns of x, y and the values, and then from the table's remarks.
  void read_headings(Samples                          &samples,
                     const Table                      &table,
                     const std::array<std::size_t, 3> &columns,
                     Log                              &log);
} // namespace wave3d::bed
