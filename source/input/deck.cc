#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <ostream>

#include "deck_keys.h"
#include "deck_reader.h"
#include "deck_values.h"
#include "formula_syntax.h"

namespace wave3d
{
  namespace
  {
    /// A key for @p value, which @p parse reads from a text and @p format writes as one.
    template <typename Value, typename Parse, typename Format>
    DeckKey bound_key(const std::string &name,
                      Value             &value,
                      const std::string &accepts,
                      const std::string &help,
                      const Parse       &parse,
                      const Format      &format)
    {
      DeckKey key;
      key.name         = name;
      key.help         = help;
      key.accepts      = trim(accepts);
      key.default_text = format(value);
      key.normalize    = [=](const std::string &text) { return format(parse(text)); };

      // A default may lie outside what can be typed, to stand for "not given".
      key.store = [&value, parse, default_value = value,
                   default_text = key.default_text](const std::string &text) {
        value = text == default_text ? default_value : parse(text);
      };
      return key;
    }

    constexpr auto list_as_text = [](const auto &values) { return deck_values::to_text(values); };
    constexpr auto text_as_is   = [](const std::string &text) { return text; };

    Range integer_range(const unsigned int lowest, const unsigned int highest)
    {
      return {static_cast<double>(lowest), static_cast<double>(highest), false};
    }

    /// The handler holds all values but formulas in their normal form already.
    std::string normal_text(const DeckKey &key, const std::string &text)
    {
      return key.kind == DeckKey::Kind::formula ? key.normalize(text) : text;
    }

    std::string markdown_cell(const std::string &text)
    {
      std::string cell;
      bool        is_code = false;
      for (const char c : text)
        {
          is_code = is_code != (c == '`');
          if (c == '|' || (!is_code && (c == '<' || c == '*')))
            cell += '\\';
          cell += c == '\n' ? ' ' : c;
        }
      return cell;
    }
  } // namespace

  struct Deck::Implementation
  {
    DeckKeys              keys;
    std::filesystem::path main_file;
  };

  Deck::Deck()
    : implementation_(std::make_unique<Implementation>())
  {
  }

  Deck::~Deck() = default;

  void Deck::add_number(const std::string &key,
                        double            &value,
                        const Range        range,
                        const std::string &help)
  {
    const auto parse = [=](const std::string &text) {
      return deck_values::number(key, text, range);
    };
    implementation_->keys.declare(
      bound_key(key, value, "a number " + deck_values::describe(range), help, parse, exact_text));
  }

  void Deck::add_number(const std::string     &key,
                        std::optional<double> &value,
                        const Range            range,
                        const std::string     &help)
  {
    const auto parse = [=](const std::string &text) {
      return text.empty() ? std::nullopt : std::optional(deck_values::number(key, text, range));
    };
    const auto format = [](const std::optional<double> &number) {
      return number ? exact_text(*number) : "";
    };
    implementation_->keys.declare(bound_key(
      key, value, "nothing, or a number " + deck_values::describe(range), help, parse, format));
  }

  void Deck::add_integer(const std::string &key,
                         unsigned int      &value,
                         const unsigned int lowest,
                         const unsigned int highest,
                         const std::string &help)
  {
    const Range range = integer_range(lowest, highest);
    const auto  parse = [=](const std::string &text) {
      return deck_values::integer(key, text, range);
    };
    const auto format = [](const unsigned int integer) { return std::to_string(integer); };
    implementation_->keys.declare(
      bound_key(key, value, "an integer " + deck_values::describe(range), help, parse, format));
  }

  void Deck::add_integers(const std::string         &key,
                          std::vector<unsigned int> &values,
                          const unsigned int         lowest,
                          const unsigned int         highest,
                          const std::string         &help)
  {
    const Range range = integer_range(lowest, highest);
    const auto  parse = [=](const std::string &text) {
      return deck_values::integers(key, text, range);
    };
    implementation_->keys.declare(bound_key(
      key, values, "1 to 3 integers " + deck_values::describe(range), help, parse, list_as_text));
  }

  void Deck::add_choice(const std::string              &key,
                        std::string                    &value,
                        const std::vector<std::string> &choices,
                        const std::string              &help)
  {
    const auto parse = [=](const std::string &text) {
      return deck_values::choice(key, text, choices);
    };
    implementation_->keys.declare(
      bound_key(key, value, "`" + join(choices, "`, `") + "`", help, parse, text_as_is));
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
    implementation_->keys.declare(bound_key(
      key, values, "one or more of `" + join(choices, "`, `") + "`", help, parse, format));
  }

  void Deck::add_point(const std::string &key, std::vector<double> &point, const std::string &help)
  {
    const auto parse    = [=](const std::string &text) { return deck_values::point(key, text); };
    DeckKey    declared = bound_key(key, point, "coordinates", help, parse, list_as_text);
    declared.kind       = DeckKey::Kind::points;
    implementation_->keys.declare(declared);
  }

  void Deck::add_points(const std::string                &key,
                        std::vector<std::vector<double>> &points,
                        const std::string                &help)
  {
    const auto parse = [=](const std::string &text) { return deck_values::points(key, text); };
    DeckKey    declared =
      bound_key(key, points, "points, separated by `;`", help, parse, list_as_text);
    declared.kind = DeckKey::Kind::points;
    implementation_->keys.declare(declared);
  }

  void Deck::add_formula(const std::string              &key,
                         std::string                    &text,
                         const std::vector<std::string> &variables,
                         const std::string              &help)
  {
    DeckKey declared =
      bound_key(key, text, "a formula of " + join(variables, ", "), help, text_as_is, text_as_is);
    declared.kind      = DeckKey::Kind::formula;
    declared.normalize = [=](const std::string &formula) {
      return formula.empty() ? "" : normal_formula(key, formula, variables);
    };
    implementation_->keys.declare(declared);
  }

  void Deck::add_file(const std::string &key, std::filesystem::path &file, const std::string &help)
  {
    DeckKey declared =
      bound_key(key, file, "a file name", help, deck_values::file_name, list_as_text);
    declared.kind = DeckKey::Kind::file;
    implementation_->keys.declare(declared);
  }

  void Deck::add_text(const std::string &key, std::string &text, const std::string &help)
  {
    const auto parse = [](const std::string &typed) {
      return deck_values::file_name(typed).string();
    };
    const auto format = [](const std::string &value) {
      return deck_values::to_text(std::filesystem::path(value));
    };
    DeckKey declared = bound_key(key, text, "text", help, parse, format);
    declared.kind    = DeckKey::Kind::text;
    implementation_->keys.declare(declared);
  }

  void Deck::add_column(const std::string &key,
                        unsigned int      &number,
                        std::string       &heading,
                        const std::string &help)
  {
    const auto parse = [key](const std::string &typed) -> std::pair<unsigned int, std::string> {
      const std::string text = deck_values::file_name(typed).string();
      if (trim(text).empty() || parse_number(trim(text)))
        return {deck_values::integer(key, trim(text), integer_range(1, 10000)), ""};
      return {0, text};
    };
    const auto format = [](const std::pair<unsigned int, std::string> &column) {
      return column.second.empty() ? std::to_string(column.first)
                                   : deck_values::to_text(std::filesystem::path(column.second));
    };
    const std::pair initial(number, heading);

    DeckKey declared;
    declared.name         = key;
    declared.help         = help;
    declared.accepts      = "an integer from 1 to 10000, or a heading";
    declared.kind         = DeckKey::Kind::text;
    declared.default_text = format(initial);
    declared.normalize    = [=](const std::string &text) { return format(parse(text)); };
    declared.store        = [=, &number, &heading](const std::string &text) {
      const auto column = text == format(initial) ? initial : parse(text);
      heading           = column.second;
      number            = heading.empty() ? column.first : number;
    };
    implementation_->keys.declare(declared);
  }

  void Deck::read(const std::filesystem::path &file, Log &log)
  {
    implementation_->main_file = file;
    read_deck_file(file, implementation_->keys, log);
  }

  void Deck::set(const std::string &assignment)
  {
    const std::string place = "--set";
    try
      {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos)
          throw InputError(excerpt(assignment) + " is not of the form \"Section/Key=value\"");
        const DeckKey &key =
          implementation_->keys.find("", decode_text(assignment.substr(0, equals)));

        // The shell hands over a file's name byte for byte.
        std::string value = assignment.substr(equals + 1);
        if (key.kind != DeckKey::Kind::file)
          {
            value = decode_text(value);
            std::replace(value.begin(), value.end(), '\n', ' ');
          }
        assign_as_typed(implementation_->keys, key, trim(value),
                        implementation_->main_file.parent_path(), place);
      }
    catch (const InputError &error)
      {
        throw InputError(place + ": " + error.what());
      }
  }

  bool Deck::is_changed(const std::string &key) const
  {
    const DeckKey &found = implementation_->keys.find("", key);
    return normal_text(found, implementation_->keys.text_of(found)) !=
           normal_text(found, found.default_text);
  }

  std::string Deck::place_of(const std::string &key) const
  {
    for (const DeckKey &candidate : implementation_->keys.all())
      if (candidate.name == key && !candidate.place.empty())
        return candidate.place;
    return printable(implementation_->main_file.string());
  }

  std::map<std::string, std::string> Deck::values() const
  {
    std::map<std::string, std::string> values;
    for (const DeckKey &key : implementation_->keys.all())
      values[key.name] = normal_text(key, implementation_->keys.text_of(key));
    return values;
  }

  std::map<std::string, std::filesystem::path> Deck::files() const
  {
    std::map<std::string, std::filesystem::path> files;
    for (const DeckKey &key : implementation_->keys.all())
      if (const std::string text = implementation_->keys.text_of(key);
          key.kind == DeckKey::Kind::file && !text.empty())
        files[key.name] = deck_values::file_name(text);
    return files;
  }

  void Deck::print(std::ostream &out) const
  {
    implementation_->keys.print(out);
  }

  void Deck::print_reference(std::ostream &out) const
  {
    const std::vector<DeckKey> &keys = implementation_->keys.all();

    std::vector<std::string> sections;
    for (const DeckKey &key : keys)
      if (const std::string section = section_of(key.name);
          std::find(sections.begin(), sections.end(), section) == sections.end())
        sections.insert(section.empty() ? sections.begin() : sections.end(), section);

    out
      << "# Deck reference\n\n"
      << "Every key of a deck, by subsection; [input.md](input.md) says how values are written.\n";
    for (const std::string &section : sections)
      {
        out << "\n## " << (section.empty() ? "Top level" : section) << "\n\n"
            << "| Key | Default | Accepts | Meaning |\n|---|---|---|---|\n";
        for (const DeckKey &key : keys)
          if (section_of(key.name) == section)
            out << "| " << last_name_of(key.name) << " | "
                << markdown_cell(key.default_text.empty() ? "" : "`" + key.default_text + "`")
                << " | " << markdown_cell(key.accepts) << " | " << markdown_cell(key.help)
                << " |\n";
      }
  }
} // namespace wave3d
