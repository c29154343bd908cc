#include <wave3d/base/errors.h>
#include <wave3d/geometry/mesh_file.h>

#include <gmock/gmock.h>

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
    std::string mesh_refusal(const std::string &bytes, const unsigned int dimension)
    {
      return message_of<InputError>([&] { read_mesh_bytes(bytes, dimension, 1.); });
    }

    std::string mesh_refusal(const RawMesh &raw, const unsigned int dimension)
    {
      return mesh_refusal(gmsh_bytes(raw), dimension);
    }

    /// The message for a square of two triangles, in whose text @p from is replaced.
    std::string refusal_after_edit(const std::string &from, const std::string &to)
    {
      std::string text = gmsh_bytes(raw_box(RawMesh::triangle, {1, 1, 0}));
      return mesh_refusal(text.replace(text.find(from), from.size(), to), 2);
    }

    const MeshEncoding four_encodings[] = {
      {false, false}, {false, true}, {true, false}, {true, true}};
  } // namespace

  TEST(MeshFileErrorsTest, NamesTheFile)
  {
    const ScratchFolder folder;
    const auto          refusal = [](const std::filesystem::path &file) {
      return message_of<InputError>([&] { read_mesh_file(file, 3, 1.); });
    };
    EXPECT_THAT(refusal(folder.path() / "gone.msh"), HasSubstr("gone.msh: No such file"));
    EXPECT_THAT(refusal(folder.path()), HasSubstr("not a regular file"));
    EXPECT_THAT(refusal(folder.write("empty.msh", "")), HasSubstr("empty.msh: the file is empty"));

    const auto huge = folder.write("huge.msh", "");
    std::filesystem::resize_file(huge, (1U << 30U) + 1);
    EXPECT_THAT(refusal(huge), HasSubstr("larger than 1 GiB"));

    const auto witness = folder.path() / "ran";
    EXPECT_THAT(
      refusal(folder.write("script.msh", "SystemCall \"touch " + witness.string() + "\";\n")),
      AllOf(HasSubstr("script.msh: line 1: this is not a Gmsh mesh"), HasSubstr("never run")));
    EXPECT_FALSE(std::filesystem::exists(witness));
  }

  TEST(MeshFileErrorsTest, NamesTheLineOfBadText)
  {
    EXPECT_THAT(mesh_refusal("ISO-10303-21;\nHEADER;\n", 3), HasSubstr("STEP"));
    EXPECT_THAT(mesh_refusal("$NOD\n", 3), HasSubstr("format 1 is not supported"));
    EXPECT_THAT(mesh_refusal("\x1b[2J", 3), AllOf(HasSubstr("'?[2J'"), Not(HasSubstr("\x1b"))));
    EXPECT_THAT(refusal_after_edit("2.2", "4"), HasSubstr("line 2: Gmsh's format '4' is not"));
    EXPECT_THAT(refusal_after_edit("2.2 0", "2.2 1"), HasSubstr("byte order"));
    EXPECT_THAT(refusal_after_edit("\n4\n", "\n4000000000000\n"),
                HasSubstr("line 5: 4000000000000 nodes"));
    EXPECT_THAT(refusal_after_edit("\n4\n", "\n3\n"), HasSubstr("line 9: expected $EndNodes"));
    EXPECT_THAT(refusal_after_edit("2 1 0 0", "2 0,5 0 0"),
                HasSubstr("line 7: expected a number, but found '0,5'"));
    EXPECT_THAT(refusal_after_edit("2 1 0 0", "2 nan 0 0"),
                HasSubstr("line 7: node 2 has the coordinate"));
    EXPECT_THAT(refusal_after_edit("2 1 0 0", "1 1 0 0"),
                HasSubstr("line 7: node 1 is listed twice"));
    EXPECT_THAT(refusal_after_edit("1 2 4", "1 2 9"), HasSubstr("line 13: triangle 1 uses node 9"));
    EXPECT_THAT(refusal_after_edit("1 2 2 7", "1 21 2 7"),
                HasSubstr("line 13: elements of type 21"));
    EXPECT_THAT(refusal_after_edit("$Nodes", "$Notes"),
                HasSubstr("line 4: the section '$Notes' has no end"));
  }

  TEST(MeshFileErrorsTest, RefusesAMeshWithoutVolume)
  {
    RawMesh plane = raw_box(RawMesh::triangle, {2, 2, 0});
    EXPECT_THAT(mesh_refusal(plane, 3), AllOf(HasSubstr("no volume"), HasSubstr("Dimension = 2")));
    EXPECT_THAT(mesh_refusal(raw_box(RawMesh::prism, {1, 1, 1}), 2), HasSubstr("Dimension = 3"));

    plane.nodes[4][2] = 1.;
    EXPECT_THAT(mesh_refusal(plane, 3),
                AllOf(HasSubstr("Physical Volume"), Not(HasSubstr("Dimension"))));
    EXPECT_THAT(mesh_refusal(plane, 2), HasSubstr("x-y, x-z or y-z plane"));

    plane.elements = {{RawMesh::line, {0, 1}}};
    EXPECT_THAT(mesh_refusal(plane, 2), AllOf(HasSubstr("no area"), HasSubstr("Physical Surface")));
  }

  TEST(MeshFileErrorsTest, RefusesPyramidsAndMixedOrders)
  {
    RawMesh raw = raw_box(RawMesh::hexahedron, {1, 1, 1});
    raw.nodes.push_back({0.5, 0.5, -1});
    raw.elements.push_back({RawMesh::pyramid, {0, 2, 3, 1, 8}});
    EXPECT_THAT(mesh_refusal(raw, 3), AllOf(HasSubstr("pyramid 2"), HasSubstr("Recombine")));

    raw = raw_box(RawMesh::triangle, {2, 2, 0});
    raw.elements.push_back({RawMesh::triangle_6, {0, 2, 8, 1, 5, 4}});
    EXPECT_THAT(mesh_refusal(raw, 2), HasSubstr("differ in order"));
  }

  TEST(MeshFileErrorsTest, RefusesTwistedAndDegenerateCells)
  {
    const RawMesh box = raw_box(RawMesh::hexahedron, {2, 1, 1});

    RawMesh raw = box;
    std::swap(raw.elements[1].nodes[0], raw.elements[1].nodes[1]);
    EXPECT_THAT(mesh_refusal(raw, 3),
                HasSubstr("hexahedron 2 (line 22) near (1.5, 0.5, 0.5) is twisted"));

    raw                      = box;
    raw.elements[0].nodes[0] = raw.elements[0].nodes[1];
    EXPECT_THAT(mesh_refusal(raw, 3), HasSubstr("uses a node twice"));

    raw          = box;
    raw.nodes[0] = raw.nodes[1];
    EXPECT_THAT(mesh_refusal(raw, 3), HasSubstr("two of its corners coincide"));

    raw.elements = {{RawMesh::tetrahedron, {1, 2, 4, 5}}};
    EXPECT_THAT(mesh_refusal(raw, 3), HasSubstr("is degenerate: it has no volume"));

    raw          = raw_box(RawMesh::quadrilateral, {1, 1, 0});
    raw.nodes[0] = {0.6, 0.6, 0};
    EXPECT_THAT(mesh_refusal(raw, 2), HasSubstr("is twisted"));
  }

  TEST(MeshFileErrorsTest, SeesATwistBetweenTheNodes)
  {
    // The thickness is a parabola through 1, `middle` and 9. Its least value is off the nodes, and
    // zero for `middle` = 1. The Bernstein coefficients are negative on either side of that.
    const auto refusal = [](const double middle) {
      return mesh_refusal(RawMesh{{{0, -1, 0},
                                   {2, -9, 0},
                                   {2, 0, 0},
                                   {0, 0, 0},
                                   {1, -middle, 0},
                                   {2, -4.5, 0},
                                   {1, 0, 0},
                                   {0, -0.5, 0}},
                                  {{RawMesh::quadrilateral_8, {0, 1, 2, 3, 4, 5, 6, 7}}}},
                          2);
    };
    EXPECT_THAT(refusal(0.98), AllOf(HasSubstr("is twisted"), HasSubstr("HighOrderOptimize")));
    EXPECT_EQ(refusal(1.02), "nothing thrown");
  }

  TEST(MeshFileErrorsTest, RefusesCellsThatDoNotMeetFaceToFace)
  {
    RawMesh raw  = raw_box(RawMesh::triangle, {2, 2, 0});
    raw.nodes[4] = {1.9, 0.3, 0};
    EXPECT_THAT(mesh_refusal(raw, 2), HasSubstr("tangled"));

    raw = raw_box(RawMesh::triangle, {2, 1, 0});
    raw.elements.push_back({RawMesh::triangle, {1, 2, 4}});
    EXPECT_THAT(mesh_refusal(raw, 2),
                AllOf(HasSubstr("more than two cells"), HasSubstr("triangle 5")));

    raw = raw_box(RawMesh::quadrilateral, {2, 1, 0});
    raw.nodes.insert(raw.nodes.end(), {{1, 0.5, 0}, {2, 0.5, 0}});
    raw.elements[1] = {RawMesh::quadrilateral, {1, 2, 7, 6}};
    raw.elements.push_back({RawMesh::quadrilateral, {6, 7, 5, 4}});
    EXPECT_THAT(mesh_refusal(raw, 2),
                HasSubstr("the node at (1, 0.5) hangs on an edge of quadrilateral 1"));

    raw             = raw_box(RawMesh::tetrahedron, {2, 1, 1});
    raw.elements[6] = raw_box(RawMesh::hexahedron, {2, 1, 1}).elements[1];
    raw.elements.resize(7);
    EXPECT_THAT(mesh_refusal(raw, 3), HasSubstr("lies on a quadrilateral face of hexahedron 7"));
  }

  TEST(MeshFileErrorsTest, RefusesLiquidWithoutAFlatTop)
  {
    RawMesh raw     = raw_box(RawMesh::quadrilateral, {2, 1, 0});
    raw.nodes[4][1] = 1.25;
    EXPECT_THAT(mesh_refusal(raw, 2), AllOf(HasSubstr("no flat top"), HasSubstr("(1, 1.25)")));

    raw.nodes[4][1] = 1.;
    raw.nodes[5][1] = 0.9999;
    EXPECT_THAT(mesh_refusal(raw, 2), AllOf(HasSubstr("not quite flat"), HasSubstr("(2, 0.9999)")));

    std::mt19937 random(5);
    for (const RawMesh::Type type : {RawMesh::tetrahedron, RawMesh::hexahedron, RawMesh::prism})
      for (unsigned int round = 0; round < 8; ++round)
        {
          raw                 = raw_box(type, {2, 1, 1});
          raw.nodes.back()[2] = 0.9999;
          EXPECT_THAT(mesh_refusal(shuffled(raw, random), 3), HasSubstr("not quite flat"));
        }

    raw = raw_box(RawMesh::quadrilateral, {1, 3, 0});
    raw.elements.erase(raw.elements.begin() + 1);
    EXPECT_THAT(mesh_refusal(raw, 2), HasSubstr("near (0.5, 0.5) has no part in the free surface"));
  }

  TEST(MeshFileErrorsTest, RefusesEveryTruncation)
  {
    for (const MeshEncoding &encoding : four_encodings)
      {
        const std::string bytes = gmsh_bytes(raw_box(RawMesh::prism, {1, 1, 1}), encoding);
        for (std::size_t size = 0; size + 1 < bytes.size(); ++size)
          EXPECT_NE(mesh_refusal(bytes.substr(0, size), 3), "nothing thrown") << size;
      }
  }

  TEST(MeshFileErrorsTest, DamageGivesAMessageOrASoundMesh)
  {
    std::mt19937 random(4);
    unsigned int n_refused = 0;
    for (const MeshEncoding &encoding : four_encodings)
      for (const RawMesh::Type type : {RawMesh::tetrahedron, RawMesh::hexahedron})
        for (unsigned int round = 0; round < 200; ++round)
          {
            std::string bytes              = gmsh_bytes(raw_box(type, {2, 1, 1}), encoding);
            bytes[random() % bytes.size()] = round % 2 == 0 ? random() : '0' + random() % 10;
            try
              {
                const CellMesh mesh = read_mesh_bytes(bytes, 3, 1.);
                EXPECT_EQ(flaw_of(mesh, 3), "");
                EXPECT_GT(measure(mesh, 3).least_jacobian, 0.);
              }
            catch (const InputError &error)
              {
                ++n_refused;
                EXPECT_THAT(error.what(), testing::MatchesRegex("[ -~]+"));
              }
          }
    EXPECT_GT(n_refused, 0U);
  }
} // namespace wave3d::tests
