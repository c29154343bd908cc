#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace wave3d
{
  /**
   * A JSON value that is built up and then written. Objects keep their keys in the order of
   * insertion, and references to members stay valid when others are added.
   *
   * The text is always valid JSON and valid UTF-8: numbers that are not finite become null, and
   * bytes that are not UTF-8 become U+FFFD. Doubles read back exactly.
   */
  class Json
  {
  public:
    /// Null.
    Json() = default;
    Json(std::nullptr_t) {}

    Json(bool value);
    Json(double value);
    Json(const char *text);
    Json(const std::string &text);
    Json(const std::vector<double> &values);
    Json(const std::vector<std::string> &texts);

    template <typename Integer, typename = std::enable_if_t<std::is_integral_v<Integer>>>
    Json(const Integer value)
      : scalar_(
          static_cast<std::conditional_t<std::is_signed_v<Integer>, std::int64_t, std::uint64_t>>(
            value))
    {
    }

    static Json array();
    static Json object();

    /// The member called @p key, added as null if it is new. Null turns into an object.
    Json &operator[](const std::string &key);

    /// Add an element. Null turns into an array.
    void push_back(Json element);

    /// Indented text that ends with a newline.
    std::string dump() const;

  private:
    enum class Kind
    {
      scalar,
      array,
      object
    };

    /// Turn null into an empty container. Any other change of kind is a std::logic_error.
    void become(Kind kind);

    struct Converter;
    using Scalar =
      std::variant<std::nullptr_t, bool, std::int64_t, std::uint64_t, double, std::string>;

    Kind                     kind_   = Kind::scalar;
    Scalar                   scalar_ = nullptr;
    std::vector<std::string> keys_;
    std::list<Json>          children_;
  };
} // namespace wave3d
