// Sources: source/base/log.cc
// source/input/@(design_spectrum|spectrum_columns|table!(_sig*)|text|time_stamp|unit*|spelling|column_kinds).cc
//
// Any bytes must give an InputError, or a spectrum that is finite and not negative everywhere.

#include <wave3d/base/errors.h>
#include <wave3d/input/design_spectrum.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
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
    const DesignSpectrum spectrum =
      read_design_spectrum({file, size % 3 == 0 ? "g" : "auto", size % 5 == 0 ? "2" : ""}, log);
    if (spectrum.periods.size() < 2 ||
        !std::is_sorted(spectrum.periods.begin(), spectrum.periods.end()))
      std::abort();
    for (const double period : {0., 0.3, 2., 1e3})
      for (const double damping_ratio : {0., 0.007, 0.9})
        if (const double value = spectrum.at(period, damping_ratio);
            !std::isfinite(value) || value < 0.)
          std::abort();
  });
  messages += join(log.warnings(), " ");
  if (printable(messages) != messages)
    std::abort();
  return 0;
}
