#pragma once

#include <wave3d/input/deck.h>

#include "deck_keys.h"
#include "deck_reader.h"
#include "formula_names.h"

namespace wave3d
{
  struct Deck::Implementation
  {
    /// The constants come first, and values from earlier calls follow them. Throws an InputError.
    void apply(const std::vector<DeckAssignment> &assignments);

    DeckKeys              keys;
    std::filesystem::path main_file;

    /// The keys' functions share these, and may outlive the deck in another handler.
    std::shared_ptr<Constants> constants = std::make_shared<Constants>();

    /// The last assignment to each key that has had one.
    std::map<std::string, DeckAssignment> latest;
  };
} // namespace wave3d
