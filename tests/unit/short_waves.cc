#include <wave3d/analysis/sloshing_modes.h>
#include <wave3d/discretization/jump_penalty.h>

#include <gtest/gtest.h>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    /// The rate at which M^-1 J would damp a field.
    double rate_of(const Surface &surface, const SurfaceVector &field)
    {
      const JumpPenalty penalty(surface, 9.81);
      SurfaceVector     product;
      surface.layout().multiply(product, penalty.matrix, field);
      return surface.layout().dot(field, product) / surface.mass_product(field, field);
    }

    /// Surface::project() integrates more finely than M does, and so misses this on rational
    /// charts.
    SurfaceVector tilted_plane(const Surface &surface)
    {
      SurfaceMatrix weighted;
      surface.assemble(weighted, [](const CellValues &values, const unsigned int q) {
        return 1. + values.position(q)[0] - 2. * values.position(q)[1];
      });
      SurfaceVector one = surface.make_vector(), plane;
      surface.layout().multiply(plane, weighted, one = 1.);
      surface.solve_mass(plane);
      return plane;
    }

    double first_damping_ratio(const Keys &keys)
    {
      const Case          given(keys + Keys{"Analysis=modes", "Modes/Count=1"});
      LaplaceSystem       system(given.problem);
      const SloshingModes found(system);
      return rate_of(*given.problem.surface, found.modes[0].shape) / 4. /
             found.modes[0].angular_frequency;
    }

    Keys shaken()
    {
      return {"Motion/Surge/Quantity=acceleration", "Motion/Surge/Formula=0.1 * sin(30 * t)",
              "Time/End=0.3", "Output/Gauges=0.1, 0.2"};
    }
  } // namespace

  TEST(ShortWavesTest, ASawtoothIsMultipliedByItsOwnFrequency)
  {
    for (unsigned int degree = 1; degree <= 6; ++degree)
      for (const std::string cells : {"8, 1", "8, 3, 1"})
        {
          const Case     given({key("Dimension", cells.size() == 4 ? 2 : 3), "Tank/Cells=" + cells,
                                "Tank/Periodic=x", "Tank/Length=4", "Tank/Depth=0.1",
                                key("Discretization/Degree", degree)});
          const Surface &surface  = *given.problem.surface;
          SurfaceVector  sawtooth = surface.make_vector();
          for (unsigned int i = 0; i < sawtooth.size(); ++i)
            sawtooth[i] = i % 2 == 0 ? 1. : -1.;
          EXPECT_NEAR(rate_of(surface, sawtooth) / angular_frequency(2. * M_PI, 0.1, 9.81), 1.,
                      1e-7)
            << degree << ": " << cells;
        }
  }

  TEST(ShortWavesTest, ATiltedPlaneIsLeftAloneAcrossPatchesAndHangingNodes)
  {
    for (const Keys &keys : {Keys{"Tank/Shape=upright cylinder", "Tank/Cells=4"},
                             Keys{"Tank/Shape=box with cylinder", "Discretization/Degree=3"},
                             mesh_file("box_hex.msh") + Keys{"Discretization/Basis=bernstein"},
                             Keys{"Tank/Cells=3", "Tank/Bathymetry=0.3 + 0.2 * x",
                                  "Discretization/Basis=lagrange", "Tank/Adaptive refinements=2"}})
      {
        const Case     given(keys);
        const Surface &surface = *given.problem.surface;
        EXPECT_LT(std::abs(rate_of(surface, tilted_plane(surface))), 1e-7) << keys[0];
        EXPECT_GT(
          rate_of(surface, surface.project([](const Point &p) { return std::sin(60. * p[0]); })),
          0.01)
          << keys[0];
      }
  }

  TEST(ShortWavesTest, TheFirstModeIsHardlyDamped)
  {
    for (const std::string basis : {"nurbs", "lagrange", "bernstein"})
      {
        const Keys cubic{"Discretization/Degree=3", "Discretization/Basis=" + basis};
        EXPECT_LT(first_damping_ratio(
                    cubic + Keys{"Dimension=2", "Tank/Length=20", "Tank/Depth=8", "Tank/Cells=32"}),
                  1e-10)
          << basis;
      }
    EXPECT_LT(first_damping_ratio({"Tank/Shape=upright cylinder", "Tank/Radius=10", "Tank/Depth=8",
                                   "Tank/Cells=24", "Discretization/Degree=3"}),
              1e-8);
  }

  TEST(ShortWavesTest, TheBudgetAndTheVolumeHoldForEveryShapeAndBasis)
  {
    for (const std::string shape : {"box", "box with cylinder", "upright cylinder", "annulus",
                                    "horizontal cylinder", "sphere"})
      for (const std::string basis : {"nurbs", "lagrange", "bernstein"})
        {
          SCOPED_TRACE(shape);
          SCOPED_TRACE(basis);
          const Results results =
            run(shaken() + Keys{"Tank/Shape=" + shape, "Tank/Depth=0.4", "Tank/Cells=3",
                                "Discretization/Basis=" + basis,
                                basis == "nurbs" ? "Time/Order=4" : "Time/Order=2"});
          EXPECT_LT(results.energy_drift(), 1e-11);
          EXPECT_GT(results.energies.back().dissipated, 0.);
          EXPECT_LT(largest(results.mean_levels), 1e-14);
        }
  }

  TEST(ShortWavesTest, EnergyFallsUnderStepsOfAnyLength)
  {
    for (const Keys &tank :
         {Keys{"Tank/Shape=upright cylinder", "Tank/Cells=4"},
          Keys{"Dimension=2", "Tank/Cells=12", "Discretization/Degree=3"},
          mesh_file("box_tet_mm.msh") + Keys{"Tank/Mesh scale=0.001", "Discretization/Degree=1"}})
      for (const std::string order : {"2", "4"})
        for (const double step : {0.01, 0.1, 0.3, 1., 3., 100.})
          {
            SCOPED_TRACE(tank[0] + ", order " + order + ", step " + brief(step));
            const Results results =
              run(tank + Keys{"Discretization/Short-wave damping=on",
                              "Initial state/Elevation=0.01 * sin(17 * x + 5 * y)",
                              "Time/Order=" + order, key("Time/Step", step),
                              key("Time/End", 100. * step)});
            EXPECT_LT(results.energies.back().total(), results.energies.front().total());
            EXPECT_LT(results.energy_drift(), 1e-9);
          }
  }

  TEST(ShortWavesTest, BothEquationsAreDamped)
  {
    // Then a sawtooth decays at a quarter of its frequency and swings at the undamped one.
    const Keys    keys{"Dimension=2",
                    "Tank/Cells=8",
                    "Tank/Periodic=x",
                    "Discretization/Degree=3",
                    "Initial state/Elevation=0.001 * cos(8 * pi * x)",
                    "Output/Gauges=0",
                    "Time/Order=4",
                    "Time/End=0.5"};
    const Results damped   = run(keys + Keys{"Discretization/Short-wave damping=on"});
    Series        expected = run(keys).columns.at("eta_1");
    for (unsigned int i = 0; i < expected.size(); ++i)
      expected[i] *= std::exp(-angular_frequency(8. * M_PI, 1., 9.81) / 4. * damped.times[i]);
    EXPECT_LT(relative_difference(damped.columns.at("eta_1"), expected), 1e-5);
  }

  TEST(ShortWavesTest, AutoIsOnUnderMotionOnly)
  {
    EXPECT_EQ(run(small_showcase()).energies.back().dissipated, 0.);
    EXPECT_EQ(run(shaken() + Keys{"Tank/Cells=3", "Discretization/Short-wave damping=off"})
                .energies.back()
                .dissipated,
              0.);
    EXPECT_EQ(run({"Dimension=2", "Wavemaker/Kind=piston", "Wavemaker/Paddle/Formula=0.01 * t^2"})
                .energies.back()
                .dissipated,
              0.);
    EXPECT_GT(run(small_showcase() + Keys{"Discretization/Short-wave damping=on"})
                .energies.back()
                .dissipated,
              0.);
  }
} // namespace wave3d::tests
