#include "formulations.h"

namespace wave3d
{
  namespace
  {
    /**
     * (grad w, grad phi) - (w, eta_t + f) + (v + a/g w, phi_t + g eta + P) / 2 = 0 for all w, v.
     *
     * With d half the step's change in phi, testing with v gives the midpoint elevation
     * -(a d + P) / g, and what is left is (K + a^2/g M) d = f - K phi - a M (eta + P / g).
     */
    class Monolithic : public CoupledFormulation
    {
    public:
      using CoupledFormulation::CoupledFormulation;

      unsigned int advance(State &state, const double length, const SurfaceDrive &drive) override
      {
        const auto [a, shift] = factors_.at(length);
        head_                 = state.elevation;
        head_.sadd(-a, -a / gravity_, drive.pressure);
        surface_.layout().multiply(load_, surface_.mass(), head_);
        load_ += drive.drawn;

        const unsigned int iterations = potential_->advance(shift, load_, d_);
        state.potential.add(2., d_);
        state.elevation.sadd(-1., -2. * a / gravity_, d_);
        state.elevation.add(-2. / gravity_, drive.pressure);
        return iterations;
      }

    private:
      SurfaceVector head_, load_, d_;
    };
  } // namespace

  std::unique_ptr<Formulation> make_monolithic(const FormulationSetup &setup)
  {
    return std::make_unique<Monolithic>(setup);
  }
} // namespace wave3d
