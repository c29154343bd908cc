#include <wave3d/base/errors.h>
#include <wave3d/base/resources.h>
#include <wave3d/discretization/laplace_matrix.h>
#include <wave3d/geometry/partition.h>
#include <wave3d/input/deck.h>
#include <wave3d/solvers/method_choice.h>

#include "volume_potential.h"

namespace wave3d
{
  namespace
  {
    constexpr double max_unknowns = 2e9;

    /// The counts that the costs follow from. doc/performance.md gives the measurements behind
    /// them.
    struct Sizes
    {
      explicit Sizes(const Space &space)
        : unknowns(space.n_unknowns())
        , cells(space.tank().n_cells())
        , coarse_cells(cells / std::pow(2., space.tank().dimension * n_halvings(space.tank())))
        , entries(estimate_matrix_entries(space))
        , cell_entries(cells * std::pow(space.degree() + 1., 2 * space.tank().dimension))
        , is_3d(space.tank().dimension == 3)
      {
        const Tank &tank = space.tank();
        for (unsigned int patch = 0; patch < tank.patches.size(); ++patch)
          for (unsigned int face = 0; face < 6; ++face)
            if (tank.patches[patch].faces[face] == Boundary::surface)
              surface += 1. * space.basis(patch, (face / 2 + 1) % 3).n_functions() *
                         space.basis(patch, (face / 2 + 2) % 3).n_functions();
        layers = std::max(1., unknowns / surface);

        // A cut through smooth splines is p unknowns thick; where most cells are patches it is one.
        const LineBasis &basis = space.basis(0, 0);
        cut = cells > 16. * tank.patches.size() ? basis.n_local() - basis.stride() : 1.;

        const double row = is_3d ? std::pow(entries / unknowns, 2. / 3.) : basis.n_local();
        plan_entries     = surface * row;
        plan_factor      = is_3d ? surface * (row / 2. + fill(surface)) : plan_entries;
      }

      /// The entries in a row of the Cholesky factor of a square grid of @p n unknowns.
      double fill(const double n) const
      {
        return 3. * cut * cut * std::max(0., std::log2(n / (64. * cut * cut)));
      }

      double unknowns, cells, coarse_cells, entries, cell_entries;
      bool   is_3d;
      double surface = 0., layers, cut, plan_entries, plan_factor;
    };

    MethodChoice estimate(const std::string &name, const Space &space, const Workload &work)
    {
      const Sizes  n(space);
      const double ranks = work.n_ranks, shifts = work.n_shifts + (work.draws_volume ? 1 : 0);
      const bool   flat = space.tank().layering == Layering::flat_bottom;

      // The mesh is freed before the solvers are built.
      const double mesh    = 900. * n.cells / ranks + 1200. * n.coarse_cells;
      const double common  = 40. * n.plan_entries + 12. * n.plan_factor + 250. * n.unknowns / ranks;
      const double history = 8. * VolumePotential::history_capacity * shifts * n.unknowns / ranks;
      const double product = 0.8e-9 * n.entries / ranks;

      double memory = 0., seconds = 0.;
      if (!(name == "layered" && flat))
        {
          memory += 16. * n.entries / ranks;
          seconds += 25e-9 * n.cell_entries / ranks;
        }

      if (work.draws_volume)
        memory +=
          (400. + 150. * std::pow(space.degree() + 1., space.tank().dimension)) * n.cells / ranks;

      if (name == "layered")
        {
          const double sheets = std::ceil(n.layers / ranks);
          const double poles  = std::ceil(std::min(n.layers, 24.) / ranks);
          memory +=
            n.plan_factor * (12. + 8. * std::max(sheets, shifts * (flat ? poles : sheets))) +
            64. * n.layers * n.layers + (flat ? 0. : history);
          seconds +=
            (1. + shifts) * (5e-9 * std::pow(n.layers, 3) + 30e-9 * n.plan_factor * sheets);
          seconds +=
            work.n_single_solves * (flat ? 1. : 12.) * (product + 1e-9 * n.plan_factor * sheets);
          seconds += work.n_substeps * (flat ? 1e-9 * n.plan_factor * (poles + 2.)
                                             : 4. * (product + 1e-9 * n.plan_factor * sheets));
        }
      else if (name == "direct")
        {
          // Nested dissection of a slab: its thickness multiplies the cuts of its plan.
          const double thickness = n.is_3d ? std::min(n.layers, std::cbrt(n.unknowns)) : 1.;
          const double row       = n.entries / n.unknowns / 2. +
                             thickness * (n.fill(n.unknowns / thickness) / 2. + 2. * n.cut * n.cut);
          const double factor = n.unknowns * row, speedup = std::pow(ranks, 0.5);
          memory += shifts * (30. * n.entries / ranks + 20. * factor / speedup) + 12. * n.entries;
          seconds += (1. + shifts) * (1e-10 * factor * row / speedup + 60e-9 * n.entries);
          seconds += (work.n_substeps + work.n_single_solves) *
                     (product + 1.1e-9 * factor / speedup + 1e-7 * n.unknowns);
        }
      else
        {
          const bool   is_block   = name == "block amg";
          const double iterations = space.is_nodal() ? 15. * space.degree() : 18.;
          const double per_entry  = 20. + (is_block ? 14. : 0.) + (space.is_nodal() ? 0. : 18.);
          memory += shifts * per_entry * n.entries / ranks + history +
                    (is_block ? 500. * n.unknowns / ranks : 0.);
          if (!space.is_nodal())
            seconds += (1. + shifts) * 3. * product * n.entries / n.unknowns;
          seconds +=
            (work.n_single_solves + 0.15 * work.n_substeps) * iterations * (5. * product + 1e-4) +
            work.n_substeps * 3. * product;
        }
      return {name, std::max(mesh, memory) + common, seconds};
    }
  } // namespace

  void SolverParameters::declare(Deck &deck)
  {
    deck.add_choice("Solver/Method", method, {"auto", "amg", "block amg", "direct", "layered"},
                    "How the linear systems are solved. auto takes the quickest that fits in "
                    "memory. layered needs upright walls.");
    deck.add_number("Solver/Tolerance", tolerance, {0., 0.1, true},
                    "Residual over right-hand side, for the iterative methods.");
  }

  MethodChoice choose_method(const SolverParameters &parameters,
                             const Space            &space,
                             const Workload         &workload,
                             const std::string      &size_key)
  {
    if (space.n_unknowns() > max_unknowns)
      throw KeyError(size_key, "gives " + brief(space.n_unknowns(), 3) +
                                 " unknowns; the limit is " + brief(max_unknowns) + ".");

    const bool is_layered = space.tank().layering != Layering::none;
    if (parameters.method == "layered" && !is_layered)
      throw KeyError("Solver/Method", "'layered' needs a built-in shape with upright walls. "
                                      "Choose auto, amg or direct.");

    // The quickest that fits, or else the smallest.
    const auto rank = [&](const MethodChoice &choice) {
      return std::pair(std::max(choice.memory, workload.memory), choice.seconds);
    };
    MethodChoice best = estimate("amg", space, workload);
    for (const std::string name : {"direct", "layered"})
      if (name != "layered" || is_layered)
        if (const MethodChoice other = estimate(name, space, workload); rank(other) < rank(best))
          best = other;

    const auto shortage = [&](const MethodChoice &choice) {
      return "about " + brief_bytes(choice.memory) + " of memory on each of " +
             std::to_string(workload.n_ranks) + (workload.n_ranks == 1 ? " rank" : " ranks") +
             ", but only " + brief_bytes(workload.memory) +
             " is available within the node, its control group and ulimit -v. ";
    };
    if (best.memory > workload.memory)
      throw KeyError(size_key, "gives " + brief(space.n_unknowns(), 3) + " unknowns, which need " +
                                 shortage(best) + "Use fewer cells or more nodes.");
    if (parameters.method == "auto")
      return best;

    MethodChoice asked = estimate(parameters.method, space, workload);
    if (asked.memory > workload.memory)
      throw KeyError("Solver/Method", "'" + asked.name + "' needs " + shortage(asked) + "'" +
                                        best.name + "' would fit, as would fewer " + size_key +
                                        ".");
    return asked;
  }
} // namespace wave3d
