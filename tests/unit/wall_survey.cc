#include <wave3d/geometry/wall_survey.h>
#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include "case.h"
#include "contour_sample.h"

namespace wave3d::tests::wall_survey
{
  using testing::ElementsAre;
  using testing::HasSubstr;
  using testing::IsEmpty;

  Keys contour_with(const std::string &rows)
  {
    return {"Tank/Shape=contour", "Tank/Contour file=" + contour_file(rows).string(),
            "Tank/Cells=3"};
  }

  std::vector<std::string> warnings_of(const Keys &keys)
  {
    return Case(Keys{"Tank/Cells=3"} + keys).log.warnings();
  }

  TEST(WallSurveyTest, ViscosityIsDoubtedAtSharpEdgesAlone)
  {
    const Keys viscous{"Fluid/Viscosity=1e-6"}, simplices{"Discretization/Basis=simplex"};
    for (const Keys &smooth :
         {Keys{}, Keys{"Dimension=2"}, Keys{"Tank/Shape=box with cylinder"},
          Keys{"Tank/Shape=sphere", "Tank/Fill=0.9"}, contour_with("0 0\n0.1 2\n"),
          mesh_file("cylinder_tet_order2.msh"), mesh_file("cylinder_tet_order2.msh") + simplices,
          mesh_file("rectangle_tri.msh") + simplices + Keys{"Dimension=2"}})
      EXPECT_THAT(warnings_of(smooth + viscous), IsEmpty()) << join(smooth, ", ");

    for (const Keys &sharp :
         {mesh_file("step_3d.msh"), mesh_file("step_2d.msh") + Keys{"Dimension=2"},
          mesh_file("u_tube.msh") + simplices + Keys{"Dimension=2"},
          mesh_file("../../prm/meshes/baffled_tank.msh") + simplices,
          contour_with("1 0\n1 0.5\n0.7 0.5\n1 0.5\n1 2\n")})
      {
        EXPECT_THAT(warnings_of(sharp + viscous), ElementsAre(HasSubstr("sharp edge")))
          << join(sharp, ", ");
        EXPECT_THAT(warnings_of(sharp + viscous + Keys{"Fluid/Damping ratio=0"}), IsEmpty());
      }
  }

  TEST(WallSurveyTest, ViscosityIsDoubtedWhereItsLayerIsThick)
  {
    EXPECT_THAT(warnings_of({"Fluid/Viscosity=1e-3"}), IsEmpty());
    for (const Keys &keys :
         {Keys{"Fluid/Viscosity=1"}, Keys{"Fluid/Viscosity=1e-6", "Tank/Depth=0.005"}})
      EXPECT_THAT(warnings_of(keys), ElementsAre(HasSubstr("holds for a thin one")));
  }

  TEST(WallSurveyTest, YawNeedsAFineMeshOnlyWhereItMovesAWall)
  {
    const Keys yawed{"Motion/Yaw/Formula=0.1 * sin(25 * t)"}, round{"Tank/Shape=upright cylinder"};
    const Case cylinder(round);
    EXPECT_LT(yaw_lever(cylinder.problem.tank, Point()), 1e-12);
    EXPECT_NEAR(yaw_lever(cylinder.problem.tank, Point(0.2, 0., 0.)), 0.2, 1e-3);

    EXPECT_THAT(warnings_of(yawed + round), IsEmpty());
    for (const Keys &moved : {Keys{}, round + Keys{"Motion/Center=0.2, 0, 0"}})
      EXPECT_THAT(warnings_of(yawed + moved), ElementsAre(HasSubstr("mesh is too coarse")));
  }

  TEST(WallSurveyTest, StillWaterStaysLevelOnCurvedFaces)
  {
    const Results results =
      run({"Tank/Shape=sphere", "Tank/Depth=0.5", "Tank/Cells=3", "Initial state/Elevation=0.01",
           "Initial state/Potential=-1", "Output/Gauges=0.45, 0.1", "Time/End=0.2"});
    for (const double elevation : results.columns.at("eta_1"))
      EXPECT_NEAR(elevation, 0.01, 1e-10);
  }
} // namespace wave3d::tests::wall_survey
