// Sources: source/input/*.cc source/base/log.cc
//
// Any bytes must give an InputError, or a deck whose formulas can be evaluated and whose print
// reads back to the same values.

#include <wave3d/base/errors.h>
#include <wave3d/input/formula.h>
#include <wave3d/input/text.h>

#include <cstdint>
#include <cstdlib>

#include "../../source/input/deck_reader.h"
#include "../unit/deck_sample.h"
#include "../unit/scratch_folder.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  static const tests::ScratchFolder folder;
  const std::string                 bytes(data, data + size);

  // Includes must stay within the scratch folder.
  for (const DeckStatement &statement : deck_statements(decode_text(bytes)))
    if (statement.command == "include" &&
        statement.argument.find_first_of("/\\") != std::string::npos)
      return 0;

  tests::SampleDeck sample;
  try
    {
      sample.deck.read(folder.write("deck.prm", bytes), sample.log);
    }
  catch (const InputError &error)
    {
      if (printable(error.what()) != error.what())
        std::abort();
      return 0;
    }

  if (!sample.bathymetry.empty())
    Formula("Tank/Bathymetry", sample.bathymetry, {"x", "y"}).unchecked({0.5, -2.});

  tests::SampleDeck again;
  again.deck.read(folder.write("printed.prm", sample.printed()), again.log);
  if (again.deck.values() != sample.deck.values())
    std::abort();
  return 0;
}
