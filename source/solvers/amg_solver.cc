#include <Teuchos_ParameterList.hpp>
#include <ml_MultiLevelPreconditioner.h>

#include "conjugate_gradients.h"
#include "matrix_solvers.h"

namespace wave3d
{
  using dealii::TrilinosWrappers::PreconditionAMG;

  void initialize_amg(PreconditionAMG &amg, const VolumeMatrix &matrix, const Space &)
  {
    const auto env = [](const char *n, const char *d) {
      return std::string(getenv(n) ? getenv(n) : d);
    };
    Teuchos::ParameterList settings;
    ML_Epetra::SetDefaults("SA", settings);
    settings.set("ML output", std::stoi(env("OUT", "0")));
    settings.set("aggregation: type", "Uncoupled");
    settings.set("aggregation: threshold", std::stod(env("THR", "0.02")));
    settings.set("aggregation: damping factor", std::stod(env("DAMP", "1.333")));
    settings.set("coarse: type", "Amesos-KLU");
    settings.set("coarse: max size", std::stoi(env("CM", "1000")));
    settings.set("smoother: type", env("SM", "Chebyshev"));
    settings.set("smoother: sweeps", std::stoi(env("SW", "2")));
    settings.set("smoother: Chebyshev alpha", std::stod(env("AL", "20")));
    settings.set("smoother: ifpack overlap", std::stoi(env("OV", "0")));
    amg.initialize(matrix, settings);
  }

  std::unique_ptr<ShiftedSolver> make_amg_solver(const ShiftedMatrix &matrix)
  {
    struct Hierarchy
    {
      VolumeMatrix    matrix;
      PreconditionAMG amg;
    };
    const auto shared = std::make_shared<Hierarchy>();
    matrix.assemble(shared->matrix);
    initialize_amg(shared->amg, shared->matrix, matrix.volume.space());

    return make_cg_solver(
      [shared](VolumeVector &y, const VolumeVector &x) { shared->matrix.vmult(y, x); },
      [shared](VolumeVector &x, const VolumeVector &b) { shared->amg.vmult(x, b); });
  }
} // namespace wave3d
