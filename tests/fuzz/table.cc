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
      Log              log;
      SignalParameters parameters{quantity, "", file, 2, sample_interval};
      parameters.start_time = std::array{"", "", "0.5", "2024-05-01 10:00", "10:00:00"}[size % 5];
      const auto signal =
        make_signal(parameters, {size % 2 == 0 ? "Surge" : "Sway", false, 0.1, 10.}, log);
      for (const std::string &warning : log.warnings())
        if (printable(warning) != warning)
          std::abort();
      return std::isfinite(signal->acceleration(0.3) + signal->mean_displacement(0., 10.));
    });

  expect_clean([&] {
    const double depth = DepthTable(file)(0.5, 0.5);
    return std::isfinite(depth) && depth > 0.;
  });
  return 0;
}
