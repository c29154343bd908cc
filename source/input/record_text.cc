#include "record_text.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "table.h"
#include "table_cells.h"

namespace wave3d
{
  namespace
  {
    /// The position in @p line after @p label, which is in lower case.
    std::optional<std::size_t> end_of_label(const std::string_view line,
                                            const std::string_view label)
    {
      constexpr std::size_t longest_header_line = 300;
      const std::string     lower               = lower_case(line.substr(0, longest_header_line));
      if (label.empty())
        return 0;
      for (std::size_t start = lower.find(label[0]); start != std::string::npos;
           start             = lower.find(label[0], start + 1))
        {
                      std::size_t end     = start;
                      const auto  follows = [&](const char letter) {
            end = std::min(lower.find_first_not_of(" \t", end), lower.size());
            return letter == ' ' || (end < lower.size() && lower[end++] == letter);
          };
                      if (std::find_if_not(label.begin(), label.end(), follows) == label.end())
            return end;
        }
      return std::nullopt;
    }

    /// Blanks separate numbers, and so does a sign that starts no exponent.
    std::vector<std::string_view> free_fields(const std::string_view line)
    {
      std::vector<std::string_view> fields;
      for (std::size_t start = line.find_first_not_of(" \t"); start < line.size();)
        {
          std::size_t end = start + 1;
          while (end < line.size() && line[end] != ' ' && line[end] != '\t' &&
                 !(line[end] == '-' && !is_letter(line[end - 1])))
            ++end;
          fields.push_back(line.substr(start, end - start));
          start = line.find_first_not_of(" \t", end);
        }
      return fields;
    }

    /// Fields are counted from the right, in case the line has lost its first blanks.
    std::vector<std::string_view> fixed_fields(std::string_view line, const std::size_t width)
    {
      std::vector<std::string_view> fields;
      for (line = trim(line); !line.empty(); line.remove_suffix(std::min(width, line.size())))
        fields.push_back(line.substr(line.size() - std::min(width, line.size())));
      std::reverse(fields.begin(), fields.end());
      return fields;
    }

    std::vector<double> numbers_of_fields(const std::vector<std::string_view> &fields)
    {
      std::vector<double> numbers;
      for (const std::string_view field : fields)
        {
          const auto number = table_cells::number_in(trim(field));
          if (!number || field.back() == ' ')
            return {};
          numbers.push_back(*number);
        }
      return numbers;
    }
  } // namespace

  RecordText::RecordText(std::filesystem::path file, const std::string_view text)
    : file_(std::move(file))
    , text_(text)
    , lines_(lines_of_table(file_, text))
  {
  }

  std::string_view RecordText::line(const std::size_t index) const
  {
    return index < n_lines() ? lines_[index] : "";
  }

  std::optional<std::size_t>
  RecordText::find(const std::string_view label, const std::size_t from, std::size_t n) const
  {
    for (std::size_t index = from; index < n_lines() && n > 0; ++index)
      if (!trim(lines_[index]).empty())
        {
          if (end_of_label(lines_[index], label))
            return index;
          --n;
        }
    return std::nullopt;
  }

  std::size_t RecordText::require(const std::string_view label,
                                  const std::size_t      from,
                                  const std::size_t      n) const
  {
    const auto index = find(label, from, n);
    if (!index)
      fail(from, "the record's header has no line with " + excerpt(label));
    return *index;
  }

  std::string_view RecordText::after(const std::string_view label, const std::size_t index) const
  {
    const auto             end  = end_of_label(line(index), label);
    const std::string_view rest = end ? trim(line(index).substr(*end)) : "";
    return starts_with(rest, ":") || starts_with(rest, "=") ? trim(rest.substr(1)) : rest;
  }

  double RecordText::number_after(const std::string_view label, const std::size_t index) const
  {
    const auto number = leading_number(after(label, index));
    if (!number)
      fail(index, label.empty() ? "this line must start with a number"
                                : "a number must follow " + excerpt(label));
    return *number;
  }

  std::size_t
  RecordText::as_count(const double number, const std::size_t index, const std::size_t least) const
  {
    if (number < static_cast<double>(least) || number > 1e9 || number != std::floor(number))
      fail(index, "the header's count " + exact_text(number) +
                    " must be a whole number of at least " + std::to_string(least));
    return static_cast<std::size_t>(number);
  }

  std::vector<double> RecordText::numbers_in(const std::size_t index, const std::size_t width) const
  {
    const std::vector<std::string_view> fields = free_fields(line(index));
    const auto is_too_wide = [&](const std::string_view field) { return field.size() > width; };
    if (width > 0 && std::any_of(fields.begin(), fields.end(), is_too_wide))
      if (auto numbers = numbers_of_fields(fixed_fields(line(index), width)); !numbers.empty())
        return numbers;
    return numbers_of_fields(fields);
  }

  std::size_t RecordText::next_numbers(std::size_t from, const std::size_t width) const
  {
    while (from < n_lines() && numbers_in(from, width).empty())
      ++from;
    return from;
  }

  void RecordText::check_end_of_rows(const std::size_t index, const std::size_t width) const
  {
    const std::vector<std::string_view> fields    = free_fields(line(index));
    const auto                          is_number = [](const std::string_view field) {
      return parse_number(field).has_value();
    };
    const std::size_t n_numbers   = std::count_if(fields.begin(), fields.end(), is_number);
    const bool        is_sentence = fields.size() > 2 * n_numbers + 2;
    if (!is_sentence && (!numbers_in(index + 1, width).empty() || n_numbers > 1))
      fail(index, "this row of the record holds something that is not a number: " +
                    excerpt(trim(line(index))));
  }

  std::vector<double>
  RecordText::read_block(std::size_t &index, const std::size_t count, const std::size_t width) const
  {
    std::vector<double> numbers;
    for (; numbers.size() < count; ++index)
      {
        const std::vector<double> row = numbers_in(index, width);
        if (row.empty() && (index >= n_lines() || !trim(line(index)).empty()))
          {
            check_end_of_rows(index, width);
            fail(index, "a block of " + std::to_string(count) + " numbers ends here, after " +
                          std::to_string(numbers.size()));
          }
        numbers.insert(numbers.end(), row.begin(), row.end());
      }
    numbers.resize(count);
    return numbers;
  }

  std::vector<double> RecordText::read_rest(std::size_t &index, const std::size_t width) const
  {
    std::vector<double> numbers;
    for (; index < n_lines(); ++index)
      {
        const std::vector<double> row = numbers_in(index, width);
        if (row.empty() && !table_cells::content_of(line(index)).empty())
          break;
        numbers.insert(numbers.end(), row.begin(), row.end());
      }
    check_end_of_rows(index, width);
    return numbers;
  }

  std::vector<double> RecordText::read_values(std::size_t      &index,
                                              const std::size_t count,
                                              const std::size_t width,
                                              const std::size_t announced) const
  {
    // Some writers fill the last row with zeros.
    constexpr std::size_t widest_row = 10;
    std::vector<double>   values     = read_rest(index, width);
    const std::size_t     n_found    = values.size();
    while (values.size() > count && n_found < count + widest_row && values.back() == 0.)
      values.pop_back();
    if (values.size() != count)
      fail(announced, "the header announces " + std::to_string(count) +
                        " values, but the file holds " + std::to_string(n_found));
    return values;
  }

  std::optional<Record> RecordText::finish(Record record, const std::size_t index) const
  {
    if (record.components.empty())
      return std::nullopt;
    if (const std::size_t more = next_numbers(index, 0); more < n_lines())
      fail(more, "these numbers follow the record's last component, but have no whole header");
    return record;
  }

  void RecordText::fail(const std::size_t index, const std::string &cause) const
  {
    throw InputError(place_in(file_, std::min(index + 1, n_lines())) + ": " + cause);
  }

  void RecordText::refuse_spectrum(const std::size_t index) const
  {
    fail(
      index,
      "this file holds spectra, not a motion in time; name the file of the accelerations instead");
  }

  std::optional<double> leading_number(std::string_view text)
  {
    text = trim(text);
    const std::size_t longest =
      std::min({text.find_first_not_of("+-.,0123456789eE"), text.size(), std::size_t{40}});
    for (std::size_t length = longest; length > 0; --length)
      if (const auto number = table_cells::number_in(text.substr(0, length)))
        return number;
    return std::nullopt;
  }

  std::size_t fortran_width(const std::string_view line, const std::size_t otherwise)
  {
    const std::size_t open = line.rfind('(');
    if (open == std::string_view::npos)
      return otherwise;
    const std::size_t letter = line.find_first_not_of("0123456789 pP", open + 1);
    if (letter == std::string_view::npos || !contains("iIfFeEgG", line.substr(letter, 1)))
      return otherwise;
    const double width = leading_number(line.substr(letter + 1)).value_or(0.);
    return width >= 1. && width < 100. ? static_cast<std::size_t>(width) : otherwise;
  }

  void convert_counts(std::vector<double> &counts, const double scale)
  {
    const double mean =
      std::accumulate(counts.begin(), counts.end(), 0.) / static_cast<double>(counts.size());
    for (double &count : counts)
      count = (count - mean) * scale;
  }
} // namespace wave3d
