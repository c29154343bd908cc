#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "record.h"

namespace wave3d
{
  /// The lines of a record, and what all formats need to read them. Lines count from 0.
  class RecordText
  {
  public:
    /// @p text, the decoded content of @p file, must outlive this object.
    RecordText(std::filesystem::path file, std::string_view text);

    const std::filesystem::path &file() const { return file_; }
    std::string_view             whole() const { return text_; }
    std::size_t                  n_lines() const { return lines_.size(); }

    /// A line as it is written; empty beyond the last.
    std::string_view line(std::size_t index) const;

    /// The first of @p n lines from @p from on that has @p label. Case and blanks do not matter.
    std::optional<std::size_t> find(std::string_view label, std::size_t from, std::size_t n) const;

    /// The same, but an error if there is none.
    std::size_t require(std::string_view label, std::size_t from, std::size_t n) const;

    /// What follows @p label in a line, without a colon or "=" before it; empty if it is not there.
    std::string_view after(std::string_view label, std::size_t index) const;

    /// The number that follows @p label in a line, or with an empty label starts it; else an error.
    double number_after(std::string_view label, std::size_t index) const;

    /// @p number, from line @p index, as a count of at least @p least; else an error.
    std::size_t as_count(double number, std::size_t index, std::size_t least = 2) const;

    /// The numbers of a line, which may touch in fields of @p width; none if it has anything else.
    std::vector<double> numbers_in(std::size_t index, std::size_t width) const;

    /// The first line from @p from on that has numbers only, or n_lines().
    std::size_t next_numbers(std::size_t from, std::size_t width) const;

    /// Read the rows of numbers from @p index on until they hold @p count, and move past them.
    std::vector<double> read_block(std::size_t &index, std::size_t count, std::size_t width) const;

    /// The same for all numbers up to the next text.
    std::vector<double> read_rest(std::size_t &index, std::size_t width) const;

    /// The same, where line @p announced says that they are @p count.
    std::vector<double> read_values(std::size_t &index,
                                    std::size_t  count,
                                    std::size_t  width,
                                    std::size_t  announced) const;

    /// @p record, which ends before line @p index; none if it is empty. More numbers are an error.
    std::optional<Record> finish(Record record, std::size_t index) const;

    [[noreturn]] void fail(std::size_t index, const std::string &cause) const;

    /// Refuse a file of spectra, which the networks give out in the formats of their records.
    [[noreturn]] void refuse_spectrum(std::size_t index) const;

  private:
    /// Throws if line @p index, at which numbers end, is a row with a bad value.
    void check_end_of_rows(std::size_t index, std::size_t width) const;

    std::filesystem::path         file_;
    std::string_view              text_;
    std::vector<std::string_view> lines_;
  };

  /// The number with which @p text starts, as in "100Hz".
  std::optional<double> leading_number(std::string_view text);

  /// The width in the Fortran format with which @p line ends, as in "(8F10.5)"; else @p otherwise.
  std::size_t fortran_width(std::string_view line, std::size_t otherwise);

  /// Subtract the mean, which is the offset of a recorder's counts, and multiply by @p scale.
  void convert_counts(std::vector<double> &counts, double scale);

  inline constexpr const char *uncorrected_record_warning =
    "the record is uncorrected, so an offset or a drift in it acts as a tilt of the tank";
} // namespace wave3d
