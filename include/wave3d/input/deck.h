#pragma once

#include <wave3d/base/log.h>

#include <filesystem>
#include <iosfwd>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace dealii
{
  class ParameterHandler;
}

namespace wave3d
{
  /// The numbers that a key accepts. They are always finite.
  struct Range
  {
    double lowest          = std::numeric_limits<double>::lowest();
    double highest         = std::numeric_limits<double>::max();
    bool   excludes_lowest = false;

    static Range any() { return {}; }
    static Range positive() { return {0., std::numeric_limits<double>::max(), true}; }
    static Range non_negative() { return {0., std::numeric_limits<double>::max(), false}; }
  };

  /**
   * A deck: the keys that wave3d knows, held in a dealii::ParameterHandler, and the place at which
   * each was set.
   *
   * Each part of the program binds the members of its parameter struct to keys such as
   * "Tank/Depth". A member's value at that moment is the default, and the member must outlive the
   * deck's reading. Wrong input throws one InputError with file, line and cause. No call is
   * collective.
   */
  class Deck
  {
  public:
    Deck();
    ~Deck();

    void add_number(const std::string &key, double &value, Range range, const std::string &help);

    /// A number that may be left empty.
    void add_number(const std::string     &key,
                    std::optional<double> &value,
                    Range                  range,
                    const std::string     &help);

    /**
     * A number that may be left empty, for a key whose default means something else when it is
     * named. values() has the default for an empty one.
     */
    void add_number(
      const std::string &key, double &value, bool &is_given, Range range, const std::string &help);

    void add_integer(const std::string &key,
                     unsigned int      &value,
                     unsigned int       lowest,
                     unsigned int       highest,
                     const std::string &help);

    /// One to three integers, separated by commas.
    void add_integers(const std::string         &key,
                      std::vector<unsigned int> &values,
                      unsigned int               lowest,
                      unsigned int               highest,
                      const std::string         &help);

    /// One of @p choices. The value takes the spelling that it has there.
    void add_choice(const std::string              &key,
                    std::string                    &value,
                    const std::vector<std::string> &choices,
                    const std::string              &help);

    /// One or more of @p choices, separated by commas. They are kept in the order of @p choices.
    void add_choices(const std::string              &key,
                     std::vector<std::string>       &values,
                     const std::vector<std::string> &choices,
                     const std::string              &help);

    /// One to three coordinates, separated by commas.
    void add_point(const std::string &key, std::vector<double> &point, const std::string &help);

    /// Any number of points, separated by semicolons.
    void add_points(const std::string                &key,
                    std::vector<std::vector<double>> &points,
                    const std::string                &help);

    /// Numbers separated by commas, or "from : to : count" for evenly spaced ones, or nothing.
    void add_series(const std::string   &key,
                    std::vector<double> &values,
                    Range                range,
                    const std::string   &help);

    /// "from, to, count", also with colons, or one number, or nothing. They are kept as given.
    void add_sweep(const std::string   &key,
                   std::vector<double> &values,
                   Range                range,
                   const std::string   &help);

    /// The text of a Formula of @p variables, or nothing. It is checked as it is read.
    void add_formula(const std::string              &key,
                     std::string                    &text,
                     const std::vector<std::string> &variables,
                     const std::string              &help);

    /**
     * A file name or nothing. It is made absolute: relative to the deck file that names it, or to
     * the main deck if it comes from set().
     */
    void add_file(const std::string &key, std::filesystem::path &file, const std::string &help);

    /// Any text, or nothing. Quotes around all of it are taken off.
    void add_text(const std::string &key, std::string &text, const std::string &help);

    /**
     * A table's column: a number from 1, which clears @p heading, or else a heading, which leaves
     * @p number alone.
     */
    void add_column(const std::string &key,
                    unsigned int      &number,
                    std::string       &heading,
                    const std::string &help);

    /// Definitions such as "a = 1, b = 2 * a", which all formulas and numbers of the deck may use.
    void add_constants(const std::string &key, std::string &definitions, const std::string &help);

    /// Read a deck file and those that it includes.
    void read(const std::filesystem::path &file, Log &log);

    /**
     * Read a deck file, if one is named, and override its keys as set() does. Any value may use the
     * constants, wherever they are set. The file may be empty if there are @p assignments.
     */
    void
    read(const std::filesystem::path &file, const std::vector<std::string> &assignments, Log &log);

    /// Override one key, as in "Time/End=2".
    void set(const std::string &assignment);

    /**
     * Check what the bound variables hold now, as if a deck file had set it, and put the constants'
     * values into the formulas. Throws a KeyError.
     */
    void check_variables();

    /**
     * Declare all keys in another @p handler, with deal.II's patterns and with the variables'
     * values as defaults. What it parses is stored in the variables, which must outlive its
     * parsing.
     */
    void declare_in(dealii::ParameterHandler &handler) const;

    /// Whether a key's value differs from its default.
    bool is_changed(const std::string &key) const;

    /// Whether a file or set() has named a key, even if only to give it its default.
    bool is_set(const std::string &key) const;

    /// Where a key was last set, as "deck.prm:12" or "--set"; else the main deck's name.
    std::string place_of(const std::string &key) const;

    /// Every key with its value in a normal form, so that equal values give equal text.
    std::map<std::string, std::string> values() const;

    /// The keys of add_file() that name a file, with that file.
    std::map<std::string, std::filesystem::path> files() const;

    /// Write all keys with their help texts, as a deck that reads back to the same values.
    void print(std::ostream &out) const;

    /// Write the manual's reference of all keys, in Markdown.
    void print_reference(std::ostream &out) const;

  private:
    struct Implementation;
    std::unique_ptr<Implementation> implementation_;
  };

  /**
   * A copy of a parameter struct that a program has filled in, after Deck::check_variables(). Its
   * `declare` is called with a deck and the @p arguments. Throws a KeyError.
   */
  template <typename Section, typename... Arguments>
  Section checked_copy(const Section &given, const Arguments &...arguments)
  {
    // The deck must learn the true defaults first, since a default is exempt from the checks.
    Section copy;
    Deck    deck;
    copy.declare(deck, arguments...);
    copy = given;
    deck.check_variables();
    return copy;
  }
} // namespace wave3d
