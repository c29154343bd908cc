#include "signal_doubts.h"

#include <algorithm>
#include <cmath>

#include "column_kinds.h"
#include "table_cells.h"
#include "unit_words.h"

namespace wave3d
{
  namespace
  {
    using unit_words::is_one_of;

    /// Words such as "in" and "fm" are more often something else.
    bool is_unit_word(const std::string &word)
    {
      return motion_unit(word) && !is_one_of(word, "in fm fms kn gs gn ug dm nm mss ips");
    }

    bool says_motion(const Heading &heading, const SignalRequest &request)
    {
      const std::vector<std::string> words = words_in(heading.name);
      const auto                     unit  = motion_unit(heading.unit);
      return (unit && unit->is_angle == request.use.is_rotation) ||
             std::any_of(words.begin(), words.end(), [](const std::string &word) {
               return names_a_column(word) || is_unit_word(word);
             });
    }

    /// The first unit in @p text that is not a figure's, as in "600 mm", nor a part of "hh:mm".
    std::string loose_unit_in(const std::string_view text, const bool is_angle)
    {
      const std::string lower = lower_case(text.substr(0, 400));
      for (std::size_t first = 0, end = 0; first < lower.size(); first = end + 1)
        {
          for (end = first; end < lower.size() && is_letter(lower[end]);)
            ++end;
          std::string word = lower.substr(first, end - first);
          if (!is_unit_word(word) || word == "m" || motion_unit(word)->is_angle != is_angle ||
              (word == "mm" && has_word(lower, "hh yy yyyy dd ss")))
            continue;
          const std::string_view before = trim(std::string_view(lower).substr(0, first));
          const std::size_t      next   = lower.find_first_not_of(" \t)]:=,+-", end);
          const bool             is_of_figure =
            (!before.empty() && is_digit(before.back()) && !has_word(before, "col column")) ||
            (next != std::string::npos && is_digit(lower[next]));

          // A lone "g" is also an initial, and a part of "e.g.".
          if (!is_of_figure && (word != "g" || (lower[end] != '.' && text[first] == 'g')))
            return word;
        }
      return "";
    }

    void refuse_flags(const Series &series, const SignalRequest &request)
    {
      const auto is_flag = [](const double value) {
        const double size  = std::floor(std::abs(value));
        const auto   flags = {999., 9999., 99999., 999999., 32767., 32768., 65535.};
        return std::count(flags.begin(), flags.end(), size) > 0 || (size > 1e29 && size < 1e39);
      };
      double largest = 0.;
      for (const double value : series.values)
        largest = is_flag(value) ? largest : std::max(largest, std::abs(value));
      for (std::size_t i = 0; i < series.values.size() && largest > 0.; ++i)
        if (std::abs(series.values[i]) > 20. * largest && series.values.size() >= 10)
          throw KeyError(request.key("File"),
                         "sample " + std::to_string(i + 1) + " of " + request.file() +
                           ", at t = " + brief(series.times[i]) + ", is " +
                           brief(series.values[i]) + ", while the others stay within " +
                           brief(largest) + ". That marks missing data; put a value in its place");
    }

    void warn_of_gap(const Series &series, const SignalRequest &request)
    {
      const std::vector<double> &times = series.times;
      if (times.size() < 20)
        return;
      std::vector<double> steps;
      for (std::size_t i = 1; i < times.size(); ++i)
        steps.push_back(times[i] - times[i - 1]);
      const auto middle = steps.begin() + static_cast<std::ptrdiff_t>(steps.size() / 2);
      std::nth_element(steps.begin(), middle, steps.end());

      // Steps that grow gradually are meant, and so is a value that is held.
      for (std::size_t i = 1; i < times.size(); ++i)
        if (const double step = times[i] - times[i - 1];
            step > 20. * *middle && (i == 1 || step > 10. * (times[i - 1] - times[i - 2])) &&
            series.values[i] != series.values[i - 1] && times[i] > 0. &&
            times[i - 1] < request.use.end_time)
          {
            request.log.warn(request.key("File") + ": " + request.file() +
                             " has no samples from t = " + brief_apart(times[i - 1], times[i]) +
                             " to " + brief_apart(times[i], times[i - 1]) + ", though most are " +
                             brief(*middle) +
                             " s apart. The gap is interpolated; rows may be lost, or the clock "
                             "may have been changed");
            return;
          }
    }

    void warn_of_late_peak(const Series &series, const SignalRequest &request)
    {
      // A run of a few steps only tries the deck.
      const double end = request.use.end_time;
      if (series.unit.quantity != acceleration_quantity || end < 100. * request.use.time_step ||
          series.times.front() >= end)
        return;
      double seen = 0., peak = 0., peak_time = 0.;
      for (std::size_t i = 0; i < series.times.size(); ++i)
        if (const double size = std::abs(series.values[i]); i == 0 || series.times[i - 1] < end)
          seen = series.times[i] < 0. ? seen : std::max(seen, size);
        else if (size > peak)
          {
            peak      = size;
            peak_time = series.times[i];
          }
      if (seen < 0.5 * peak)
        request.log.warn(request.key("File") + ": the acceleration in " + request.file() +
                         " has its peak at t = " + brief_apart(peak_time, end) +
                         ", but the run ends at t = " + brief_apart(end, peak_time) +
                         " and sees only " + brief(100. * seen / peak, 2) +
                         " % of it; raise Time/End, or skip the start with " +
                         request.key("Start time"));
    }
  } // namespace

  void refuse_false_times(const Table         &table,
                          const std::size_t    time,
                          const std::size_t    column,
                          const SignalRequest &request)
  {
    const Heading heading = table.heading(time);
    if (request.sets_time_column() || has_word(heading.text, "time timestamp date"))
      return;
    if (has_word(heading.name, "period periods frequency freq") || heading.unit == "hz" ||
        has_word(table.heading(column).name, "sa psa psv spectral spectrum"))
      throw KeyError(request.key("File"),
                     request.file() + " has " + describe_column(table, time) + " and " +
                       describe_column(table, column) +
                       ", so it holds a spectrum; a motion needs a history in time");
    if (request.parameters.time_unit.empty() && is_index(table, time) &&
        table_cells::number_in(table.cell(0, time)))
      throw KeyError(request.key("Sample interval"),
                     describe_column(table, time) + " of " + request.file() +
                       " numbers the samples, and holds no times; set this key to the seconds "
                       "between them. If it does hold times, set " +
                       request.key("Time unit") + "; if another column does, " +
                       request.key("Time column"));
  }

  std::size_t
  column_of_motion(const Table &table, const std::size_t usual, const SignalRequest &request)
  {
    const Heading heading = table.heading(usual);
    if (heading.text.empty() || (says_motion(heading, request) && !names_an_uncertainty(heading)))
      return usual;

    std::vector<std::size_t> others;
    for (std::size_t column = usual + 1; column < table.headings().size(); ++column)
      if (says_motion(table.heading(column), request) && !is_headed_time(table, column) &&
          !names_an_uncertainty(table.heading(column)) &&
          table_cells::number_in(table.cell(table.n_rows() / 2, column)))
        others.push_back(column);
    const bool is_unrelated =
      is_index(table, usual) || names_an_uncertainty(heading) ||
      has_word(heading.text, "temp temperature humidity battery status stamp");
    const std::size_t column = is_unrelated && !others.empty() ? others[0] : usual;

    const std::size_t n_rivals = others.size() - (column == usual ? 0 : 1);
    if (n_rivals > 0 || (is_unrelated && column == usual))
      request.log.warn(request.key("Column") + ": " + describe_column(table, column) + " of " +
                       request.file() + " is read, though " +
                       (n_rivals > 0
                          ? "it has a " + describe_column(table, others[others.size() - n_rivals])
                          : "that names no motion") +
                       "; set this key to the heading that you mean");
    return column;
  }

  std::optional<StatedUnit> unit_among_words(const Table &table, const Heading &heading)
  {
    std::vector<std::string> units = words_in(heading.text);
    units.erase(std::remove_if(
                  units.begin(), units.end(),
                  [](const std::string &word) { return word.size() < 2 || !is_unit_word(word); }),
                units.end());

    // Digits and times may be a factor or a part of the unit.
    if (!heading.unit.empty() || units.size() != 1 ||
        has_word(heading.text, "s ss sec per min h") ||
        heading.text.find_first_of("0123456789/") != std::string::npos)
      return std::nullopt;
    return StatedUnit{units[0],
                      printable(table.file().string()) + ", heading " + excerpt(heading.text)};
  }

  void warn_of_unused_units(const std::vector<Remark> &texts,
                            const MotionUnit          &unit,
                            const SignalRequest       &request)
  {
    for (const Remark &remark : texts)
      if (const std::string word = loose_unit_in(remark.text, unit.is_angle);
          !word.empty() && motion_unit(word)->in_si != unit.in_si)
        {
          request.log.warn(request.key("Unit") + ": " + excerpt(remark.text) + " in " +
                           request.file() + " has the unit " + excerpt(word) +
                           ", but not clearly for these values, which are read in " +
                           symbol_of(unit) + "; set this key to their unit");
          return;
        }
  }

  void warn_of_unlikely_displacements(const Heading             &heading,
                                      const std::vector<double> &values,
                                      const SignalRequest       &request)
  {
    const std::string letters = join(words_in(heading.text), "");
    const char *const sensors = "ax ay az gfx gfy gfz gforce gx gy gz gyro gyrox gyroy gyroz gyr "
                                "gyroscope wx wy wz vx vy vz rate omega speed";
    if (has_word(heading.text, sensors) || is_one_of(letters, sensors))
      request.log.warn(request.key("Quantity") + ": the heading " + excerpt(heading.text) + " in " +
                       request.file() +
                       " suggests accelerations or velocities, but the values are read as "
                       "displacements; set Quantity and Unit to what the file holds");

    double peak = 0.;
    for (const double value : values)
      peak = std::max(peak, std::abs(value));
    if (request.use.is_rotation && !request.sets_unit() && peak > 0.5)
      request.log.warn(request.key("Unit") + ": " + request.file() +
                       " names no unit, so its angles are read as radians, and reach " +
                       brief(peak * 180. / M_PI, 3) + " degrees; set this key to deg or rad");
  }

  void warn_of_factor(const Heading &heading, const SignalRequest &request)
  {
    std::string text = lower_case(heading.text);
    text.erase(std::remove(text.begin(), text.end(), ' '), text.end());
    for (const char *sign :
         {"\xc3\x97", "x10", "x0.", "x1e", "*10", "*0.", "*1e", "/10", "10^", "1e-", "scaled"})
      if (text.find(sign, 1) != std::string::npos)
        {
          request.log.warn(request.key("File") + ": the heading " + excerpt(heading.text) + " in " +
                           request.file() +
                           " seems to have a factor, which is not applied; write the values "
                           "without one");
          return;
        }
  }

  void warn_of_closing_gaps(const Table &table, const SignalRequest &request)
  {
    for (const Remark &remark : table.remarks())
      if (const std::vector<std::string> words = words_in(remark.text);
          remark.line == table.closing_line() && !words.empty() &&
          std::all_of(words.begin(), words.end(), [](const std::string &word) {
            return is_one_of(word, "nan nat na n a null none inf");
          }))
        request.log.warn(request.key("File") + ": the rows from " +
                         place_in(table.file(), remark.line) + " on, such as " +
                         excerpt(remark.text) +
                         ", hold no numbers, so the signal ends before them");
  }

  void check_samples(const Series &series, const SignalRequest &request)
  {
    refuse_flags(series, request);
    warn_of_gap(series, request);
    warn_of_late_peak(series, request);
  }
} // namespace wave3d
