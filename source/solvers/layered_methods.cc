// The two forms of the method `layered`. Neither forms a matrix of the volume.

#include <wave3d/solvers/sheet_solver.h>

#include "column_laplacian.h"
#include "conjugate_gradients.h"
#include "layered_potential.h"
#include "layered_solver.h"
#include "methods.h"

namespace wave3d
{
  namespace
  {
    /// Over a flat bottom, with the plan factored whole. It is exact.
    class FactoredPlanMethod : public SolutionMethod
    {
    public:
      explicit FactoredPlanMethod(const Volume &volume)
        : SolutionMethod(volume)
        , columns_(volume)
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        columns_.apply_laplacian(product, field);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        return std::make_unique<LayeredSolver>(columns_, shift);
      }

      std::unique_ptr<PotentialStepper> make_potential(const std::vector<double> &shifts,
                                                       double /*tolerance*/) const override
      {
        return std::make_unique<LayeredPotential>(columns_, shifts);
      }

      std::unique_ptr<CondensedInverse> make_condensed_inverse(const double shift) const override
      {
        return std::make_unique<LayeredInverse>(columns_, shift);
      }

    private:
      Columns columns_;
    };

    /// Over a seabed or a large plan, by conjugate gradients on the ranks' own columns.
    class SplitPlanMethod : public SolutionMethod
    {
    public:
      explicit SplitPlanMethod(const Volume &volume)
        : SolutionMethod(volume)
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        laplacian().apply(product, field, unshifted_);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        const bool is_fixed = shift == fixed_surface;
        const auto sheets =
          std::make_shared<SheetSolver>(laplacian().plan(), laplacian().matrices(), shift);
        return make_cg_solver(
          [this, is_fixed, factors = laplacian().packed_factors(is_fixed ? 0. : shift)](
            VolumeVector &y, const VolumeVector &x) {
            laplacian().apply(y, x, factors);
            if (is_fixed)
              volume().clear_surface(y);
          },
          [this, sheets](VolumeVector &x, const VolumeVector &b) {
            laplacian().to_columns(columns_, b);
            sheets->solve(columns_);
            laplacian().from_columns(x, columns_);
          });
      }

    private:
      /// It is made when it is first needed, which under the nonlinear theory may be never.
      const ColumnLaplacian &laplacian() const
      {
        if (!laplacian_)
          {
            unshifted_ = laplacian_.emplace(volume()).packed_factors(0.);
            columns_   = laplacian_->make_columns();
          }
        return *laplacian_;
      }

      mutable std::optional<ColumnLaplacian> laplacian_;
      mutable std::vector<double>            unshifted_, columns_;
    };
  } // namespace

  std::unique_ptr<SolutionMethod> make_layered_method(const Volume &volume, double /*gravity*/)
  {
    if (factors_whole_plan(ProblemSizes(volume.space()), volume.surface().layout().is_split()))
      return std::make_unique<FactoredPlanMethod>(volume);
    return std::make_unique<SplitPlanMethod>(volume);
  }
} // namespace wave3d
