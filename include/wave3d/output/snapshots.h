#pragma once

#include <wave3d/output/fields.h>
#include <wave3d/output/series_file.h>

#include <optional>

namespace wave3d
{
  /// The ParaView series surface.pvd and volume.pvd, with their files. Collective.
  class Snapshots
  {
  public:
    /// How many snapshots each series holds.
    struct Counts
    {
      std::size_t surface = 0, volume = 0;
    };

    /// Go on after the first @p counts snapshots in a folder whose series hold at least as many.
    Snapshots(const Volume &volume, std::filesystem::path folder, const Counts &counts);

    /// Of a whole surface, the fields are read on the first rank only.
    void add_surface(double                             time,
                     const std::vector<SurfaceField>   &fields,
                     const std::optional<MovedSurface> &moved = std::nullopt);

    void add_volume(double time, const VolumeFields &fields);

    const Counts &counts() const { return counts_; }

    /// Wait until the series would survive a loss of power. Not collective.
    void sync();

  private:
    /// List a snapshot in a series, which starts with its first one.
    void list(std::optional<SeriesFile> &series,
              const std::string         &name,
              double                     time,
              const std::string         &file);

    const Volume             &volume_;
    std::filesystem::path     folder_;
    Counts                    counts_;
    std::optional<SeriesFile> surface_series_, volume_series_;
  };
} // namespace wave3d
