#include <wave3d/base/parallel.h>
#include <wave3d/output/result_folder.h>
#include <wave3d/output/snapshots.h>

namespace wave3d
{
  Snapshots::Snapshots(const Volume &volume, std::filesystem::path folder, const Counts &counts)
    : volume_(volume)
    , folder_(std::move(folder))
    , counts_(counts)
  {
    on_root(volume.communicator(), [&] {
      if (counts.surface > 0)
        surface_series_.emplace(folder_ / "surface.pvd", counts.surface);
      if (counts.volume > 0)
        volume_series_.emplace(folder_ / "volume.pvd", counts.volume);
    });
  }

  void Snapshots::add_surface(const double                       time,
                              const std::vector<SurfaceField>   &fields,
                              const std::optional<MovedSurface> &moved)
  {
    const std::string file = write_surface(
      volume_, fields, folder_, ResultFolder::snapshot_stem("surface", counts_.surface++), moved);
    on_root(volume_.communicator(), [&] { list(surface_series_, "surface.pvd", time, file); });
  }

  void Snapshots::add_volume(const double time, const VolumeFields &fields)
  {
    const std::string file = write_volume(volume_, fields, folder_,
                                          ResultFolder::snapshot_stem("volume", counts_.volume++));
    on_root(volume_.communicator(), [&] { list(volume_series_, "volume.pvd", time, file); });
  }

  void Snapshots::list(std::optional<SeriesFile> &series,
                       const std::string         &name,
                       const double               time,
                       const std::string         &file)
  {
    if (!series)
      series.emplace(folder_ / name);
    series->add(time, file);
  }

  void Snapshots::sync()
  {
    for (auto *series : {&surface_series_, &volume_series_})
      if (*series)
        (*series)->sync();
  }
} // namespace wave3d
