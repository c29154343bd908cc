#include "sheet_preconditioner.h"

#include <wave3d/base/parallel.h>
#include <wave3d/discretization/surface_solver.h>

#include <numeric>
#include <utility>

#include "matrix_solvers.h"
#include "vertical_modes.h"

namespace wave3d
{
  namespace
  {
    /**
     * A sheet reaches far if its stiffness outweighs the rest of its diagonal by this much. That is
     * a reach of about three cells, beyond which incomplete factors alone grow weak.
     */
    constexpr double far_reach_ratio = 30.;

    /// Multiply each owned column by a matrix, given row by row, of which @p n_rows are not zero.
    void transform_columns(std::vector<double>       &columns,
                           const ColumnLaplacian     &laplacian,
                           const std::vector<double> &matrix,
                           const unsigned int         n_rows)
    {
      const std::size_t   stride = laplacian.stride();
      std::vector<double> before(stride);
      for (const unsigned int row : laplacian.plan().layout().owned())
        {
          double *column = &columns[row * stride];
          for (unsigned int first = 0; first < stride; first += n_lanes)
            store_lanes(&before[first], load_lanes(column + first));
          for (unsigned int first = 0; first < stride; first += n_lanes)
            {
              Lanes sum{};
              for (unsigned int k = 0; k < n_rows; ++k)
                sum += before[k] * load_lanes(&matrix[k * stride + first]);
              store_lanes(column + first, sum);
            }
        }
    }
  } // namespace

  /// The far-reaching sheets as one distributed matrix, with the sheets of a column in turn.
  struct SheetPreconditioner::Multigrid
  {
    unsigned int        n_sheets = 0;
    VolumeMatrix        matrix;
    VolumeOperator      coarse_correction;
    DistributedVector   load, solution, residual, correction;
    std::vector<double> columns;

    /// Call visit(entry of a vector, place in an array of columns).
    template <typename Visitor>
    void for_each_entry(const ColumnLaplacian &laplacian, const Visitor &visit) const
    {
      const std::size_t stride = laplacian.stride();
      unsigned int      i      = 0;
      for (const unsigned int row : laplacian.plan().layout().owned())
        for (unsigned int sheet = 0; sheet < n_sheets; ++sheet)
          visit(i++, row * stride + sheet);
    }

    void update_residual()
    {
      matrix.vmult(residual, solution);
      residual.sadd(-1., load);
    }
  };

  SheetPreconditioner::SheetPreconditioner(const ColumnLaplacian &laplacian, const double shift)
    : laplacian_(laplacian)
    , solution_(laplacian.make_columns())
  {
    const PlanMatrices &plan     = laplacian.matrices();
    const auto          modes    = vertical_modes(plan.vertical, shift);
    const auto          vertical = plan.vertical_factors(shift == fixed_surface ? 0. : shift);
    const unsigned int  stride   = laplacian.stride();
    n_sheets_                    = modes.n();
    to_sheets_.resize(std::size_t{stride} * stride);
    to_layers_ = to_sheets_;

    dealii::Vector<double> mode(modes.m());
    for (unsigned int sheet = 0; sheet < n_sheets_; ++sheet)
      {
        for (unsigned int k = 0; k < modes.m(); ++k)
          to_sheets_[k * stride + sheet] = to_layers_[sheet * stride + k] = mode[k] =
            modes(k, n_sheets_ - 1 - sheet);
        coefficients_.emplace_back();
        for (const auto &factor : vertical)
          coefficients_.back().push_back(factor.matrix_norm_square(mode));
      }
    factor_sheets();

    std::vector<double> traces(plan.n_terms);
    for (const unsigned int row : laplacian.plan().layout().owned())
      for (unsigned int t = 0; t < plan.n_terms; ++t)
        traces[t] += plan.values[(plan.lower.starts[row + 1] - 1) * plan.n_terms + t];
    laplacian.plan().layout().sum(traces);

    unsigned int n_far_sheets = 0;
    for (const std::vector<double> &factors : coefficients_)
      if (factors[0] * traces[0] >
          far_reach_ratio *
            std::inner_product(factors.begin() + 1, factors.end(), traces.begin() + 1, 0.))
        ++n_far_sheets;
    if (n_far_sheets > 0)
      set_up_multigrid(n_far_sheets);
  }

  SheetPreconditioner::~SheetPreconditioner() = default;

  double SheetPreconditioner::entry(const std::size_t index, const unsigned int sheet) const
  {
    const std::vector<double> &factors = coefficients_[sheet];
    return std::inner_product(factors.begin(), factors.end(),
                              &laplacian_.matrices().values[index * factors.size()], 0.);
  }

  void SheetPreconditioner::factor_sheets()
  {
    const Surface     &plan    = laplacian_.plan();
    const SparseRows  &rows    = laplacian_.matrices().lower;
    const auto         lower   = complete_lower_pattern(plan, plan.mass().get_sparsity_pattern());
    const unsigned int n_terms = laplacian_.matrices().n_terms;
    for (unsigned int first = 0; first < n_sheets_; first += n_lanes)
      {
        // Lanes beyond the last sheet repeat it.
        std::vector<double> factors;
        for (unsigned int t = 0; t < n_terms; ++t)
          for (unsigned int lane = 0; lane < n_lanes; ++lane)
            factors.push_back(coefficients_[std::min(first + lane, n_sheets_ - 1)][t]);

        factors_.emplace_back(lower, [&](const unsigned int row, double *values) {
          // The rows that this rank lacks are left alone.
          std::fill_n(values, n_lanes, 1.);
          for (std::size_t e = rows.starts[row]; e < rows.starts[row + 1]; ++e)
            if (plan.is_complete(rows.columns[e]))
              {
                Lanes sum{};
                for (unsigned int t = 0; t < n_terms; ++t)
                  sum += laplacian_.matrices().values[e * n_terms + t] *
                         load_lanes(&factors[t * n_lanes]);
                store_lanes(std::exchange(values, values + n_lanes), sum);
              }
        });
      }
  }

  void SheetPreconditioner::set_up_multigrid(const unsigned int n_far_sheets)
  {
    const SurfaceLayout &layout       = laplacian_.plan().layout();
    const PlanMatrices  &plan         = laplacian_.matrices();
    const MPI_Comm       communicator = laplacian_.volume().communicator();

    const std::size_t first = sum_before(layout.owned().size(), communicator);
    SurfaceVector     positions(layout.n_held());
    for (unsigned int k = 0; k < layout.owned().size(); ++k)
      positions[layout.owned()[k]] = first + k;
    layout.update_ghosts(positions.begin());
    const auto index = [&](const unsigned int unknown, const unsigned int sheet) {
      return static_cast<dealii::types::global_dof_index>(positions[unknown]) * n_far_sheets +
             sheet;
    };

    dealii::IndexSet owned(layout.n_whole() * n_far_sheets);
    owned.add_range(first * n_far_sheets, (first + layout.owned().size()) * n_far_sheets);
    multigrid_           = std::make_unique<Multigrid>();
    multigrid_->n_sheets = n_far_sheets;
    assemble_owned_rows(multigrid_->matrix, owned, owned, communicator, [&](const auto &add) {
      for (const unsigned int row : layout.owned())
        for (unsigned int sheet = 0; sheet < n_far_sheets; ++sheet)
          {
            for (std::size_t e = plan.lower.starts[row]; e < plan.lower.starts[row + 1]; ++e)
              add(index(row, sheet), index(plan.lower.columns[e], sheet), entry(e, sheet));
            for (std::size_t e = plan.upper.starts[row]; e < plan.upper.starts[row + 1]; ++e)
              add(index(row, sheet), index(plan.upper.columns[e], sheet),
                  entry(plan.mirrors[e], sheet));
          }
    });

    multigrid_->coarse_correction = make_coarse_correction(multigrid_->matrix);
    multigrid_->load.reinit(owned, communicator);
    for (DistributedVector *vector :
         {&multigrid_->solution, &multigrid_->residual, &multigrid_->correction})
      vector->reinit(multigrid_->load);
    multigrid_->columns = laplacian_.make_columns();
  }

  void SheetPreconditioner::smooth(std::vector<double> &sheets, const unsigned int count) const
  {
    laplacian_.plan().layout().update_ghosts(sheets.data(), count, laplacian_.stride());
    for (unsigned int first = 0; first < count; first += n_lanes)
      factors_[first / n_lanes].solve(&sheets[first], laplacian_.stride());
  }

  void SheetPreconditioner::correct_far_sheets()
  {
    Multigrid &far = *multigrid_;
    far.for_each_entry(
      laplacian_, [&](auto i, auto place) { far.solution.local_element(i) = solution_[place]; });
    far.update_residual();
    far.coarse_correction(far.correction, far.residual);
    far.solution += far.correction;
    far.update_residual();

    std::fill(far.columns.begin(), far.columns.end(), 0.);
    far.for_each_entry(
      laplacian_, [&](auto i, auto place) { far.columns[place] = far.residual.local_element(i); });
    smooth(far.columns, far.n_sheets);
    far.for_each_entry(laplacian_, [&](auto i, auto place) {
      solution_[place] = far.solution.local_element(i) + far.columns[place];
    });
  }

  void SheetPreconditioner::vmult(VolumeVector &x, const VolumeVector &b)
  {
    laplacian_.to_columns(solution_, b);
    transform_columns(solution_, laplacian_, to_sheets_, laplacian_.n_layers());
    if (multigrid_)
      multigrid_->for_each_entry(laplacian_, [&](auto i, auto place) {
        multigrid_->load.local_element(i) = solution_[place];
      });

    smooth(solution_, n_sheets_);
    if (multigrid_)
      correct_far_sheets();

    transform_columns(solution_, laplacian_, to_layers_, n_sheets_);
    laplacian_.from_columns(x, solution_);
  }
} // namespace wave3d
