#include "deck_reader.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <fstream>
#include <map>

#include "deck_values.h"
#include "spelling.h"

namespace wave3d
{
  namespace
  {
    constexpr unsigned int max_deck_megabytes = 4;
    constexpr unsigned int max_include_depth  = 16;
    constexpr unsigned int max_deck_files     = 256;

    std::string_view without_deck_comment(const std::string_view line)
    {
      for (std::size_t i = 0; i < line.size(); ++i)
        {
          if (line[i] == '#')
            return line.substr(0, i);

          // Only a quote at the start of a word opens a string; one inside is an apostrophe.
          const bool opens_string =
            (line[i] == '"' || line[i] == '\'') && i > 0 && contains(" \t=", line.substr(i - 1, 1));
          if (const auto end = opens_string ? line.find(line[i], i + 1) : std::string_view::npos;
              end != std::string_view::npos)
            i = end;
        }
      return line;
    }

    /// Run @p action, and put @p place before the message of an InputError.
    template <typename Action>
    auto at_place(const std::string &place, const Action &action)
    {
      try
        {
          return action();
        }
      catch (const InputError &error)
        {
          throw InputError(place + ": " + error.what());
        }
    }

    /// Whether a file exists and holds no more than a few blanks and line ends.
    bool is_blank_file(const std::filesystem::path &file)
    {
      constexpr std::uintmax_t most_bytes = 1024;

      std::error_code      failure;
      const std::uintmax_t size = std::filesystem::file_size(file, failure);
      if (failure || size > most_bytes)
        return false;
      std::string   bytes(size, '\0');
      std::ifstream in(file, std::ios::binary);
      return in.read(bytes.data(), static_cast<std::streamsize>(size)) &&
             decode_text(bytes).find_first_not_of(" \t\n") == std::string::npos;
    }

    /// Reads one file, and starts another reader for each file that it includes.
    class DeckFileReader
    {
    public:
      /// What all files of a deck share.
      struct Context
      {
        const DeckKeys                    &keys;
        Log                               &log;
        std::vector<std::filesystem::path> open_files;
        unsigned int                       n_files;
        std::vector<DeckAssignment>        assignments;
      };

      DeckFileReader(Context &context, std::filesystem::path file, std::string outer_section)
        : context_(context)
        , file_(std::move(file))
        , outer_section_(std::move(outer_section))
      {
      }

      void read(const std::string &text)
      {
        context_.open_files.push_back(file_);
        ++context_.n_files;
        for (const DeckStatement &statement : deck_statements(text))
          {
            line_ = statement.line;
            if (statement.command == "include")
              include(statement.argument);
            else
              at_place(place(), [&] { execute(statement); });
          }
        if (!open_sections_.empty())
          throw InputError(place_in(file_, open_sections_.back().line) + ": subsection " +
                           excerpt(section()) + " has no \"end\"");
        context_.open_files.pop_back();
      }

    private:
      struct OpenSection
      {
        std::string name;
        std::size_t line;
      };

      std::string place() const { return place_in(file_, line_); }

      const std::string &section() const
      {
        return open_sections_.empty() ? outer_section_ : open_sections_.back().name;
      }

      void execute(const DeckStatement &statement)
      {
        if (statement.command == "set")
          set(statement.argument);
        else if (statement.command == "subsection")
          enter(statement.argument);
        else if (statement.command == "end")
          leave(statement.argument);
        else
          {
            const auto nearest =
              nearest_name(statement.command, {"set", "subsection", "end", "include"});
            throw InputError(
              "a line must start with \"set\", \"subsection\", \"end\", \"include\" or \"#\", "
              "not " +
              excerpt(statement.command.empty() ? statement.argument : statement.command) +
              (nearest ? did_you_mean(*nearest) : ""));
          }
      }

      void set(const std::string_view assignment)
      {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string_view::npos)
          throw InputError("the \"=\" is missing in " + excerpt(assignment));
        const std::string_view value = trim(assignment.substr(equals + 1));
        const DeckKey         &key =
          context_.keys.find(section(), std::string(trim(assignment.substr(0, equals))));
        context_.assignments.push_back(
          {key.name, std::string(value), file_.parent_path(), place()});

        // One warning for each key keeps the log short, whatever the deck.
        auto &lines = lines_of_keys_[key.name];
        lines.push_back(line_);
        if (lines.size() == 2)
          context_.log.warn(place() + ": " + key.name + ": set twice in this file, first in line " +
                            std::to_string(lines[0]) + "; the last value counts");
      }

      void enter(const std::string &name)
      {
        const std::string found = context_.keys.find_section(section(), name);
        if (!found.empty())
          {
            open_sections_.push_back({found, line_});
            return;
          }

        if (!open_sections_.empty())
          for (std::string outer = section(); !outer.empty();)
            {
              outer = section_of(outer);
              if (!context_.keys.find_section(outer, name).empty())
                throw InputError("subsection " + excerpt(name) + " cannot be inside " +
                                 excerpt(section()) + ": the \"end\" of the subsection in line " +
                                 std::to_string(open_sections_.back().line) + " is missing");
            }
        throw InputError(context_.keys.no_such_section(section(), name));
      }

      void leave(const std::string &name)
      {
        if (open_sections_.empty())
          throw InputError("this \"end\" has no subsection to close");
        if (!name.empty() && squeezed(name) != "subsection" &&
            squeezed(name) != squeezed(last_name_of(section())))
          throw InputError("this \"end\" closes subsection " + excerpt(section()) + ", not " +
                           excerpt(name));
        open_sections_.pop_back();
      }

      void include(const std::string &name)
      {
        const auto  file = deck_values::locate(deck_values::file_name(name), file_.parent_path());
        std::string text;
        at_place(place(), [&] {
          if (name.empty())
            throw InputError("the name of the file to include is missing");
          check_nesting(file);
          text = read_text(file, max_deck_megabytes);
        });
        DeckFileReader(context_, file, section()).read(text);
      }

      void check_nesting(const std::filesystem::path &file) const
      {
        std::string loop;
        for (const std::filesystem::path &open_file : context_.open_files)
          if (std::error_code ignored;
              !loop.empty() || std::filesystem::equivalent(open_file, file, ignored))
            loop += printable(open_file.filename().string()) + " includes ";
        if (!loop.empty())
          throw InputError("include loop: " + loop + printable(file.filename().string()));
        if (context_.open_files.size() > max_include_depth)
          throw InputError("includes are nested deeper than the limit of " +
                           std::to_string(max_include_depth));
        if (context_.n_files > max_deck_files)
          throw InputError("the deck includes more than the limit of " +
                           std::to_string(max_deck_files) + " files");
      }

      Context                    &context_;
      const std::filesystem::path file_;
      const std::string           outer_section_;

      std::size_t                                     line_ = 0;
      std::vector<OpenSection>                        open_sections_;
      std::map<std::string, std::vector<std::size_t>> lines_of_keys_;
    };
  } // namespace

  std::vector<DeckStatement> deck_statements(const std::string_view text)
  {
    const std::vector<std::string_view> lines = split(text, '\n');
    std::vector<DeckStatement>          statements;
    for (std::size_t i = 0; i < lines.size(); ++i)
      {
        const std::size_t first_line = i + 1;
        std::string       joined(trim(without_deck_comment(lines[i])));
        while (!joined.empty() && joined.back() == '\\')
          {
            joined.pop_back();
            do
              ++i;
            while (i < lines.size() && starts_with(trim(lines[i]), "#"));
            if (i < lines.size())
              joined += trim(without_deck_comment(lines[i]));
          }

        const std::string_view whole = trim(joined);
        const std::size_t      length =
          std::find_if_not(whole.begin(), whole.end(), is_letter) - whole.begin();
        if (!whole.empty())
          statements.push_back({first_line, lower_case(whole.substr(0, length)),
                                std::string(trim(whole.substr(length)))});
      }
    return statements;
  }

  std::vector<DeckAssignment> read_deck_file(const std::filesystem::path &file,
                                             const bool                   may_be_empty,
                                             const DeckKeys              &keys,
                                             Log                         &log)
  {
    if (may_be_empty && is_blank_file(file))
      return {};
    DeckFileReader::Context context{keys, log, {}, 0, {}};
    DeckFileReader(context, file, "").read(read_text(file, max_deck_megabytes));
    return std::move(context.assignments);
  }

  DeckAssignment read_override(const std::string           &argument,
                               const std::filesystem::path &folder,
                               const DeckKeys              &keys)
  {
    const std::string place = "--set";
    return at_place(place, [&]() -> DeckAssignment {
      const std::size_t equals = argument.find('=');
      if (equals == std::string::npos)
        throw InputError(excerpt(argument) + " is not of the form \"Section/Key=value\"");
      const DeckKey &key = keys.find("", decode_text(argument.substr(0, equals)));

      // The shell hands over a file's name byte for byte.
      std::string value = argument.substr(equals + 1);
      if (key.kind != DeckKey::Kind::file)
        {
          value = decode_text(value);
          std::replace(value.begin(), value.end(), '\n', ' ');
        }
      return {key.name, std::string(trim(value)), folder, place};
    });
  }

  void assign_as_typed(DeckKeys &keys, const DeckAssignment &assignment)
  {
    const DeckKey &key  = keys.find("", assignment.key);
    std::string    text = assignment.text;
    if (key.kind == DeckKey::Kind::file)
      {
        std::filesystem::path file = deck_values::file_name(text);
        if (!file.empty())
          file = deck_values::locate(
            file, std::filesystem::absolute(assignment.folder.empty() ? "." : assignment.folder));
        text = deck_values::written_text(file.string());
      }
    else if (key.kind != DeckKey::Kind::text)
      text = trim(deck_values::unquoted(assignment.text));
    at_place(assignment.place, [&] { keys.assign(key, text, assignment.place); });
  }
} // namespace wave3d
