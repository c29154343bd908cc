// Sources:
// source/input/@(record*|table!(_sig*)|text|time_stamp|column_kinds|unit*).cc
// source/base/log.cc
//
// Any bytes must give an InputError, no record, or finite values at a positive interval.

#include "../../source/input/record.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, const std::size_t size)
{
  using namespace wave3d;
  try
    {
      const auto record    = parse_record("quake.txt", decode_text(std::string(data, data + size)));
      const auto is_finite = [](const double value) { return std::isfinite(value); };
      if (!record)
        return 0;
      if (record->components.empty())
        std::abort();
      for (const RecordComponent &series : record->components)
        if ((series.times.empty() ? series.interval <= 0.
                                  : series.times.size() != series.values.size()) ||
            series.values.size() == 1 ||
            !std::all_of(series.values.begin(), series.values.end(), is_finite))
          std::abort();
    }
  catch (const InputError &error)
    {
      if (printable(error.what()) != error.what())
        std::abort();
    }
  return 0;
}
