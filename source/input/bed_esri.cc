#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "bed_readers.h"
#include "bed_words.h"
#include "table_cells.h"

namespace wave3d::bed
{
  namespace
  {
    /// Takes the first line off @p text.
    std::string_view next_line(std::string_view &text)
    {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      return line;
    }

    /// The words of a line without its comment. A comma within a word may be a decimal mark.
    std::vector<std::string_view> words_of(const std::string_view line)
    {
      constexpr std::string_view    gaps    = " \t;=:\"";
      const std::string_view        content = table_cells::content_of(line);
      std::vector<std::string_view> words;
      for (std::size_t start = content.find_first_not_of(gaps); start < content.size();)
        {
          const std::size_t end = std::min(content.find_first_of(gaps, start), content.size());
          words.push_back(content.substr(start, end - start));
          start = content.find_first_not_of(gaps, end);
        }
      return words;
    }

    /// The usual spelling of a key of the header, or nothing.
    std::string key_named(const std::string_view word)
    {
      std::string key = lower_case(word);
      if (key == "xllcentre" || key == "yllcentre")
        std::swap(key[7], key[8]);
      for (const char *known : {"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter",
                                "yllcenter", "cellsize", "dx", "dy", "nodata_value"})
        if (key == known)
          return key;
      return key == "nodata" ? "nodata_value" : "";
    }

    /// The keys and remarks above the values.
    class Header
    {
    public:
      /// Takes the header's lines off @p text.
      Header(const std::filesystem::path &file, std::string_view &text)
        : file_(file)
      {
        for (std::string_view rest = text; !rest.empty(); text = rest, ++n_lines)
          {
            const std::string_view line  = next_line(rest);
            const auto             words = words_of(line);
            if (n_lines > 1000 || table_cells::starts_with_numbers(table_cells::content_of(line)) ||
                (!words.empty() && has("ncols") && number_or_gap(words[0])))
              return;
            if (!words.empty() && !key_named(words[0]).empty())
              add_keys(words);
            else
              add_remark(table_cells::without_comment_mark(line));
          }
      }

      bool has(const std::string &key) const { return entries_.count(key) > 0; }

      double number(const std::string &key) const
      {
        if (!has(key))
          throw InputError(printable(file_.string()) + ": the header of this ESRI grid lacks " +
                           key);
        const auto value = number_or_gap(entries_.find(key)->second.text);
        if (entries_.count(key) > 1)
          fail(key, "is given twice");
        if (!value || (std::isnan(*value) && key != "nodata_value"))
          fail(key, "is not a number");
        return *value;
      }

      std::size_t count(const std::string &key) const
      {
        const double value = number(key);
        if (value < 1. || value > 1e9 || value != std::floor(value))
          fail(key, "is not a count");
        return static_cast<std::size_t>(value);
      }

      double cell_size(const unsigned int direction) const
      {
        const std::string own = direction == 0 ? "dx" : "dy";
        const std::string key = has(own) ? own : "cellsize";
        if (number(key) <= 0.)
          fail(key, "must be positive");
        return number(key);
      }

      /// The middle of the cell with the lowest coordinate.
      double first_center(const unsigned int direction) const
      {
        const std::string start = direction == 0 ? "xll" : "yll";
        if (!has(start + "center"))
          return number(start + "corner") + 0.5 * cell_size(direction);
        if (has(start + "corner"))
          fail(start + "corner", "cannot stand beside " + start + "center");
        return number(start + "center");
      }

      std::size_t         n_lines = 0;
      std::vector<Remark> remarks;

    private:
      struct Entry
      {
        std::size_t line;
        std::string text;
      };

      /// Words after a value, as in "cellsize 10 ft", are about the coordinates.
      void add_keys(const std::vector<std::string_view> &words)
      {
        std::string rest;
        for (std::size_t i = 0; i < words.size(); ++i)
          if (const std::string key = key_named(words[i]); key.empty())
            rest.append(" ").append(words[i]);
          else
            entries_.emplace(key,
                             Entry{n_lines + 1, std::string(++i < words.size() ? words[i] : "")});
        if (!rest.empty())
          add_remark("xy units:" + rest);
      }

      /// Some programs add the keys ZUNITS and XYUNITS.
      void add_remark(const std::string_view line)
      {
        std::string text(line);
        for (const std::string_view subject : {"z", "xy"})
          if (starts_with(lower_case(text), std::string(subject) + "unit"))
            text.insert(subject.size(), " ");
        if (!text.empty())
          remarks.push_back({n_lines + 1, text});
      }

      [[noreturn]] void fail(const std::string &key, const std::string &cause) const
      {
        const Entry &entry = entries_.find(key)->second;
        throw InputError(place_in(file_, entry.line) + ": " + key + ", " + excerpt(entry.text) +
                         ", " + cause);
      }

      const std::filesystem::path      &file_;
      std::multimap<std::string, Entry> entries_;
    };

    /// The rows of the grid need not be the lines of the file.
    void read_values(Samples &samples, std::string_view text, Header &header)
    {
      const double no_data = header.has("nodata_value") ? header.number("nodata_value") : NAN;
      for (std::size_t line = header.n_lines + 1; !text.empty(); ++line)
        {
          const std::string_view whole = next_line(text);
          const auto             words = words_of(whole);
          if (const auto remark = table_cells::without_comment_mark(whole);
              words.empty() && !remark.empty())
            header.remarks.push_back({line, std::string(remark), true});
          for (const std::string_view word : words)
            {
              const std::optional<double> value = number_or_gap(word);
              if (!value)
                throw InputError(place_in(samples.file, line) + ": " + excerpt(word) +
                                 " is not a number; an ESRI grid has blanks between its values");

              // The header and the values may be rounded differently from single precision.
              const bool is_missing = std::abs(*value - no_data) <= 1e-7 * std::abs(no_data);
              samples.values.push_back(is_missing ? NAN : *value);
              samples.rows.push_back(line);
            }
        }
    }
  } // namespace

  std::optional<Samples>
  read_esri_grid(const std::filesystem::path &file, std::string_view text, Log &log)
  {
    Header header(file, text);
    if (!header.has("ncols") && !header.has("xllcorner") && !header.has("xllcenter"))
      return std::nullopt;

    const std::array<std::size_t, 2> counts{header.count("ncols"), header.count("nrows")};
    Samples                          samples = samples_by_line(file, "an ESRI grid");
    read_values(samples, text, header);
    if (samples.values.size() != counts[0] * counts[1])
      throw InputError(printable(file.string()) + ": the header announces " +
                       std::to_string(counts[1]) + " rows of " + std::to_string(counts[0]) +
                       " values, which makes " + std::to_string(counts[0] * counts[1]) + ", but " +
                       std::to_string(samples.values.size()) + " follow");
    read_remarks(samples, header.remarks, log);
    check_projection(samples);

    Place first{}, steps{};
    for (unsigned int d = 0; d < 2; ++d)
      {
        first[d]         = samples.metres(d) * header.first_center(d);
        steps[d]         = samples.metres(d) * header.cell_size(d);
        samples.reach[d] = 0.5 * steps[d];
      }

    // The first row is the northernmost.
    lay_out_grid(samples, counts, {first[0], first[1] + (counts[1] - 1) * steps[1]},
                 {steps[0], -steps[1]});
    return samples;
  }
} // namespace wave3d::bed
