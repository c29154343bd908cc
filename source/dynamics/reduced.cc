#include "formulations.h"

namespace wave3d
{
  namespace
  {
    /**
     * (grad w, grad phi) + (w, phi_tt + P_t) / g = (w, f) for all w: second order in time, with no
     * elevation among the unknowns.
     *
     * Its state is phi and the rate u = phi_t + P. With d half the step's change in phi, the
     * midpoint rule gives u = a d + P and u_t = a (a d + P - u_n) there. The elevation -u / g is
     * only how u is kept between steps.
     */
    class Reduced : public CoupledFormulation
    {
    public:
      using CoupledFormulation::CoupledFormulation;

      unsigned int advance(State &state, const double length, const SurfaceDrive &drive) override
      {
        const auto [a, shift] = factors_.at(length);
        SurfaceVector phi_t = state.elevation, load = phi_t, d;
        phi_t.sadd(-gravity_, -1., drive.pressure);

        surface_.layout().multiply(load, surface_.mass(), phi_t);
        load.sadd(a / gravity_, drive.drawn);
        const unsigned int iterations = potential_->advance(shift, load, d);

        SurfaceVector phi_tt = phi_t;
        phi_tt.sadd(-a, a * a, d);
        state.potential.add(2., d);
        phi_t.add(2. / a, phi_tt);

        state.elevation = phi_t;
        state.elevation.sadd(-1. / gravity_, -1. / gravity_, drive.pressure);
        return iterations;
      }
    };
  } // namespace

  std::unique_ptr<Formulation> make_reduced(const FormulationSetup &setup)
  {
    return std::make_unique<Reduced>(setup);
  }
} // namespace wave3d
