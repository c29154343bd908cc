#include "liquid.h"

#include <map>

namespace wave3d
{
  namespace
  {
    class CondensedLiquid : public Liquid
    {
    public:
      using Inverses = std::map<double, std::unique_ptr<CondensedInverse>>;

      CondensedLiquid(Inverses inverses, SurfaceVector flux)
        : inverses_(std::move(inverses))
        , flux_(std::move(flux))
      {
      }

      unsigned int n_hidden() const override { return flux_.size(); }
      unsigned int n_rows_below() const override { return 0; }

      void solve(const Change        &change,
                 const double         shift,
                 const SurfaceVector &load,
                 const double * /*load_below*/,
                 double /*share*/) override
      {
        inverses_.at(shift)->solve(change.potential, change.flux, load);
        std::copy(change.flux.begin(), change.flux.end(), change.hidden);
      }

      void add(const double factor, const double *hidden) override
      {
        for (double &entry : flux_)
          entry += factor * *hidden++;
      }

      const SurfaceVector &flux() const override { return flux_; }
      const double        *flux_below() const override { return nullptr; }

      double kinetic_energy(const SurfaceVector &potential) const override
      {
        return potential * flux_ / 2.;
      }

    private:
      Inverses      inverses_;
      SurfaceVector flux_;
    };

    /// Its rows below are all of a volume vector's, with zeros for those on the surface.
    class VolumeLiquid : public Liquid
    {
    public:
      VolumeLiquid(const SolutionMethod      &method,
                   const VolumeVector        &potential,
                   const std::vector<double> &shifts)
        : method_(method)
        , volume_(method.volume())
        , potential_(potential)
        , flux_below_(volume_.make_vector())
        , load_(flux_below_)
        , change_(flux_below_)
      {
        for (const double shift : shifts)
          solvers_[shift] = method.make_solver(shift);
        find_flux();
      }

      unsigned int n_hidden() const override { return potential_.locally_owned_size(); }
      unsigned int n_rows_below() const override { return n_hidden(); }

      void solve(const Change        &change,
                 const double         shift,
                 const SurfaceVector &load,
                 const double        *load_below,
                 const double         share) override
      {
        // The preconditioner around this solve leaves a few per cent itself.
        std::copy_n(load_below, n_rows_below(), load_.begin());
        volume_.add(load_, 1., load);
        const ShiftedSolver &solver = *solvers_.at(shift);
        solver.solve(change_, load_, std::clamp(share, 0.05, 0.3));

        if (const VolumeVector *known = solver.last_product())
          volume_.add_mass(load_ = *known, -shift, change_);
        else
          method_.apply_laplacian(load_, change_);
        volume_.gather(change.potential, change_);
        volume_.gather(change.flux, load_);
        volume_.clear_surface(load_);
        std::copy(change_.begin(), change_.end(), change.hidden);
        std::copy(load_.begin(), load_.end(), change.flux_below);
      }

      void add(const double factor, const double *hidden) override
      {
        for (double &entry : potential_)
          entry += factor * *hidden++;
        find_flux();
      }

      const SurfaceVector &flux() const override { return flux_; }
      const double        *flux_below() const override { return flux_below_.begin(); }

      double kinetic_energy(const SurfaceVector & /*potential*/) const override { return energy_; }

    private:
      void find_flux()
      {
        method_.apply_laplacian(flux_below_, potential_);
        energy_ = potential_ * flux_below_ / 2.;
        volume_.gather(flux_, flux_below_);
        volume_.clear_surface(flux_below_);
      }

      const SolutionMethod                            &method_;
      const Volume                                    &volume_;
      std::map<double, std::unique_ptr<ShiftedSolver>> solvers_;

      VolumeVector  potential_, flux_below_, load_, change_;
      SurfaceVector flux_;
      double        energy_ = 0.;
    };
  } // namespace

  std::unique_ptr<Liquid>
  make_liquid(Interior &interior, const SurfaceVector &potential, const std::vector<double> &shifts)
  {
    const VolumeVector field = interior.extend(potential);
    interior.release();

    CondensedLiquid::Inverses inverses;
    for (const double shift : shifts)
      if (!(inverses[shift] = interior.method().make_condensed_inverse(shift)))
        return std::make_unique<VolumeLiquid>(interior.method(), field, shifts);
    return std::make_unique<CondensedLiquid>(std::move(inverses), interior.flux(field));
  }
} // namespace wave3d
