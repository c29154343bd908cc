// The counts from which the costs of the methods follow.

#include <wave3d/discretization/laplace_matrix.h>
#include <wave3d/geometry/partition.h>

#include "costs.h"

namespace wave3d
{
  ProblemSizes::ProblemSizes(const FunctionSpace &space, const double growth)
    : degree(space.degree())
    , is_3d(space.tank().dimension == 3)
    , is_nodal(space.is_nodal())
    , has_simplices(space.tank().has_simplices)
    , layering(space.tank().layering)
    , unknowns(growth * space.n_unknowns())
    , cells(growth * space.tank().n_cells())
    , coarse_cells(space.tank().n_cells() /
                   std::pow(2., space.tank().dimension * n_halvings(space.tank())))
  {
    if (has_simplices)
      count_on_simplices(space.tank());
    else
      count_on_patches(dynamic_cast<const Space &>(space));
    entries *= growth;
    layers      = std::max(1., unknowns / surface);
    plan_factor = is_3d ? plan_entries / 2. + surface * fill(surface) : plan_entries;
  }

  void ProblemSizes::count_on_patches(const Space &space)
  {
    const Tank &tank = space.tank();
    entries          = estimate_matrix_entries(space);
    cell_entries     = cells * std::pow(degree + 1., 2 * tank.dimension);
    for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
      for (unsigned int face = 0; face < 6; ++face)
        if (tank.patches[patch].faces[face] == Boundary::surface)
          surface += 1. * space.basis(patch, (face / 2 + 1) % 3).n_functions() *
                     space.basis(patch, (face / 2 + 2) % 3).n_functions();
    if (layering != Layering::none) // That counts the unknowns between patches again for each.
      surface = 1. * space.n_unknowns() / space.basis(0, 2).n_functions();

    // A cut through smooth splines is p unknowns thick; where most cells are patches it is one.
    const LineBasis &basis = space.basis(0, 0);
    has_small_patches      = tank.patches.size() > 100 && cells <= 16. * tank.patches.size();
    cut = cells > 16. * tank.patches.size() ? basis.n_local() - basis.stride() : 1.;
    plan_entries =
      surface * (is_3d ? std::pow(2. * degree + 1. - (basis.stride() - 1.), 2) : basis.n_local());
  }

  void ProblemSizes::count_on_simplices(const Tank &tank)
  {
    // The blocks of the cells, less those of the sides that they share, and so on.
    const double p = degree, on_edge = p + 1., on_triangle = on_edge * (p + 2.) / 2.;
    const double on_cell      = is_3d ? on_triangle * (p + 3.) / 3. : on_triangle;
    const double per_triangle = on_triangle * on_triangle - 1.5 * on_edge * on_edge + 0.5;
    cell_entries              = cells * on_cell * on_cell;
    entries                   = is_3d
                                  ? cell_entries - cells * (1.9 * on_triangle * on_triangle - 1.2 * on_edge * on_edge)
                                  : cells * per_triangle;

    // The rim of a round surface adds to what its triangles have in the mean.
    const double n_faces = tank.faces(Boundary::surface).size();
    surface = is_3d ? n_faces * p * p / 2. + 1.4 * p * std::sqrt(n_faces) + 1. : n_faces * p + 1.;
    plan_entries = n_faces * (is_3d ? per_triangle : on_edge * on_edge);
  }

  double ProblemSizes::fill(const double n) const
  {
    return 3. * cut * cut * std::max(0., std::log2(n / (64. * cut * cut)));
  }

} // namespace wave3d
