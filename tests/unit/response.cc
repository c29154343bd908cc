#include <wave3d/analysis/model.h>
#include <wave3d/response/harmonic_solver.h>
#include <wave3d/response/reduction.h>
#include <wave3d/response/spectrum_method.h>

#include <gtest/gtest.h>

#include <random>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    /// A closed tank with its loads as the quantities.
    struct RespondingTank
    {
      RespondingTank(const Keys &keys, const double rate)
        : given(Keys{"Analysis=response"} + keys)
        , plan(*given.problem.response)
        , system(given.problem)
        , tank(system.interior, given.problem.parameters.fluid, plan.center, 1e-12)
        , terms(*given.problem.surface, rate, {})
      {
        for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
          tank.add_wall_load(motion);
        tank.add_tilt_loads();
      }

      Case                    given;
      const ResponsePlan     &plan;
      LaplaceSystem           system;
      response::CondensedTank tank;
      response::SurfaceTerms  terms;
    };

    /// Tanks without symmetry, in all kinds of space, with one or two bodies of liquid.
    std::vector<Keys> lopsided_tanks()
    {
      return {{"Tank/Bathymetry=0.5 + 0.2 * x - 0.3 * x * y + 0.1 * y", "Tank/Cells=6, 5, 2",
               "Solver/Free surface=split", "Wavemaker/Kind=flap", "Motion/Center=0.1, 0.3, -0.2"},
              {"Dimension=2", "Tank/Bathymetry=0.5 + 0.4 * x", "Tank/Cells=20, 3",
               "Discretization/Basis=lagrange", "Solver/Method=amg", "Wavemaker/Kind=piston"},
              mesh_file("step_3d.msh") +
                Keys{"Discretization/Basis=lagrange", "Tank/Adaptive refinements=1"},
              mesh_file("two_tanks.msh") + Keys{"Dimension=2"}};
    }
  } // namespace

  TEST(Responses, OfAReductionAreThoseOfTheWholeVolume)
  {
    if (!response::HarmonicSolver::is_available())
      GTEST_SKIP();
    std::mt19937 random(16);
    for (const Keys &keys : lopsided_tanks())
      for (const bool damps_short_waves : {false, true})
        {
          const double   top = 1. + random() % 1000 / 500., rate = 0.01 + random() % 100 / 200.;
          RespondingTank sample(keys + Keys{"Response/Frequencies=0.1, " + brief(top) + ", 3"},
                                rate);
          if (damps_short_waves)
            sample.terms.damp_short_waves(9.81);
          response::Curves reduced(sample.plan, sample.tank), whole = reduced;
          EXPECT_LT(reduce(sample.tank, sample.terms, sample.plan, 1e-9, reduced).error, 1e-8);
          response::HarmonicSolver solver(sample.tank, sample.terms, sample.plan,
                                          /*factors_volume*/ damps_short_waves, 1e-11);
          for (std::size_t f = 0; f < 3; ++f)
            {
              solver.solve(f, whole);
              double largest = 0., difference = 0.;
              for (const unsigned int drive : sample.plan.drives)
                for (unsigned int load = 0; load < n_rigid_motions; ++load)
                  {
                    const response::Complex value = whole.value(drive, f, load);
                    largest                       = std::max(largest, std::abs(value));
                    difference =
                      std::max(difference, std::abs(reduced.value(drive, f, load) - value));
                  }
              EXPECT_LT(difference, 1e-7 * largest) << keys[0] << ", frequency " << f;
            }
        }
  }

  TEST(Responses, HaveASymmetricAddedMassAndTakeEnergy)
  {
    std::mt19937 random(16);
    for (const Keys &keys : lopsided_tanks())
      {
        RespondingTank sample(keys + Keys{"Response/Frequencies=0, 2, 5", "Response/Drives=surge"},
                              0.3);
        response::Curves curves(sample.plan, sample.tank);
        reduce(sample.tank, sample.terms, sample.plan, 1e-9, curves);
        const double liquid = 1000. * sample.given.problem.liquid_volume;
        EXPECT_NEAR(curves.reaction(0).mass[0][0], liquid, 1e-8 * liquid) << keys[0];
        for (std::size_t f = 0; f < 5; ++f)
          {
            const auto found = curves.reaction(f, /*keeps_skew_part*/ true);
            std::array<double, n_rigid_motions> velocity{};
            for (double &entry : velocity)
              entry = random() % 2001 / 1000. - 1.;
            double skew = 0., power = 0.;
            for (unsigned int i = 0; i < n_rigid_motions; ++i)
              for (unsigned int j = 0; j < n_rigid_motions; ++j)
                {
                  skew += std::abs(found.mass[i][j] - found.mass[j][i]) +
                          std::abs(found.damping[i][j] - found.damping[j][i]);
                  power += velocity[i] * found.damping[i][j] * velocity[j];
                }
            EXPECT_LT(skew, 1e-6 * liquid) << keys[0] << ", frequency " << f;
            EXPECT_TRUE(f == 0 ? power == 0. : power > 0.) << keys[0] << ", frequency " << f;
          }
      }
  }

  TEST(Responses, OfTwoModesAreCorrelatedAsUnderWhiteNoise)
  {
    for (const auto &[ratio, a, b] :
         {std::tuple(1., 0.05, 0.05), std::tuple(1.1, 0.02, 0.08), std::tuple(0.6, 0.1, 0.03)})
      {
        std::array<double, 3> sums{};
        for (unsigned int i = 0; i < 100000; ++i)
          {
            const double       w     = (i + 0.5) * 1e-3;
            const std::complex first = 1. / std::complex(1. - w * w, 2. * a * w);
            const std::complex second =
              1. / std::complex(ratio * ratio - w * w, 2. * b * ratio * w);
            sums[0] += std::norm(first);
            sums[1] += std::norm(second);
            sums[2] += (first * std::conj(second)).real();
          }
        EXPECT_NEAR(response::modal_correlation(ratio, a, b),
                    sums[2] / std::sqrt(sums[0] * sums[1]), 1e-5);
      }
  }
} // namespace wave3d::tests
