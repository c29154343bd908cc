#include "surface_blocks.h"

#include <wave3d/base/lanes.h>

namespace wave3d
{
  SurfaceBlocks::SurfaceBlocks(const Surface       &surface,
                               const SurfaceMatrix &advection,
                               const SurfaceMatrix &of_potential,
                               const SurfaceMatrix &of_elevation)
    : rows_(surface.layout().owned())
  {
    std::size_t n_entries = 0;
    for (const unsigned int row : rows_)
      n_entries += of_potential.get_row_length(row);
    pattern_.columns.reserve(n_entries);
    values_.resize(n_lanes * n_entries);

    const std::array<const SurfaceMatrix *, n_lanes> matrices{
      {&surface.mass(), &advection, &of_potential, &of_elevation}};
    std::vector<std::size_t> places(surface.n_unknowns());
    for (const unsigned int row : rows_)
      {
        for (auto entry = of_potential.begin(row), end = of_potential.end(row); entry != end;
             ++entry)
          {
            places[entry->column()] = n_lanes * pattern_.columns.size();
            pattern_.columns.push_back(entry->column());
          }
        pattern_.end_row();
        for (unsigned int lane = 0; lane < n_lanes; ++lane)
          for (auto entry = matrices[lane]->begin(row), end = matrices[lane]->end(row);
               entry != end; ++entry)
            values_[places[entry->column()] + lane] = entry->value();
      }
  }

  void SurfaceBlocks::multiply(Products            &products,
                               const SurfaceVector &potential,
                               const SurfaceVector &elevation) const
  {
    for (SurfaceVector *vector :
         {&products.weighted_potential, &products.advected_potential, &products.potential,
          &products.weighted_elevation, &products.elevation})
      if (vector->size() != potential.size())
        vector->reinit(potential.size());

    const double       *phi = potential.begin(), *eta = elevation.begin();
    const unsigned int *columns = pattern_.columns.data();
    for (std::size_t r = 0; r < rows_.size(); ++r)
      {
        // Two sums of each, so that an addition need not wait for the one before.
        Lanes      of_phi[2] = {}, of_eta[2] = {};
        const auto add = [&](const std::size_t e, const unsigned int k) {
          const Lanes entries = load_lanes(&values_[n_lanes * e]);
          of_phi[k] += entries * phi[columns[e]];
          of_eta[k] += entries * eta[columns[e]];
        };
        std::size_t       e   = pattern_.starts[r];
        const std::size_t end = pattern_.starts[r + 1];
        for (; e + 1 < end; e += 2)
          {
            add(e, 0);
            add(e + 1, 1);
          }
        if (e < end)
          add(e, 0);

        const Lanes        first = of_phi[0] + of_phi[1], second = of_eta[0] + of_eta[1];
        const unsigned int row           = rows_[r];
        products.weighted_potential[row] = first[0];
        products.advected_potential[row] = first[1];
        products.potential[row]          = first[2];
        products.weighted_elevation[row] = second[0];
        products.elevation[row]          = second[3];
      }
  }
} // namespace wave3d
