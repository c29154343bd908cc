#pragma once

#include <wave3d/discretization/space.h>
#include <wave3d/solvers/method_choice.h>

// Rough figures for the time and the memory of each method, fitted to the runs of
// doc/performance.md.
namespace wave3d
{
  /// The counts that the costs follow from. They are found without a mesh or a matrix.
  struct ProblemSizes
  {
    /// @p growth is that of a Workload.
    explicit ProblemSizes(const FunctionSpace &space, double growth = 1.);

    /// The entries in a row of the Cholesky factor of a square grid of @p n unknowns.
    double fill(double n) const;

    unsigned int degree;
    bool         is_3d, is_nodal, has_simplices;
    Layering     layering;

    double unknowns, cells, coarse_cells;
    double entries      = 0.; ///< of K
    double cell_entries = 0.; ///< of all cells' matrices
    double surface      = 0.; ///< unknowns on the free surface
    double layers;
    double cut          = 1.; ///< how many unknowns thick a cut through the mesh is
    double plan_entries = 0., plan_factor;

    /// Whether the tank is made of many patches with few cells each, as that of a plan is.
    bool has_small_patches = false;

  private:
    /// These set the entries, the surface and the cut.
    void count_on_patches(const Space &space);
    void count_on_simplices(const Tank &tank);
  };

  /// For one rank.
  struct Cost
  {
    double bytes = 0., seconds = 0.;
  };

  /// Whether the free surface has so many unknowns that no rank should hold or factor it whole.
  bool is_large_surface(const ProblemSizes &sizes);

  /// Whether `layered` takes its exact form, in which ranks factor the whole plan.
  bool factors_whole_plan(const ProblemSizes &sizes, bool is_split);

  /// Whether `direct` keeps its factor on the first rank, and does not leave it to MUMPS.
  inline bool factors_on_first_rank(const unsigned int n_ranks, const bool is_split)
  {
    return n_ranks <= 2 && !is_split;
  }

  /// How many earlier solutions are kept where an iteration costs little, and where it costs much.
  constexpr unsigned int short_history = 24, long_history = 80;

  Cost amg_cost(const ProblemSizes &n, const Workload &work);
  Cost block_amg_cost(const ProblemSizes &n, const Workload &work);
  Cost direct_cost(const ProblemSizes &n, const Workload &work);
  Cost condensed_cost(const ProblemSizes &n, const Workload &work);
  Cost layered_cost(const ProblemSizes &n, const Workload &work);

  /// The bytes that all methods need: for the surface, the vectors and the snapshots.
  double common_bytes(const ProblemSizes &n, const Workload &work);

  /// The bytes of the search for Workload::n_modes.
  double modes_bytes(const ProblemSizes &n, const Workload &work);
} // namespace wave3d
