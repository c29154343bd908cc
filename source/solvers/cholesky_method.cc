// The method `direct` on one or two ranks, where a factor on the first is quicker than MUMPS.

#include "gathered_system.h"
#include "many_loads.h"
#include "methods.h"

namespace wave3d
{
  namespace
  {
    class CholeskySolver : public ManyLoadsSolver
    {
    public:
      CholeskySolver(const GatheredSystem &system, const double shift)
        : ManyLoadsSolver(system.volume().communicator())
        , system_(system)
        , factor_(system.factor(shift))
        , surface_blocks_(factor_ ? factor_->blocks_for(system.surface_places())
                                  : std::vector<bool>())
      {
      }

      unsigned int solve(VolumeVector &x, const VolumeVector &b, double) const override
      {
        std::vector<double> ordered = system_.gather(b);
        if (factor_)
          {
            factor_->forward(ordered.data(), ordered.size());
            factor_->backward(ordered.data(), ordered.size());
          }
        system_.scatter(x, ordered);
        return 0;
      }

    private:
      /// The sweeps leave out the parts of the liquid that do not reach the surface.
      void solve_interleaved(std::vector<double> &values, const std::size_t count) const override
      {
        const std::vector<unsigned int> &places = system_.surface_places();
        const unsigned int               size   = system_.volume().function_space().n_unknowns();
        ordered_.assign(size * count, 0.);
        for (std::size_t i = 0; i < places.size(); ++i)
          std::copy_n(&values[i * count], count, &ordered_[places[i] * count]);
        factor_->forward(ordered_.data(), size, count);
        factor_->backward(ordered_.data(), size, count, surface_blocks_);
        for (std::size_t i = 0; i < places.size(); ++i)
          std::copy_n(&ordered_[places[i] * count], count, &values[i * count]);
      }

      const GatheredSystem             &system_;
      std::unique_ptr<SupernodalFactor> factor_;
      std::vector<bool>                 surface_blocks_;
      mutable std::vector<double>       ordered_;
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
    return std::make_unique<CholeskyMethod>(volume);
  }
} // namespace wave3d
