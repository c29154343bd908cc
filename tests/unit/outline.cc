#include "../../source/drawing/outline.h"

#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include <random>

#include "../../source/drawing/libraries.h"
#include "scratch_folder.h"

namespace wave3d::tests::outlines
{
  using testing::AllOf;
  using testing::HasSubstr;

  struct Reading
  {
    explicit Reading(const std::string &text, const double scale = 1.)
    {
      const ScratchFolder folder;
      Log                 log;
      refusal = message_of<InputError>(
        [&] { outline = drawing::read_outline(folder.write("a.csv", text), scale, log); });
      warnings = join(log.warnings(), " ");
      for (const drawing::Ring &shore : outline.shores)
        area += area_of(shore);
    }

    drawing::Outline outline;
    std::string      refusal, warnings;
    double           area = 0.;
  };

  const std::string shore = "0, 0\n9, 0\n9, 6\n0, 6\n", island = "2, 2\n4, 2\n4, 5\n";

  TEST(OutlineTest, EveryWayOfPartingRingsGivesTheIsland)
  {
    const std::vector<std::string> texts{
      shore + "0, 0\n" + island + "2, 2\n",
      shore + "0, 0\n0, 0\n" + island,
      shore + "\n" + island,
      shore + "# an island\n" + island + "2, 2\n",
      shore + "NaN, NaN\n" + island,
      "> shore\n" + shore + "> island\n" + island,
      island + "2, 2\n" + shore,
      "0, 0\n\n9, 0\n9, 6\n\n0, 6\n0, 0\n" + island,
      "ring;northing;easting\n1;0;0\n1;0;9\n1;6;9\n1;6;0\n2;2;2\n2;2;4\n2;5;4\n"};
    for (const std::string &text : texts)
      EXPECT_DOUBLE_EQ(Reading(text).area, 51.) << text << Reading(text).refusal;
  }

  TEST(OutlineTest, StrayBlankLinesAndRowNumbersChangeNothing)
  {
    EXPECT_DOUBLE_EQ(Reading("0 0\n\n9 0\n\n9 6\n\n0 6\n").area, 54.);
    EXPECT_DOUBLE_EQ(Reading("1 0 0\n2 9 0\n3 9 6\n4 0 6\n").area, 54.);
    const Reading doubtful("0 0\n4 -1\n9 0\n\n9 6\n4 7\n0 6\n");
    EXPECT_DOUBLE_EQ(doubtful.area, 63.);
    EXPECT_THAT(doubtful.warnings, HasSubstr("taken to mean nothing"));
  }

  TEST(OutlineTest, ALastRowThatIsMistypedIsNotLostInSilence)
  {
    EXPECT_THAT(Reading(shore + "O, 3\n").warnings, HasSubstr("ends before its line 5"));
  }

  TEST(OutlineTest, AStatedUnitComesBeforeTheScale)
  {
    EXPECT_DOUBLE_EQ(Reading(shore, 2.).area, 216.);
    const Reading stated("x [km], y [km]\n" + shore, 2.);
    EXPECT_DOUBLE_EQ(stated.area, 54e6);
    EXPECT_THAT(stated.warnings, HasSubstr("Mesh scale has no effect"));
  }

  TEST(OutlineTest, RefusesWithTheLine)
  {
    EXPECT_THAT(Reading("0, 0\n4, 4\n4, 0\n0, 4\n").refusal,
                AllOf(HasSubstr("a.csv:3:"), HasSubstr("line 1, at (2, 2) m")));
    EXPECT_THAT(Reading(shore + "0, 0\n2, 2\n3, 3\n").refusal,
                HasSubstr("a.csv:6: the ring that starts here has fewer"));
    EXPECT_THAT(Reading("0, 0\n1, 1\n2, 2\n").refusal, HasSubstr("no area"));
    EXPECT_THAT(Reading("lon, lat\n" + shore).refusal, HasSubstr("longitude"));
  }

#ifdef WAVE3D_WITH_GMSH
  TEST(OutlineTest, CurvedTrianglesCoverAWavyLakeWithFewOfItsPoints)
  {
    std::mt19937                     random(3);
    std::uniform_real_distribution<> amplitude(-0.12, 0.12);
    for (unsigned int trial = 0; trial < 6; ++trial)
      {
        const std::array           waves{amplitude(random), amplitude(random), amplitude(random)};
        std::vector<drawing::Ring> shores(2);
        for (unsigned int i = 0; i < 2000; ++i)
          {
            const double t = 2. * M_PI * i / 2000;
            const double r = 1. + waves[0] * std::cos(2 * t) + waves[1] * std::sin(5 * t) +
                             waves[2] * std::cos(7 * t);
            shores[0].push_back({r * std::cos(t), r * std::sin(t), 0.});
            shores[1].push_back({0.3 + 0.03 * std::cos(t), -0.1 * std::sin(t), 0.});
          }
        const drawing::CurvedMesh mesh = mesh_within(shores, 0.4);
        EXPECT_NEAR(mesh.measure() / (area_of(shores[0]) + area_of(shores[1])), 1., 5e-4);
        EXPECT_LT(mesh.elements.size(), 2000U);
      }
  }
#endif
} // namespace wave3d::tests::outlines
