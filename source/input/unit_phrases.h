#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Where people write units: in headings, and in the sentences of a file's header.
namespace wave3d
{
  /// The heading of a column.
  struct Heading
  {
    /// As it is written.
    std::string text;

    /// In lower case, without the unit.
    std::string name;

    /// The word in the place of a unit, known or not, in lower case; empty if there is none.
    std::string unit;

    /// False if the word may as well belong to the name, as the "h" in "acc_h" may.
    bool is_surely_unit = false;
  };

  /// Understands "name [u]", "name (u)", "name_u", "name / u", "name in u" and a lone unit.
  Heading parse_heading(std::string_view text);

  /// A unit in a sentence, such as "depths are in feet".
  struct UnitPhrase
  {
    /// The words before it that say what it is the unit of.
    std::vector<std::string> subjects;

    /// In lower case, known or not.
    std::string unit;

    /// Whether it names no column, as "Units: ft" and "all values in g" do not.
    bool is_general = false;
  };

  /// The units that @p text states. Those of single figures, as in "peak (g): 0.3", are left out.
  std::vector<UnitPhrase> unit_phrases_in(std::string_view text);

  /// As in "time step in ms" and "peak acceleration in g", where the unit is not a column's.
  bool is_about_a_figure(const UnitPhrase &phrase);

  /// The runs of letters in @p text, in lower case.
  std::vector<std::string> words_in(std::string_view text);

  /// Whether a word in lower case is a usual name of a column, such as "time", "x" or "depth".
  bool names_a_column(std::string_view word);
} // namespace wave3d
