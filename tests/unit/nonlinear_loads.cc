#include <wave3d/analysis/simulation.h>

#include <deal.II/base/quadrature_lib.h>

#include <gtest/gtest.h>

#include "nonlinear_cases.h"

namespace wave3d::tests
{
  namespace
  {
    /// Of the liquid, over its density. Positions count from the center of the motion.
    struct Momenta
    {
      double  volume = 0.;
      Vector3 first_moment, momentum, angular_momentum;
    };

    /// Integrate the flow as snapshots see it, with the mesh's Jacobian from neighbouring points.
    Momenta momenta_of(Simulation &simulation)
    {
      const dealii::QGauss<1>       gauss(5);
      const double                  gap = 1e-6;
      std::vector<dealii::Point<1>> points;
      for (const auto &point : gauss.get_points())
        points.insert(points.end(), {point, point + dealii::Point<1>(gap)});
      const unsigned int n = points.size();

      const Volume      &volume = simulation.evolution().volume();
      const bool         is_3d  = volume.tank().dimension == 3;
      const VolumeFields fields = simulation.volume_fields();
      Momenta            sums;
      for (const Cell &cell : volume.cells())
        {
          const auto    flow = fields.sample(cell, {points, std::vector<double>(n)});
          const Indices strides{{1, n, is_3d ? n * n : n}};
          for_each_index({{n / 2, is_3d ? n / 2 : 1, n / 2}}, [&](const Indices &at) {
            const unsigned int   q = 2 * (at[0] + at[1] * strides[1] + at[2] * strides[2]);
            dealii::Tensor<2, 3> tangents;
            for (unsigned int d = 0; d < 3; ++d)
              tangents[d] = d == 1 && !is_3d
                              ? Point(0., 1., 0.) / gauss.weight(0)
                              : Point((flow[q + strides[d]].position - flow[q].position) / gap);
            const double weight = determinant(tangents) * gauss.weight(at[0]) *
                                  gauss.weight(at[1]) * gauss.weight(at[2]);
            const Vector3 arm = flow[q].position - fields.center;
            const Vector3 velocity =
              flow[q].velocity + cross_product_3d(fields.angular_velocity, arm);
            sums.volume += weight;
            sums.first_moment += weight * arm;
            sums.momentum += weight * velocity;
            sums.angular_momentum += weight * cross_product_3d(arm, velocity);
          });
        }
      return sums;
    }

    /// The loads at the last step but one, and what the liquid's momenta make of them.
    struct Balance
    {
      Vector3 force, moment, force_by_momentum, moment_by_momentum;
      double  volume_change;

      explicit Balance(const Keys &keys)
      {
        const Case                given(keys + nonlinear() + Keys{"Time/Step=0.004"});
        const DiscreteProblem    &problem = given.problem;
        Simulation                simulation(problem);
        std::vector<unsigned int> loads;
        for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
          loads.push_back(
            simulation.evolution().watch(LoadOn{{Boundary::wall, Boundary::obstacle}, motion}));

        const SurfaceVector zero = problem.surface->make_vector();
        simulation.start({0, zero, zero});
        const Momenta rest = momenta_of(simulation);
        simulation.start(problem.initial_state);
        const double volume = momenta_of(simulation).volume;
        while (simulation.state().step + 2 < problem.parameters.time.n_steps())
          simulation.advance();

        const Momenta before = momenta_of(simulation);
        simulation.advance();
        const Momenta now    = momenta_of(simulation);
        const Series  values = simulation.evolution().evaluate(loads);
        const double  time   = simulation.time();
        simulation.advance();
        const Momenta after = momenta_of(simulation);

        const Vector3 turning = problem.motion->turning(time), up = Point(0., 0., 9.81);
        const Vector3 gravity = problem.motion->apparent_acceleration(time, time) + up;
        const auto    rate    = [&](Vector3 Momenta::*part) {
          return (after.*part - before.*part) / 0.008 + cross_product_3d(turning, now.*part);
        };
        force              = Point(values[0], values[1], values[2]) / 1000.;
        moment             = Point(values[3], values[4], values[5]) / 1000.;
        force_by_momentum  = -rate(&Momenta::momentum) - now.volume * gravity + rest.volume * up;
        moment_by_momentum = -rate(&Momenta::angular_momentum) -
                             cross_product_3d(now.first_moment, gravity) +
                             cross_product_3d(rest.first_moment, up);
        volume_change = after.volume / volume - 1.;
      }
    };
  } // namespace

  TEST(NonlinearLoadsTest, LoadsAreTheRatesOfChangeOfTheMomenta)
  {
    for (const std::string name : {"hump over a seabed", "order 4", "box in six motions",
                                   "cylinder in six motions", "annulus"})
      {
        const Balance balance(nonlinear_cases().at(name));
        EXPECT_LT((balance.force - balance.force_by_momentum).norm(), 1e-3 * balance.force.norm())
          << name;
        EXPECT_LT((balance.moment - balance.moment_by_momentum).norm(), 1e-3 * balance.force.norm())
          << name;
      }
  }

  TEST(NonlinearLoadsTest, APistonKeepsTheVolumeAndGivesTheLiquidItsMomentum)
  {
    for (const std::string name : {"piston", "piston before a column"})
      {
        const Balance balance(nonlinear_cases().at(name));
        EXPECT_LT((balance.force - balance.force_by_momentum).norm(), 2e-3 * balance.force.norm())
          << name;
        EXPECT_LT((balance.moment - balance.moment_by_momentum).norm(), 2e-3 * balance.force.norm())
          << name;
        EXPECT_NEAR(balance.volume_change, 0., 1e-6) << name;
      }
    EXPECT_NEAR(
      Balance(nonlinear_cases().at("piston over a seabed in a moving tank")).volume_change, 0.,
      1e-6);
  }
} // namespace wave3d::tests
