#include <wave3d/dynamics/zone_loads.h>
#include <wave3d/theory/wavemaker_transfer.h>

#include <gtest/gtest.h>

#include "case.h"

namespace wave3d::tests
{
  namespace
  {
    Keys zone_basin()
    {
      return {"Tank/Length=12",       "Tank/Width=3",
              "Tank/Cells=48, 3, 2",  "Discretization/Degree=3",
              "Wavemaker/Kind=zone",  "Wavemaker/Height=0.2",
              "Wavemaker/Period=1.3", "Wavemaker/Zone length=5.5"};
    }

    Wavemaker steady_wavemaker(Case &given)
    {
      const Parameters &parameters = given.problem.parameters;
      return make_wavemaker(parameters.wavemaker, *given.problem.space, parameters.time, 9.81,
                            given.log, true)
        .value();
    }

    /// Against the target's own sum at every point of a finer quadrature.
    void
    expect_loads_of_target(const Surface &surface, const WaveZone &zone, const double tolerance)
    {
      const ZoneLoads loads(surface, zone);
      for (const double time : {1.1, 17.3})
        {
          std::array<SurfaceVector, 3> found;
          loads.with_squared_rate(time, found[0], found[2]);
          loads.at(time, found[0], found[1]);
          for (unsigned int which = 0; which < 3; ++which)
            {
              const SurfaceVector expected = surface.integrate([&](const Point &p) {
                const double rate = zone.rate(p[0]);
                return which == 0 ? rate * zone.elevation(p[0], time)
                                  : std::pow(rate, which) * zone.potential(p[0], time);
              });
              found[which] -= expected;
              const SurfaceLayout &layout = surface.layout();
              EXPECT_LT(
                std::sqrt(layout.dot(found[which], found[which]) / layout.dot(expected, expected)),
                tolerance)
                << which;
            }
        }
    }
  } // namespace

  TEST(WaveZoneTest, LoadsAreTheIntegralsOfTheTarget)
  {
    for (const Keys &keys :
         {Keys{}, Keys{"Solver/Free surface=split"},
          Keys{"Wavemaker/Waves=jonswap", "Tank/Cells=200, 2, 2"},
          Keys{"Discretization/Basis=lagrange", "Solver/Method=amg", "Tank/Cells=96, 1, 1"},
          // No two points of the ring have the same x, so the target is interpolated.
          Keys{"Tank/Shape=box with cylinder", "Tank/Width=12", "Tank/Obstacle radius=0.2",
               "Tank/Cells=32, 24, 1"}})
      {
        SCOPED_TRACE(testing::PrintToString(keys));
        Case given(zone_basin() + keys);
        expect_loads_of_target(*given.problem.surface, given.problem.wavemaker.value().zone.value(),
                               1e-4);
        expect_loads_of_target(*given.problem.surface, steady_wavemaker(given).zone.value(), 1e-3);
      }
  }

  TEST(WaveZoneTest, RateRisesFromTheEndToTheWall)
  {
    const Case      given(zone_basin());
    const WaveZone &zone = given.problem.wavemaker.value().zone.value();
    EXPECT_GT(zone.greatest_rate, 0.);
    EXPECT_DOUBLE_EQ(zone.rate(-6.), zone.greatest_rate);
    EXPECT_DOUBLE_EQ(zone.rate(-3.25), zone.greatest_rate / 4.);
    for (const double x : {-7., -0.5, 3.})
      EXPECT_EQ(zone.rate(x), 0.);
  }

  TEST(WaveZoneTest, SteadyTargetIsTheExactWaveAndTheWallMovesWithIt)
  {
    Case            given(zone_basin() + Keys{"Tank/Depth=0.5"});
    const Wavemaker wavemaker = steady_wavemaker(given);
    const WaveZone &zone      = wavemaker.zone.value();
    const auto      wave      = SteadyWave::of_period(0.2, 1.3, 0.5, 9.81);
    const double    transfer =
      wavemaker_transfer(2. * M_PI / wave.wavelength(), 0.5, wavemaker.hinge_depth);
    EXPECT_EQ(zone.elevation(-5., 0.), 0.);

    // The wall also passes the liquid that the crests carry, which is about Stokes's transport.
    const double drift  = wavemaker.motion->mean_velocity(13., 14.3);
    const double wetted = std::min(0.5, wavemaker.hinge_depth);
    EXPECT_NEAR(drift * wetted * (1. - wetted / wavemaker.hinge_depth / 2.), zone.transport, 1e-9);
    EXPECT_NEAR(zone.transport / (9.81 * 0.1 * 0.1 / (2. * wave.speed())), 1., 0.1);
    for (const double time : {4., 9.7, 100.})
      {
        EXPECT_NEAR(zone.elevation(-5., time), wave.elevation(1., time), 1e-7);
        EXPECT_NEAR(zone.potential(-5., time),
                    wave.surface_potential(1., time) +
                      wave.bernoulli_drift() * wavemaker.ramp_time / 2.,
                    1e-7);
        EXPECT_NEAR((wavemaker.motion->velocity(time) - drift) * transfer / wavemaker.frequency,
                    wave.elevation(0., time), 1e-7);
      }
  }

  TEST(WaveZoneTest, OnlyAPistonMovesItsWall)
  {
    for (const std::string kind : {"piston", "flap", "zone"})
      {
        const Case given(zone_basin() + Keys{"Wavemaker/Kind=" + kind, "Wavemaker/Waves=regular"});
        EXPECT_EQ(given.problem.wavemaker.value().moves_wall, kind == "piston");
        EXPECT_EQ(given.problem.wavemaker.value().zone.has_value(), kind == "zone");
      }
  }

  TEST(WaveZoneTest, WorksInAMeshFile)
  {
    // The mesh is a box of 1 x 0.5 m, and the zone takes up most of it.
    const Results results =
      run(Keys{"Dimension=2", "Wavemaker/Kind=zone", "Wavemaker/Height=0", "Wavemaker/Period=0.7",
               "Wavemaker/Zone length=0.8", "Initial state/Elevation=0.01 * cos(2 * pi * x)",
               "Time/Step=0.02", "Time/End=6"} +
          mesh_file("rectangle_tri.msh"));
    EXPECT_LT(results.energies.back().total(), 1e-3 * results.energies[0].total());
    EXPECT_LT(results.energy_drift(), 1e-10);
  }
} // namespace wave3d::tests
