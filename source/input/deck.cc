#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <ostream>

#include "deck_implementation.h"
#include "deck_numbers.h"
#include "deck_values.h"

namespace wave3d
{
  namespace
  {
    std::string normal_text(const DeckKey &key, const std::string &written)
    {
      return key.normal_form ? key.normal_form(written) : written;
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

  void Deck::Implementation::apply(const std::vector<DeckAssignment> &assignments)
  {
    const auto is_for_constants = [&](const DeckAssignment &assignment) {
      return keys.find("", assignment.key).kind == DeckKey::Kind::constants;
    };
    const auto assign = [&](const DeckAssignment &assignment) {
      assign_as_typed(keys, assignment);
      latest[assignment.key] = assignment;
    };

    std::map<std::string, DeckAssignment> earlier = latest;
    for (const DeckAssignment &assignment : assignments)
      if (is_for_constants(assignment))
        assign(assignment);
    for (const DeckAssignment &assignment : assignments)
      {
        earlier.erase(assignment.key);
        if (!is_for_constants(assignment))
          assign(assignment);
      }

    // Only a value with a name in it can depend on the constants.
    if (std::any_of(assignments.begin(), assignments.end(), is_for_constants))
      for (const auto &[key, assignment] : earlier)
        if (std::any_of(assignment.text.begin(), assignment.text.end(), is_letter))
          assign(assignment);
  }

  Deck::Deck()
    : implementation_(std::make_unique<Implementation>())
  {
  }

  Deck::~Deck() = default;

  void Deck::read(const std::filesystem::path &file, Log &log)
  {
    if (file.empty())
      throw InputError("the name of the deck file is missing");
    read(file, {}, log);
  }

  void Deck::read(const std::filesystem::path    &file,
                  const std::vector<std::string> &assignments,
                  Log                            &log)
  {
    const DeckKeys &keys       = implementation_->keys;
    implementation_->main_file = file;

    std::vector<DeckAssignment> all;
    if (!file.empty())
      all = read_deck_file(file, /*may_be_empty*/ !assignments.empty(), keys, log);
    for (const std::string &assignment : assignments)
      all.push_back(read_override(assignment, file.parent_path(), keys));
    implementation_->apply(all);

    for (const auto &[key, assignment] : implementation_->latest)
      if (keys.find("", key).kind == DeckKey::Kind::points)
        if (const auto point = deck_values::doubtful_point(deck_values::unquoted(assignment.text));
            !point.empty())
          log.warn(assignment.place + ": " + key + ": " + excerpt(point) +
                   " is read as two coordinates, not as a number with a decimal comma; a space "
                   "after the comma confirms that");
  }

  void Deck::set(const std::string &assignment)
  {
    implementation_->apply(
      {read_override(assignment, implementation_->main_file.parent_path(), implementation_->keys)});
  }

  void Deck::check_variables()
  {
    DeckKeys &keys = implementation_->keys;
    for (const bool constants_turn : {true, false})
      for (const DeckKey &key : keys.all())
        if ((key.kind == DeckKey::Kind::constants) == constants_turn)
          {
            keys.assign(key, key.current_text(), key.place);
            if (key.put_in_constants)
              key.put_in_constants();
          }
  }

  void Deck::declare_in(dealii::ParameterHandler &handler) const
  {
    implementation_->keys.declare_in(handler);
  }

  bool Deck::is_changed(const std::string &key) const
  {
    const DeckKey &found = implementation_->keys.find("", key);
    return normal_text(found, implementation_->keys.text_of(found)) !=
           normal_text(found, found.default_text);
  }

  bool Deck::is_set(const std::string &key) const
  {
    return !implementation_->keys.find("", key).place.empty();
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
