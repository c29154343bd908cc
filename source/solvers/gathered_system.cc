#include "gathered_system.h"

#include <wave3d/base/parallel.h>

#include "elimination_order.h"
#include "root_transfer.h"

namespace wave3d
{
  GatheredSystem::GatheredSystem(const Volume &volume, const bool has_surface_last)
    : volume_(volume)
    , laplacian_(volume)
  {
    AssertThrow(!volume.surface().layout().is_split() ||
                  dealii::Utilities::MPI::n_mpi_processes(volume.communicator()) == 1,
                dealii::ExcMessage("This method needs the whole free surface on each rank."));

    const UnknownLists cells = laplacian_.gather_cells();
    on_root(volume.communicator(), [&] {
      const FunctionSpace &space = volume.function_space();
      surface_places_.assign(volume.surface_rows().begin(), volume.surface_rows().end());
      places_ = elimination_places(cells, space.n_unknowns(),
                                   has_surface_last ? surface_places_ : std::vector<unsigned int>(),
                                   space.unknowns_per_cell() > 1);
      for (unsigned int &place : surface_places_)
        place = places_[place];
    });
  }

  std::unique_ptr<SupernodalFactor> GatheredSystem::factor(const double shift) const
  {
    LocalLaplacian::Entries           entries = laplacian_.gather_entries();
    std::unique_ptr<SupernodalFactor> result;
    on_root(volume_.communicator(), [&] {
      std::vector<bool> is_fixed(places_.size());
      for (const unsigned int place : surface_places_)
        is_fixed[place] = shift == fixed_surface;

      auto &[rows, columns, values] = entries;
      std::size_t kept              = 0;
      for (std::size_t e = 0; e < values.size(); ++e)
        {
          rows[kept]    = places_[rows[e]];
          columns[kept] = places_[columns[e]];
          values[kept]  = values[e];
          if (rows[kept] == columns[kept] || !(is_fixed[rows[kept]] || is_fixed[columns[kept]]))
            ++kept;
        }
      rows.resize(kept);
      columns.resize(kept);
      values.resize(kept);

      if (shift != fixed_surface)
        for (const auto &entry : volume_.surface().mass())
          if (entry.column() <= entry.row())
            {
              rows.push_back(surface_places_[entry.row()]);
              columns.push_back(surface_places_[entry.column()]);
              values.push_back(shift * entry.value());
            }
      result = std::make_unique<SupernodalFactor>(places_.size(), std::move(rows),
                                                  std::move(columns), std::move(values));
    });
    return result;
  }

  std::vector<double> GatheredSystem::gather(const VolumeVector &vector) const
  {
    std::vector<double> whole(places_.size()), ordered(places_.size());
    gather_bytes(whole.data(), vector.begin(), vector.locally_owned_size() * sizeof(double),
                 volume_.communicator());
    for (std::size_t row = 0; row < places_.size(); ++row)
      ordered[places_[row]] = whole[row];
    return ordered;
  }

  void GatheredSystem::scatter(VolumeVector &vector, const std::vector<double> &ordered) const
  {
    std::vector<double> whole(places_.size());
    for (std::size_t row = 0; row < places_.size(); ++row)
      whole[row] = ordered[places_[row]];
    scatter_bytes(whole.data(), vector.begin(), vector.locally_owned_size() * sizeof(double),
                  volume_.communicator());
  }
} // namespace wave3d
