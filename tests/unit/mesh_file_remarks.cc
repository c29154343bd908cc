#include <wave3d/base/errors.h>
#include <wave3d/mesh_file/mesh_file.h>

#include <gmock/gmock.h>

#include <utility>

#include "mesh_file_checks.h"
#include "mesh_file_writer.h"
#include "scratch_folder.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::HasSubstr;
  using testing::Not;

  namespace
  {
    struct MeshRemarks
    {
      CellMesh    mesh;
      std::string line, warnings, refusal;
    };

    /// @p file is absolute, or relative to the tests.
    MeshRemarks remarks_on_file(const std::filesystem::path &file, const MeshFileOptions &options)
    {
      std::ostringstream line, warnings;
      Log                log(line, warnings);
      MeshRemarks        remarks;
      remarks.refusal = message_of<InputError>(
        [&] { remarks.mesh = read_mesh_file(WAVE3D_SOURCE_DIR "/tests" / file, options, log); });
      remarks.line     = line.str();
      remarks.warnings = warnings.str();
      return remarks;
    }

    MeshRemarks remarks_on_bytes(const std::string &bytes, const MeshFileOptions &options)
    {
      return remarks_on_file(ScratchFolder().write("tank.msh", bytes), options);
    }

    /// A rectangle of two squares in format 2.2. The arguments are the tags of the elements.
    std::string two_squares(const std::string &left,
                            const std::string &right,
                            const std::string &edge = "2 0 1 1 2",
                            const std::string &name = "bottom")
    {
      return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n1 7 \"" + name +
             "\"\n$EndPhysicalNames\n$Nodes\n6\n1 0 0 0\n2 1 0 0\n3 2 0 0\n4 0 1 0\n5 1 1 0\n"
             "6 2 1 0\n$EndNodes\n$Elements\n3\n1 1 " +
             edge + "\n2 3 " + left + " 1 2 5 4\n3 3 " + right + " 2 3 6 5\n$EndElements\n";
    }
  } // namespace

  TEST(MeshFileRemarksTest, SaysWhatItRead)
  {
    const MeshRemarks remarks = remarks_on_file("meshes/box_tet_mm.msh", {3, 1e-3});
    EXPECT_THAT(remarks.line, AllOf(HasSubstr("box_tet_mm.msh: Gmsh"), HasSubstr("(binary)"),
                                    HasSubstr(" tetrahedra, 0.001 m per unit, 1 x 0.6 x 0.5 m")));
    EXPECT_EQ(remarks.warnings, "");
  }

  TEST(MeshFileRemarksTest, TheUpAxisTurnsTheMeshWithoutMirroringIt)
  {
    std::mt19937 random(2);
    RawMesh      raw = shuffled(raw_box(RawMesh::tetrahedron, {1, 2, 3}), random);
    for (auto &node : raw.nodes)
      node = {node[0] + 10., node[1] + 20., node[2] + 30.};

    const MeshPoint highest_corners[] = {{22, 33, 11},   {11, -30, 22}, {11, 22, 33},
                                         {22, -30, -10}, {11, 33, -20}, {11, -20, -30}};
    for (unsigned int up = 0; up < 6; ++up)
      {
        const CellMesh mesh = remarks_on_bytes(gmsh_bytes(raw), {3, 1., up}).mesh;
        EXPECT_EQ(flaw_of(mesh, 3), "");
        EXPECT_NEAR(measure(mesh, 3).surface, 6. / (up % 3 + 1), 1e-12);
        EXPECT_EQ(*std::max_element(mesh.vertices.begin(), mesh.vertices.end()),
                  highest_corners[up]);
      }

    raw                 = raw_box(RawMesh::hexahedron, {1, 1, 1});
    raw.nodes.back()[1] = 1.5;
    EXPECT_THAT(remarks_on_bytes(gmsh_bytes(raw), {3, 1., 1}).refusal,
                AllOf(HasSubstr("(1, 1.5, 1), with y up"), HasSubstr("Tank/Up axis")));
  }

  TEST(MeshFileRemarksTest, ASectionMayLieInAnyUprightPlane)
  {
    for (unsigned int up = 0; up < 3; ++up)
      for (const unsigned int along : {(up + 1) % 3, (up + 2) % 3})
        {
          RawMesh raw = raw_box(RawMesh::triangle, {3, 2, 0});
          for (auto &node : raw.nodes)
            {
              const auto plane = std::exchange(node, {5., 5., 5.});
              node[along]      = plane[0];
              node[up]         = plane[1];
            }
          const CellMesh mesh = remarks_on_bytes(gmsh_bytes(raw), {2, 1., up}).mesh;
          EXPECT_EQ(*std::max_element(mesh.vertices.begin(), mesh.vertices.end()),
                    (MeshPoint{3, 2, 0}));
          EXPECT_NEAR(measure(mesh, 2).surface, 3., 1e-12);
          if (const unsigned int normal = 3 - up - along; normal != 2)
            {
              EXPECT_THAT(remarks_on_bytes(gmsh_bytes(raw), {2, 1., normal}).refusal,
                          HasSubstr("like a plan"));
            }
        }
  }

  TEST(MeshFileRemarksTest, AFlatMeshIn3DHasEachReadingExplained)
  {
    EXPECT_THAT(remarks_on_file("faults/meshes/plan.msh", {}).refusal,
                AllOf(HasSubstr("with Tank/Shape = plan"),
                      HasSubstr("section, 2000 m long and 600 m deep with y up, set Dimension")));
    EXPECT_THAT(remarks_on_file("faults/meshes/plan.msh", {2}).warnings, HasSubstr("never a plan"));
  }

  TEST(MeshFileRemarksTest, WarnsOfAFreeSurfaceThatIsNotTheTop)
  {
    EXPECT_THAT(remarks_on_file("faults/meshes/y_up.msh", {}).warnings,
                AllOf(HasSubstr("\"free_surface\""), HasSubstr("set Tank/Up axis = y"),
                      Not(HasSubstr("air"))));
    EXPECT_EQ(remarks_on_file("faults/meshes/y_up.msh", {3, 1., 1}).warnings, "");
    EXPECT_THAT(remarks_on_file("faults/meshes/with_air.msh", {}).warnings,
                AllOf(HasSubstr("z = 0.6"), HasSubstr("hold air"), Not(HasSubstr("Up axis"))));

    const auto warnings = [](const std::string &nodes, const std::string &name) {
      return remarks_on_bytes(two_squares("0", "0", "2 7 1 " + nodes, name), {2}).warnings;
    };
    EXPECT_EQ(warnings("4 5", "Free Surface"), "");
    EXPECT_EQ(warnings("3 6", "wall"), "");
    EXPECT_EQ(warnings("1 5", "surface"), "");
    EXPECT_THAT(warnings("3 6", "Free Surface"), HasSubstr("Up axis = x"));
    EXPECT_THAT(warnings("1 2", "top"), HasSubstr("If y points down, set Tank/Up axis = -y"));
    EXPECT_EQ(remarks_on_bytes(two_squares("0", "0", "2 7 1 1 2", "top"), {2, 1., 4}).warnings, "");
    EXPECT_THAT(remarks_on_bytes(two_squares("0", "0", "2 7 1 4 5", "top"), {2, 1., 4}).warnings,
                HasSubstr("top at y = 0. The group lies at y = 1. If y points up"));
    EXPECT_THAT(warnings("1 5", "FS"), HasSubstr("not level"));
  }

  TEST(MeshFileRemarksTest, WarnsOfPeriodicSides)
  {
    EXPECT_THAT(remarks_on_file("faults/meshes/periodic.msh", {2}).warnings,
                HasSubstr("periodic sides"));
    const std::string plain = two_squares("0", "0");
    EXPECT_THAT(remarks_on_bytes(plain + "$Periodic\n1\n1 2 4\n0\n$EndPeriodic\n", {2}).warnings,
                HasSubstr("periodic sides"));
    EXPECT_EQ(remarks_on_bytes(plain + "$Periodic\n0\n$EndPeriodic\n", {2}).warnings, "");
  }

  TEST(MeshFileRemarksTest, TellsTanksInMillimetresFromLakesInMetres)
  {
    const auto warnings = [](const MeshPoint &size, const double scale, const double north = 0.) {
      RawMesh raw = raw_box(RawMesh::hexahedron, {1, 1, 1});
      for (auto &node : raw.nodes)
        node = {node[0] * size[0], node[1] * size[1] + north, node[2] * size[2]};
      return remarks_on_bytes(gmsh_bytes(raw), {3, scale}).warnings;
    };
    for (const MeshPoint &tank :
         {MeshPoint{2000, 1000, 600}, {900, 62, 93}, {5e4, 1e3, 700}, {3e4, 2e4, 500}})
      {
        EXPECT_THAT(warnings(tank, 1.), HasSubstr("Tank/Mesh scale = 0.001"));
        EXPECT_EQ(warnings(tank, 1e-3), "");
        EXPECT_EQ(warnings(tank, 1., 5.8e6), "");
      }
    for (const MeshPoint &real :
         {MeshPoint{2, 1, 0.6}, {90, 90, 40}, {2000, 600, 20}, {8e3, 2e3, 120}})
      EXPECT_EQ(warnings(real, 1.), "");
  }

  TEST(MeshFileRemarksTest, RefusesAPieceButReadsAllPartitionsInOneFile)
  {
    EXPECT_THAT(remarks_on_file("faults/meshes/piece.msh", {}).refusal,
                HasSubstr("one piece of a split mesh: it holds partition 1 of 2"));
    for (const char *name : {"meshes/piece_2.2.msh", "meshes/piece_4.1.msh"})
      EXPECT_THAT(remarks_on_file(name, {}).refusal, HasSubstr("one piece of a split mesh"));
    for (const char *name : {"meshes/partitioned_2.2.msh", "meshes/partitioned_4.1.msh"})
      {
        const MeshRemarks whole = remarks_on_file(name, {});
        EXPECT_NEAR(measure(whole.mesh, 3).volume, 1.2, 1e-12);
        EXPECT_EQ(whole.warnings, "");
        EXPECT_THAT(remarks_on_file(name, {3, 1., 0}).warnings, HasSubstr("Up axis = z"));
      }

    const auto remarks = [](const std::string &left, const std::string &right) {
      const MeshRemarks all = remarks_on_bytes(two_squares(left, right), {2});
      return all.warnings + all.refusal;
    };
    EXPECT_EQ(remarks("5 0 1 2 1 -2", "5 0 1 2 2 -1"), "nothing thrown");
    EXPECT_EQ(remarks("3 0 1 0", "3 0 1 0"), "nothing thrown");
    EXPECT_THAT(remarks("4 0 1 1 2", "4 0 1 1 2"), HasSubstr("holds partition 2 only"));
    EXPECT_THAT(remarks("4 0 1 1 1", "5 0 1 2 1 -2"), HasSubstr("holds partition 1 only"));
    EXPECT_THAT(remarks("4 0 1 1 1", "4 0 1 1 1"),
                AllOf(HasSubstr("If this is the first piece"), HasSubstr("nothing thrown")));
  }
} // namespace wave3d::tests
