// Sources: source/input/@(bed*|depth*|t[eri]*|table!(_sig*)|unit*).cc source/base/log.cc
//
// Any bytes must give an InputError or a depth that is positive all over the tank.

#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "../unit/depth_file_sample.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  static const tests::ScratchFolder folder;
  const auto                        file = folder.write("a.csv", std::string(data, data + size));

  const double     width   = size % 2 == 0 ? 3. : 0.;
  DepthFileOptions options = tests::tank_between({0., 0.}, {4., width});
  if (size % 3 == 0)
    options.water_level = 5.;
  if (size % 5 == 0)
    options.spacing = {1., -2.};

  const tests::DepthReading depth    = tests::read_depths_in(file, options);
  std::string               messages = depth.line + depth.warnings;
  messages.erase(std::remove(messages.begin(), messages.end(), '\n'), messages.end());
  messages += depth.refusal;
  if (printable(messages) != messages)
    std::abort();

  for (int i = 0; i <= 12 && depth.function; ++i)
    for (int j = 0; j <= 6; ++j)
      if (const double value = depth(i / 3., j * width / 6.); !(std::isfinite(value) && value > 0.))
        std::abort();
  return 0;
}
