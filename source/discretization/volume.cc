#include <wave3d/base/parallel.h>
#include <wave3d/base/redistribution.h>
#include <wave3d/discretization/volume.h>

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

    std::vector<unsigned int> unknowns_of(const FunctionSpace     &space,
                                          const std::vector<Cell> &cells)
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
    : Volume(surface, surface.function_space(), surface.function_space().share_out(communicator))
  {
  }

  Volume::Volume(const Surface               &surface,
                 const FunctionSpace         &space,
                 std::shared_ptr<const Share> share)
    : surface_(surface)
    , space_(space)
    , share_(std::move(share))
    , touched_(unknowns_of(space, cells()))
  {
    const MPI_Comm                   communicator = share_->communicator;
    const std::vector<unsigned int> &owned        = share_->owned;

    // Vectors need each rank's entries in one range, so the ranks tell each other their rows.
    const std::size_t first_row = sum_before(owned.size(), communicator);
    dealii::IndexSet  owned_rows(space.n_unknowns());
    owned_rows.add_range(first_row, first_row + owned.size());
    AssertDimension(dealii::Utilities::MPI::sum(owned.size(), communicator), space.n_unknowns());

    std::vector<unsigned int> borrowed;
    std::set_difference(touched_.begin(), touched_.end(), owned.begin(), owned.end(),
                        std::back_inserter(borrowed));
    std::vector<double> rows(owned.size()), borrowed_rows(borrowed.size());
    std::iota(rows.begin(), rows.end(), first_row);
    Redistribution(owned, borrowed, communicator).forward(rows.data(), borrowed_rows.data());

    std::vector<unsigned int> ghosts(borrowed_rows.begin(), borrowed_rows.end());
    sort_unique(ghosts);
    dealii::IndexSet ghost_rows(owned_rows.size());
    ghost_rows.add_indices(ghosts.begin(), ghosts.end());
    partitioner_ =
      std::make_shared<dealii::Utilities::MPI::Partitioner>(owned_rows, ghost_rows, communicator);

    local_indices_.reserve(touched_.size());
    for (unsigned int i = 0, n_borrowed = 0; i < touched_.size(); ++i)
      if (n_borrowed < borrowed.size() && borrowed[n_borrowed] == touched_[i])
        local_indices_.push_back(partitioner_->global_to_local(borrowed_rows[n_borrowed++]));
      else
        local_indices_.push_back(i - n_borrowed);
    AssertDimension(touched_.size(), owned.size() + borrowed.size());

    SurfaceVector all_rows = surface.make_vector();
    for (unsigned int s = 0; s < surface.n_unknowns(); ++s)
      if (std::binary_search(owned.begin(), owned.end(), surface.numbers()[s]))
        {
          surface_entries_.push_back({local_index(surface.numbers()[s]), s});
          all_rows[s] = rows[surface_entries_.back().local];
        }
    spread(all_rows);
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
    space_.unknowns(cell, indices);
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
    for (const Cell &cell : cells())
      for (unsigned int number = 0; number < 6; ++number)
        if (std::count(kinds.begin(), kinds.end(), tank().boundary({cell, number})) > 0)
          found.push_back({cell, number});
    return found;
  }

  VolumeVector Volume::point_load(const Location &location) const
  {
    VolumeVector load = make_vector();
    for (const Cell &cell : cells())
      if (const auto coordinates = coordinates_in(tank(), cell, location))
        {
          CellValues values(space_, *coordinates);
          values.reinit(cell);
          std::vector<unsigned int> indices;
          local_indices(cell, indices);
          for (const unsigned int i : values.functions())
            load.local_element(indices[i]) += values.value(i, 0);
        }
    load.compress(dealii::VectorOperation::add);
    return load;
  }

  void Volume::add_up(SurfaceVector &trace) const
  {
    if (surface_.layout().is_split())
      surface_.layout().add_up(trace);
    else
      sum_in_place(trace.begin(), trace.size(), communicator());
  }

  void Volume::spread(SurfaceVector &trace) const
  {
    if (surface_.layout().is_split())
      surface_.layout().update_ghosts(trace.begin());
    else
      add_up(trace);
  }

  void Volume::gather(SurfaceVector &trace, const VolumeVector &field) const
  {
    trace.reinit(surface_.n_unknowns());
    for (const SurfaceEntry &entry : surface_entries_)
      trace[entry.on_surface] = field.local_element(entry.local);
    spread(trace);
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
