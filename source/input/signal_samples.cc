#include "signal_samples.h"

#include <algorithm>
#include <cmath>

#include "signal_doubts.h"

namespace wave3d
{
  namespace
  {
    Series series_in(const std::string_view text, const SignalRequest &request)
    {
      std::optional<Record> record = parse_record(request.parameters.file, text);
      if (record && !record->components[0].values.empty())
        return series_of_record(std::move(*record), request);

      std::optional<MotionUnit> unit;
      if (record && record->components[0].unit)
        unit = unit_of_record(*record->components[0].unit, request);
      Table table(request.parameters.file, text);
      return series_of_table(table, unit, request);
    }

    std::string summary_of(const Series &series)
    {
      const auto peak =
        std::max_element(series.values.begin(), series.values.end(),
                         [](const double a, const double b) { return std::abs(a) < std::abs(b); });
      const MotionUnit &unit = series.unit;
      const std::string in_si =
        " = " + brief(*peak * unit.in_si) + " " + symbol_of({1., unit.quantity, unit.is_angle});
      return join(series.description, ", ") + ": " + std::to_string(series.values.size()) +
             " samples of " + name_of(unit.quantity) + " from t = " + brief(series.times.front()) +
             " to " + brief(series.times.back()) + " s, peak " + brief(*peak) + " " +
             symbol_of(unit) + (unit.in_si == 1. ? "" : in_si) +
             " at t = " + brief(series.times[peak - series.values.begin()]) + " s";
    }
  } // namespace

  SignalSamples parse_samples(const std::string_view  text,
                              const SignalParameters &parameters,
                              const SignalUse        &use,
                              Log                    &log)
  {
    const SignalRequest request{parameters, use, log};
    if (!parameters.time_unit.empty() && !time_unit(parameters.time_unit))
      throw KeyError(request.key("Time unit"),
                     excerpt(parameters.time_unit) + " is none of s, ms, us, ns, min, h and d");

    Series series = series_in(text, request);
    check_samples(series, request);
    log.info(use.section + ": " + printable(parameters.file.filename().string()) + " is " +
             summary_of(series));
    for (double &value : series.values)
      value *= series.unit.in_si;
    return {series.unit.quantity, std::move(series.times), std::move(series.values)};
  }
} // namespace wave3d
