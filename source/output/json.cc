#include <wave3d/output/json.h>

#include <boost/locale/utf.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace wave3d
{
  namespace
  {
    constexpr std::string_view replacement_character = "\xef\xbf\xbd";

    /// With U+FFFD in the place of each byte that is not UTF-8.
    std::string mended_utf8(const std::string &text)
    {
      namespace utf = boost::locale::utf;

      std::string mended;
      for (auto start = text.begin(); start != text.end();)
        {
          auto       end = start;
          const bool is_valid =
            utf::is_valid_codepoint(utf::utf_traits<char>::decode(end, text.end()));
          mended += is_valid ? std::string(start, end) : std::string(replacement_character);
          start = is_valid ? end : start + 1;
        }
      return mended;
    }

    /**
     * JSON allows U+007F to U+009F in a string, but a terminal that shows the file would act on
     * them. They are escaped, and so is U+FFFD, which would look like damage to the file.
     */
    std::string safe_for_terminals(std::string_view json)
    {
      constexpr std::string_view hex_digits = "0123456789abcdef";

      std::string safe;
      while (!json.empty())
        {
          const auto  second = static_cast<unsigned char>(json.size() > 1 ? json[1] : 0);
          std::size_t length = 1;
          if (json[0] == '\x7f')
            safe += "\\u007f";
          else if (json[0] == '\xc2' && second < 0xa0)
            {
              safe += {'\\', 'u', '0', '0', hex_digits[second / 16], hex_digits[second % 16]};
              length = 2;
            }
          else if (json.substr(0, replacement_character.size()) == replacement_character)
            {
              safe += "\\ufffd";
              length = replacement_character.size();
            }
          else
            safe += json[0];
          json.remove_prefix(length);
        }
      return safe;
    }
  } // namespace

  /// nlohmann-json moves an object's members as it grows, so it gets the value only when it is
  /// done.
  struct Json::Converter
  {
    static nlohmann::ordered_json convert(const Json &json)
    {
      if (json.kind_ == Kind::scalar)
        return std::visit([](const auto &value) { return nlohmann::ordered_json(value); },
                          json.scalar_);

      auto converted = json.kind_ == Kind::array ? nlohmann::ordered_json::array()
                                                 : nlohmann::ordered_json::object();
      auto key       = json.keys_.begin();
      for (const Json &child : json.children_)
        if (json.kind_ == Kind::array)
          converted.push_back(convert(child));
        else
          converted[mended_utf8(*key++)] = convert(child);
      return converted;
    }
  };

  Json::Json(const bool value)
    : scalar_(value)
  {
  }

  Json::Json(const double value)
  {
    // A count that was calculated as a double is still written without a decimal point.
    if (value == std::floor(value) && std::abs(value) < 1e15)
      scalar_ = static_cast<std::int64_t>(value);
    else if (std::isfinite(value))
      scalar_ = value;
  }

  Json::Json(const char *text)
    : scalar_(mended_utf8(text))
  {
  }

  Json::Json(const std::string &text)
    : scalar_(mended_utf8(text))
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
    return safe_for_terminals(Converter::convert(*this).dump(2)) + '\n';
  }

  void Json::become(const Kind kind)
  {
    if (kind_ != kind &&
        (kind_ != Kind::scalar || !std::holds_alternative<std::nullptr_t>(scalar_)))
      throw std::logic_error("A JSON value is used as a container of another kind.");
    kind_ = kind;
  }
} // namespace wave3d
