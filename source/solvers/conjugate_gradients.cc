#include "conjugate_gradients.h"

namespace wave3d
{
  namespace
  {
    class CgSolver : public ShiftedSolver
    {
    public:
      CgSolver(VolumeOperator matrix, VolumeOperator preconditioner)
        : matrix_{std::move(matrix)}
        , preconditioner_{std::move(preconditioner)}
      {
      }

      unsigned int
      solve(VolumeVector &x, const VolumeVector &b, const double tolerance) const override
      {
        return solve_cg(matrix_, preconditioner_, x, product_, b, tolerance);
      }

      bool is_exact() const override { return false; }

      const VolumeVector *last_product() const override { return &product_; }

    private:
      VolumeOperator       matrix_, preconditioner_;
      mutable VolumeVector product_;
    };
  } // namespace

  std::unique_ptr<ShiftedSolver> make_cg_solver(VolumeOperator matrix,
                                                VolumeOperator preconditioner)
  {
    return std::make_unique<CgSolver>(std::move(matrix), std::move(preconditioner));
  }

} // namespace wave3d
