#pragma once

#include "bed_samples.h"
#include "table.h"

/// The formats of depth files. Each @p text is the decoded content of its @p file.
namespace wave3d::bed
{
  /**
   * Rows of x, depth or x, y, depth, or a matrix with x in its first row and y in its first column.
   * The samples are not yet arranged. A row without a depth is an error unless @p allows_gaps.
   */
  Samples
  read_table(const std::filesystem::path &file, std::string_view text, bool allows_gaps, Log &log);

  /// An ESRI ASCII grid, or nothing if the text has no such header.
  std::optional<Samples>
  read_esri_grid(const std::filesystem::path &file, std::string_view text, Log &log);

  /// A matrix without coordinates, which @p options place.
  Samples read_plain_matrix(const std::filesystem::path &file,
                            std::string_view             text,
                            const DepthFileOptions      &options,
                            Log                         &log);

  /// Equally long rows of numbers, with NaN for gaps, and the text around them.
  struct Matrix
  {
    std::size_t                n_columns = 0;
    std::vector<double>        values;
    std::vector<std::uint32_t> lines;
    std::vector<Remark>        remarks;
  };

  /// Unlike a Table, this finds rows that begin with gaps. Lines before @p first_line are ignored.
  Matrix
  read_matrix(const std::filesystem::path &file, std::string_view text, std::size_t first_line);

  /// The number in a cell, NaN if it is empty or says "NaN" or the like, and else nothing.
  std::optional<double> number_or_gap(std::string_view cell);

  /// Throws an InputError with the command that converts it if @p file is GeoTIFF, NetCDF or
  /// Surfer's.
  void refuse_foreign_format(const std::filesystem::path &file);

  /// Throws if the .prj file beside an ESRI grid says that its coordinates are not in its unit.
  void check_projection(const Samples &samples);

  /// How to get from longitude and latitude to metres, as the end of a message.
  std::string advice_on_degrees();
} // namespace wave3d::bed
