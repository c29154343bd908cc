#include <wave3d/discretization/vertical_derivative.h>
#include <wave3d/solvers/surface_gmres.h>

#include <optional>

#include "formulations.h"

namespace wave3d
{
  namespace
  {
    /**
     * Laplace's equation with the potential given on the free surface, and apart from it
     *
     *     (w, phi_t + g eta + P) = 0,    (v, eta_t + f) = (v, phi_z)    on that surface.
     *
     * The plain form takes phi_z from the interior solution, and so does not conserve energy. The
     * other takes minus the Lagrange multiplier of the interior problem's boundary condition, which
     * is (w, lambda) = -(grad w, grad phi). GMRES couples the two problems at the midpoint, so that
     * no error but that in space is left.
     */
    class Segregated : public Formulation
    {
    public:
      Segregated(const FormulationSetup &setup, const bool uses_multiplier)
        : interior_(setup.interior)
        , surface_(interior_.method().volume().surface())
        , gravity_(setup.gravity)
        , tolerance_(std::clamp(setup.tolerance, 1e-14, 1e-12))
      {
        if (!uses_multiplier)
          derivative_.emplace(interior_.method().volume());
        observe(setup.potential);
      }

      unsigned int advance(State &state, const double length, const SurfaceDrive &drive) override
      {
        // With d half the step's change in phi, the midpoint elevation is -(a d + P) / g. Then
        // a^2/g d + phi_z(d) = f - phi_z(phi) - a (eta + P / g).
        const double  a = 2. / length, shift = a * (a / gravity_);
        SurfaceVector load = drive.drawn, d;
        surface_.solve_mass(load);
        load -= velocity_;
        load.add(-a, state.elevation, -a / gravity_, drive.pressure);

        const unsigned int iterations = solve_gmres(
          surface_.layout(),
          [&](SurfaceVector &result, const SurfaceVector &values) {
            result = vertical_velocity(interior_.extend(values));
            result.add(shift, values);
          },
          d, load, tolerance_);

        state.potential.add(2., d);
        state.elevation.sadd(-1., -2. * a / gravity_, d);
        state.elevation.add(-2. / gravity_, drive.pressure);
        observe(state.potential);
        return iterations;
      }

      double kinetic_energy() const override { return kinetic_energy_; }

    private:
      /// The L2 projection of phi_z, or of what stands for it.
      SurfaceVector vertical_velocity(const VolumeVector &field) const
      {
        SurfaceVector velocity;
        if (derivative_)
          derivative_->vmult(velocity, field);
        else
          velocity = interior_.flux(field);
        surface_.solve_mass(velocity);
        return velocity;
      }

      void observe(const SurfaceVector &potential)
      {
        const VolumeVector field = interior_.extend(potential);
        velocity_                = vertical_velocity(field);
        kinetic_energy_          = surface_.layout().dot(potential, interior_.flux(field)) / 2.;
      }

      Interior                         &interior_;
      const Surface                    &surface_;
      double                            gravity_;
      double                            tolerance_;
      std::optional<VerticalDerivative> derivative_;
      SurfaceVector                     velocity_;
      double                            kinetic_energy_ = 0.;
    };
  } // namespace

  std::unique_ptr<Formulation> make_segregated(const FormulationSetup &setup)
  {
    return std::make_unique<Segregated>(setup, false);
  }

  std::unique_ptr<Formulation> make_segregated_multiplier(const FormulationSetup &setup)
  {
    return std::make_unique<Segregated>(setup, true);
  }
} // namespace wave3d
