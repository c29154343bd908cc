#include "gathered_system.h"

#include <wave3d/base/parallel.h>

#include <numeric>

#include "elimination_order.h"
#include "root_transfer.h"

namespace wave3d
{
  namespace
  {
    LowerMatrix by_columns(const LocalLaplacian::Entries &entries, const unsigned int size)
    {
      const auto &[rows, columns, values] = entries;
      LowerMatrix matrix{std::vector<std::size_t>(size + 1), std::vector<unsigned int>(rows.size()),
                         std::vector<double>(rows.size())};

      std::vector<std::size_t> ends(size + 1);
      for (std::size_t e = 0; e < values.size(); ++e)
        ++ends[std::min(rows[e], columns[e]) + 1];
      std::partial_sum(ends.begin(), ends.end(), ends.begin());
      for (std::size_t e = 0; e < values.size(); ++e)
        {
          const std::size_t place = ends[std::min(rows[e], columns[e])]++;
          matrix.rows[place]      = std::max(rows[e], columns[e]);
          matrix.values[place]    = values[e];
        }

      // Entries in one place add up. For each row, this is where its latest entry ends.
      std::vector<std::size_t> latest(size);
      std::size_t              kept = 0;
      for (std::size_t column = 0, e = 0; column < size; matrix.starts[++column] = kept)
        for (; e < ends[column]; ++e)
          if (std::size_t &end = latest[matrix.rows[e]]; end > matrix.starts[column])
            matrix.values[end - 1] += matrix.values[e];
          else
            {
              matrix.rows[kept]   = matrix.rows[e];
              matrix.values[kept] = matrix.values[e];
              end                 = ++kept;
            }
      matrix.rows.resize(kept);
      matrix.values.resize(kept);
      return matrix;
    }
  } // namespace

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
    LocalLaplacian::Entries entries = laplacian_.gather_entries();
    LowerMatrix             matrix;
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
      matrix = by_columns(std::exchange(entries, {}), places_.size());
    });

    FactorValues values = factor_by_fronts(matrix, volume_.communicator());
    return is_root(volume_.communicator()) ? std::make_unique<SupernodalFactor>(std::move(values))
                                           : nullptr;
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
