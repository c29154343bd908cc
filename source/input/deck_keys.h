#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "deck_patterns.h"

namespace wave3d
{
  /// One key of a deck.
  struct DeckKey
  {
    /// The kinds of value that need more than the text after the "=".
    enum class Kind
    {
      plain,
      points,
      formula,
      constants,
      text,
      file
    };

    std::string name;    ///< such as "Tank/Depth"
    std::string help;    ///< for users
    std::string accepts; ///< such as "a number above 0"
    std::string default_text;
    Kind        kind = Kind::plain;

    /// What the written form must match.
    deck_patterns::Pattern pattern;

    /// Turn what a user types into what the handler holds. Throws a KeyError if it is wrong.
    std::function<std::string(const std::string &)> written_form;

    /**
     * For keys whose written form keeps the user's layout: turn it into a text that is the same for
     * equal values. Throws a KeyError if it is wrong.
     */
    std::function<std::string(const std::string &)> normal_form;

    /// Store a written form's value in the bound variable.
    std::function<void(const std::string &)> store;

    /// The bound variable's value in written form, even if it is wrong.
    std::function<std::string()> current_text;

    /// For formulas: replace the constants in the bound variable by their values.
    std::function<void()> put_in_constants;

    /// Where the key was last set; empty if nowhere.
    std::string place;
  };

  /**
   * The declared keys and their values, in a dealii::ParameterHandler. Names are looked up in any
   * letter case and spacing. A section is a full name such as "Motion/Surge", or empty for the top.
   */
  class DeckKeys
  {
  public:
    DeckKeys();
    ~DeckKeys();

    void declare(const DeckKey &key);

    /// In the order of declaration.
    const std::vector<DeckKey> &all() const { return keys_; }

    /// The key @p name of @p section. Throws an InputError with a suggestion, but without a place.
    const DeckKey &find(const std::string &section, const std::string &name) const;

    /// The full name of the subsection @p name of @p section, or an empty one if there is none.
    std::string find_section(const std::string &section, const std::string &name) const;

    /// Say that @p section has no subsection @p name, with a suggestion.
    std::string no_such_section(const std::string &section, const std::string &name) const;

    /// Validate and store a value. Throws a KeyError.
    void assign(const DeckKey &key, const std::string &text, const std::string &place);

    /// A key's value, as print() writes it.
    std::string text_of(const DeckKey &key) const;

    void print(std::ostream &out) const;

    /// Declare all keys in another handler too, with the bound variables' values as defaults.
    void declare_in(dealii::ParameterHandler &handler) const;

  private:
    struct Handler;
    std::unique_ptr<Handler> handler_;
    std::vector<DeckKey>     keys_;
    std::vector<std::string> sections_;
  };

  /// "Motion/Surge" for "Motion/Surge/Unit", and nothing for "Dimension".
  std::string section_of(const std::string &full_name);

  /// "Unit" for "Motion/Surge/Unit".
  std::string last_name_of(const std::string &full_name);
} // namespace wave3d
