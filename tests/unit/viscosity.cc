#include <wave3d/analysis/sloshing_modes.h>

#include <gmock/gmock.h>

#include "case.h"
#include "contour_sample.h"

namespace wave3d::tests
{
  namespace
  {
    /// Of the wave cos(k x) in a 2D box of length 1: its bottom and its two walls.
    double box_damping_ratio(const double k, const double depth, const double viscosity)
    {
      const double omega = std::sqrt(9.81 * k * std::tanh(k * depth));
      const double sinh  = std::sinh(2. * k * depth);
      return std::sqrt(viscosity / (2. * omega)) * (k / sinh + 1. - 2. * k * depth / sinh);
    }

    /// The damping ratio at which a run from that wave loses its energy.
    double ratio_in_time(const double k, const Keys &keys)
    {
      // The loss is uneven within a period, so the run takes whole ones.
      const double  period = 2. * M_PI / std::sqrt(9.81 * k * std::tanh(k * 0.3));
      const Results results =
        run(Keys{"Dimension=2", "Tank/Depth=0.3", "Tank/Cells=16, 6", "Discretization/Degree=4",
                 "Discretization/Short-wave damping=off", key("Time/Step", period / 100.),
                 key("Time/End", 5. * period),
                 "Initial state/Elevation=1e-4 * cos(" + exact_text(k) + " * (x + 0.5))"} +
            keys);
      EXPECT_LT(results.energy_drift(), 1e-8);
      const Energy &first = results.energies.front(), &last = results.energies.back();
      return std::log((first.kinetic + first.potential) / (last.kinetic + last.potential)) /
             (2. * 5. * 2. * M_PI);
    }
  } // namespace

  TEST(ViscosityTest, AnUprightCylinderHasTheClosedForm)
  {
    const double c = 1.8411838, radius = 0.5, viscosity = 1e-6;
    for (const double depth : {0.1, 0.5, 1.})
      for (const Keys &tank :
           {Keys{"Tank/Shape=upright cylinder"},
            Keys{"Tank/Shape=contour",
                 "Tank/Contour file=" + contour_file("0.5 0\n0.5 2\n").string()}})
        {
          const Case given(tank + Keys{"Analysis=modes", "Modes/Count=2", key("Tank/Depth", depth),
                                       "Discretization/Degree=3", "Fluid/Viscosity=1e-6"});
          LaplaceSystem system(given.problem);
          const double  kh   = c * depth / radius,
                       omega = std::sqrt(9.81 * c / radius * std::tanh(kh));
          const double expected =
            std::sqrt(viscosity / (2. * omega)) / (2. * radius) *
            ((c * c + 1.) / (c * c - 1.) + 2. * (c - kh) / std::sinh(2. * kh));
          for (const SloshingMode &mode : SloshingModes(system).modes)
            EXPECT_NEAR(mode.damping_ratio / expected, 1., 1e-3);
        }
  }

  TEST(ViscosityTest, EachModeOfATransientRunDecaysAtItsOwnRatio)
  {
    for (const double k : {M_PI, 3. * M_PI})
      EXPECT_NEAR(ratio_in_time(k, {"Fluid/Viscosity=1e-4"}) / box_damping_ratio(k, 0.3, 1e-4), 1.,
                  5e-3);
  }

  TEST(ViscosityTest, TheNonlinearTheoryTakesThatOfTheLowestMode)
  {
    EXPECT_NEAR(ratio_in_time(M_PI, {"Fluid/Viscosity=1e-4", "Theory=nonlinear"}) /
                  box_damping_ratio(M_PI, 0.3, 1e-4),
                1., 5e-3);
  }

  TEST(ViscosityTest, AGivenDampingRatioComesFirst)
  {
    EXPECT_NEAR(ratio_in_time(M_PI, {"Fluid/Viscosity=1e-4", "Fluid/Damping ratio=0.02"}), 0.02,
                2e-4);
    EXPECT_NEAR(ratio_in_time(M_PI, {"Fluid/Viscosity=1e-4", "Fluid/Damping ratio=0"}), 0., 1e-10);
  }
} // namespace wave3d::tests
