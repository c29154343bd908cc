#include <wave3d/base/errors.h>
#include <wave3d/input/design_spectrum.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>

#include "spectrum_columns.h"
#include "table_cells.h"
#include "table_units.h"
#include "units.h"

namespace wave3d
{
  namespace
  {
    using spectrum_columns::Abscissa;
    using spectrum_columns::Ordinate;

    /// Hazard tables write PGA or ZPA for the period 0, in the first or the last row.
    std::string with_zero_for_ground(const std::filesystem::path &file, const std::string &text)
    {
      const std::vector<std::string_view> lines  = lines_of_table(file, text);
      const auto                          is_row = [&](const std::size_t i) {
        return i < lines.size() &&
               table_cells::starts_with_numbers(table_cells::content_of(lines[i]));
      };
      std::string result;
      for (std::size_t i = 0; i < lines.size(); ++i)
        {
          std::string_view line = trim(lines[i]);
          std::string      row;
          for (const std::string_view word : {"pga", "zpa", "\"pga\"", "\"zpa\""})
            if (lower_case(line.substr(0, word.size())) == word && line.size() > word.size() &&
                contains(" \t,;|", line.substr(word.size(), 1)))
              row.append("0").append(line.substr(word.size()));
          const bool is_ground = row.find_first_of("123456789") != std::string::npos &&
                                 table_cells::starts_with_numbers(table_cells::content_of(row)) &&
                                 (is_row(i + 1) || is_row(i - 1));
          result.append(is_ground ? row : lines[i]).append("\n");
        }
      return result;
    }

    /// The size in m/s^2 of the unit of each column.
    std::vector<double> units_of_spectrum(const Table                 &table,
                                          const std::vector<Ordinate> &ordinates,
                                          const std::string           &chosen,
                                          Log                         &log)
    {
      const std::optional<MotionUnit> given = motion_unit(chosen);
      const UnitQuestion              question{
        Measure::motion,
        {"acceleration", "sa", "psa", "se", "spectrum", "spectral", "ordinate"},
        "the accelerations are taken in " + (given ? chosen : "m/s^2")};

      std::vector<double> sizes;
      for (const Ordinate &ordinate : ordinates)
        {
          const auto stated = stated_unit(table, ordinate.column, question, log);
          const auto unit   = stated ? motion_unit(stated->text) : std::nullopt;
          sizes.push_back(unit ? unit->in_si : 0.);
          if (!stated || !unit)
            continue;
          if (unit->is_angle || unit->quantity != acceleration_quantity)
            throw InputError(stated->place + ": " + excerpt(stated->text) +
                             " is no unit of acceleration, which a design spectrum needs");
          if (given && std::abs(given->in_si / unit->in_si - 1.) > 1e-9)
            throw InputError(stated->place + ": the unit " + excerpt(stated->text) +
                             " disagrees with Response/Spectrum unit, which is " + chosen);
        }

      // A unit that stands over one of several columns holds for all.
      const auto stated = std::find_if(sizes.begin(), sizes.end(), [](double x) { return x > 0.; });
      if (stated == sizes.end() && !given)
        log.warn(printable(table.file().string()) +
                 " states no unit, so its accelerations are taken in m/s^2. Most codes give them "
                 "in g. Set Response/Spectrum unit to confirm or change that.");
      const double others = stated != sizes.end() ? *stated : given ? given->in_si : 1.;
      std::replace(sizes.begin(), sizes.end(), 0., others);
      return sizes;
    }

    /// The rows in the order of their periods. That of the frequency 0 has none.
    std::vector<std::size_t> rows_by_period(const Table &table, const Abscissa &abscissa)
    {
      const std::string name = abscissa.is_frequency ? "frequency" : "period";
      const auto at    = [&](const std::size_t row) { return table.number(row, abscissa.column); };
      const bool rises = at(table.n_rows() - 1) >= at(0);

      std::vector<std::size_t> rows;
      for (std::size_t row = 0; row < table.n_rows(); ++row)
        {
          if (at(row) < 0. || at(row) > 1e9 || (at(row) > 0. && at(row) < 1e-9))
            table.fail(row, "the " + name + " " + brief(at(row)) + " is " +
                              (at(row) < 0. ? "negative" : "outside the limits of 1e-9 and 1e9"));
          if (row > 0 && (rises ? at(row) < at(row - 1) : at(row) > at(row - 1)))
            table.fail(row, "the " + name + " " + brief_apart(at(row), at(row - 1)) + " after " +
                              brief_apart(at(row - 1), at(row)) +
                              " is out of order. The file must hold one spectrum, whose rows "
                              "all rise or all fall");
          if (at(row) > 0. || !abscissa.is_frequency)
            rows.push_back(row);
        }
      if (rows.empty() || at(rows.front()) == at(rows.back()))
        table.fail(0, "a spectrum needs at least two periods, each in a row of its own");
      if (rises == abscissa.is_frequency)
        std::reverse(rows.begin(), rows.end());
      return rows;
    }

    /// Warn of what is more likely a misreading than a spectrum.
    void warn_of_doubtful_spectrum(const DesignSpectrum &spectrum,
                                   const std::string    &file,
                                   const bool            names_periods,
                                   Log                  &log)
    {
      const std::vector<double> &values = spectrum.curves[0].accelerations;
      const double               peak   = *std::max_element(values.begin(), values.end());
      if (peak > 200.)
        log.warn(file + ": the accelerations reach " + brief(peak, 4) + " m/s^2, or " +
                 brief(peak / 9.80665, 3) + " g. Is their unit as intended?");

      // A spectrum falls far below the ground's acceleration at long periods.
      if (!names_periods && spectrum.periods.back() >= 10. && values.back() > values.front())
        log.warn(file + ": the first column is taken to hold periods, but the values look like "
                        "those against frequency. Head it \"period [s]\" or \"frequency [Hz]\".");
    }
  } // namespace

  double
  DesignSpectrum::at(const double period, const double damping_ratio, const bool by_powers) const
  {
    const auto of_curve = [&](const Curve &curve) {
      const std::vector<double> &values = curve.accelerations;
      const std::size_t          next =
        std::upper_bound(periods.begin(), periods.end(), period) - periods.begin();
      if (next == 0 || next == periods.size())
        return next == 0 ? values.front() : values.back();
      const double from = periods[next - 1], to = periods[next];
      const double first = values[next - 1], last = values[next];
      if (by_powers && from > 0. && first > 0. && last > 0.)
        return first * std::pow(last / first, std::log(period / from) / std::log(to / from));
      return first + (last - first) * (period - from) / (to - from);
    };

    const auto above = std::find_if(curves.begin(), curves.end(), [&](const Curve &curve) {
      return curve.damping_ratio > damping_ratio;
    });
    if (above == curves.begin() || above == curves.end())
      return of_curve(above == curves.end() ? curves.back() : *above);
    const Curve &below = *(above - 1);
    const double from = below.damping_ratio.value_or(0.), to = above->damping_ratio.value_or(1.);
    const double share =
      from > 0. ? std::log(damping_ratio / from) / std::log(to / from) : damping_ratio / to;
    return (1. - share) * of_curve(below) + share * of_curve(*above);
  }

  DesignSpectrum read_design_spectrum(const SpectrumParameters &parameters, Log &log)
  {
    const std::filesystem::path &file = parameters.file;
    Table table(file, with_zero_for_ground(file, read_text(file, max_table_megabytes)));
    table.drop_row_count();
    if (table.width(0) < 2)
      table.fail(0, "a row needs a period and an acceleration");
    table.require_equal_rows(0);

    const Abscissa                 abscissa = spectrum_columns::find_abscissa(table, log);
    const std::vector<std::size_t> rows     = rows_by_period(table, abscissa);
    const std::vector<Ordinate>    ordinates =
      spectrum_columns::find_ordinates(table, abscissa, parameters.column, log);
    const std::vector<double> units = units_of_spectrum(table, ordinates, parameters.unit, log);

    DesignSpectrum spectrum;
    for (const std::size_t row : rows)
      {
        const double value = abscissa.factor * table.number(row, abscissa.column);
        spectrum.periods.push_back(abscissa.is_frequency ? 1. / value : value);
      }
    for (std::size_t i = 0; i < ordinates.size(); ++i)
      {
        DesignSpectrum::Curve &curve = spectrum.curves.emplace_back();
        curve.damping_ratio          = ordinates[i].damping_ratio;
        for (const std::size_t row : rows)
          {
            const double value = table.number(row, ordinates[i].column);
            if (value < 0. || value > 1e12)
              table.fail(row, "the acceleration " + brief(value) +
                                (value < 0. ? " is negative, but a spectrum holds peaks. A record "
                                              "in time belongs in Motion, for a transient run"
                                            : " is beyond the limit of 1e12"));
            curve.accelerations.push_back(units[i] * value);
          }
      }
    warn_of_doubtful_spectrum(spectrum, printable(file.string()), abscissa.is_stated, log);
    return spectrum;
  }
} // namespace wave3d
