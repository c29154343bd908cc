#include "record.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "record_formats.h"

namespace wave3d
{
  namespace
  {
    struct RecordFormat
    {
      const char *name;
      std::optional<Record> (*read)(const RecordText &);
    };

    /// PEER is last, since the comments of another format may mention NPTS and DT.
    constexpr std::array<RecordFormat, 9> record_formats = {
      {{"an ESM record", read_esm},
       {"a K-NET or KiK-net record", read_knet},
       {"a GeoNet record", read_geonet},
       {"a COSMOS record", read_cosmos},
       {"a USGS SMC record", read_smc},
       {"a CSMIP record", read_csmip},
       {"an AFAD record", read_afad},
       {"an OpenFOAM table", read_openfoam},
       {"a PEER record", read_peer}}};
  } // namespace

  std::optional<Record> parse_record(const std::filesystem::path &file, const std::string_view text)
  {
    const RecordText lines(file, text);
    for (const RecordFormat &format : record_formats)
      if (std::optional<Record> record = format.read(lines))
        {
          const auto is_finite = [](const double value) { return std::isfinite(value); };
          for (const RecordComponent &component : record->components)
            {
              if (component.times.empty() &&
                  !(component.interval > 0. && is_finite(component.interval)))
                lines.fail(component.line - 1, "the time between samples must be a number above 0");
              if (!std::all_of(component.values.begin(), component.values.end(), is_finite))
                lines.fail(component.line - 1, "the scaled values are not finite");
            }
          record->format = format.name;
          return record;
        }
    return std::nullopt;
  }
} // namespace wave3d
