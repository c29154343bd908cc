// The method `direct` on one rank, where CHOLMOD is quicker than MUMPS.

#include "gathered_system.h"
#include "methods.h"

namespace wave3d
{
  namespace
  {
    class CholeskySolver : public ShiftedSolver
    {
    public:
      CholeskySolver(const GatheredSystem &system, const double shift)
        : system_(system)
        , factor_(system.factor(shift))
        , surface_blocks_(factor_->blocks_for(system.surface_places()))
      {
      }

      unsigned int solve(VolumeVector &x, const VolumeVector &b, double) const override
      {
        std::vector<double> ordered = system_.gather(b);
        factor_->forward(ordered.data(), ordered.size());
        factor_->backward(ordered.data(), ordered.size());
        system_.scatter(x, ordered);
        return 0;
      }

      /// The sweeps leave out the parts of the liquid that do not reach the surface.
      bool solve_on_surface(SurfaceVector &x, const SurfaceVector &load) const override
      {
        const std::vector<unsigned int> &places = system_.surface_places();
        std::vector<double>              ordered(system_.volume().function_space().n_unknowns());
        for (unsigned int i = 0; i < places.size(); ++i)
          ordered[places[i]] = load[i];
        factor_->forward(ordered.data(), ordered.size());
        factor_->backward(ordered.data(), ordered.size(), surface_blocks_);
        x.reinit(places.size());
        for (unsigned int i = 0; i < places.size(); ++i)
          x[i] = ordered[places[i]];
        return true;
      }

      bool is_exact() const override { return true; }

    private:
      const GatheredSystem             &system_;
      std::unique_ptr<SupernodalFactor> factor_;
      std::vector<bool>                 surface_blocks_;
    };

    class CholeskyMethod : public SolutionMethod
    {
    public:
      explicit CholeskyMethod(const Volume &volume)
        : SolutionMethod(volume)
        , system_(volume, /*has_surface_last*/ false)
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        system_.laplacian().vmult(product, field);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        return std::make_unique<CholeskySolver>(system_, shift);
      }

    private:
      GatheredSystem system_;
    };
  } // namespace

  std::unique_ptr<SolutionMethod> make_cholesky_method(const Volume &volume)
  {
    Assert(dealii::Utilities::MPI::n_mpi_processes(volume.communicator()) == 1,
           dealii::ExcInternalError());
    return std::make_unique<CholeskyMethod>(volume);
  }
} // namespace wave3d
