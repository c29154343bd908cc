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

  /// What follows a key's "=". It waits for its turn, since the constants may come later.
  struct DeckAssignment
  {
    std::string           key; ///< the full name
    std::string           text;
    std::filesystem::path folder; ///< that a file's name is relative to
    std::string           place;
  };

  /// What a deck file and those that it includes set. Throws an InputError with the place.
  std::vector<DeckAssignment> read_deck_file(const std::filesystem::path &file,
                                             bool                         may_be_empty,
                                             const DeckKeys              &keys,
                                             Log                         &log);

  /// What an argument of --set, such as "Time/End=2", sets. Throws an InputError with the place.
  DeckAssignment read_override(const std::string           &argument,
                               const std::filesystem::path &folder,
                               const DeckKeys              &keys);

  /// Check and store the value. Throws an InputError with the place.
  void assign_as_typed(DeckKeys &keys, const DeckAssignment &assignment);
} // namespace wave3d
