#include "layered_solver.h"

#include "vertical_modes.h"

namespace wave3d
{
  namespace
  {
    SparseCholesky
    factor_sheets(const Columns &columns, const dealii::FullMatrix<double> &modes, double shift)
    {
      const Layers &layers    = columns.layers();
      const auto [first, end] = columns.share(modes.n());

      std::vector<std::vector<double>> coefficients;
      dealii::Vector<double>           mode(modes.m());
      for (unsigned int j = first; j < end; ++j)
        {
          for (unsigned int k = 0; k < modes.m(); ++k)
            mode[k] = modes(k, j);
          const double top = mode[modes.m() - 1];
          coefficients.push_back({layers.vertical_mass.matrix_norm_square(mode),
                                  layers.vertical_stiffness.matrix_norm_square(mode),
                                  shift == fixed_surface ? 0. : shift * top * top});
        }
      return {{&layers.plan_stiffness, &layers.plan_mass, &columns.volume().surface().mass()},
              coefficients};
    }
  } // namespace

  LayeredSolver::LayeredSolver(const Columns &columns, const double shift)
    : columns_(columns)
    , modes_(vertical_modes(columns.layers(), shift))
    , factors_(factor_sheets(columns, modes_, shift))
  {
  }

  unsigned int LayeredSolver::solve(VolumeVector &x, const VolumeVector &b, double) const
  {
    std::vector<double> sheets = columns_.to_sheets(b, modes_);
    factors_.solve(sheets.data());
    columns_.from_sheets(x, sheets, modes_);
    return 0;
  }
} // namespace wave3d
