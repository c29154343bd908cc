#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wave3d::gmsh
{
  /**
   * Reads the words and numbers of a Gmsh file one after the other, from text or from binary data.
   * Every failure is an InputError that names the line, or the byte in a binary file.
   */
  class Stream
  {
  public:
    /// @p bytes must outlive the stream.
    explicit Stream(std::string_view bytes)
      : bytes_(bytes)
    {
    }

    /// The next run of characters that are not blank; empty at the end of the file.
    std::string_view word();

    /// Read a word that must be @p expected.
    void expect(std::string_view expected);

    /// Move to the start of the next line, where binary data begin. Does nothing in a text file.
    void begin_data();

    /// Move past the end of the section that @p name, such as "$Entities", began. Returns its
    /// bytes, the closing word included.
    std::string_view skip_section(std::string_view name);

    /// Read the mark of the byte order. From then on numbers are binary, sizes of @p size_bytes.
    void switch_to_binary(unsigned int size_bytes);

    bool is_binary() const { return binary_; }

    /// A whole number that is text even in a binary file.
    std::int64_t text_integer();

    /// What the format calls int, size_t and double. A size is never negative.
    std::int64_t integer();
    std::int64_t size();
    double       real();

    /// Return @p count, unless the rest of the file is too short for as many @p things.
    std::size_t checked_count(std::int64_t count, const std::string &things) const;

    /// The line of the last word, or 0 in a binary file.
    std::size_t line() const { return binary_ ? 0 : line_; }

    [[noreturn]] void fail(const std::string &cause) const;

  private:
    void          advance();
    std::uint64_t binary_number(unsigned int n_bytes);

    template <typename Number>
    Number text_number(const char *expected);

    [[noreturn]] void fail_at_word(std::string_view expected, std::string_view found) const;

    std::string_view bytes_;
    std::size_t      position_   = 0;
    std::size_t      line_       = 1;
    bool             binary_     = false;
    bool             big_endian_ = false;
    unsigned int     size_bytes_ = 8;
  };

  /// A word of a file in quotes, cut short and with all but printable ASCII replaced.
  std::string quoted_word(std::string_view word);
} // namespace wave3d::gmsh
