// OpenFOAM's table of a rigid motion: a count, and a list in brackets of entries
// (time ((x y z) (roll pitch yaw))), in metres and degrees. Its tables of one value or one vector,
// (time value) and (time (x y z)), are read too; they state no unit.

#include <wave3d/input/text.h>

#include <algorithm>
#include <array>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    /// Brackets and words, without comments and dictionaries such as "FoamFile {...}".
    class FoamTokens
    {
    public:
      explicit FoamTokens(const std::string_view text)
        : rest_(text)
      {
      }

      /// Empty at the end of the text.
      std::string_view next()
      {
        while (!rest_.empty())
          if (starts_with(rest_, "//") || starts_with(rest_, "#"))
            note("\n");
          else if (starts_with(rest_, "/*"))
            note("*/");
          else if (starts_with(rest_, "{"))
            pass("}");
          else if (contains(" \t\n;", rest_.substr(0, 1)))
            take(1);
          else
            return take(rest_[0] == '(' || rest_[0] == ')' ? 1
                                                           : rest_.find_first_of(" \t\n;(){/", 1));
        return {};
      }

      /// That of the last token, from 0.
      std::size_t line() const { return line_; }

      const std::vector<Remark> &comments() const { return comments_; }

    private:
      void note(const std::string_view end)
      {
        std::size_t line = line_;
        for (const std::string_view text : split(rest_.substr(0, rest_.find(end)), '\n'))
          {
            const std::size_t first = std::min(text.find_first_not_of("/*# \t"), text.size());
            if (++line < 200 && first < text.size())
              comments_.push_back({line, std::string(trim(text.substr(first))), true});
          }
        pass(end);
      }

      std::string_view take(const std::size_t length)
      {
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        line_ += std::count(taken.begin(), taken.end(), '\n');
        return taken;
      }

      void pass(const std::string_view end)
      {
        take(std::min(rest_.find(end), rest_.size()) + end.size());
      }

      std::string_view    rest_;
      std::size_t         line_ = 0;
      std::vector<Remark> comments_;
    };

    /// The numbers of an entry whose opening bracket has been read.
    std::vector<double> read_foam_entry(FoamTokens &tokens, const RecordText &text)
    {
      std::vector<double> numbers;
      for (int depth = 1; depth > 0;)
        {
          const std::string_view token = tokens.next();
          if (token == "(" || token == ")")
            depth += token == "(" ? 1 : -1;
          else if (const auto number = parse_number(token))
            numbers.push_back(*number);
          else
            text.fail(tokens.line(), token.empty() ? "the file ends before its brackets close"
                                                   : excerpt(token) + " is not a finite number");
        }
      return numbers;
    }

    std::vector<RecordComponent> foam_components(const std::size_t n_values)
    {
      const std::array<const char *, 6> names = {"surge", "sway", "heave", "roll", "pitch", "yaw"};
      std::vector<RecordComponent>      components(n_values);
      for (std::size_t i = 0; i < n_values && n_values > 1; ++i)
        {
          components[i].name = n_values == 6 ? names[i] : std::array{"x", "y", "z"}[i];
          if (n_values == 6)
            components[i].unit = motion_unit(i < 3 ? "m" : "deg");
        }
      return components;
    }
  } // namespace

  std::optional<Record> read_openfoam(const RecordText &text)
  {
    // A few words and the count may come before the list.
    FoamTokens            tokens(text.whole());
    std::optional<double> count;
    std::size_t           count_line = 0;
    std::string_view      token      = tokens.next();
    for (int n_words = 0; n_words < 20 && token != "("; ++n_words, token = tokens.next())
      {
        count      = parse_number(token);
        count_line = tokens.line();
      }
    if (FoamTokens ahead = tokens;
        token != "(" || ahead.next() != "(" || !parse_number(ahead.next()))
      return std::nullopt;

    Record record;
    record.is_unit_customary = true;
    record.first_column      = 2;
    std::vector<double> times;
    for (token = tokens.next(); token == "("; token = tokens.next())
      {
        const std::size_t         line  = tokens.line();
        const std::vector<double> entry = read_foam_entry(tokens, text);
        if (times.empty() && (entry.size() == 2 || entry.size() == 4 || entry.size() == 7))
          record.components = foam_components(entry.size() - 1);
        if (record.components.empty() || entry.size() != record.components.size() + 1)
          text.fail(line,
                    "this entry has " + std::to_string(entry.size()) +
                      " numbers; each must have a time and " +
                      (times.empty() ? "1, 3 or 6" : std::to_string(record.components.size())) +
                      " more");
        if (!times.empty() && entry[0] <= times.back())
          text.fail(line, "time does not advance, from " + exact_text(times.back()) + " to " +
                            exact_text(entry[0]));
        times.push_back(entry[0]);
        for (std::size_t i = 1; i < entry.size(); ++i)
          record.components[i - 1].values.push_back(entry[i]);
      }

    if (token != ")")
      text.fail(tokens.line(), token.empty()
                                 ? "the file ends before its brackets close"
                                 : excerpt(token) + " stands where an entry in brackets should");
    if (count && *count != static_cast<double>(times.size()))
      text.fail(count_line, "this line announces " + exact_text(*count) + " entries, but " +
                              std::to_string(times.size()) + " follow");
    if (times.size() < 2)
      text.fail(tokens.line(), "a signal needs at least two samples");
    for (RecordComponent &component : record.components)
      component.times = times;
    record.comments = tokens.comments();
    return record;
  }
} // namespace wave3d
