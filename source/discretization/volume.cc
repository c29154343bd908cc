#include <wave3d/base/parallel.h>
#include <wave3d/base/redistribution.h>
#include <wave3d/discretization/volume.h>
#include <wave3d/geometry/partition.h>

#include <algorithm>
#include <numeric>

namespace wave3d
{
  namespace
  {
    void sort_unique(std::vector<unsigned int> &numbers)
    {
      std::sort(numbers.begin(), numbers.end());
      numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    }

    std::vector<unsigned int> unknowns_of(const Space &space, const std::vector<Cell> &cells)
    {
      // Cells that follow each other share most of their unknowns. A small table of the numbers
      // seen lately drops nearly all repeats before the sort.
      std::vector<unsigned int> recent(65521, dealii::numbers::invalid_unsigned_int);
      std::vector<unsigned int> all, numbers;
      for (const Cell &cell : cells)
        {
          space.unknowns(cell, numbers);
          for (const unsigned int number : numbers)
            if (std::exchange(recent[number % 65521], number) != number)
              all.push_back(number);
        }
      sort_unique(all);
      all.shrink_to_fit();
      return all;
    }
  } // namespace

  Volume::Volume(const Surface &surface, const MPI_Comm communicator)
    : surface_(surface)
    , communicator_(communicator)
    , cells_(partition(space().tank(), communicator))
    , touched_(unknowns_of(space(), cells_))
  {
    std::vector<unsigned int> owned;
    for (const Cell &cell : cells_)
      space().for_each_anchored(cell,
                                [&](const auto number, const auto &) { owned.push_back(number); });
    std::sort(owned.begin(), owned.end());

    // Vectors need each rank's entries in one range, so the ranks tell each other their rows.
    const dealii::IndexSet owned_rows = dealii::Utilities::MPI::create_ascending_partitioning(
      communicator, owned.size())[dealii::Utilities::MPI::this_mpi_process(communicator)];
    std::vector<double> rows(owned.size()), touched_rows(touched_.size());
    std::iota(rows.begin(), rows.end(), owned.empty() ? 0. : owned_rows.nth_index_in_set(0));
    Redistribution(owned, touched_, communicator).forward(rows.data(), touched_rows.data());

    std::vector<unsigned int> ghosts;
    for (const double row : touched_rows)
      if (!owned_rows.is_element(row))
        ghosts.push_back(row);
    sort_unique(ghosts);
    dealii::IndexSet ghost_rows(owned_rows.size());
    ghost_rows.add_indices(ghosts.begin(), ghosts.end());
    partitioner_ =
      std::make_shared<dealii::Utilities::MPI::Partitioner>(owned_rows, ghost_rows, communicator);

    local_indices_.reserve(touched_.size());
    for (const double row : touched_rows)
      local_indices_.push_back(partitioner_->global_to_local(row));

    SurfaceVector all_rows = surface.make_vector();
    for (unsigned int s = 0; s < surface.n_unknowns(); ++s)
      if (std::binary_search(owned.begin(), owned.end(), surface.numbers()[s]))
        {
          surface_entries_.push_back({local_index(surface.numbers()[s]), s});
          all_rows[s] = rows[surface_entries_.back().local];
        }
    sum_in_place(all_rows.begin(), all_rows.size(), communicator);
    surface_rows_.assign(all_rows.begin(), all_rows.end());
  }

  unsigned int Volume::local_index(const unsigned int number) const
  {
    const auto found = std::lower_bound(touched_.begin(), touched_.end(), number);
    Assert(found != touched_.end() && *found == number, dealii::ExcInternalError());
    return local_indices_[found - touched_.begin()];
  }

  void Volume::local_indices(const Cell &cell, std::vector<unsigned int> &indices) const
  {
    space().unknowns(cell, indices);
    for (unsigned int &index : indices)
      index = local_index(index);
  }

  std::vector<double> Volume::coefficients(const Cell &cell, const VolumeVector &field) const
  {
    std::vector<unsigned int> indices;
    local_indices(cell, indices);
    std::vector<double> values(indices.size());
    for (unsigned int i = 0; i < indices.size(); ++i)
      values[i] = field.local_element(indices[i]);
    return values;
  }

  std::vector<Face> Volume::faces(const std::vector<Boundary> &kinds) const
  {
    std::vector<Face> found;
    for (const Cell &cell : cells_)
      for (unsigned int number = 0; number < 6; ++number)
        if (std::count(kinds.begin(), kinds.end(), space().tank().boundary({cell, number})) > 0)
          found.push_back({cell, number});
    return found;
  }

  VolumeVector Volume::point_load(const Location &location) const
  {
    VolumeVector load = make_vector();
    if (std::any_of(cells_.begin(), cells_.end(), [&](const Cell &cell) {
          return cell.patch == location.cell.patch && cell.spans == location.cell.spans;
        }))
      {
        CellValues values(space(), location.coordinates);
        values.reinit(location.cell);
        std::vector<unsigned int> indices;
        local_indices(location.cell, indices);
        for (const unsigned int i : values.functions())
          load.local_element(indices[i]) += values.value(i, 0);
      }
    load.compress(dealii::VectorOperation::add);
    return load;
  }

  void Volume::gather(SurfaceVector &trace, const VolumeVector &field) const
  {
    trace.reinit(surface_.n_unknowns());
    for (const SurfaceEntry &entry : surface_entries_)
      trace[entry.on_surface] = field.local_element(entry.local);
    sum_in_place(trace.begin(), trace.size(), communicator_);
  }

  void Volume::add(VolumeVector &field, const double factor, const SurfaceVector &trace) const
  {
    for (const SurfaceEntry &entry : surface_entries_)
      field.local_element(entry.local) += factor * trace[entry.on_surface];
  }

  void Volume::add_mass(VolumeVector &product, const double factor, const VolumeVector &field) const
  {
    SurfaceVector trace, load = surface_.make_vector();
    gather(trace, field);
    surface_.mass().vmult(load, trace);
    add(product, factor, load);
  }

  void Volume::clear_surface(VolumeVector &field) const
  {
    for (const SurfaceEntry &entry : surface_entries_)
      field.local_element(entry.local) = 0.;
  }
} // namespace wave3d
