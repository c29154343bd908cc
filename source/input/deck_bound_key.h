#pragma once

#include <wave3d/input/text.h>

#include "deck_keys.h"

namespace wave3d
{
  /// A key for @p value, which @p parse reads from a text and @p format writes as one.
  template <typename Value, typename Parse, typename Format>
  DeckKey bound_key(const std::string     &name,
                    Value                 &value,
                    const std::string     &accepts,
                    const std::string     &help,
                    deck_patterns::Pattern pattern,
                    const Parse           &parse,
                    const Format          &format)
  {
    DeckKey key;
    key.name         = name;
    key.help         = help;
    key.accepts      = trim(accepts);
    key.pattern      = std::move(pattern);
    key.default_text = format(value);
    key.written_form = [=](const std::string &text) { return format(parse(text)); };
    key.current_text = [&value, format] { return format(value); };

    // A default may lie outside what can be typed, to stand for "not given".
    key.store = [&value, parse, default_value = value,
                 default_text = key.default_text](const std::string &text) {
      value = text == default_text ? default_value : parse(text);
    };
    return key;
  }

} // namespace wave3d
