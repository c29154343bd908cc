// Programs written against release 1.0 use these names and calls.

#include <wave3d/analysis/simulation.h>
#include <wave3d/base/errors.h>
#include <wave3d/output/pressure_probes.h>

#include <gtest/gtest.h>

#include "case.h"

namespace wave3d::tests
{
  TEST(ReleasedClassesTest, ProbesAndWholeSurfaceVectorsWorkOnAnyRanks)
  {
    // The program wave3d would split this surface.
    const Keys     keys{"Tank/Cells=72, 72, 1", "Tank/Bathymetry=0.1 + 0.05 * x",
                    "Initial state/Elevation=0.01 * x", "Time/End=0.02", "Output/Gauges=0.3, 0.1"};
    const Case     given(keys);
    const Problem &problem = given.problem;
    Simulation     simulation(problem);
    Model         &model  = simulation.model();
    const Method  &method = *model.method;
    const Space   &space  = method.volume().space();
    EXPECT_EQ(&space, problem.space.get());

    PressureProbes probes(model.interior, simulation.forcing(), problem.parameters.fluid);
    probes.add_loads(problem.motion->center());
    simulation.start(problem.initial_state);
    while (!simulation.is_finished())
      simulation.advance();

    const Results        expected  = run(keys);
    const SurfaceVector &elevation = simulation.state().elevation;
    EXPECT_EQ(elevation.size(), 74U * 74U);
    EXPECT_NEAR(problem.surface->probe(problem.gauges[0])(elevation),
                expected.columns.at("eta_1").back(), 1e-14);
    EXPECT_NEAR(probes.evaluate(elevation, simulation.time())[0],
                expected.columns.at("force_x").back(), 1e-10);
  }

  TEST(ReleasedClassesTest, CallsOutOfOrderThrow)
  {
    const Case given({"Tank/Cells=2"});
    Simulation simulation(given.problem);
    EXPECT_THROW(simulation.advance(), std::logic_error);
    EXPECT_THROW(simulation.energy(), std::logic_error);
    EXPECT_THROW(simulation.state(), std::logic_error);
    EXPECT_THROW(simulation.is_finished(), std::logic_error);
    EXPECT_THROW(simulation.elevation_at(0., 0.), std::logic_error);
    EXPECT_THROW(simulation.volume_fields(), std::logic_error);
    EXPECT_THROW(simulation.start(State()), std::invalid_argument);
    EXPECT_THROW(Simulation(Case({"Analysis=modes"}).problem), std::logic_error);
  }

  TEST(ReleasedClassesTest, ThePartsCheckTheirParametersToo)
  {
    Log            log;
    TankParameters parameters;
    EXPECT_THROW(make_tank(parameters, 4, log), KeyError);
    const Tank tank = make_tank(parameters, 3, log);
    EXPECT_THROW(Space(tank, {"spline", 2}), KeyError);
    EXPECT_THROW(Space(tank, {"nurbs", 0}), KeyError);
    parameters.depth = -1.;
    EXPECT_THROW(make_tank(parameters, 3, log), KeyError);
  }
} // namespace wave3d::tests
