#include <wave3d/base/errors.h>
#include <wave3d/discretization/space.h>
#include <wave3d/geometry/partition.h>
#include <wave3d/input/deck.h>

#include <algorithm>

#include "product_functions.h"

namespace wave3d
{
  namespace
  {
    std::vector<LineBasis> bases_of(const Tank &tank, const SpaceParameters &parameters)
    {
      if (parameters.basis == "simplex")
        throw KeyError("Discretization/Basis",
                       "'simplex' needs a CAD file, or a mesh file with nothing but triangles or "
                       "tetrahedra. For this tank choose nurbs, lagrange or bernstein.");
      Assert(!tank.has_simplices, dealii::ExcMessage("Simplices need a SimplexSpace."));

      std::vector<LineBasis> bases;
      bases.reserve(tank.axes.size());
      for (const Axis &axis : tank.axes)
        bases.emplace_back(axis, parameters.basis, parameters.degree);
      return bases;
    }

    PatchNumbering numbering_of(const Tank &tank, const std::vector<LineBasis> &bases)
    {
      std::vector<PatchNumbering::Line> lines(bases.size());
      for (unsigned int axis = 0; axis < bases.size(); ++axis)
        lines[axis] = {bases[axis].n_functions(), !tank.axes[axis].periodic};
      return {tank, lines};
    }
  } // namespace

  void SpaceParameters::declare(Deck &deck)
  {
    deck.add_choice("Discretization/Basis", basis, {"nurbs", "lagrange", "bernstein", "simplex"},
                    "Splines that are C^(p-1) inside a patch, the C^0 elements FE_Q or "
                    "FE_Bernstein, or Lagrange elements on the triangles or tetrahedra of a mesh. "
                    "Such a mesh gets simplex of degree 3 if neither Basis nor Degree is set.");
    deck.add_integer("Discretization/Degree", degree, 1, 6, "The polynomial degree p.");
  }

  Space::Space(const Tank &tank, const SpaceParameters &parameters)
    : tank_(tank)
    , degree_(parameters.degree)
    , is_nodal_(parameters.basis == "lagrange" || parameters.degree == 1)
    , is_smooth_(parameters.basis == "nurbs")
    , bases_(bases_of(tank, checked_copy(parameters)))
    , numbering_(numbering_of(tank, bases_))
  {
  }

  Indices Space::n_local() const
  {
    return {{degree_ + 1, tank_.dimension == 3 ? degree_ + 1 : 1, degree_ + 1}};
  }

  Indices Space::grid_indices(const Cell &cell, const Indices &local) const
  {
    Indices indices{};
    for (unsigned int d = 0; d < 3; ++d)
      indices[d] = basis(cell.patch, d).index(cell.spans[d], local[d]);
    return indices;
  }

  void Space::unknowns(const Cell &cell, std::vector<unsigned int> &numbers) const
  {
    numbers.clear();
    for_each_index(n_local(), [&](const Indices &local) {
      numbers.push_back(numbering_(cell.patch, grid_indices(cell, local)).number);
    });
  }

  void Space::face_unknowns(const Face &face, std::vector<unsigned int> &numbers) const
  {
    Indices sizes           = n_local();
    sizes[face.direction()] = 1;
    numbers.clear();
    for_each_index(sizes, [&](Indices local) {
      local[face.direction()] = face.side() * degree_;
      numbers.push_back(numbering_(face.cell.patch, grid_indices(face.cell, local)).number);
    });
  }

  std::unique_ptr<CellFunctions> Space::make_functions(const Rules &rules) const
  {
    return std::make_unique<ProductFunctions>(*this, rules);
  }

  std::shared_ptr<const Share> Space::share_out(const MPI_Comm communicator) const
  {
    Share share{communicator, partition(tank_, communicator), {}};
    for (const Cell &cell : share.cells)
      for_each_anchored(cell,
                        [&](const auto number, const auto &) { share.owned.push_back(number); });
    std::sort(share.owned.begin(), share.owned.end());
    share.owned.shrink_to_fit();
    return std::make_shared<const Share>(std::move(share));
  }
} // namespace wave3d
