#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <fstream>
#include <system_error>

namespace wave3d
{
  namespace
  {
    struct Character
    {
      char32_t    code;
      std::size_t n_bytes;
    };

    /// The UTF-8 character with which @p bytes start, if they start with one.
    std::optional<Character> utf8_character(const std::string_view bytes)
    {
      const auto lead = static_cast<unsigned char>(bytes[0]);
      if (lead < 0x80)
        return Character{lead, 1};
      const std::size_t n_bytes = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
      if (lead < 0xc2 || lead > 0xf4 || bytes.size() < n_bytes)
        return std::nullopt;

      char32_t code = lead & (0x7fU >> n_bytes);
      for (const char byte : bytes.substr(1, n_bytes - 1))
        {
          if ((byte & 0xc0) != 0x80)
            return std::nullopt;
          code = (code << 6) | (byte & 0x3f);
        }
      const bool is_overlong = (n_bytes == 3 && code < 0x800) || (n_bytes == 4 && code < 0x10000);
      if (is_overlong || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return std::nullopt;
      return Character{code, n_bytes};
    }

    char32_t windows_1252_character(const unsigned char byte)
    {
      static constexpr std::array<char32_t, 32> from_0x80 = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
      return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
    }

    /// How a text's characters are stored. One byte per unit means UTF-8 or Windows-1252.
    struct Encoding
    {
      std::size_t unit_bytes    = 1;
      bool        is_big_endian = false;
    };

    Encoding encoding_of(const std::string_view bytes)
    {
      using namespace std::string_view_literals;
      if (starts_with(bytes, "\xff\xfe\0\0"sv) || starts_with(bytes, "\0\0\xfe\xff"sv))
        return {4, bytes[0] == 0};
      if (starts_with(bytes, "\xff\xfe") || starts_with(bytes, "\xfe\xff"))
        return {2, bytes[0] == '\xfe'};

      // Our files are mostly ASCII, so in UTF-16 every other byte tends to be zero.
      std::array<std::size_t, 2> n_zeros = {};
      for (std::size_t i = 0; i < bytes.size(); ++i)
        n_zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
      const auto [fewer, more] = std::minmax(n_zeros[0], n_zeros[1]);
      if (more > bytes.size() / 8 && more > 4 * fewer)
        return {2, n_zeros[0] > n_zeros[1]};
      return {};
    }

    Character first_character(const std::string_view bytes, const Encoding encoding)
    {
      const std::size_t size = encoding.unit_bytes;
      if (size == 1)
        return utf8_character(bytes).value_or(Character{windows_1252_character(bytes[0]), 1});

      const auto unit = [&](const std::size_t index) {
        char32_t code = 0;
        for (std::size_t i = 0; i < size; ++i)
          code = (code << 8) | static_cast<unsigned char>(
                                 bytes[index * size + (encoding.is_big_endian ? i : size - 1 - i)]);
        return code;
      };
      constexpr char32_t replacement = 0xfffd;
      if (bytes.size() < size)
        return {replacement, bytes.size()};
      const char32_t code = unit(0);
      if (size == 2 && bytes.size() >= 4 && code >> 10 == 0x36 && unit(1) >> 10 == 0x37)
        return {0x10000 + ((code & 0x3ff) << 10) + (unit(1) & 0x3ff), 4};
      return {code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? replacement : code, size};
    }

    void append_utf8(std::string &text, const char32_t code)
    {
      const int n_trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
      const int lead_bits  = n_trailing == 0 ? 0 : (0xff80 >> n_trailing) & 0xff;
      text += static_cast<char>(lead_bits | (code >> (6 * n_trailing)));
      for (int i = n_trailing - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
    }

    /// Byte-order marks, soft hyphens, zero-width spaces, direction marks and DOS's end of file.
    bool is_invisible(const char32_t code)
    {
      return code == 0xfeff || code == 0xad || (code >= 0x200b && code <= 0x200f) ||
             code == 0x2060 || code == 0x1a;
    }

    char32_t plain_form(const char32_t code)
    {
      if (code == '\r' || code == 0x85 || code == 0x2028 || code == 0x2029)
        return '\n';
      if (code == '\f' || code == '\v' || code == 0xa0 || (code >= 0x2000 && code <= 0x200a) ||
          code == 0x202f || code == 0x205f || code == 0x3000)
        return ' ';
      if (code >= 0x201c && code <= 0x201e)
        return '"';
      return code == 0x2212 ? '-' : code;
    }

    bool looks_binary(const std::string_view text)
    {
      const std::size_t n_controls = std::count_if(text.begin(), text.end(), [](const char c) {
        return static_cast<unsigned char>(c) < ' ' && c != '\t' && c != '\n';
      });
      return text.find('\0') != std::string_view::npos || n_controls > 4 + text.size() / 50;
    }
  } // namespace

  std::string decode_text(std::string_view bytes)
  {
    const Encoding encoding = encoding_of(bytes);
    std::string    text;
    text.reserve(bytes.size() / encoding.unit_bytes);

    std::size_t n_returns = 0;
    while (!bytes.empty())
      {
        const auto [code, n_bytes] = first_character(bytes, encoding);
        bytes.remove_prefix(n_bytes);

        // CR LF is one line end, and so is the CR CR LF of a file that was converted twice.
        if (code == '\n' && n_returns > 0)
          text.resize(text.size() - (n_returns - 1));
        else if (!is_invisible(code))
          append_utf8(text, plain_form(code));
        n_returns = code == '\r' ? n_returns + 1 : 0;
      }
    return text;
  }

  std::string read_text(const std::filesystem::path &file, const unsigned int max_megabytes)
  {
    const auto error = [&](const std::string &cause) {
      return InputError(printable(file.string()) + ": " + cause);
    };

    std::error_code failure;
    const auto      status = std::filesystem::status(file, failure);
    if (status.type() == std::filesystem::file_type::not_found)
      throw error("the file does not exist");
    if (failure)
      throw error("the file cannot be read: " + failure.message());
    if (std::filesystem::is_directory(status))
      throw error("this is a folder, not a file");
    // A pipe could block for ever, and could be read by one rank only.
    if (!std::filesystem::is_regular_file(status))
      throw error("this is a pipe or a device, not a regular file");

    const std::uintmax_t size = std::filesystem::file_size(file, failure);
    if (failure)
      throw error("the file cannot be read: " + failure.message());
    if (size > std::uintmax_t{max_megabytes} << 20)
      throw error("the file is larger than the limit of " + std::to_string(max_megabytes) + " MB");

    std::ifstream in(file, std::ios::binary);
    if (!in)
      throw error("the file cannot be read: " + std::generic_category().message(errno));
    std::string bytes(size, '\0');
    if (!in.read(bytes.data(), static_cast<std::streamsize>(size)))
      throw error("the file cannot be read to its end");

    std::string text = decode_text(bytes);
    if (looks_binary(text))
      throw error("the file is binary, not text; save it as plain text or CSV");
    if (text.find_first_not_of(" \t\n") == std::string::npos)
      throw error("the file is empty");
    return text;
  }

  std::vector<std::string_view> split(std::string_view text, const char separator)
  {
    std::vector<std::string_view> pieces;
    for (std::size_t end = 0; end != std::string_view::npos;)
      {
        end = text.find(separator);
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end == std::string_view::npos ? 0 : end + 1);
      }
    return pieces;
  }

  std::string join(const std::vector<std::string> &pieces, const std::string &separator)
  {
    std::string text;
    for (std::size_t i = 0; i < pieces.size(); ++i)
      text.append(i == 0 ? "" : separator).append(pieces[i]);
    return text;
  }

  std::string_view trim(const std::string_view text)
  {
    const std::size_t first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos)
      return text.substr(0, 0);
    return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
  }

  std::string lower_case(const std::string_view text)
  {
    std::string lower(text);
    for (char &c : lower)
      if (c >= 'A' && c <= 'Z')
        c += 'a' - 'A';
    return lower;
  }

  std::optional<double> parse_number(std::string_view text)
  {
    // Word processors put an en dash for a minus.
    constexpr std::string_view dash        = "\xe2\x80\x93";
    const bool                 is_negative = starts_with(text, "-") || starts_with(text, dash);
    if (is_negative || starts_with(text, "+"))
      text.remove_prefix(starts_with(text, dash) ? dash.size() : 1);
    if (text.empty() || !(is_digit(text[0]) || text[0] == '.'))
      return std::nullopt;

    std::string digits(text);
    for (char &c : digits)
      if (c == 'd' || c == 'D')
        c = 'e';
    double      value       = 0.;
    const char *end         = digits.data() + digits.size();
    const auto [last, code] = std::from_chars(digits.data(), end, value);
    if (code != std::errc() || last != end)
      return std::nullopt;
    return is_negative ? -value : value;
  }

  std::string exact_text(const double value)
  {
    // Scientific notation would often be shorter, but 100000 reads better than 1e+05.
    const bool           is_moderate = std::abs(value) >= 1e-4 && std::abs(value) < 1e9;
    std::array<char, 32> text        = {};
    char *const          end         = text.data() + text.size();
    return {text.data(), is_moderate
                           ? std::to_chars(text.data(), end, value, std::chars_format::fixed).ptr
                           : std::to_chars(text.data(), end, value).ptr};
  }

  std::string printable(std::string_view text)
  {
    std::string safe;
    while (!text.empty())
      {
        const auto character = utf8_character(text);
        const bool is_safe   = character && character->code >= ' ' &&
                             (character->code < 0x7f || character->code >= 0xa0);
        const std::size_t n_bytes = is_safe ? character->n_bytes : 1;
        if (is_safe)
          safe += text.substr(0, n_bytes);
        else
          safe += escaped_byte(text[0]);
        text.remove_prefix(n_bytes);
      }
    return safe;
  }

  std::string excerpt(const std::string_view text)
  {
    constexpr std::size_t longest = 60;
    std::size_t           length  = std::min(text.size(), longest);
    while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80)
      --length;
    std::string shown(text.substr(0, length));
    std::replace(shown.begin(), shown.end(), '\t', ' ');
    return "\"" + printable(shown) + (length < text.size() ? "...\"" : "\"");
  }

  std::string place_in(const std::filesystem::path &file, const std::size_t line)
  {
    return printable(file.string()) + ":" + std::to_string(line);
  }

  std::string escaped_byte(const char byte)
  {
    constexpr std::string_view digits = "0123456789abcdef";
    return {'\\', 'x', digits[(byte >> 4) & 0xf], digits[byte & 0xf]};
  }
} // namespace wave3d
