// The times of a signal's samples: numbers in any unit, seconds since 1970, dates and clocks.

#include <algorithm>
#include <charconv>
#include <cmath>

#include "deck_numbers.h"
#include "signal_file.h"
#include "table_cells.h"
#include "table_units.h"
#include "time_stamp.h"

namespace wave3d
{
  namespace
  {
    constexpr double seconds_per_day = 86400.;

    /// A time in two parts, since a double holds seconds since 1970 to 2e-7 only.
    struct Instant
    {
      std::int64_t whole = 0;
      double       rest  = 0.;

      double since(const Instant &start) const
      {
        return static_cast<double>(whole - start.whole) + (rest - start.rest);
      }
    };

    /// All the digits of @p text, whose value is about @p value.
    Instant exact_instant(const std::string_view text, const double value)
    {
      const std::string_view digits = text.substr(0, text.find_first_of(".,"));
      std::int64_t           whole  = 0;
      const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), whole);
      if (error != std::errc() || end != digits.data() + digits.size() || whole <= 0 ||
          whole > std::int64_t{1} << 62 ||
          text.find_first_not_of("0123456789.,") != std::string_view::npos)
        return {0, value};
      return {whole, parse_number(
                       "0." + std::string(text.substr(std::min(digits.size() + 1, text.size()))))
                       .value_or(0.)};
    }

    /// From 1979 to 2103; or up to 2037 for the loggers that count from 1904.
    bool is_since_1970(const double seconds)
    {
      return seconds > 3e8 && seconds < 4.2e9;
    }

    /// Start time as a number of the file's units, each @p seconds long. It may name its own unit.
    std::optional<double> start_as_number(const SignalRequest &request, const double seconds)
    {
      const std::string_view text = trim(request.parameters.start_time);
      if (const auto number = parse_number(text))
        return number;
      const std::size_t end    = text.find_last_of("0123456789.") + 1;
      const auto        number = parse_number(text.substr(0, end));
      if (const auto unit = time_unit(text.substr(end)); number && unit)
        return *number * *unit / seconds;

      // A mistyped date, such as 2024-13-01, must not pass for arithmetic.
      if (text.empty() || contains(text, ":") || split(text, '-').size() > 2 ||
          split(text, '/').size() > 2 || parse_time_stamp(text))
        return std::nullopt;
      const Constants   none;
      const std::string key = request.key("Start time");
      try
        {
          return deck_values::NumberReader(key, none).number(text, Range::any());
        }
      catch (const KeyError &)
        {
          return std::nullopt;
        }
    }

    TimeStamp start_as_stamp(const SignalRequest &request)
    {
      const auto stamp = parse_time_stamp(request.parameters.start_time);
      if (!stamp)
        throw KeyError(request.key("Start time"),
                       excerpt(request.parameters.start_time) +
                         " is neither a number nor a time such as 2024-05-01T10:00:00 or 10:00:00");
      return *stamp;
    }

    [[noreturn]] void refuse_start_as_date(const SignalRequest &request)
    {
      start_as_stamp(request);
      throw KeyError(request.key("Start time"),
                     request.file() +
                       " has no dates, so this must be a number, in the unit of its times");
    }

    /// The seconds in a unit of the column, if the deck or the file says.
    std::optional<double>
    unit_of_times(const Table &table, const std::size_t column, const SignalRequest &request)
    {
      const std::string &keyed = request.parameters.time_unit;
      if (keyed.empty())
        {
          const auto stated = stated_unit(
            table, column,
            {Measure::time,
             {"time", "t", "timestamp"},
             "the times are read as seconds, unless " + request.key("Time unit") + " is set"},
            request.log);
          return stated ? time_unit(stated->text) : std::nullopt;
        }
      if (const auto headed = time_unit(table.unit_of(column));
          headed && headed != time_unit(keyed))
        request.log.warn(request.key("Time unit") + ": " + excerpt(keyed) +
                         " disagrees with the unit " + excerpt(table.unit_of(column)) + " in " +
                         request.file() + "; the key counts. Leave it out if the file is right");
      return time_unit(keyed);
    }

    void read_numeric_times(const Table         &table,
                            const std::size_t    column,
                            const SignalRequest &request,
                            Series              &series)
    {
      const double first     = table.number(0, column);
      auto         unit      = unit_of_times(table, column, request);
      const bool   is_stated = unit.has_value();

      // Only the years 2001 to 2039 tell the unit by their size.
      for (const double candidate : {1e-3, 1e-6, 1e-9})
        if (!unit && first * candidate > 1e9 && first * candidate < 2.2e9)
          unit = candidate;
      const double seconds  = unit.value_or(1.);
      const bool   is_epoch = is_since_1970(first * seconds);
      const auto   instant  = [&](const std::size_t row) {
        const double value = table.number(row, column);
        return is_epoch ? exact_instant(table.cell(row, column), value) : Instant{0, value};
      };

      Instant start = is_epoch ? instant(0) : Instant();
      if (const auto number = start_as_number(request, seconds);
          number && is_epoch && *number * seconds < 1e6)
        start.rest += *number;
      else if (number)
        start = is_epoch ? exact_instant(trim(request.parameters.start_time), *number)
                         : Instant{0, *number};
      else if (!request.parameters.start_time.empty())
        {
          const TimeStamp stamp = start_as_stamp(request);
          if (!is_epoch)
            refuse_start_as_date(request);
          if (!stamp.days[0] || stamp.days[0] != stamp.days[1] || !stamp.zone_name.empty())
            throw KeyError(request.key("Start time"),
                           "for times since 1970, write a date in UTC, as in 2024-05-01T10:00:00Z");

          // Whole seconds are subtracted first, in integers, lest the digits of nanoseconds be
          // lost.
          const std::int64_t per_second = std::max(std::llround(1. / seconds), 1LL);
          const std::int64_t midnight = std::clamp<std::int64_t>(*stamp.days[0], 0, 50000) * 86400 -
                                        stamp.zone_offset.value_or(0);
          start = seconds <= 1.
                    ? Instant{midnight * per_second, stamp.seconds / seconds}
                    : Instant{0, (static_cast<double>(midnight) + stamp.seconds) / seconds};
        }

      for (std::size_t row = 0; row < table.n_rows(); ++row)
        series.times.push_back(instant(row).since(start) * seconds);
      series.description.push_back("times in " + time_symbol(seconds) +
                                   (is_epoch ? " since 1970" : "") +
                                   (unit && !is_stated ? " (judged by their size)" : ""));

      if (!unit && table.n_rows() > 10 && series.times[1] - series.times[0] >= request.use.end_time)
        request.log.warn(request.key("Time unit") + ": the times in " + request.file() +
                         " are read as seconds, so its samples are further apart than the run is "
                         "long; set this key if they are not");
    }

    /// The stamps' seconds since the start, with the day before (0) or after (1) the month.
    std::optional<std::vector<double>> seconds_since_start(const std::vector<TimeStamp> &stamps,
                                                           const unsigned int            order,
                                                           const SignalRequest          &request)
    {
      const TimeStamp &first   = stamps[0];
      const auto       instant = [&](const TimeStamp &stamp) -> std::optional<Instant> {
        const auto days = stamp.has_date && first.has_date ? stamp.days[order]
                                : first.has_date                 ? first.days[order]
                                                                 : 0;
        const int  zone = first.zone_offset ? stamp.zone_offset.value_or(*first.zone_offset) : 0;
        return days ? std::optional(Instant{*days * 86400 - zone, stamp.seconds}) : std::nullopt;
      };

      const auto number = start_as_number(request, 1.);
      auto       start =
        instant(number || request.parameters.start_time.empty() ? first : start_as_stamp(request));
      if (!start)
        return std::nullopt;
      if (number && first.has_date && is_since_1970(*number))
        start = exact_instant(trim(request.parameters.start_time), *number);
      else
        start->rest += number.value_or(0.);

      std::vector<double> times;
      for (const TimeStamp &stamp : stamps)
        {
          const auto now = instant(stamp);
          if (!now)
            return std::nullopt;

          // A clock without a date starts again at midnight, so each time is the one nearest the
          // last.
          double time = now->since(*start);
          if (!first.has_date)
            time += seconds_per_day *
                    std::round(((times.empty() ? 0. : times.back()) - time) / seconds_per_day);
          times.push_back(time);
        }
      return times;
    }

    /// With a T between date and time, if @p text is a number such as 20240501100000.5.
    std::string spelled_as_stamp(std::string text)
    {
      const bool is_compact = std::min(text.find_first_not_of("0123456789"), text.size()) == 14 &&
                              (starts_with(text, "19") || starts_with(text, "20"));
      return is_compact ? text.insert(8, "T") : text;
    }

    std::vector<TimeStamp>
    stamps_in(const Table &table, const std::size_t column, const SignalRequest &request)
    {
      const std::size_t n_cells =
        std::max<std::size_t>(n_cells_of_stamp(table.cells(table.n_rows() / 2), column), 1);
      const std::string     &keyed = request.parameters.time_unit;
      const auto             unit  = time_unit(keyed.empty() ? table.unit_of(column) : keyed);
      std::vector<TimeStamp> stamps;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          const std::string text  = stamp_in_cells(table.cells(row), column, n_cells);
          auto              stamp = parse_time_stamp(spelled_as_stamp(text));
          if (!stamp || (row > 0 && stamp->has_date != stamps[0].has_date))
            table.fail(row, excerpt(text) + " in column " + std::to_string(column + 1) +
                              " is not a date or time like the others");
          if (row > 0 && (stamp->zone_name != stamps[0].zone_name ||
                          stamp->zone_offset.has_value() != stamps[0].zone_offset.has_value()))
            table.fail(row, "the time zone changes at " + excerpt(text) +
                              "; write all zones as offsets, such as +02:00");
          if (stamp->is_short_clock && unit != 60. && unit != 3600.)
            table.fail(row, excerpt(text) +
                              " could be hours and minutes, or minutes and seconds; set " +
                              request.key("Time unit") + " to h or min");
          stamp->seconds /= stamp->is_short_clock && unit == 60. ? 60. : 1.;
          stamps.push_back(*stamp);
        }
      return stamps;
    }

    void read_stamped_times(const Table         &table,
                            const std::size_t    column,
                            const SignalRequest &request,
                            Series              &series)
    {
      const std::vector<TimeStamp> stamps      = stamps_in(table, column, request);
      const auto                   day_first   = seconds_since_start(stamps, 0, request);
      const auto                   month_first = seconds_since_start(stamps, 1, request);
      if (!day_first && !month_first)
        table.fail(0, "the dates from here on have neither all their days nor all their months "
                      "first; write them as 2024-05-01");

      // The wrong order turns a midnight into a month.
      const auto reach = [](const std::vector<double> &times) {
        return std::abs(times.front()) + std::abs(times.back() - times.front());
      };
      const bool is_day_first =
        day_first && (!month_first || reach(*day_first) <= reach(*month_first));
      if (day_first && month_first && day_first != month_first)
        request.log.warn(
          request.key("File") + ": the dates from " + table.place(0) +
          " on could have the day or the month first; they are read with the " +
          (is_day_first ? "day" : "month") +
          " first, which puts them closer together. Write them as 2024-05-01 to be sure");
      series.times = (is_day_first ? day_first : month_first).value_or(std::vector<double>());
      series.description.emplace_back(stamps[0].has_date ? "dates" : "times of day");
    }
  } // namespace

  void read_times(const Table         &table,
                  const std::size_t    column,
                  const SignalRequest &request,
                  Series              &series)
  {
    const auto is_compact_date = [&](const std::size_t row) {
      return parse_time_stamp(spelled_as_stamp(std::string(table.cell(row, column)))).has_value();
    };
    const bool has_unit = !request.parameters.time_unit.empty() || time_unit(table.unit_of(column));
    if (n_cells_of_stamp(table.cells(table.n_rows() / 2), column) > 0 ||
        (!has_unit && is_compact_date(0) && is_compact_date(table.n_rows() - 1)))
      read_stamped_times(table, column, request, series);
    else
      read_numeric_times(table, column, request, series);
  }

  void set_plain_times(const double interval, const SignalRequest &request, Series &series)
  {
    const std::string &keyed   = request.parameters.time_unit;
    const double       seconds = series.times.empty() ? 1. : time_unit(keyed).value_or(1.);
    if (request.sets_time_column())
      request.log.warn(request.key("Time column") + " has no effect on " + series.description[0]);
    if (series.times.empty() && !keyed.empty())
      request.log.warn(request.key("Time unit") +
                       " has no effect on a file without a column of times");

    const auto start = start_as_number(request, seconds);
    if (!start && !request.parameters.start_time.empty())
      refuse_start_as_date(request);
    for (std::size_t i = series.times.size(); i < series.values.size(); ++i)
      series.times.push_back(static_cast<double>(i) * interval);
    for (double &time : series.times)
      time = (time - start.value_or(0.)) * seconds;
  }
} // namespace wave3d
