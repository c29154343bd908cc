// The method `condensed`: the volume is factored once, and a step is one dense product.

#include <wave3d/base/parallel.h>
#include <wave3d/solvers/surface_response.h>

#include <map>

#include "condensation.h"
#include "conserving_correction.h"
#include "dense_kernels.h"
#include "many_loads.h"
#include "methods.h"
#include "root_transfer.h"

namespace wave3d
{
  namespace
  {
    class CondensedSolver : public ManyLoadsSolver
    {
    public:
      CondensedSolver(const Condensation &condensation, const double shift)
        : ManyLoadsSolver(condensation.volume().communicator())
        , condensation_(condensation)
        , factor_(shift == fixed_surface ? nullptr : condensation.surface_factor(shift))
      {
      }

      unsigned int solve(VolumeVector &x, const VolumeVector &b, double) const override
      {
        condensation_.solve(x, b, factor_.get());
        return 0;
      }

    private:
      void solve_interleaved(std::vector<double> &values, const std::size_t count) const override
      {
        if (factor_)
          dense::solve_factored(values.data(), factor_->data(), values.size() / count, count);
      }

      const Condensation                         &condensation_;
      std::shared_ptr<const Condensation::Matrix> factor_;
    };

    /// A symmetric matrix of the surface. Each rank has some columns of its lower triangle, all
    /// about as many entries.
    class SharedMatrix
    {
    public:
      /// @p make_whole is called on the first rank.
      SharedMatrix(const Volume &volume, const std::function<Condensation::Matrix()> &make_whole)
        : communicator_(volume.communicator())
        , n_(volume.surface().n_unknowns())
      {
        const unsigned int rank    = dealii::Utilities::MPI::this_mpi_process(communicator_);
        const unsigned int n_ranks = dealii::Utilities::MPI::n_mpi_processes(communicator_);
        const auto         start   = [&](const unsigned int r) {
          return n_ - std::lround(n_ * std::sqrt(1. - 1. * r / n_ranks));
        };
        first_ = start(rank);
        width_ = start(rank + 1) - first_;

        Condensation::Matrix whole;
        on_root(communicator_, [&] { whole = make_whole(); });
        if (n_ranks == 1)
          {
            columns_.swap(whole);
            return;
          }
        columns_.resize(width_ * n_);
        scatter_bytes(whole.data(), columns_.data(), columns_.size() * sizeof(double),
                      communicator_);
      }

      void vmult(SurfaceVector &product, const SurfaceVector &vector) const
      {
        product.reinit(n_);
        const std::size_t end = first_ + width_;
        const double     *x   = vector.begin();
        double           *y   = product.begin();
        if (width_ > 0)
          {
            dense::add_symmetric_product(y + first_, columns_.data() + first_, width_, n_,
                                         x + first_);

            // Panels that stay in the cache from one product to its transpose.
            constexpr std::size_t panel = 16;
            for (std::size_t j = 0; j < width_ && end < n_; j += panel)
              {
                const double     *below = columns_.data() + j * n_ + end;
                const std::size_t width = std::min(panel, width_ - j);
                dense::add_product(y + end, 1., below, n_ - end, width, n_, false, x + first_ + j);
                dense::add_product(y + first_ + j, 1., below, n_ - end, width, n_, true, x + end);
              }
          }
        sum_in_place(y, n_, communicator_);
      }

    private:
      MPI_Comm             communicator_;
      std::size_t          n_, first_, width_;
      Condensation::Matrix columns_;
    };

    SharedMatrix shared_inverse(const Condensation &condensation, const double shift)
    {
      const auto factor = condensation.surface_factor(shift);
      return {condensation.volume(), [&] {
                Condensation::Matrix whole = *factor;
                dense::invert_factored(whole.data(), condensation.volume().surface().n_unknowns());
                return whole;
              }};
    }

    /**
     * The flux is what the equation leaves, so the residual is zero by construction. The inverse is
     * exactly symmetric, and so is the S that it stands for: its rounding moves the frequencies,
     * but not the energy.
     */
    class DenseInverse : public CondensedInverse
    {
    public:
      DenseInverse(const Condensation &condensation, const double shift)
        : surface_(condensation.volume().surface())
        , shift_(shift)
        , inverse_(shared_inverse(condensation, shift))
        , weighted_(surface_.make_vector())
      {
      }

      void solve(SurfaceVector &x, SurfaceVector &flux, const SurfaceVector &load) override
      {
        solve_for_waves(x, flux = load);
        x.add(mean_for(load));
      }

      /**
       * S takes constants to zero, so the mean of x follows from the load alone. It is left out
       * here, since its rounding would add up under a raised level. @p flux comes in as the load.
       */
      void solve_for_waves(SurfaceVector &x, SurfaceVector &flux)
      {
        flux.add(-surface_.layout().total(flux) / surface_.area(), surface_.areas());
        inverse_.vmult(x, flux);
        x.add(-surface_.mean(x));
        surface_.mass().vmult(weighted_, x);
        flux.add(-shift_, weighted_);
      }

      double mean_for(const SurfaceVector &load) const
      {
        return surface_.layout().total(load) / (shift_ * surface_.area());
      }

    private:
      const Surface &surface_;
      double         shift_;
      SharedMatrix   inverse_;
      SurfaceVector  weighted_;
    };

    /// The potential by its values, less their mean, and its flux on the free surface.
    class CondensedPotential : public PotentialStepper
    {
    public:
      CondensedPotential(const Condensation &condensation, const std::vector<double> &shifts)
        : condensation_(condensation)
        , surface_(condensation.volume().surface())
        , potential_(surface_.make_vector())
        , flux_(potential_)

      {
        for (const double shift : shifts)
          inverses_.try_emplace(shift, condensation, shift);

        // From some thousand steps in the longest period on, the flux that a step's equation leaves
        // has lost too many digits. Then it is taken from S itself.
        constexpr double short_step_shift = 5e7;
        if (inverses_.rbegin()->first > short_step_shift * response_shift(surface_.tank()))
          stiffness_.emplace(condensation.volume(),
                             [&] { return condensation.surface_matrix(0.); });
      }

      void set(const VolumeVector &field) override
      {
        const Volume &volume = condensation_.volume();
        VolumeVector  flux   = volume.make_vector();
        condensation_.laplacian().vmult(flux, field);
        volume.gather(potential_, field);
        volume.gather(flux_, flux);
        potential_.add(-surface_.mean(potential_));
      }

      unsigned int advance(const double shift, const SurfaceVector &load, SurfaceVector &d) override
      {
        DenseInverse &inverse = inverses_.at(shift);
        step_flux_            = load;
        inverse.solve_for_waves(d, step_flux_ -= flux_);
        if (stiffness_)
          {
            stiffness_->vmult(step_flux_, d);
            const ConservingCorrection correction(
              surface_, shift, load, d, d * load - d * flux_,
              d * step_flux_ + shift * surface_.mass_product(d, d), owed_);
            d *= correction.scale;
            step_flux_ *= correction.scale;
          }
        potential_.add(2., d);
        flux_.add(2., step_flux_);
        d.add(inverse.mean_for(load));
        return 0;
      }

      double kinetic_energy() const override { return potential_ * flux_ / 2.; }

    private:
      const Condensation            &condensation_;
      const Surface                 &surface_;
      std::map<double, DenseInverse> inverses_;
      SurfaceVector                  potential_, flux_, step_flux_;

      /// For very short steps only: S, and what ConservingCorrection owes.
      std::optional<SharedMatrix> stiffness_;
      double                      owed_ = 0.;
    };

    class CondensedMethod : public SolutionMethod
    {
    public:
      explicit CondensedMethod(const Volume &volume)
        : SolutionMethod(volume)
        , condensation_(volume)
      {
      }

      void apply_laplacian(VolumeVector &product, const VolumeVector &field) const override
      {
        condensation_.laplacian().vmult(product, field);
      }

      std::unique_ptr<ShiftedSolver> make_solver(const double shift) const override
      {
        return std::make_unique<CondensedSolver>(condensation_, shift);
      }

      std::unique_ptr<PotentialStepper> make_potential(const std::vector<double> &shifts,
                                                       double /*tolerance*/) const override
      {
        return std::make_unique<CondensedPotential>(condensation_, shifts);
      }

      std::unique_ptr<CondensedInverse> make_condensed_inverse(const double shift) const override
      {
        return std::make_unique<DenseInverse>(condensation_, shift);
      }

    private:
      Condensation condensation_;
    };
  } // namespace

  std::unique_ptr<SolutionMethod> make_condensed_method(const Volume &volume, double /*gravity*/)
  {
    return std::make_unique<CondensedMethod>(volume);
  }
} // namespace wave3d
