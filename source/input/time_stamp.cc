#include "time_stamp.h"

#include <wave3d/input/text.h>

#include <boost/date_time/gregorian/gregorian_types.hpp>

#include <algorithm>

#include "table_cells.h"

namespace wave3d
{
  namespace
  {
    /// Reads a time stamp in lower case from left to right.
    class StampReader
    {
    public:
      explicit StampReader(const std::string_view text)
        : rest_(text)
      {
      }

      bool is_at_end() const { return rest_.empty(); }

      /// Pass the next character if it is one of @p marks.
      bool pass(const std::string_view marks)
      {
        const bool is_next = !rest_.empty() && contains(marks, rest_.substr(0, 1));
        rest_.remove_prefix(is_next ? 1 : 0);
        return is_next;
      }

      void pass_all(const std::string_view marks)
      {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(marks), rest_.size()));
      }

      std::string_view digits() { return take("0123456789"); }
      std::string_view letters() { return take("abcdefghijklmnopqrstuvwxyz"); }

    private:
      std::string_view take(const std::string_view characters)
      {
        const std::string_view run = rest_.substr(0, rest_.find_first_not_of(characters));
        rest_.remove_prefix(run.size());
        return run;
      }

      std::string_view rest_;
    };

    /// -1 for anything but one to four digits.
    int small_integer(const std::string_view digits)
    {
      const bool fits = !digits.empty() && digits.size() <= 4 && is_digit(digits[0]);
      return fits ? static_cast<int>(parse_number(digits).value_or(-1.)) : -1;
    }

    /// The position from 1 of the one of @p names that starts with @p word, or 0.
    int position_among(const std::string_view word, const std::string_view names)
    {
      const std::vector<std::string_view> all = split(names, ' ');
      for (std::size_t i = 0; i < all.size() && word.size() >= 3; ++i)
        if (starts_with(all[i], word))
          return static_cast<int>(i) + 1;
      return 0;
    }

    int month_named(const std::string_view word)
    {
      return position_among(
        word,
        "january february march april may june july august september october november december");
    }

    std::optional<std::int64_t>
    days_since_1970(const std::string_view year_digits, const int month, const int day)
    {
      using boost::gregorian::date;
      int year = small_integer(year_digits);
      if (year_digits.size() == 2 && year >= 0)
        year += year < 69 ? 2000 : 1900;
      if (year < 1400 || month < 1 || month > 12 || day < 1 ||
          day > boost::gregorian::gregorian_calendar::end_of_month_day(year, month))
        return std::nullopt;
      return (date(year, month, day) - date(1970, 1, 1)).days();
    }

    bool read_date(StampReader &reader, TimeStamp &stamp)
    {
      if (StampReader ahead = reader;
          position_among(ahead.letters(),
                         "monday tuesday wednesday thursday friday saturday sunday") > 0)
        {
          ahead.pass_all(", ");
          reader = ahead;
        }

      std::array<std::string_view, 3> fields;
      bool                            has_points = false;
      for (std::size_t i = 0; i < 3; ++i)
        {
          fields[i] = reader.digits();
          if (i == 0 && fields[0].size() == 8)
            {
              fields = {fields[0].substr(0, 4), fields[0].substr(4, 2), fields[0].substr(6)};
              break;
            }
          if (fields[i].empty())
            fields[i] = reader.letters();
          has_points |= i < 2 && reader.pass(".");
          const bool has_name = month_named(fields[0]) > 0 || month_named(fields[1]) > 0;
          if (i < 2 && !reader.pass("-/") && (has_name || i == 0))
            reader.pass_all(", ");
        }

      const auto [a, b, c] = fields;
      const int month      = month_named(b) > 0 ? month_named(b) : small_integer(b);
      if (month_named(a) > 0)
        stamp.days.fill(days_since_1970(c, month_named(a), small_integer(b)));
      else if (a.size() == 4)
        stamp.days.fill(days_since_1970(a, month, small_integer(c)));
      else if (month_named(b) > 0 || has_points)
        stamp.days.fill(days_since_1970(c, month, small_integer(a)));
      else
        stamp.days = {days_since_1970(c, month, small_integer(a)),
                      days_since_1970(c, small_integer(a), month)};
      return stamp.days[0] || stamp.days[1];
    }

    bool read_clock(StampReader &reader, TimeStamp &stamp)
    {
      std::vector<std::string_view> fields = {reader.digits()};
      if (stamp.has_date && fields[0].size() == 6)
        fields = {fields[0].substr(0, 2), fields[0].substr(2, 2), fields[0].substr(4)};
      while (fields.size() < 3 && reader.pass(":"))
        fields.push_back(reader.digits());
      if (fields.size() < 2 || small_integer(fields[0]) < 0)
        return false;
      for (std::size_t i = 1; i < fields.size(); ++i)
        if (fields[i].size() > 2 || small_integer(fields[i]) < 0 || small_integer(fields[i]) > 60)
          return false;

      // Some loggers put milliseconds after a third colon.
      const bool             has_milliseconds = fields.size() == 3 && reader.pass(":");
      const bool             has_fraction     = has_milliseconds || reader.pass(".,");
      const std::string_view fraction         = has_fraction ? reader.digits() : "0";
      if (fraction.empty() || (has_milliseconds && fraction.size() > 3))
        return false;
      if (fields.size() == 2)
        fields.insert(has_fraction && !stamp.has_date ? fields.begin() : fields.end(), "0");
      else
        stamp.is_short_clock = false;

      int         hour  = small_integer(fields[0]);
      StampReader ahead = reader;
      ahead.pass(" ");
      if (const std::string_view half = ahead.letters(); half == "am" || half == "pm")
        {
          hour                 = hour % 12 + (half == "pm" ? 12 : 0);
          stamp.is_short_clock = false;
          reader               = ahead;
        }
      stamp.is_short_clock &= !has_fraction;
      stamp.seconds = 3600. * hour + 60. * small_integer(fields[1]) + small_integer(fields[2]) +
                      (has_milliseconds ? small_integer(fraction) / 1000.
                                        : parse_number("." + std::string(fraction)).value_or(0.));
      return !stamp.has_date || hour <= 24;
    }

    bool read_zone(StampReader &reader, TimeStamp &stamp)
    {
      reader.pass(" ");
      const std::string_view name = reader.letters();
      if (name == "z" || name == "ut" || name == "utc" || name == "gmt")
        stamp.zone_offset = 0;
      else if (!name.empty())
        {
          stamp.zone_name = name;
          return name.size() >= 3 && name.size() <= 4 && (name.back() == 't' || name.back() == 'z');
        }

      const bool is_behind = reader.pass("-");
      if (!is_behind && !reader.pass("+"))
        return true;
      const std::string_view digits  = reader.digits();
      const int              hours   = small_integer(digits.substr(0, 2));
      const int              minutes = digits.size() == 4 ? small_integer(digits.substr(2))
                                       : reader.pass(":") ? small_integer(reader.digits())
                                                          : 0;
      stamp.zone_offset              = (is_behind ? -60 : 60) * (60 * hours + minutes);
      return digits.size() <= 4 && digits.size() != 3 && hours >= 0 && hours <= 14 &&
             minutes >= 0 && minutes < 60 && minutes % 15 == 0;
    }
  } // namespace

  std::optional<TimeStamp> parse_time_stamp(std::string_view text)
  {
    constexpr std::size_t longest = 64;
    text                          = trim(text);
    if (text.size() > 2 && text.front() == '[' && text.back() == ']')
      text = text.substr(1, text.size() - 2);
    if (text.size() < 3 || text.size() > longest || table_cells::number_in(text))
      return std::nullopt;

    const std::string lower = lower_case(text);
    StampReader       reader(lower);
    TimeStamp         stamp;
    stamp.has_date = read_date(reader, stamp);
    if (!stamp.has_date)
      reader = StampReader(lower);
    else if (reader.is_at_end())
      return stamp;
    else if (!reader.pass("t_-:, \t"))
      return std::nullopt;
    reader.pass_all(" \t");

    stamp.has_clock      = true;
    stamp.is_short_clock = !stamp.has_date;
    return read_clock(reader, stamp) && read_zone(reader, stamp) && reader.is_at_end()
             ? std::optional(stamp)
             : std::nullopt;
  }

  std::string stamp_in_cells(const std::vector<std::string_view> &cells,
                             const std::size_t                    first,
                             const std::size_t                    n)
  {
    std::string text;
    for (std::size_t i = first; i < std::min(first + n, cells.size()); ++i)
      text.append(i == first ? "" : " ").append(cells[i]);
    return text;
  }

  std::size_t n_cells_of_stamp(const std::vector<std::string_view> &cells, const std::size_t first)
  {
    constexpr std::size_t most_cells = 7;
    for (std::size_t n = std::min(most_cells, cells.size() - std::min(first, cells.size())); n > 0;
         --n)
      {
        // A number may pass for a zone, as "-10" does, or for a time of day, as "120000" does.
        const std::string_view last    = cells[first + n - 1];
        const bool             is_zone = first + n < cells.size() && last.size() == 5 &&
                             (last[0] == '+' || starts_with(last, "-0"));
        const bool is_text          = !last.empty() && !table_cells::number_in(last);
        const bool starts_with_text = !table_cells::number_in(cells[first]) ||
                                      cells[first].size() == 8 ||
                                      (n > 1 && month_named(lower_case(cells[first + 1])) > 0);
        if ((is_text || is_zone) && starts_with_text && !cells[first].empty() &&
            parse_time_stamp(stamp_in_cells(cells, first, n)))
          return n;
      }
    return 0;
  }
} // namespace wave3d
