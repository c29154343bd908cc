// The members of Deck that bind variables to keys.

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>

#include "deck_bound_key.h"
#include "deck_implementation.h"
#include "deck_numbers.h"
#include "deck_values.h"
#include "formula_syntax.h"

namespace wave3d
{
  namespace
  {
    using deck_values::NumberReader;

    constexpr unsigned int highest_column = 10000;

    DeckKey optional_key(const std::string                      &key,
                         std::optional<double>                  &value,
                         const Range                             range,
                         const std::string                      &help,
                         const std::shared_ptr<const Constants> &constants)
    {
      const auto parse = [=](const std::string &text) {
        return text.empty() ? std::nullopt
                            : std::optional(NumberReader(key, *constants).number(text, range));
      };
      const auto format = [](const std::optional<double> &number) {
        return number ? exact_text(*number) : "";
      };
      const auto pattern =
        deck_patterns::list(deck_patterns::number(range, value.value_or(range.highest)), 0, 1);
      return bound_key(key, value, "nothing, or a number " + deck_values::describe(range), help,
                       pattern, parse, format);
    }

    constexpr auto list_as_text = [](const auto &values) { return deck_values::to_text(values); };
    constexpr auto text_as_is   = [](const std::string &text) { return text; };

    /// A formula stays as its author laid it out, but on one line.
    std::string on_one_line(const std::string &text)
    {
      std::string line = decode_text(text);
      std::replace(line.begin(), line.end(), '\n', ' ');
      std::replace(line.begin(), line.end(), '\t', ' ');
      return std::string(trim(line));
    }

    Range integer_range(const unsigned int lowest, const unsigned int highest)
    {
      return {static_cast<double>(lowest), static_cast<double>(highest), false};
    }

    deck_patterns::Pattern point_pattern(const bool may_be_empty)
    {
      return deck_patterns::list(deck_patterns::number(Range::any(), 0.), may_be_empty ? 0 : 1, 3);
    }
  } // namespace

  void Deck::add_number(const std::string &key,
                        double            &value,
                        const Range        range,
                        const std::string &help)
  {
    const auto parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).number(text, range);
    };
    implementation_->keys.declare(bound_key(key, value, "a number " + deck_values::describe(range),
                                            help, deck_patterns::number(range, value), parse,
                                            exact_text));
  }

  void Deck::add_number(const std::string     &key,
                        std::optional<double> &value,
                        const Range            range,
                        const std::string     &help)
  {
    implementation_->keys.declare(
      optional_key(key, value, range, help, implementation_->constants));
  }

  void Deck::add_number(const std::string &key,
                        double            &value,
                        bool              &is_given,
                        const Range        range,
                        const std::string &help)
  {
    const double          default_value = value;
    std::optional<double> none;
    DeckKey declared     = optional_key(key, none, range, help, implementation_->constants);
    declared.normal_form = [=](const std::string &text) {
      return text.empty() ? exact_text(default_value) : text;
    };
    declared.current_text = [&value, &is_given, default_value] {
      return is_given || value != default_value ? exact_text(value) : "";
    };
    declared.store = [=, &value, &is_given](const std::string &text) {
      is_given = !text.empty();
      value    = is_given ? NumberReader(key, {}).number(text, range) : default_value;
    };
    implementation_->keys.declare(declared);
  }

  void Deck::add_integer(const std::string &key,
                         unsigned int      &value,
                         const unsigned int lowest,
                         const unsigned int highest,
                         const std::string &help)
  {
    const Range range = integer_range(lowest, highest);
    const auto  parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).integer(text, range);
    };
    const auto format = [](const unsigned int integer) { return std::to_string(integer); };
    implementation_->keys.declare(bound_key(key, value,
                                            "an integer " + deck_values::describe(range), help,
                                            deck_patterns::integer(range, value), parse, format));
  }

  void Deck::add_integers(const std::string         &key,
                          std::vector<unsigned int> &values,
                          const unsigned int         lowest,
                          const unsigned int         highest,
                          const std::string         &help)
  {
    const Range range = integer_range(lowest, highest);
    const auto  parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).integers(text, range);
    };
    const auto pattern =
      deck_patterns::list(deck_patterns::integer(range, lowest), values.empty() ? 0 : 1, 3);
    implementation_->keys.declare(bound_key(key, values,
                                            "1 to 3 integers " + deck_values::describe(range), help,
                                            pattern, parse, list_as_text));
  }

  void Deck::add_choice(const std::string              &key,
                        std::string                    &value,
                        const std::vector<std::string> &choices,
                        const std::string              &help)
  {
    const auto parse = [=](const std::string &text) {
      return deck_values::choice(key, text, choices);
    };
    implementation_->keys.declare(bound_key(key, value, "`" + join(choices, "`, `") + "`", help,
                                            deck_patterns::selection(choices, value), parse,
                                            text_as_is));
  }

  void Deck::add_choices(const std::string              &key,
                         std::vector<std::string>       &values,
                         const std::vector<std::string> &choices,
                         const std::string              &help)
  {
    const auto parse = [=](const std::string &text) {
      return deck_values::choices(key, text, choices);
    };
    const auto format = [](const std::vector<std::string> &chosen) { return join(chosen, ", "); };
    implementation_->keys.declare(
      bound_key(key, values, "one or more of `" + join(choices, "`, `") + "`", help,
                deck_patterns::multiple_selection(choices), parse, format));
  }

  void Deck::add_point(const std::string &key, std::vector<double> &point, const std::string &help)
  {
    const auto parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).point(text);
    };
    DeckKey declared =
      bound_key(key, point, "coordinates", help, point_pattern(point.empty()), parse, list_as_text);
    declared.kind = DeckKey::Kind::points;
    implementation_->keys.declare(declared);
  }

  void Deck::add_points(const std::string                &key,
                        std::vector<std::vector<double>> &points,
                        const std::string                &help)
  {
    const auto parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).points(text);
    };
    const auto pattern =
      deck_patterns::list(point_pattern(false), 0, std::numeric_limits<unsigned int>::max(), ";");
    DeckKey declared =
      bound_key(key, points, "points, separated by `;`", help, pattern, parse, list_as_text);
    declared.kind = DeckKey::Kind::points;
    implementation_->keys.declare(declared);
  }

  void Deck::add_series(const std::string   &key,
                        std::vector<double> &values,
                        const Range          range,
                        const std::string   &help)
  {
    const auto parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).series(text, range);
    };
    implementation_->keys.declare(
      bound_key(key, values, "numbers " + deck_values::describe(range) + ", or `from : to : count`",
                help, deck_patterns::anything(), parse, list_as_text));
  }

  void Deck::add_sweep(const std::string   &key,
                       std::vector<double> &values,
                       const Range          range,
                       const std::string   &help)
  {
    const auto parse = [=, constants = implementation_->constants](const std::string &text) {
      return NumberReader(key, *constants).sweep(text, range);
    };
    implementation_->keys.declare(
      bound_key(key, values, "`from, to, count`, or one number, " + deck_values::describe(range),
                help, deck_patterns::anything(), parse, list_as_text));
  }

  void Deck::add_formula(const std::string              &key,
                         std::string                    &text,
                         const std::vector<std::string> &variables,
                         const std::string              &help)
  {
    const auto constants = implementation_->constants;
    DeckKey    declared  = bound_key(key, text, "a formula of " + join(variables, ", "), help,
                                     deck_patterns::anything(), on_one_line, on_one_line);
    declared.kind        = DeckKey::Kind::formula;
    declared.normal_form = [=](const std::string &formula) {
      return formula.empty() ? "" : normal_formula(key, formula, variables, *constants);
    };
    declared.put_in_constants = [=, &text] {
      if (!text.empty())
        text = with_constants_put_in(key, text, variables, *constants);
    };
    implementation_->keys.declare(declared);
  }

  void
  Deck::add_constants(const std::string &key, std::string &definitions, const std::string &help)
  {
    DeckKey declared     = bound_key(key, definitions, "`name = value`, separated by commas", help,
                                     deck_patterns::anything(), on_one_line, on_one_line);
    declared.kind        = DeckKey::Kind::constants;
    declared.normal_form = [key](const std::string &text) {
      std::vector<std::string> equations;
      for (const auto &[name, value] : deck_values::constants(key, text))
        equations.push_back(name + " = " + exact_text(value));
      return join(equations, ", ");
    };
    declared.store = [key, &definitions,
                      constants = implementation_->constants](const std::string &text) {
      *constants  = deck_values::constants(key, text);
      definitions = text;
    };
    *implementation_->constants = deck_values::constants(key, declared.default_text);
    implementation_->keys.declare(declared);
  }

  void Deck::add_file(const std::string &key, std::filesystem::path &file, const std::string &help)
  {
    const auto format = [](const std::filesystem::path &name) {
      return deck_values::written_text(name.string());
    };
    DeckKey declared = bound_key(key, file, "a file name", help, deck_patterns::file_name(),
                                 deck_values::file_name, format);
    declared.kind    = DeckKey::Kind::file;
    implementation_->keys.declare(declared);
  }

  void Deck::add_text(const std::string &key, std::string &text, const std::string &help)
  {
    DeckKey declared = bound_key(key, text, "text", help, deck_patterns::anything(),
                                 deck_values::plain_text, deck_values::written_text);
    declared.kind    = DeckKey::Kind::text;
    implementation_->keys.declare(declared);
  }

  void Deck::add_column(const std::string &key,
                        unsigned int      &number,
                        std::string       &heading,
                        const std::string &help)
  {
    using Column      = std::pair<unsigned int, std::string>;
    const Range range = integer_range(1, highest_column);

    // A heading such as "x/L" is no arithmetic, so only a plain number counts as one.
    const auto parse = [=](const std::string &typed) -> Column {
      const std::string text = deck_values::plain_text(typed);
      if (trim(text).empty() || parse_number(trim(text)))
        return {NumberReader(key, {}).integer(trim(text), range), ""};
      return {0, text};
    };
    const auto format = [](const Column &column) {
      return column.second.empty() ? std::to_string(column.first)
                                   : deck_values::written_text(column.second);
    };
    const Column initial(number, heading);

    DeckKey declared;
    declared.name         = key;
    declared.help         = help;
    declared.accepts      = "an integer " + deck_values::describe(range) + ", or a heading";
    declared.kind         = DeckKey::Kind::text;
    declared.pattern      = deck_patterns::anything();
    declared.default_text = format(initial);
    declared.written_form = [=](const std::string &text) { return format(parse(text)); };
    declared.current_text = [=, &number, &heading] { return format({number, heading}); };
    declared.store        = [=, &number, &heading](const std::string &text) {
      const Column column = text == format(initial) ? initial : parse(text);
      heading             = column.second;
      number              = heading.empty() ? column.first : number;
    };
    implementation_->keys.declare(declared);
  }
} // namespace wave3d
