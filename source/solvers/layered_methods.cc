// The two forms of the method `layered`. Neither forms a matrix of the volume.

#include "conjugate_gradients.h"
#include "layered_potential.h"
#include "layered_solver.h"
#include "methods.h"
#include "sheet_preconditioner.h"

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

    private:
      Columns columns_;
    };

    /// Over a seabed or a large plan, by conjugate gradients on the ranks' own columns.
    class SplitPlanMethod : public SolutionMethod
    {
    public:
      explicit SplitPlanMethod(const Volume &volume)
        : SolutionMethod(volume)
        , laplacian_(volume)
        , unshifted_(laplacian_.packed_factors(0.))
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        laplacian_.apply(product, field, unshifted_);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        const bool is_fixed = shift == fixed_surface;
        return make_cg_solver(
          [this, is_fixed, factors = laplacian_.packed_factors(is_fixed ? 0. : shift)](
            VolumeVector &y, const VolumeVector &x) {
            laplacian_.apply(y, x, factors);
            if (is_fixed)
              volume().clear_surface(y);
          },
          [sheets = std::make_shared<SheetPreconditioner>(laplacian_, shift)](
            VolumeVector &x, const VolumeVector &b) { sheets->vmult(x, b); });
      }

    private:
      ColumnLaplacian     laplacian_;
      std::vector<double> unshifted_;
    };
  } // namespace

  std::unique_ptr<SolutionMethod> make_layered_method(const Volume &volume, double /*gravity*/)
  {
    if (factors_whole_plan(ProblemSizes(volume.space()), volume.surface().layout().is_split()))
      return std::make_unique<FactoredPlanMethod>(volume);
    return std::make_unique<SplitPlanMethod>(volume);
  }
} // namespace wave3d
