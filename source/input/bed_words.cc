#include "bed_words.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>

#include "bed_readers.h"
#include "column_kinds.h"
#include "table_units.h"
#include "units.h"

namespace wave3d::bed
{
  namespace
  {
    using Words = std::vector<std::string>;

    bool has_any(const Words &words, const Words &wanted)
    {
      return std::find_first_of(words.begin(), words.end(), wanted.begin(), wanted.end()) !=
             words.end();
    }

    bool says_depth(const Words &words)
    {
      return has_any(words, {"depth", "depths", "waterdepth", "sounding", "tiefe", "wassertiefe",
                             "profondeur", "profundidad", "diepte"});
    }

    bool says_height(const Words &words)
    {
      return has_any(words, {"elevation", "elevations", "elev", "height", "heights", "altitude",
                             "bedlevel", "bedheight", "bedelevation"}) ||
             (has_any(words, {"bed", "bottom", "seabed", "floor"}) &&
              has_any(words, {"level", "levels"}));
    }

    bool is_angle(const std::string &unit)
    {
      const auto known = motion_unit(unit);
      return (known && known->is_angle) || contains(unit, "degree");
    }

    /// A unit of length among the words of a heading, however they are set apart; or nothing.
    std::string unit_among(const Words &words)
    {
      for (const std::string &word : words)
        if (word != "in" && word != "m" && length_unit(word))
          return word;
      return "";
    }

    UnitQuestion question_about(const unsigned int column)
    {
      if (column == 2)
        return {
          Measure::length,
          {"depth", "z", "elevation", "height", "level", "vertical", "sounding", "bathymetry"},
          "the depths or heights are taken as metres"};
      const std::string name = column == 0 ? "x" : "y";
      return {Measure::length,
              {name, column == 0 ? "easting" : "northing", "xy", "horizontal", "coordinate",
               "position", "distance"},
              name + " is taken as metres"};
    }

    [[noreturn]] void refuse_degrees(const std::string &place, const std::string &words)
    {
      throw InputError(place + ": " + excerpt(words) +
                       " says that the coordinates are longitude and latitude. " +
                       advice_on_degrees());
    }

    void refuse_remarks_on_degrees(const Samples &samples, const std::vector<Remark> &remarks)
    {
      for (const Remark &remark : remarks)
        for (const UnitPhrase &phrase : unit_phrases_in(remark.text))
          if (is_angle(phrase.unit) &&
              (phrase.is_general ||
               has_any(phrase.subjects, {"x", "y", "xy", "horizontal", "coordinates", "cellsize"})))
            refuse_degrees(place_in(samples.file, remark.line), remark.text);
    }

    void find_no_data(Samples &samples, const std::vector<Remark> &remarks)
    {
      for (const Remark &remark : remarks)
        {
          const std::string_view text  = remark.text;
          const std::size_t      first = std::min(text.find_first_of("0123456789"), text.size());
          const std::size_t      start = first > 0 && text[first - 1] == '-' ? first - 1 : first;
          const std::string      label = join(words_in(text.substr(0, start)), "");
          const std::string_view rest  = text.substr(start);
          for (const std::string name :
               {"nodata", "missing", "missingdata", "fill", "null", "blank"})
            for (const char *end : {"", "value", "values", "flag", "is", "valueis"})
              if (label == name + end)
                samples.no_data = parse_number(rest.substr(0, rest.find_first_of(",;")));
        }
    }

    /// A remark that speaks of depths outweighs those on heights, which may be about the datum.
    void find_meaning(Samples &samples, const std::vector<Remark> &remarks)
    {
      for (const Remark &remark : remarks)
        {
          const Words words = words_in(remark.text);
          if (says_depth(words) || contains(lower_case(remark.text), "positive down"))
            {
              samples.meaning = Meaning::unstated;
              return;
            }
          if (samples.meaning == Meaning::unstated &&
              ((says_height(words) && !has_any(words, {"wave", "waves", "tide", "water"})) ||
               contains(lower_case(remark.text), "positive up")))
            {
              samples.meaning       = Meaning::height;
              samples.meaning_words = remark.text;
            }
        }
    }
  } // namespace

  Role role_of(const Heading &heading)
  {
    // What looks like a unit may be part of the name, as in "z_bed".
    const bool  has_unit = heading.is_surely_unit || is_known_unit(heading.unit);
    const Words words    = words_in(has_unit ? heading.name : heading.name + " " + heading.unit);
    if (words.empty() || names_an_uncertainty(heading))
      return Role::none;
    if (says_depth(words) || words == Words{"water", "height"})
      return Role::depth;
    if (says_height(words) || words == Words{"level"} || words == Words{"z", "bed"} ||
        has_any(words, {"zb", "zbed", "alt", "topo", "topography", "rl"}) ||
        words == Words{"reduced", "level"})
      return Role::height;
    if (has_any(words, {"z"}))
      return has_word(heading.text,
                      "navd ngvd odn aod maod ahd mahd nap nhn ngf egm cgvd above asl masl amsl") &&
                 !has_word(heading.text, "below down")
               ? Role::height
               : Role::z;
    if (is_angle(heading.unit) ||
        has_any(words, {"lon", "long", "lng", "longitude", "lat", "latitude"}))
      return Role::degrees;
    if (has_any(words, {"x", "easting", "eastings", "east"}) || words == Words{"e"})
      return Role::x;
    if (has_any(words, {"y", "northing", "northings", "north"}) || words == Words{"n"})
      return Role::y;
    return Role::none;
  }

  void read_remarks(Samples &samples, const std::vector<Remark> &remarks, Log &log)
  {
    refuse_remarks_on_degrees(samples, remarks);
    for (unsigned int column = 0; column < 3; ++column)
      if (const auto unit = stated_unit(samples.file, remarks, question_about(column), log))
        samples.units[column] = unit->text;
    find_meaning(samples, remarks);
    find_no_data(samples, remarks);
  }

  void read_headings(Samples                          &samples,
                     const Table                      &table,
                     const std::array<std::size_t, 3> &columns,
                     Log                              &log)
  {
    for (unsigned int column = 0; column < 3; ++column)
      if (column != 1 || samples.has_y)
        {
          const Heading heading = table.heading(columns[column]);
          if (column < 2 && role_of(heading) == Role::degrees)
            refuse_degrees(printable(samples.file.string()), heading.text);
          if (const auto unit = stated_unit(table, columns[column], question_about(column), log))
            samples.units[column] = unit->text;
          else if (heading.unit.empty())
            samples.units[column] = unit_among(words_in(heading.name));
        }
    if (samples.units[0].empty())
      refuse_remarks_on_degrees(samples, table.remarks());

    find_no_data(samples, table.remarks());

    const Heading heading = table.heading(columns[2]);
    if (const Role role = role_of(heading); role == Role::depth || role == Role::height)
      {
        samples.meaning       = role == Role::depth ? Meaning::depth : Meaning::height;
        samples.meaning_words = heading.text;
      }
    else
      find_meaning(samples, table.remarks());
  }
} // namespace wave3d::bed
