// Sources: source/input/*.cc source/base/log.cc
//
// Any bytes must give an InputError or finite values, as a table of each quantity, as a file of
// values only, and as a depth file.

#include <wave3d/base/errors.h>
#include <wave3d/input/depth_table.h>
#include <wave3d/input/signal.h>
#include <wave3d/input/text.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "../unit/scratch_folder.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  static const tests::ScratchFolder folder;
  const auto                        file = folder.write("a.csv", std::string(data, data + size));

  const auto expect_clean = [](const auto &is_sound) {
    const std::string message = tests::message_of<InputError>([&] {
      if (!is_sound())
        std::abort();
    });
    if (printable(message) != message)
      std::abort();
  };

  const char *quantity = std::array{"displacement", "velocity", "acceleration"}[size % 3];
  for (const double sample_interval : {0., 0.1})
    expect_clean([&] {
      Log        log;
      const auto signal =
        make_signal({quantity, "", file, 2, sample_interval}, {"Surge", false, 0.1, 10.}, log);
      return std::isfinite(signal->acceleration(0.3) + signal->mean_displacement(0., 10.));
    });

  expect_clean([&] {
    const double depth = DepthTable(file)(0.5, 0.5);
    return std::isfinite(depth) && depth > 0.;
  });
  return 0;
}
