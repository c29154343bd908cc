// From a record to the series of one of its components.

#include <algorithm>
#include <cmath>
#include <map>

#include "column_kinds.h"
#include "signal_doubts.h"
#include "signal_samples.h"
#include "spelling.h"

namespace wave3d
{
  namespace
  {
    using Components = std::vector<RecordComponent>;

    /// One spelling for a direction: "up", "down", or the degrees from north, as "90" for "E-W".
    std::string direction_of(const std::string &name)
    {
      static const std::map<std::string, std::string> directions = {
        {"e", "90"},    {"ew", "90"},       {"east", "90"},   {"n", "0"},   {"ns", "0"},
        {"north", "0"}, {"s", "180"},       {"south", "180"}, {"w", "270"}, {"west", "270"},
        {"z", "up"},    {"u", "up"},        {"ud", "up"},     {"v", "up"},  {"ver", "up"},
        {"vert", "up"}, {"vertical", "up"}, {"dwn", "down"}};
      std::string word = squeezed(name);
      if (const auto degrees = parse_number(word.substr(0, word.find("deg"))))
        return exact_text(std::fmod(*degrees, 360.));

      // KiK-net's "EW2", a channel's code such as "HNE", and a bearing such as "S16W".
      if (word.size() == 3 && is_digit(word[2]) && directions.count(word.substr(0, 2)) > 0)
        word.pop_back();
      else if (word.size() == 3 && contains("hbec", word.substr(0, 1)) &&
               contains("nghl", word.substr(1, 1)) && contains("enz", word.substr(2)))
        word.erase(0, 2);
      else if (word.size() > 2 && contains("ns", word.substr(0, 1)) &&
               contains("ew", word.substr(word.size() - 1)))
        if (const auto degrees = parse_number(word.substr(1, word.size() - 2)))
          return exact_text(
            std::fmod((word[0] == 'n' ? 360. : 180.) +
                        ((word[0] == 'n') == (word.back() == 'e') ? *degrees : -*degrees),
                      360.));
      const auto direction = directions.find(word);
      return direction == directions.end() ? word : direction->second;
    }

    bool is_vertical(const RecordComponent &component)
    {
      const std::string direction = direction_of(component.name);
      return direction == "up" || direction == "down";
    }

    /// The degrees between a component's axis and that of @p azimuth; 90 if it has no bearing.
    double angle_to_axis(const RecordComponent &component, const double azimuth)
    {
      const auto degrees = parse_number(direction_of(component.name));
      return degrees ? std::abs(std::remainder(*degrees - azimuth, 180.)) : 90.;
    }

    /// The first of the components that are nearest to an axis, if within 45 degrees.
    std::optional<std::size_t> nearest_to_axis(const Components &components, const double azimuth)
    {
      std::size_t nearest = 0;
      for (std::size_t i = 1; i < components.size(); ++i)
        if (angle_to_axis(components[i], azimuth) < angle_to_axis(components[nearest], azimuth))
          nearest = i;
      return angle_to_axis(components[nearest], azimuth) < 45. ? std::optional(nearest)
                                                               : std::nullopt;
    }

    std::string list_of(const Components &components)
    {
      std::vector<std::string> entries;
      for (const RecordComponent &component : components)
        entries.push_back(std::to_string(entries.size() + 1) +
                          (component.name.empty() ? "" : " " + excerpt(component.name)));
      return join(entries, ", ");
    }

    /// A number counts from @p first; one that is no component's may be an azimuth.
    std::size_t named_component(const Components    &components,
                                const std::string   &name,
                                const unsigned int   first,
                                const std::string   &key,
                                const SignalRequest &request)
    {
      for (std::size_t i = 0; i < components.size(); ++i)
        if (name == std::to_string(i + first))
          return i;

      const auto matching = [&](const auto &spelling) {
        std::vector<std::size_t> indices;
        for (std::size_t i = 0; i < components.size(); ++i)
          if (spelling(components[i].name) == spelling(name))
            indices.push_back(i);
        return indices;
      };
      const std::vector<std::size_t> matches =
        matching(squeezed).empty() ? matching(direction_of) : matching(squeezed);
      if (const std::string axis = squeezed(name);
          matches.empty() && (axis == "ew" || axis == "ns"))
        if (const auto nearest = nearest_to_axis(components, axis == "ew" ? 90. : 0.))
          return *nearest;
      if (matches.size() != 1)
        throw KeyError(
          key, excerpt(name) + (matches.empty() ? " is not in " : " fits several components of ") +
                 request.file() + ", whose values for Component are " + list_of(components));
      return matches[0];
    }

    /// Surge takes the component nearest to east-west, or the first horizontal one; sway the next.
    std::size_t usual_component(const Components &components, const SignalRequest &request)
    {
      const std::string        motion = request.motion();
      std::vector<std::size_t> fitting;
      for (std::size_t i = 0; i < components.size(); ++i)
        {
          if (components[i].name == motion)
            return i;
          if (is_vertical(components[i]) == (motion == "heave"))
            fitting.push_back(i);
        }
      if (request.use.is_rotation && components.size() == 3)
        return motion == "yaw" ? 2 : motion == "pitch" ? 1 : 0;

      const auto east = std::find(fitting.begin(), fitting.end(), nearest_to_axis(components, 90.));
      if (east != fitting.end())
        std::rotate(fitting.begin(), east, east + 1);
      else if (fitting.size() > 1 && angle_to_axis(components[fitting[0]], 0.) < 45. &&
               !parse_number(direction_of(components[fitting[1]].name)) &&
               !parse_number(components[fitting[0]].name))
        throw KeyError(request.key("Component"),
                       "set this key, since the first horizontal component of " + request.file() +
                         " runs north-south, and the next has no known direction; it has " +
                         list_of(components));
      if (motion != "sway" && !fitting.empty())
        return fitting[0];
      for (const std::size_t i : fitting)
        if (direction_of(components[i].name) != direction_of(components[fitting[0]].name))
          return i;
      throw KeyError(request.key("Component"), "set this key, since no component of " +
                                                 request.file() + " is clearly that of " + motion +
                                                 "; it has " + list_of(components));
    }

    std::size_t chosen_component(const Record &record, const SignalRequest &request)
    {
      const SignalParameters &parameters = request.parameters;
      if (request.sets_column() && (record.components.size() == 1 || !parameters.component.empty()))
        request.log.warn(request.key("Column") + " has no effect " +
                         (record.components.size() == 1 ? "on a record with one component"
                                                        : "if Component is set"));
      if (!parameters.component.empty())
        return named_component(record.components, parameters.component, 1, request.key("Component"),
                               request);
      if (record.components.size() == 1)
        return 0;
      if (request.sets_column())
        return named_component(record.components,
                               parameters.column_heading.empty() ? std::to_string(parameters.column)
                                                                 : parameters.column_heading,
                               record.first_column, request.key("Column"), request);
      return usual_component(record.components, request);
    }

    /// A peak other than the header's shows a misread, or a file that was edited.
    void check_peak(const RecordComponent &component, const SignalRequest &request)
    {
      double peak = 0.;
      for (const double value : component.values)
        peak = std::max(peak, std::abs(value));
      if (component.peak && component.unit &&
          std::abs(peak - *component.peak) > 0.005 * *component.peak + component.peak_resolution)
        request.log.warn(request.key("File") + ": the header of " + request.file() +
                         " gives a peak of " + brief(*component.peak) + " " +
                         symbol_of(*component.unit) + ", but that of its values is " + brief(peak) +
                         "; the file may be damaged or edited");
    }

    /// The unit that a record's comments give to translations or rotations, whichever are wanted.
    std::optional<StatedUnit> unit_in_comments(const Record &record, const SignalRequest &request)
    {
      std::optional<StatedUnit> stated;
      for (const Remark &comment : record.comments)
        for (const UnitPhrase &phrase : unit_phrases_in(comment.text))
          {
            const std::string subjects = join(phrase.subjects, " ");
            const auto        unit     = motion_unit(phrase.unit);
            if (is_about_a_figure(phrase) || !unit || unit->is_angle != request.use.is_rotation ||
                !(phrase.is_general || has_word(subjects, request.motion()) ||
                  std::any_of(phrase.subjects.begin(), phrase.subjects.end(), quantity_named) ||
                  has_word(subjects, "translation translations position positions motion angle "
                                     "angles rotation rotations")))
              continue;
            const StatedUnit found{phrase.unit, place_in(request.parameters.file, comment.line)};
            if (stated && motion_unit(stated->text)->in_si != unit->in_si)
              throw InputError(found.place + ": the unit " + excerpt(found.text) +
                               " disagrees with " + excerpt(stated->text) + " at " + stated->place);
            stated = found;
          }
      return stated;
    }

    /// The deck's keys, with Time unit from the record's comments if it is left alone.
    SignalParameters with_time_unit_of(const Record &record, const SignalRequest &request)
    {
      SignalParameters parameters = request.parameters;
      const auto       stated     = stated_unit(
                  parameters.file, record.comments,
                  {Measure::time,
                   {"time", "t"},
                   "the times are read as seconds, unless " + request.key("Time unit") + " is set"},
                  request.log);
      if (stated && parameters.time_unit.empty())
        parameters.time_unit = stated->text;
      else if (stated && time_unit(stated->text) != time_unit(parameters.time_unit))
        request.log.warn(request.key("Time unit") + " disagrees with the unit " +
                         excerpt(stated->text) + " at " + stated->place +
                         "; the key counts. Leave it out if the file is right");
      return parameters;
    }

    MotionUnit unit_of_component(const Record          &record,
                                 const RecordComponent &component,
                                 const SignalRequest   &request)
    {
      if (component.unit && !record.is_unit_customary)
        return unit_of_record(*component.unit, request);
      if (const auto stated = unit_in_comments(record, request);
          stated && (!component.unit || component.unit->is_angle == request.use.is_rotation))
        {
          // A length can be the unit of any quantity.
          MotionUnit unit = *motion_unit(stated->text);
          if (!component.unit && unit.quantity == displacement_quantity)
            unit.quantity = declared_unit(request.parameters, request.use).quantity;
          return unit_unless_overruled(unit, stated->place, request);
        }
      if (!request.sets_unit())
        warn_of_unused_units(
          record.comments, component.unit.value_or(declared_unit(request.parameters, request.use)),
          request);
      if (component.unit)
        return unit_unless_overruled(*component.unit,
                                     request.file() + ", as " + record.format + ",", request);
      if (!request.sets_quantity() &&
          declared_unit(request.parameters, request.use).quantity == displacement_quantity)
        request.log.warn(request.key("Quantity") + ": the header of " + request.file() +
                         " names no unit, so its values are taken as displacements");
      return declared_unit(request.parameters, request.use);
    }
  } // namespace

  Series series_of_record(Record record, const SignalRequest &request)
  {
    const SignalParameters &parameters = request.parameters;
    const std::size_t       index      = chosen_component(record, request);
    RecordComponent        &component  = record.components[index];
    check_peak(component, request);
    for (const std::string &warning : component.warnings)
      request.log.warn(request.key("File") + ": " + request.file() + ": " + warning);
    if (parameters.sample_interval > 0. &&
        std::abs(parameters.sample_interval - component.interval) > 1e-6 * component.interval)
      throw KeyError(request.key("Sample interval"),
                     (component.times.empty()
                        ? exact_text(parameters.sample_interval) + " disagrees with DT = " +
                            brief(component.interval, 9) + " in " + request.file()
                        : request.file() + " has times of its own") +
                       "; leave this key out");

    Series series;
    series.unit        = unit_of_component(record, component, request);
    series.description = {record.format};
    if (!component.name.empty() || record.components.size() > 1)
      series.description.push_back("component " +
                                   (record.components.size() == 1
                                      ? excerpt(component.name)
                                      : std::to_string(index + 1) + " " + excerpt(component.name) +
                                          " of " + std::to_string(record.components.size())));
    if (record.components.size() > 1 && parameters.component.empty() && !request.sets_column())
      series.description.back() += " (the usual one for " + request.motion() +
                                   "; Component chooses from " + list_of(record.components) + ")";

    if (!request.use.is_rotation && request.motion() != "heave" && is_vertical(component))
      series.description.emplace_back("which is VERTICAL but drives a horizontal motion here");
    if (request.motion() == "heave" && parse_number(direction_of(component.name)))
      series.description.emplace_back("which is HORIZONTAL but drives a vertical motion here");

    if (record.is_unit_customary && component.unit && !request.sets_unit() &&
        !unit_in_comments(record, request))
      series.description.emplace_back("in the unit that this format usually has");

    series.values = std::move(component.values);
    series.times  = std::move(component.times);
    if (direction_of(component.name) == "down" && request.motion() == "heave")
      {
        for (double &value : series.values)
          value = -value;
        series.description.emplace_back("turned to point up");
      }
    const SignalParameters timed = with_time_unit_of(record, request);
    if (timed.time_unit != parameters.time_unit)
      series.description.push_back("times in " + printable(timed.time_unit));
    set_plain_times(component.interval, {timed, request.use, request.log}, series);
    return series;
  }
} // namespace wave3d
