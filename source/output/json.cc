#include <wave3d/output/json.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace wave3d
{
  namespace
  {
    struct Utf8Character
    {
      char32_t code = 0;

      /// In bytes; 0 if there is no valid character.
      std::size_t length = 0;
    };

    Utf8Character first_character(const std::string_view text)
    {
      const auto lead = static_cast<unsigned char>(text.front());
      if (lead < 0x80)
        return {lead, 1};

      const std::size_t length = lead >= 0xF0 ? 4 : (lead >= 0xE0 ? 3 : 2);
      if (lead < 0xC0 || lead >= 0xF8 || text.size() < length)
        return {};

      char32_t code = lead & (0x7FU >> length);
      for (const char c : text.substr(1, length - 1))
        {
          const auto byte = static_cast<unsigned char>(c);
          if ((byte & 0xC0U) != 0x80)
            return {};
          code = (code << 6U) | (byte & 0x3FU);
        }

      constexpr std::array<char32_t, 3> lowest_code = {0x80, 0x800, 0x10000};
      const bool                        surrogate   = code >= 0xD800 && code <= 0xDFFF;
      if (code < lowest_code[length - 2] || code > 0x10FFFF || surrogate)
        return {};
      return {code, length};
    }

    std::string json_string(std::string_view text)
    {
      constexpr std::string_view hex_digits = "0123456789abcdef";

      std::string result = "\"";
      while (!text.empty())
        {
          const auto [code, length] = first_character(text);
          if (length == 0)
            result += "\\ufffd";
          else if (code == '"' || code == '\\')
            result += {'\\', text.front()};
          else if (code == '\n')
            result += "\\n";
          // JSON allows the second range, but a terminal that shows the file would act on it.
          else if (code < 0x20 || (code >= 0x7F && code < 0xA0))
            result += {'\\', 'u', '0', '0', hex_digits[code / 16], hex_digits[code % 16]};
          else
            result += text.substr(0, length);
          text.remove_prefix(std::max<std::size_t>(length, 1));
        }
      return result + '"';
    }
  } // namespace

  Json::Json(const bool value)
    : literal_(value ? "true" : "false")
  {
  }

  Json::Json(const double value)
  {
    std::array<char, 32> digits;
    if (std::isfinite(value))
      literal_.assign(digits.data(),
                      std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  }

  Json::Json(const char *text)
    : literal_(json_string(text))
  {
  }

  Json::Json(const std::string &text)
    : literal_(json_string(text))
  {
  }

  Json::Json(const std::vector<double> &values)
    : kind_(Kind::array)
    , children_(values.begin(), values.end())
  {
  }

  Json::Json(const std::vector<std::string> &texts)
    : kind_(Kind::array)
    , children_(texts.begin(), texts.end())
  {
  }

  Json Json::array()
  {
    Json result;
    result.become(Kind::array);
    return result;
  }

  Json Json::object()
  {
    Json result;
    result.become(Kind::object);
    return result;
  }

  Json &Json::operator[](const std::string &key)
  {
    become(Kind::object);
    const auto known = std::find(keys_.begin(), keys_.end(), key);
    if (known != keys_.end())
      return *std::next(children_.begin(), known - keys_.begin());
    keys_.push_back(key);
    return children_.emplace_back();
  }

  void Json::push_back(Json element)
  {
    become(Kind::array);
    children_.push_back(std::move(element));
  }

  std::string Json::dump() const
  {
    std::string text;
    append_to(text, 0);
    return text + '\n';
  }

  void Json::become(const Kind kind)
  {
    if (kind_ != kind && (kind_ != Kind::scalar || literal_ != "null"))
      throw std::logic_error("A JSON value is used as a container of another kind.");
    kind_ = kind;
  }

  void Json::append_to(std::string &text, const std::size_t depth) const
  {
    if (kind_ == Kind::scalar)
      {
        text += literal_;
        return;
      }

    text += kind_ == Kind::array ? '[' : '{';
    std::size_t index = 0;
    for (const Json &child : children_)
      {
        text.append(index == 0 ? "\n" : ",\n").append(2 * (depth + 1), ' ');
        if (kind_ == Kind::object)
          text += json_string(keys_[index]) + ": ";
        child.append_to(text, depth + 1);
        ++index;
      }
    if (!children_.empty())
      text.append("\n").append(2 * depth, ' ');
    text += kind_ == Kind::array ? ']' : '}';
  }
} // namespace wave3d
