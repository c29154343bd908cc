#include <wave3d/discretization/line_basis.h>
#include <wave3d/splines/nurbs_patch.h>

#include <gtest/gtest.h>

#include <random>

namespace wave3d::tests
{
  namespace
  {
    Axis random_axis(std::mt19937 &random, const bool periodic)
    {
      Axis axis;
      axis.periodic    = periodic;
      axis.breakpoints = {0.};
      for (unsigned int n = 1 + random() % 8; n > 0; --n)
        axis.breakpoints.push_back(axis.breakpoints.back() + 1. + random() % 4);
      for (double &point : axis.breakpoints)
        point /= axis.breakpoints.back();
      return axis;
    }

    LineBasis::Table table_at(const LineBasis &basis, const unsigned int span, const double t)
    {
      return basis.tabulate(span, std::vector{dealii::Point<1>(t)});
    }

    /// A derivative, at one end of a span, of the spline with these coefficients.
    double end_derivative(const Axis                &axis,
                          const unsigned int         degree,
                          const std::vector<double> &coefficients,
                          const unsigned int         span,
                          const unsigned int         order,
                          const bool                 right_end)
    {
      const auto extraction = KnotVector(axis.breakpoints, degree, axis.periodic).extraction(span);
      std::vector<double> bezier(degree + 1);
      for (unsigned int a = 0; a <= degree; ++a)
        for (unsigned int j = 0; j <= degree; ++j)
          bezier[j] += coefficients[(span + a) % coefficients.size()] * extraction(a, j);

      const double width = axis.breakpoints[span + 1] - axis.breakpoints[span];
      for (unsigned int k = 0; k < order; ++k, bezier.pop_back())
        for (unsigned int j = 0; j + 1 < bezier.size(); ++j)
          bezier[j] = (degree - k) * (bezier[j + 1] - bezier[j]) / width;
      return right_end ? bezier.back() : bezier.front();
    }
  } // namespace

  TEST(SplinesTest, HaveExactlyPMinusOneContinuousDerivativesAlsoAcrossTheSeam)
  {
    std::mt19937 random(1);
    for (unsigned int trial = 0; trial < 120; ++trial)
      {
        const unsigned int  degree = 1 + trial % 6;
        const Axis          axis   = random_axis(random, trial / 6 % 2 == 1);
        const unsigned int  n      = axis.n_cells();
        std::vector<double> coefficients(
          KnotVector(axis.breakpoints, degree, axis.periodic).n_functions());
        for (double &value : coefficients)
          value = std::ldexp(random(), -32);

        for (unsigned int span = 0; span + (axis.periodic ? 0 : 1) < n; ++span)
          for (unsigned int order = 0; order <= degree; ++order)
            {
              const double left = end_derivative(axis, degree, coefficients, span, order, true);
              const double right =
                end_derivative(axis, degree, coefficients, (span + 1) % n, order, false);
              if (order < degree)
                EXPECT_NEAR(left, right, 1e-12 * std::pow(60., order));
              else if (n > 1)
                {
                  EXPECT_GT(std::abs(left - right), 1e-6);
                }
            }
      }
  }

  TEST(SplinesTest, EveryBasisAddsUpToOneAndHasConsistentSlopes)
  {
    std::mt19937 random(2);
    for (const std::string name : {"nurbs", "lagrange", "bernstein"})
      for (unsigned int degree = 1; degree <= 6; ++degree)
        for (const double weight : {1., M_SQRT1_2})
          {
            Axis axis          = random_axis(random, false);
            axis.middle_weight = weight;
            const LineBasis    basis(axis, name, degree);
            const unsigned int span = random() % axis.n_cells();
            const auto         here = table_at(basis, span, 0.3),
                       before       = table_at(basis, span, 0.3 - 1e-6),
                       after        = table_at(basis, span, 0.3 + 1e-6);
            double sum              = 0.;
            for (unsigned int a = 0; a <= degree; ++a)
              {
                sum += here.values(0, a);
                EXPECT_NEAR(here.slopes(0, a), (after.values(0, a) - before.values(0, a)) / 2e-6,
                            1e-7);
              }
            EXPECT_NEAR(sum, 1., 1e-13);
          }
  }

  TEST(SplinesTest, EveryFunctionHasOneAnchor)
  {
    std::mt19937 random(3);
    for (unsigned int trial = 0; trial < 120; ++trial)
      {
        const Axis       axis = random_axis(random, trial % 2 == 1);
        const LineBasis  basis(axis, trial / 2 % 2 == 0 ? "nurbs" : "lagrange", 1 + trial / 4 % 6);
        std::vector<int> anchors(basis.n_functions());
        for (unsigned int span = 0; span < axis.n_cells(); ++span)
          for (unsigned int a = 0; a < basis.n_local(); ++a)
            anchors[basis.index(span, a)] += basis.is_anchor(span, a) ? 1 : 0;
        EXPECT_EQ(anchors, std::vector<int>(anchors.size(), 1));
      }
  }

  TEST(SplinesTest, UniformQuadraticsHaveTheirKnownExtraction)
  {
    const auto matrix = KnotVector({0., 0.25, 0.5, 0.75, 1.}, 2, true).extraction(0);
    const std::array<double, 9> expected{0.5, 0., 0., 0.5, 1., 0.5, 0., 0., 0.5};
    for (unsigned int i = 0; i < 9; ++i)
      EXPECT_NEAR(matrix(i / 3, i % 3), expected[i], 1e-15);
    EXPECT_THROW(KnotVector({0., 0.5, 0.5, 1.}, 2, false), dealii::ExceptionBase);
  }

  TEST(SplinesTest, ARationalPatchIsAnExactCircleAndCanBeInverted)
  {
    std::vector<Point> points;
    for (const double z : {0., 1.})
      for (const double radius : {3., 2.})
        points.insert(points.end(), {{radius, 0., z}, {radius, radius, z}, {0., radius, z}});
    const NurbsPatch patch({2, 1, 1}, points, {M_SQRT1_2, 1., 1.});

    for (unsigned int i = 0; i <= 10; ++i)
      {
        const Point parameters(i / 10., 0.25, 0.5);
        const auto [position, tangents] = patch.evaluate(parameters);
        EXPECT_NEAR(std::hypot(position[0], position[1]), 2.75, 1e-14);
        EXPECT_NEAR(tangents[0] * tangents[1], 0., 1e-14);
        EXPECT_LT(patch.invert(position, {0.5, 0.5, 0.5}).distance(parameters), 1e-13);
      }
  }
} // namespace wave3d::tests
