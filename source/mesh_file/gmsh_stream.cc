#include "gmsh_stream.h"

#include <wave3d/base/errors.h>

#include <charconv>
#include <cstring>

namespace wave3d::gmsh
{
  namespace
  {
    bool separates_words(const char c)
    {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
  } // namespace

  std::string quoted_word(const std::string_view word)
  {
    constexpr std::size_t longest = 40;

    std::string text = "'";
    for (const char c : word.substr(0, longest))
      text += c >= ' ' && c <= '~' ? c : '?';
    return text + (word.size() > longest ? "...'" : "'");
  }

  void Stream::advance()
  {
    const char c = bytes_[position_++];
    if (c == '\n' || (c == '\r' && bytes_.substr(position_, 1) != "\n"))
      ++line_;
  }

  std::string_view Stream::word()
  {
    while (position_ < bytes_.size() && separates_words(bytes_[position_]))
      advance();
    const std::size_t start = position_;
    while (position_ < bytes_.size() && !separates_words(bytes_[position_]))
      ++position_;
    return bytes_.substr(start, position_ - start);
  }

  void Stream::expect(const std::string_view expected)
  {
    if (const std::string_view found = word(); found != expected)
      fail_at_word(expected, found);
  }

  void Stream::begin_data()
  {
    while (binary_ && binary_number(1) != '\n')
      ;
  }

  std::string_view Stream::skip_section(const std::string_view name)
  {
    const std::string end = "$End" + std::string(name.substr(1));

    // Binary data need not be followed by a blank, so the end may be the tail of a word.
    const Stream start = *this;
    for (std::string_view found = word(); !found.empty(); found = word())
      if (found.size() >= end.size() && found.substr(found.size() - end.size()) == end)
        return bytes_.substr(start.position_, position_ - start.position_);
    start.fail("the section " + quoted_word(name) + " has no end; the file may be cut short");
  }

  void Stream::switch_to_binary(const unsigned int size_bytes)
  {
    binary_     = true;
    size_bytes_ = size_bytes;
    begin_data();
    const std::uint64_t one = binary_number(4);
    big_endian_             = one == 0x01000000;
    if (one != 1 && !big_endian_)
      fail("the file claims to be binary, but lacks the mark of its byte order");
  }

  std::uint64_t Stream::binary_number(const unsigned int n_bytes)
  {
    if (bytes_.size() - position_ < n_bytes)
      fail("the file ends amid its data; it may be cut short");

    std::uint64_t value = 0;
    for (unsigned int i = 0; i < n_bytes; ++i)
      value = value << 8U |
              static_cast<unsigned char>(bytes_[position_ + (big_endian_ ? i : n_bytes - 1 - i)]);
    position_ += n_bytes;
    return value;
  }

  template <typename Number>
  Number Stream::text_number(const char *const expected)
  {
    const std::string_view found = word();
    const char *const      end   = found.data() + found.size();
    const bool             plus  = found.size() > 1 && found[0] == '+' && found[1] != '-';

    Number     value{};
    const auto result = std::from_chars(found.data() + (plus ? 1 : 0), end, value);
    if (result.ec != std::errc() || result.ptr != end)
      fail_at_word(expected, found);
    return value;
  }

  std::int64_t Stream::text_integer()
  {
    return text_number<std::int64_t>("a whole number");
  }

  std::int64_t Stream::integer()
  {
    return binary_ ? static_cast<std::int32_t>(binary_number(4)) : text_integer();
  }

  std::int64_t Stream::size()
  {
    const auto value =
      binary_ ? static_cast<std::int64_t>(binary_number(size_bytes_)) : text_integer();
    if (value < 0)
      fail("expected a count or a tag, but found " + std::to_string(value));
    return value;
  }

  double Stream::real()
  {
    if (!binary_)
      return text_number<double>("a number");

    const std::uint64_t bits  = binary_number(sizeof(double));
    double              value = 0.;
    std::memcpy(&value, &bits, sizeof(double));
    return value;
  }

  std::size_t Stream::checked_count(const std::int64_t count, const std::string &things) const
  {
    // No number takes less than a digit and a blank.
    if (count < 0 || static_cast<std::size_t>(count) > (bytes_.size() - position_) / 2)
      fail(std::to_string(count) + " " + things +
           " are announced, which the rest of the file cannot hold; it is damaged or cut short");
    return count;
  }

  void Stream::fail(const std::string &cause) const
  {
    throw InputError(
      (binary_ ? "byte " + std::to_string(position_) : "line " + std::to_string(line_)) + ": " +
      cause);
  }

  void Stream::fail_at_word(const std::string_view expected, const std::string_view found) const
  {
    fail("expected " + std::string(expected) + ", but " +
         (found.empty() ? "the file ends; it may be cut short" : "found " + quoted_word(found)));
  }
} // namespace wave3d::gmsh
