#pragma once

#include <wave3d/base/log.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "deck_keys.h"

namespace wave3d
{
  /// A line of a deck, with its continuation lines and without comments.
  struct DeckStatement
  {
    std::size_t line = 0;
    std::string command;  ///< the first word, in lower case
    std::string argument; ///< the rest
  };

  std::vector<DeckStatement> deck_statements(std::string_view text);

  /// Assign what a deck file and those that it includes set. Throws an InputError with the place.
  void read_deck_file(const std::filesystem::path &file, DeckKeys &keys, Log &log);

  /// Assign what follows an "=". A file's name is relative to @p folder. Throws a KeyError.
  void assign_as_typed(DeckKeys                    &keys,
                       const DeckKey               &key,
                       std::string_view             text,
                       const std::filesystem::path &folder,
                       const std::string           &place);
} // namespace wave3d
