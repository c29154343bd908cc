#include <wave3d/base/parallel.h>
#include <wave3d/discretization/surface_solver.h>
#include <wave3d/solvers/sheet_solver.h>

#include <utility>

#include "column_modes.h"
#include "matrix_solvers.h"

namespace wave3d
{
  namespace
  {
    /**
     * A sheet reaches far if its stiffness outweighs the rest of its diagonal by this much. That is
     * a reach of about three cells, beyond which incomplete factors alone grow weak.
     */
    constexpr double far_reach_ratio = 30.;

    /// On a small plan exact factors cost little more, and pay from this ratio on.
    constexpr double exact_reach_ratio = 4.;
  } // namespace

  /// The far-reaching sheets as one distributed matrix, with the sheets of a column in turn.
  struct SheetSolver::Multigrid
  {
    unsigned int        n_sheets = 0;
    VolumeMatrix        matrix;
    VolumeOperator      coarse_correction;
    DistributedVector   load, solution, residual, correction;
    std::vector<double> columns;

    /// Call visit(entry of a vector, place in an array of columns).
    template <typename Visitor>
    void for_each_entry(const SheetSolver &solver, const Visitor &visit) const
    {
      const std::size_t stride = solver.stride();
      unsigned int      i      = 0;
      for (const unsigned int row : solver.plan_.layout().owned())
        for (unsigned int sheet = 0; sheet < n_sheets; ++sheet)
          visit(i++, row * stride + sheet);
    }

    void update_residual()
    {
      matrix.vmult(residual, solution);
      residual.sadd(-1., load);
    }
  };

  SheetSolver::SheetSolver(const Surface      &plan,
                           const PlanMatrices &matrices,
                           const double        shift,
                           const bool          with_mass)
    : plan_(plan)
    , matrices_(matrices)
    , stride_(padded(matrices.vertical.n_layers() + (with_mass ? 1 : 0)))
    , modes_(std::make_unique<ColumnModes>(plan, matrices, shift, with_mass, stride_))
  {
    if (is_quick_to_factor(plan))
      {
        // M must be solved as the last of the other sheets is, so that their errors cancel.
        n_exact_ = padded(n_sheets_stiffer_than(exact_reach_ratio));
        if (n_exact_ + (with_mass ? 1 : 0) >= modes_->n_sheets())
          n_exact_ = modes_->n_sheets();
        factor_exactly();
      }
    else if (const unsigned int n_far_sheets = n_sheets_stiffer_than(far_reach_ratio);
             n_far_sheets > 0)
      set_up_multigrid(n_far_sheets);
    factor_incompletely();
  }

  SheetSolver::~SheetSolver() = default;

  Lanes SheetSolver::entries(const unsigned int row,
                             const std::size_t  index,
                             const unsigned int first) const
  {
    const Lanes *factors = modes_->factors(row, matrices_.lower.columns[index], first);
    Lanes        sum{};
    for (unsigned int t = 0; t < matrices_.n_terms; ++t)
      sum += matrices_.values[index * matrices_.n_terms + t] * factors[t];
    return sum;
  }

  unsigned int SheetSolver::n_sheets_stiffer_than(const double ratio) const
  {
    std::vector<double> excess(stride_);
    for (unsigned int first = 0; first < stride_; first += n_lanes)
      for (const unsigned int row : plan_.layout().owned())
        {
          const std::size_t diagonal = matrices_.lower.starts[row + 1] - 1;
          const Lanes       stiffness =
            matrices_.values[diagonal * matrices_.n_terms] * modes_->factors(row, row, first)[0];
          store_lanes(&excess[first], load_lanes(&excess[first]) + stiffness -
                                        ratio * (entries(row, diagonal, first) - stiffness));
        }
    plan_.layout().sum(excess);
    return std::count_if(excess.begin(), excess.end(), [](const double x) { return x > 0.; });
  }

  void SheetSolver::factor_exactly()
  {
    std::vector<SurfaceMatrix>         sheets(n_exact_);
    std::vector<const SurfaceMatrix *> terms;
    std::vector<std::vector<double>>   coefficients(n_exact_, std::vector<double>(n_exact_));
    const SparseRows                  &rows = matrices_.lower;
    for (unsigned int sheet = 0; sheet < n_exact_; ++sheet)
      {
        sheets[sheet].reinit(plan_.mass().get_sparsity_pattern());
        for (unsigned int row = 0; row < rows.n_rows(); ++row)
          for (std::size_t e = rows.starts[row]; e < rows.starts[row + 1]; ++e)
            {
              const double value = entries(row, e, sheet - sheet % n_lanes)[sheet % n_lanes];
              sheets[sheet].set(row, rows.columns[e], value);
              sheets[sheet].set(rows.columns[e], row, value);
            }
        terms.push_back(&sheets[sheet]);
        coefficients[sheet][sheet] = 1.;
      }
    exact_.emplace(terms, coefficients);
    exact_values_.resize(std::size_t{n_exact_} * plan_.n_unknowns());
  }

  void SheetSolver::factor_incompletely()
  {
    const SparseRows &rows  = matrices_.lower;
    const auto        lower = complete_lower_pattern(plan_, plan_.mass().get_sparsity_pattern());
    for (unsigned int first = n_exact_; first < modes_->n_sheets(); first += n_lanes)
      {
        const unsigned int count      = std::min(modes_->n_sheets() - first, n_lanes);
        const unsigned int width      = count == 1 ? 1 : n_lanes;
        const auto         row_values = [&](const unsigned int row, double *values) {
          // The rows that this rank lacks are left alone. Lanes beyond the last sheet repeat it.
          std::fill_n(values, width, 1.);
          for (std::size_t e = rows.starts[row]; e < rows.starts[row + 1]; ++e)
            if (plan_.is_complete(rows.columns[e]))
              {
                const Lanes entry = entries(row, e, first);
                for (unsigned int lane = 0; lane < width; ++lane)
                  *values++ = entry[std::min(lane, count - 1)];
              }
        };
        if (width == 1)
          lone_incomplete_.emplace(lower, row_values);
        else
          incomplete_.emplace_back(lower, row_values);
      }
  }

  void SheetSolver::set_up_multigrid(const unsigned int n_far_sheets)
  {
    const SurfaceLayout &layout       = plan_.layout();
    const MPI_Comm       communicator = layout.communicator();

    const std::size_t first = sum_before(layout.owned().size(), communicator);
    SurfaceVector     positions(layout.n_held());
    for (unsigned int k = 0; k < layout.owned().size(); ++k)
      positions[layout.owned()[k]] = first + k;
    layout.update_ghosts(positions.begin());
    const auto index = [&](const unsigned int unknown, const unsigned int sheet) {
      return static_cast<dealii::types::global_dof_index>(positions[unknown]) * n_far_sheets +
             sheet;
    };
    const auto entry = [&](const unsigned int row, const std::size_t e, const unsigned int sheet) {
      return entries(row, e, sheet - sheet % n_lanes)[sheet % n_lanes];
    };

    dealii::IndexSet owned(layout.n_whole() * n_far_sheets);
    owned.add_range(first * n_far_sheets, (first + layout.owned().size()) * n_far_sheets);
    multigrid_              = std::make_unique<Multigrid>();
    multigrid_->n_sheets    = n_far_sheets;
    const SparseRows &lower = matrices_.lower, &upper = matrices_.upper;
    assemble_owned_rows(multigrid_->matrix, owned, owned, communicator, [&](const auto &add) {
      for (const unsigned int row : layout.owned())
        for (unsigned int sheet = 0; sheet < n_far_sheets; ++sheet)
          {
            for (std::size_t e = lower.starts[row]; e < lower.starts[row + 1]; ++e)
              add(index(row, sheet), index(lower.columns[e], sheet), entry(row, e, sheet));
            for (std::size_t e = upper.starts[row]; e < upper.starts[row + 1]; ++e)
              add(index(row, sheet), index(upper.columns[e], sheet),
                  entry(upper.columns[e], matrices_.mirrors[e], sheet));
          }
    });

    multigrid_->coarse_correction = make_coarse_correction(multigrid_->matrix);
    multigrid_->load.reinit(owned, communicator);
    for (DistributedVector *vector :
         {&multigrid_->solution, &multigrid_->residual, &multigrid_->correction})
      vector->reinit(multigrid_->load);
    multigrid_->columns.resize(std::size_t{layout.n_held()} * stride_);
  }

  void SheetSolver::smooth(std::vector<double> &sheets, const unsigned int count)
  {
    plan_.layout().update_ghosts(sheets.data(), count, stride_);
    if (n_exact_ > 0)
      {
        for (std::size_t row = 0; row < plan_.n_unknowns(); ++row)
          std::copy_n(&sheets[row * stride_], n_exact_, &exact_values_[row * n_exact_]);
        exact_->solve(exact_values_.data());
        for (std::size_t row = 0; row < plan_.n_unknowns(); ++row)
          std::copy_n(&exact_values_[row * n_exact_], n_exact_, &sheets[row * stride_]);
      }
    for (unsigned int first = n_exact_, group = 0; first < count; first += n_lanes, ++group)
      if (group < incomplete_.size())
        incomplete_[group].solve(&sheets[first], stride_);
      else
        lone_incomplete_->solve(&sheets[first], stride_);
  }

  void SheetSolver::correct_far_sheets(std::vector<double> &sheets)
  {
    Multigrid &far = *multigrid_;
    far.for_each_entry(*this,
                       [&](auto i, auto place) { far.solution.local_element(i) = sheets[place]; });
    far.update_residual();
    far.coarse_correction(far.correction, far.residual);
    far.solution += far.correction;
    far.update_residual();

    std::fill(far.columns.begin(), far.columns.end(), 0.);
    far.for_each_entry(
      *this, [&](auto i, auto place) { far.columns[place] = far.residual.local_element(i); });
    smooth(far.columns, far.n_sheets);
    far.for_each_entry(*this, [&](auto i, auto place) {
      sheets[place] = far.solution.local_element(i) + far.columns[place];
    });
  }

  void SheetSolver::solve(std::vector<double> &columns)
  {
    AssertDimension(columns.size(), std::size_t{plan_.n_unknowns()} * stride_);
    modes_->to_sheets(columns);
    if (multigrid_)
      multigrid_->for_each_entry(
        *this, [&](auto i, auto place) { multigrid_->load.local_element(i) = columns[place]; });

    smooth(columns, modes_->n_sheets());
    if (multigrid_)
      correct_far_sheets(columns);
    modes_->to_layers(columns);
  }
} // namespace wave3d
