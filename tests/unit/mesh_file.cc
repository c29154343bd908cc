#include <wave3d/geometry/mesh_file.h>

#include <gtest/gtest.h>

#include "mesh_file_checks.h"
#include "mesh_file_writer.h"

namespace wave3d::tests
{
  namespace
  {
    CellMesh
    read_sample_mesh(const std::string &name, const unsigned int dimension, const double scale = 1.)
    {
      return read_mesh_file(std::filesystem::path(WAVE3D_SOURCE_DIR) / name, dimension, scale);
    }

    CellMesh read_raw(const RawMesh &raw, const unsigned int dimension)
    {
      return read_mesh_bytes(gmsh_bytes(raw), dimension, 1.);
    }

    /// Expect a sound mesh with this volume, free surface and boundary, to a relative tolerance.
    void expect_liquid(const CellMesh    &mesh,
                       const unsigned int dimension,
                       const double       volume,
                       const double       surface,
                       const double       boundary,
                       const double       tolerance = 1e-12)
    {
      EXPECT_EQ(flaw_of(mesh, dimension), "");
      const MeshMeasures measures = measure(mesh, dimension);
      EXPECT_GT(measures.least_jacobian, 0.);
      EXPECT_NEAR(measures.volume / volume, 1., tolerance);
      EXPECT_NEAR(measures.surface / surface, 1., tolerance);
      EXPECT_NEAR(measures.boundary / boundary, 1., tolerance);
    }

    std::size_t count_curved(const CellMesh &mesh)
    {
      return std::count_if(mesh.cells.begin(), mesh.cells.end(),
                           [](const CellMesh::Cell &cell) { return !cell.nodes.empty(); });
    }

    /// A ring of hexahedra whose cross-section makes @p quarter_turns. The first cell is highest.
    RawMesh twisted_ring(const int quarter_turns)
    {
      constexpr int n = 16;

      RawMesh ring;
      for (int i = 0; i < n; ++i)
        {
          const double twist = quarter_turns * M_PI / 2 * std::max(i - 1, 0) / (n - 1);
          for (int c = 0; c < 4; ++c)
            {
              const double angle  = twist + M_PI / 4 + c * M_PI / 2;
              const double radius = 10 + std::cos(angle);
              ring.nodes.push_back({radius * std::cos(2 * M_PI * i / n),
                                    radius * std::sin(2 * M_PI * i / n),
                                    std::sin(angle) - (i < 2 ? 0 : 1)});
            }
          std::vector<int> nodes(8);
          for (int c = 0; c < 4; ++c)
            {
              nodes[c]     = 4 * i + c;
              nodes[c + 4] = i + 1 < n ? 4 * (i + 1) + c : (c + quarter_turns) % 4;
            }
          ring.elements.push_back({RawMesh::hexahedron, nodes});
        }
      return ring;
    }
  } // namespace

  TEST(MeshFileTest, ReadsTheStraightSamples)
  {
    const CellMesh hexahedra = read_sample_mesh("tests/meshes/box_hex.msh", 3);
    expect_liquid(hexahedra, 3, 0.3, 0.6, 2.8);
    EXPECT_EQ(hexahedra.cells.size(), 24U);
    EXPECT_EQ(hexahedra.surface_height, 0.5);

    const CellMesh millimetres = read_sample_mesh("tests/meshes/box_tet_mm.msh", 3, 1e-3);
    expect_liquid(millimetres, 3, 0.3, 0.6, 2.8);
    EXPECT_DOUBLE_EQ(millimetres.surface_height, 2.5);

    expect_liquid(read_sample_mesh("tests/meshes/rectangle_tri.msh", 2), 2, 0.5, 1., 3.);
    expect_liquid(read_sample_mesh("tests/meshes/u_tube.msh", 2), 2, 0.21, 0.2, 4.4);
    expect_liquid(read_sample_mesh("tests/meshes/two_tanks.msh", 2), 2, 1., 2., 6.);
    expect_liquid(read_sample_mesh("prm/meshes/baffled_tank.msh", 3), 3, 1.58, 2., 9.76);
  }

  TEST(MeshFileTest, KeepsTetrahedraOfSecondOrderCurved)
  {
    const CellMesh mesh = read_sample_mesh("tests/meshes/cylinder_tet_order2.msh", 3, 2.);
    expect_liquid(mesh, 3, M_PI, M_PI, 4 * M_PI, 1e-3);
    EXPECT_GT(count_curved(mesh), 0U);
    EXPECT_LT(count_curved(mesh), mesh.cells.size());
  }

  TEST(MeshFileTest, SplitsCurvedHexahedraAndPrismsTogether)
  {
    // Two triangles, and on each chord a parabolic segment of 2/3 chord times rise.
    const double area = std::sin(M_PI / 4) + 8. / 3 * std::sin(M_PI / 8) * (1 - std::cos(M_PI / 8));
    for (const std::string name : {"sector_order2.msh", "sector_serendipity.msh"})
      {
        const CellMesh mesh = read_sample_mesh("tests/meshes/" + name, 3);
        EXPECT_EQ(mesh.cells.size(), 2U * 8 + 2U * 6);
        expect_liquid(mesh, 3, area / 2, area, 2 * area + 1 + M_PI / 4, 1e-3);
        EXPECT_NEAR(measure(mesh, 3).volume, area / 2, 1e-8);
      }
  }

  TEST(MeshFileTest, FollowsTheQuadraticMapOfPlaneElements)
  {
    // A square of side 2 whose bottom sags in a parabola by 0.3, which adds 0.4 to its area.
    RawMesh                             raw{{{0, 0, 0},
                                             {2, 0, 0},
                                             {2, 2, 0},
                                             {0, 2, 0},
                                             {1, -0.3, 0},
                                             {2, 1, 0},
                                             {1, 2, 0},
                                             {0, 1, 0},
                                             {1, 1, 0}},
                {}};
    const std::vector<RawMesh::Element> choices[] = {
      {{RawMesh::quadrilateral_9, {0, 1, 2, 3, 4, 5, 6, 7, 8}}},
      {{RawMesh::quadrilateral_8, {2, 1, 0, 3, 5, 4, 7, 6}}},
      {{RawMesh::triangle_6, {1, 0, 2, 4, 8, 5}}, {RawMesh::triangle_6, {0, 2, 3, 8, 6, 7}}}};
    for (const auto &elements : choices)
      {
        raw.elements        = elements;
        const CellMesh mesh = read_raw(raw, 2);
        EXPECT_EQ(flaw_of(mesh, 2), "");
        EXPECT_NEAR(measure(mesh, 2).volume, 4.4, 1e-12);
        EXPECT_NEAR(measure(mesh, 2).surface, 2., 1e-12);
        EXPECT_EQ(count_curved(mesh), elements.size() == 1 ? 1U : 3U);
      }

    raw.nodes[4][1] = 1e-13;
    EXPECT_EQ(count_curved(read_raw(raw, 2)), 0U);
  }

  TEST(MeshFileTest, NumberingAndEncodingDoNotMatter)
  {
    std::mt19937                                 random(1);
    std::uniform_real_distribution<>             shift(-0.15, 0.15);
    const std::pair<RawMesh::Type, unsigned int> cells_per_cube[] = {{RawMesh::triangle, 6},
                                                                     {RawMesh::quadrilateral, 1},
                                                                     {RawMesh::tetrahedron, 24},
                                                                     {RawMesh::hexahedron, 1},
                                                                     {RawMesh::prism, 12}};

    for (const auto &[type, n_cells] : cells_per_cube)
      for (unsigned int i = 0; i < 16; ++i)
        {
          SCOPED_TRACE("type " + std::to_string(type) + ", round " + std::to_string(i));
          const unsigned int       dimension = type < RawMesh::tetrahedron ? 2 : 3;
          const std::array<int, 3> n{3, 2, dimension == 2 ? 0 : 2};

          RawMesh raw = raw_box(type, n);
          for (auto &node : raw.nodes)
            for (unsigned int d = 0; d < 3; ++d)
              node[d] += node[d] > 0 && node[d] < n[d] ? shift(random) : 0.;
          raw.elements.push_back(raw.elements[random() % raw.elements.size()]);
          raw.nodes.push_back({0, 9, 9});
          raw = shuffled(raw, random);
          raw.elements.push_back({RawMesh::line, {0, 1}});

          const MeshEncoding encoding{(i & 1U) != 0, (i & 2U) != 0, (i & 4U) != 0, (i & 8U) != 0,
                                      static_cast<int>(1 + random() % 1'000'000)};
          const CellMesh     mesh = read_mesh_bytes(gmsh_bytes(raw, encoding), dimension, 1.);
          EXPECT_EQ(mesh.cells.size(), n_cells * (dimension == 2 ? 6 : 12));
          EXPECT_EQ(mesh.surface_height, 2.);
          if (dimension == 2)
            expect_liquid(mesh, 2, 6., 3., 10.);
          else
            expect_liquid(mesh, 3, 12., 6., 32.);
        }
  }

  TEST(MeshFileTest, SplitsQuadrilateralsNextToTriangles)
  {
    const CellMesh mesh =
      read_raw({{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1.75, 1, 0}},
                {{RawMesh::quadrilateral, {0, 1, 2, 3}}, {RawMesh::triangle, {1, 4, 2}}}},
               2);
    EXPECT_EQ(mesh.cells.size(), 7U);
    expect_liquid(mesh, 2, 1.375, 1.75, 5.);
  }

  TEST(MeshFileTest, SplitsHexahedraOnlyIfTheyCannotBeOriented)
  {
    std::mt19937 random(2);
    for (const int quarter_turns : {0, 1, 2})
      {
        const CellMesh mesh = read_raw(shuffled(twisted_ring(quarter_turns), random), 3);
        EXPECT_EQ(mesh.cells.size(), quarter_turns == 0 ? 16U : 128U);
        EXPECT_EQ(flaw_of(mesh, 3), "");
        EXPECT_GT(measure(mesh, 3).least_jacobian, 0.);
      }
  }

  TEST(MeshFileTest, FindsTheTopAtAnyHeightAndScaleDespiteRounding)
  {
    std::mt19937                     random(3);
    std::uniform_real_distribution<> noise(-1., 1.);
    for (const double size : {1e-6, 1., 1e5})
      for (const double offset : {0., -2., 300., 1e6})
        {
          SCOPED_TRACE(std::to_string(size) + " " + std::to_string(offset));
          const bool single = offset < 1e3;
          RawMesh    raw    = raw_box(RawMesh::tetrahedron, {3, 2, 2});
          for (auto &node : raw.nodes)
            for (double &x : node)
              {
                x = size * ((x + offset) * (1 + (single ? 6e-8 : 1e-15) * noise(random)) +
                            1e-7 * noise(random));
                x = single ? static_cast<float>(x) : x;
              }
          const CellMesh mesh = read_mesh_bytes(gmsh_bytes(raw), 3, 1 / size);
          expect_liquid(mesh, 3, 12., 6., 32., 1e-4);
          EXPECT_NEAR(mesh.surface_height, 2 + offset, 1e-4);
        }
  }

  TEST(MeshFileTest, KeepsTheThinCellsOfALongBasin)
  {
    for (const RawMesh::Type type : {RawMesh::triangle, RawMesh::tetrahedron, RawMesh::hexahedron})
      {
        const unsigned int dimension = type == RawMesh::triangle ? 2 : 3;
        RawMesh            raw       = raw_box(type, {2, 2, dimension == 2 ? 0 : 2});
        for (auto &node : raw.nodes)
          {
            node[0] *= 5000;
            node[dimension - 1] = std::min(node[dimension - 1] * 0.9995, 1.);
          }
        if (dimension == 2)
          expect_liquid(read_raw(raw, 2), 2, 1e4, 1e4, 20002., 1e-10);
        else
          expect_liquid(read_raw(raw, 3), 3, 2e4, 2e4, 60004., 1e-10);
      }
  }

  TEST(MeshFileTest, ReadsEitherPlaneAwayFromTheOrigin)
  {
    for (const bool upright : {false, true})
      {
        RawMesh raw = raw_box(RawMesh::triangle, {3, 2, 0});
        for (auto &node : raw.nodes)
          {
            const double across = 7 + 1e-8 * node[0];
            node                = {node[0], upright ? across : node[1], upright ? node[1] : across};
          }
        const CellMesh mesh = read_raw(raw, 2);
        expect_liquid(mesh, 2, 6., 3., 10.);
        for (const MeshPoint &vertex : mesh.vertices)
          EXPECT_EQ(vertex[2], 0.);
      }
  }

  TEST(MeshFileTest, TakesLowerAndSlopingRoofsForWalls)
  {
    RawMesh step = raw_box(RawMesh::quadrilateral, {2, 2, 0});
    step.elements.pop_back();
    expect_liquid(read_raw(step, 2), 2, 3., 1., 8.);

    RawMesh chamfer     = raw_box(RawMesh::quadrilateral, {2, 1, 0});
    chamfer.nodes[5][1] = 0.25;
    expect_liquid(read_raw(chamfer, 2), 2, 1.625, 1., 5.5);
  }

  TEST(MeshFileTest, AcceptsAGentleBeach)
  {
    const RawMesh raw{{{0, -1, 0}, {5000, 0, 0}, {0, 0, 0}}, {{RawMesh::triangle, {0, 1, 2}}}};
    expect_liquid(read_raw(raw, 2), 2, 2500., 5000., 5001 + std::hypot(5000., 1.));
  }

  TEST(MeshFileTest, CoincidentNodesMakeABaffle)
  {
    RawMesh raw = raw_box(RawMesh::quadrilateral, {2, 2, 0});
    raw.nodes.push_back(raw.nodes[7]);
    raw.elements[3].nodes[3] = 9;
    expect_liquid(read_raw(raw, 2), 2, 4., 2., 10.);
  }

  TEST(MeshFileTest, ToleratesACornerWithAFlatAngle)
  {
    const RawMesh raw{{{1, 0, 0}, {2, 1, 0}, {1, 1, 0}, {0, 1, 0}},
                      {{RawMesh::quadrilateral, {0, 1, 2, 3}}}};
    expect_liquid(read_raw(raw, 2), 2, 1., 2., 2 + std::sqrt(8.));
  }

  TEST(MeshFileTest, ReadsTextAsEditorsSaveIt)
  {
    const std::string plain = "$Comments\nD\xE9j\xE0 $Nodes\n$EndComments\n" +
                              gmsh_bytes(raw_box(RawMesh::triangle, {3, 2, 0})) +
                              "\n$NodeData\n1\n\"view\"\n$EndNodeData";
    std::string crlf;
    std::string cr;
    std::string little_endian = "\xFF\xFE";
    std::string big_endian    = "\xFE\xFF";
    for (const char c : plain)
      {
        crlf += c == '\n' ? "\r\n" : std::string(1, c);
        cr += c == '\n' ? '\r' : c == ' ' ? '\t' : c;
        little_endian += {c, '\0'};
        big_endian += {'\0', c};
      }
    for (const std::string &bytes :
         {plain, "\xEF\xBB\xBF" + crlf, cr, little_endian, big_endian, little_endian.substr(2)})
      expect_liquid(read_mesh_bytes(bytes, 2, 1.), 2, 6., 3., 10.);
  }
} // namespace wave3d::tests
