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

  void Snapshots::add_surface(const double time, const std::vector<SurfaceField> &fields)
  {
    const std::string file = ResultFolder::surface_snapshot(counts_.surface++);
    on_root(volume_.communicator(), [&] {
      write_file(folder_ / file, surface_vtu(volume_.surface(), fields));
      list(surface_series_, "surface.pvd", time, file);
    });
  }

  void Snapshots::add_volume(const double time, const VolumeFields &fields)
  {
    const MPI_Comm     communicator = volume_.communicator();
    const std::size_t  index        = counts_.volume++;
    const unsigned int rank         = dealii::Utilities::MPI::this_mpi_process(communicator);

    // Some readers fail on a piece without cells.
    const bool has_cells = !volume_.cells().empty();
    together(communicator, [&] {
      if (has_cells)
        write_file(folder_ / ResultFolder::volume_piece(index, rank), volume_vtu(volume_, fields));
    });
    const auto writers = dealii::Utilities::MPI::gather(communicator, has_cells ? 1 : 0);

    on_root(communicator, [&] {
      std::vector<std::string> pieces;
      for (unsigned int writer = 0; writer < writers.size(); ++writer)
        if (writers[writer] == 1)
          pieces.push_back(
            std::filesystem::path(ResultFolder::volume_piece(index, writer)).filename());

      const std::string file = ResultFolder::volume_snapshot(index);
      write_file(folder_ / file, volume_pvtu(volume_.space().tank().dimension, pieces));
      list(volume_series_, "volume.pvd", time, file);
    });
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
