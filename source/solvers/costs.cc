#include "costs.h"

#include <wave3d/base/lanes.h>
#include <wave3d/discretization/surface_layout.h>

#include "lanczos.h"

namespace wave3d
{
  namespace
  {
    /// Bytes for each of the things named.
    namespace bytes
    {
      constexpr double number = 8., index = 4., sparse_entry = number + index;
      constexpr double mesh_cell = 900., coarse_mesh_cell = 1200., element_cell = 1500.;
      constexpr double vectors_per_unknown = 220.;
      constexpr double surface_entry       = 30.;
      constexpr double laplacian_entry     = 16.;
      constexpr double amg_entry = 20., smoother_entry = 9., block_entry = 14.,
                       block_unknown      = 500.;
      constexpr double mumps_matrix_entry = 30., mumps_factor_entry = 20.;
      constexpr double fronts_matrix_entry = 20., fronts_factor_entry = 16.;
      constexpr double drawn_cell = 400., drawn_point = 150.;
      constexpr double short_wave_entry = 40., nonlinear_point = 35.;
    } // namespace bytes

    /// Seconds for each of the things named.
    namespace seconds
    {
      constexpr double product_entry = 0.8e-9, assembled_entry = 25e-9;
      constexpr double swept_entry = 1e-9, factored_entry = 30e-9, vertical_operation = 5e-9;
      constexpr double sheet_entry = 1e-9, assembled_plan_entry = 300e-9;
      constexpr double mumps_operation = 1e-10, mumps_ordered_entry = 60e-9,
                       mumps_swept_entry = 1.1e-9, mumps_unknown = 1e-7;
      constexpr double dense_operation = 4e-11, dense_entry = 0.6e-9;
      constexpr double amg_latency = 1e-4;
    } // namespace seconds

    /// The unknowns on a surface beyond which it is never factored whole.
    constexpr double largest_factored_surface = 250e3;

    /// A step of the exact layered form costs the same for any more layers than this.
    constexpr double most_poles = 24.;

    /// With no more layers than this, iterating on a large plan is as quick as factoring it.
    constexpr double few_layers = 8.;

    constexpr double iterations_per_sheet_solve = 8., iterations_per_sheet_step = 4.;
    constexpr double products_per_amg_iteration = 5., share_of_steps_that_iterate = 0.15;

    constexpr double share_of_sweeps_in_blocks = 0.3;

    constexpr double nonlinear_vectors = 35., vectors_of_predictor = 13.;

    /// The solvers that are alive at once.
    double n_solvers(const Workload &work)
    {
      return work.n_shifts + (work.draws_volume ? 1 : 0);
    }

    /// The share of the plan that a rank holds of a split surface, with its rim.
    double held_share(const ProblemSizes &n, const Workload &work)
    {
      const double rim = 20., own = n.surface / work.n_ranks;
      return std::min(1., (n.is_3d ? std::pow(std::sqrt(own) + rim, 2) : own + rim) / n.surface);
    }

    double product_seconds(const ProblemSizes &n, const Workload &work)
    {
      return seconds::product_entry * n.entries / work.n_ranks;
    }

    /// Add what it takes to build the mesh and to assemble K.
    Cost with_assembly(Cost cost, const ProblemSizes &n, const Workload &work)
    {
      cost.bytes += bytes::laplacian_entry * n.entries / work.n_ranks;
      cost.seconds += seconds::assembled_entry * n.cell_entries / work.n_ranks;

      // A DoFHandler keeps the mesh. Splines only need it to deal out a tank that is not upright.
      const double mesh =
        bytes::mesh_cell * n.cells / work.n_ranks + bytes::coarse_mesh_cell * n.coarse_cells;
      if (work.has_elements)
        cost.bytes += mesh + bytes::element_cell * n.cells / work.n_ranks;
      else if (n.layering == Layering::none && !n.has_simplices)
        cost.bytes = std::max(cost.bytes, mesh);
      return cost;
    }

    /// The mean entries in a row of the Cholesky factor of the volume.
    double factor_row(const ProblemSizes &n)
    {
      // Nested dissection of a slab: its thickness multiplies the cuts of its plan.
      const double thickness = n.is_3d ? std::min(n.layers, std::cbrt(n.unknowns)) : 1.;
      return n.entries / n.unknowns / 2. +
             thickness * (n.fill(n.unknowns / thickness) / 2. + 2. * n.cut * n.cut);
    }

    Cost factored_plan_cost(const ProblemSizes &n, const Workload &work)
    {
      const double sheets = std::ceil(n.layers / work.n_ranks);
      const double poles  = std::ceil(std::min(n.layers, most_poles) / work.n_ranks);
      const double setup  = seconds::vertical_operation * std::pow(n.layers, 3) +
                           seconds::factored_entry * n.plan_factor * sheets;
      const double solve = product_seconds(n, work) + seconds::swept_entry * n.plan_factor * sheets;
      return {n.plan_factor * (2. * bytes::sparse_entry +
                               bytes::number * std::max(sheets, n_solvers(work) * poles)) +
                2. * bytes::number * n.plan_entries + 8. * bytes::number * n.layers * n.layers,
              (1. + n_solvers(work)) * setup + work.n_single_solves * solve +
                work.n_substeps * seconds::swept_entry * n.plan_factor * (poles + 2.)};
    }

    Cost split_plan_cost(const ProblemSizes &n, const Workload &work)
    {
      const double entries = n.plan_entries * held_share(n, work),
                   sheets  = padded(std::ceil(n.layers));
      const double terms   = n.layering == Layering::flat_bottom ? 2. : 6.;
      const double solver  = entries * (bytes::index + sizeof(float) * sheets) / 2. +
                            short_history * bytes::number * n.unknowns / work.n_ranks;
      const double iteration = seconds::sheet_entry * entries * sheets;
      return {entries * (3. * bytes::index + terms * bytes::number) / 2. +
                n_solvers(work) * solver + 16. * bytes::number * n.layers * n.layers,
              seconds::assembled_plan_entry * entries +
                (1. + n_solvers(work)) * seconds::vertical_operation * std::pow(n.layers, 3) +
                iteration * (iterations_per_sheet_solve * work.n_single_solves +
                             iterations_per_sheet_step * work.n_substeps)};
    }

    /// The nonlinear theory has no other method to be compared with, and so needs no time.
    Cost nonlinear_cost(const ProblemSizes &n, const Workload &work)
    {
      const double share = work.splits_surface ? held_share(n, work) : 1.;
      const double terms = n.layering == Layering::flat_bottom ? 2. : 6.;
      const double of_entry =
        (3. * bytes::index + terms * bytes::number) / 2. + bytes::short_wave_entry +
        (work.n_shifts + 1.) * (bytes::index + sizeof(float) * (n.layers + 1.)) / 2.;
      const double points = n.cells * std::pow(n.degree + 1., n.is_3d ? 3 : 2);
      const double n_vectors =
        nonlinear_vectors + vectors_of_predictor * (work.n_shifts > 1 ? 6. : 2.);
      return {share * (n.plan_entries * of_entry + bytes::nonlinear_point * points +
                       n_vectors * bytes::number * (n.unknowns + n.surface))};
    }
  } // namespace

  bool is_large_surface(const ProblemSizes &sizes)
  {
    return sizes.surface > large_surface;
  }

  bool factors_whole_plan(const ProblemSizes &sizes, const bool is_split)
  {
    // The thin cuts between small patches leave little fill, so their plan is factored however few
    // its layers.
    return sizes.layering == Layering::flat_bottom && !is_split &&
           (!sizes.is_3d || !is_large_surface(sizes) ||
            ((sizes.layers > few_layers || sizes.has_small_patches) &&
             sizes.surface <= largest_factored_surface));
  }

  Cost amg_cost(const ProblemSizes &n, const Workload &work)
  {
    const double product    = product_seconds(n, work);
    const double iterations = n.is_nodal ? 15. * n.degree : 18.;
    const double per_entry  = bytes::amg_entry + (n.is_nodal ? 0. : bytes::smoother_entry);
    const double history    = work.n_substeps > 0. ? bytes::number * long_history * n.unknowns : 0.;

    Cost cost{n_solvers(work) * (per_entry * n.entries + history) / work.n_ranks};
    if (!n.is_nodal)
      cost.seconds += (1. + n_solvers(work)) * product * n.entries / n.unknowns;
    cost.seconds += (work.n_single_solves + share_of_steps_that_iterate * work.n_substeps) *
                      iterations * (products_per_amg_iteration * product + seconds::amg_latency) +
                    work.n_substeps * 3. * product;
    return with_assembly(cost, n, work);
  }

  Cost block_amg_cost(const ProblemSizes &n, const Workload &work)
  {
    Cost cost = amg_cost(n, work);
    cost.bytes +=
      (n_solvers(work) * bytes::block_entry * n.entries + bytes::block_unknown * n.unknowns) /
      work.n_ranks;
    return cost;
  }

  Cost direct_cost(const ProblemSizes &n, const Workload &work)
  {
    const bool   is_alone = factors_on_first_rank(work.n_ranks, work.splits_surface);
    const double row      = factor_row(n);
    const double factor = n.unknowns * row, speedup = is_alone ? 1. : std::sqrt(work.n_ranks);

    // The first rank gathers the matrix to order it.
    const double solver =
      is_alone ? bytes::fronts_matrix_entry * n.entries + bytes::fronts_factor_entry * factor
               : bytes::mumps_matrix_entry * n.entries / work.n_ranks +
                   bytes::mumps_factor_entry * factor / speedup;
    const double setup =
      seconds::mumps_operation * factor * row / speedup + seconds::mumps_ordered_entry * n.entries;
    const double solve = product_seconds(n, work) + seconds::mumps_swept_entry * factor / speedup +
                         seconds::mumps_unknown * n.unknowns;

    // The modes need no fixed surface, and one rank takes their solves in blocks.
    const double n_setups = n_solvers(work) + (work.n_modes > 0 ? 0. : 1.);
    const double n_solves =
      work.n_substeps +
      work.n_single_solves * (is_alone && work.n_modes > 0 ? share_of_sweeps_in_blocks : 1.);
    return with_assembly({n_solvers(work) * solver + bytes::sparse_entry * n.entries,
                          n_setups * setup + n_solves * solve},
                         n, work);
  }

  Cost condensed_cost(const ProblemSizes &n, const Workload &work)
  {
    // The first rank does all but the steps. The cuts of the volume each couple with the surface.
    const double row = factor_row(n), dense = n.surface * n.surface;
    const double cuts       = 1.5 * n.cut * n.layers * (n.is_3d ? std::sqrt(n.surface) : 2.);
    const double factor     = n.unknowns * row + n.surface * cuts;
    const double n_inverses = work.n_substeps > 0. ? work.n_shifts : 0.;

    const double setup =
      seconds::mumps_operation * n.unknowns * row * row + seconds::mumps_ordered_entry * n.entries +
      seconds::dense_operation * dense * (1.6 * cuts + (1. + 4. * n_inverses) * n.surface / 3.);
    const double on_surface = seconds::dense_entry * dense;
    const double in_volume  = product_seconds(n, work) + seconds::mumps_swept_entry * factor +
                             seconds::mumps_unknown * n.unknowns;

    // Few of the solves in a search for modes reach below the surface.
    const double solves = work.n_modes > 0 ? 4. * in_volume + share_of_sweeps_in_blocks *
                                                                work.n_single_solves * on_surface
                                           : work.n_single_solves * in_volume;
    return with_assembly({bytes::fronts_factor_entry * factor +
                            bytes::fronts_matrix_entry * n.entries +
                            bytes::number * dense * (3. + n_inverses),
                          setup + solves + work.n_substeps * on_surface / 2. / work.n_ranks},
                         n, work);
  }

  Cost layered_cost(const ProblemSizes &n, const Workload &work)
  {
    if (work.is_nonlinear)
      return nonlinear_cost(n, work);
    return factors_whole_plan(n, work.splits_surface) ? factored_plan_cost(n, work)
                                                      : split_plan_cost(n, work);
  }

  double common_bytes(const ProblemSizes &n, const Workload &work)
  {
    const double drawn_cell =
      bytes::drawn_cell + bytes::drawn_point * std::pow(n.degree + 1., n.is_3d ? 3 : 2);
    return bytes::surface_entry * n.plan_entries *
             (work.splits_surface ? held_share(n, work) : 1.) +
           (bytes::vectors_per_unknown * n.unknowns +
            (work.draws_volume ? drawn_cell * n.cells : 0.)) /
             work.n_ranks;
  }

  double modes_bytes(const ProblemSizes &n, const Workload &work)
  {
    if (work.n_modes == 0)
      return 0.;
    if (!suits_lanczos(n.surface, work.n_modes, 1))
      return 4. * bytes::number * n.surface * n.surface;

    // The basis, ARPACK's projection on it, and the modes as they are found and as they are kept.
    const double basis = n_lanczos_vectors(work.n_modes);
    const double held  = n.surface * (work.splits_surface ? held_share(n, work) : 1.);
    return bytes::number * (held * (basis + 2. * work.n_modes) + basis * basis);
  }
} // namespace wave3d
