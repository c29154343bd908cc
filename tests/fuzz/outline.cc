// Sources: source/drawing/@(outline|rings|box_tree).cc
// source/input/@(outline_file|table!(_sig*)|text|time_stamp|unit*|spelling|column_kinds).cc
// source/base/log.cc
//
// Any bytes must give an InputError, or shores that do not cross and have water between them.

#include "../../source/drawing/outline.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <cstdint>
#include <cstdlib>

#include "../unit/scratch_folder.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  static const tests::ScratchFolder folder;
  const auto                        file = folder.write("a.csv", std::string(data, data + size));

  Log         log;
  std::string messages = tests::message_of<InputError>([&] {
    const drawing::Outline outline = drawing::read_outline(file, 1., log);
    double                 area    = 0.;
    for (const drawing::Ring &shore : outline.shores)
      area += area_of(shore);
    if (!(area > 0.) || find_crossing(outline.shores))
      std::abort();
  });
  messages += join(log.warnings(), " ");
  if (printable(messages) != messages)
    std::abort();
  return 0;
}
