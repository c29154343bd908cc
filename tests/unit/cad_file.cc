#include <wave3d/base/errors.h>
#include <wave3d/drawing/cad_file.h>
#include <wave3d/input/text.h>
#include <wave3d/mesh_file/mesh_file.h>

#include <gmock/gmock.h>

#include <cstring>
#include <random>

#include "../../source/drawing/facets.h"
#include "../../source/drawing/libraries.h"
#include "scratch_folder.h"

#if defined(WAVE3D_WITH_GMSH) && defined(WAVE3D_WITH_OPENCASCADE)
namespace wave3d::tests::cad
{
  using drawing::Corners;
  using drawing::Vec;
  using testing::AllOf;
  using testing::HasSubstr;
  using Soup = std::vector<Corners>;

  /// Add the triangles between two closed polygons of equally many points.
  void add_band(Soup &soup, const std::vector<Vec> &a, const std::vector<Vec> &b)
  {
    for (std::size_t i = 0, j = a.size() - 1; i < a.size(); j = i++)
      soup.insert(soup.end(), {{{a[j], a[i], b[i]}}, {{a[j], b[i], b[j]}}});
  }

  /// A profile of r, z turned about the z axis, with @p n sides.
  Soup turned(const std::vector<std::array<double, 2>> &profile, const unsigned int n)
  {
    Soup             soup;
    std::vector<Vec> last;
    for (const auto &[r, z] : profile)
      {
        std::vector<Vec> ring(n);
        for (unsigned int i = 0; i < n; ++i)
          ring[i] = {r * std::cos(2. * M_PI * (i + 0.5) / n),
                     r * std::sin(2. * M_PI * (i + 0.5) / n), z};
        if (!last.empty())
          add_band(soup, last, ring);
        last = ring;
      }
    return soup;
  }

  /// A cube of this side, from the origin up.
  Soup cube(const double side, const Vec &shift = {})
  {
    Soup soup = turned({{0., 0.}, {side * M_SQRT1_2, 0.}, {side * M_SQRT1_2, side}, {0., side}}, 4);
    for (Corners &corners : soup)
      for (Vec &corner : corners)
        corner = corner + shift;
    return soup;
  }

  Soup joined(Soup first, const Soup &second)
  {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  std::string as_text(const Soup &soup)
  {
    std::ostringstream text;
    text << "solid a tank\n";
    for (const Corners &corners : soup)
      {
        text << "facet normal 0 0 0\n outer loop\n";
        for (const auto &[x, y, z] : corners)
          text << "  vertex " << exact_text(x) << ' ' << exact_text(y) << ' ' << exact_text(z)
               << '\n';
        text << " endloop\nendfacet\n";
      }
    return text.str() + "endsolid a tank\n";
  }

  std::string as_binary(const Soup &soup)
  {
    std::string         bytes = "solid, though binary";
    const std::uint32_t count = soup.size();
    bytes.resize(84 + 50 * soup.size());
    std::memcpy(&bytes[80], &count, 4);
    for (std::size_t i = 0; i < 9 * soup.size(); ++i)
      {
        const float value = soup[i / 9][i / 3 % 3][i % 3];
        std::memcpy(&bytes[96 + i / 9 * 50 + i % 9 * 4], &value, 4);
      }
    return bytes;
  }

  /// What comes of a file: a refusal, or a mesh that the reader of meshes accepts.
  struct Outcome
  {
    explicit Outcome(const std::string &bytes, const CadOptions &options = {1., 2, 1., 0.5, 4})
    {
      const ScratchFolder folder;
      Log                 log, silent;
      CellMesh            mesh;
      refusal  = message_of<InputError>([&] {
        mesh = read_mesh_bytes(mesh_cad_file(folder.write("a.geo", bytes), options, log),
                                {3, 1., 2, true}, "", silent);
      });
      warnings = join(log.warnings(), " ");
      for (const CellMesh::Cell &cell : mesh.cells)
        {
          std::array<Vec, 4> p;
          for (unsigned int i = 0; i < 4; ++i)
            {
              const auto &[x, y, z] = mesh.vertices[cell.vertices[i]];
              box.add(p[i] = {x, y, z});
            }
          straight_volume += std::abs(dot(cross(p[1] - p[0], p[2] - p[0]), p[3] - p[0])) / 6.;
        }
    }

    std::string  refusal, warnings;
    drawing::Box box;
    double       straight_volume = 0.;
  };

  std::string drawing_named(const std::string &name)
  {
    return read_text(WAVE3D_SOURCE_DIR "/tests/drawings/" + name, 1);
  }

  TEST(CadFileTest, ReadsEveryFormOfStlAlike)
  {
    Soup              soup    = cube(2.);
    const std::string text    = as_text(soup);
    std::string       shouted = text, one_line = text, commas = text;
    std::transform(text.begin(), text.end(), shouted.begin(), toupper);
    std::replace(one_line.begin(), one_line.end(), '\n', ' ');
    std::replace(commas.begin(), commas.end(), '.', ',');
    for (std::size_t i = 0; i < soup.size(); i += 3)
      std::swap(soup[i][0], soup[i][1]);

    for (const std::string &bytes : {text, "\xEF\xBB\xBF" + text, shouted, one_line, commas,
                                     as_text(soup), as_binary(soup), as_binary(soup) + "\r\n"})
      EXPECT_NEAR(Outcome(bytes).straight_volume, 4., 1e-6) << Outcome(bytes).refusal;
  }

  TEST(CadFileTest, ATiltedTankWithAVoidHoldsItsShare)
  {
    std::mt19937                     random(7);
    std::uniform_real_distribution<> share(0.05, 0.95);
    for (unsigned int trial = 0; trial < 5; ++trial)
      {
        const Vec a = unit(Vec{share(random), share(random), share(random)});
        const Vec b = unit(cross(a, {0., share(random), -1.})), c = cross(a, b);
        Soup      soup = joined(cube(2.), cube(1., {0.1, 0.2, 0.4}));
        for (Corners &corners : soup)
          for (Vec &p : corners)
            p = a * p.x + b * p.y + c * p.z + Vec{30., -20., 10.};

        const double  fill = share(random);
        const Outcome found(as_text(soup), {0.5, trial % 3, 1., fill, 3});
        EXPECT_NEAR(found.straight_volume, fill * 7. / 8., 1e-9) << found.refusal;
      }
  }

  TEST(CadFileTest, FollowsLongThinFacetsAndKeepsAThinCurvedPlateApart)
  {
    const Soup soup = turned(
      {{0., 0.}, {0.6, 0.}, {0.6, 0.3}, {0.604, 0.3}, {0.604, 0.}, {1., 0.}, {1., 2.}, {0., 2.}},
      120);
    const Outcome found(as_binary(soup), {1., 2, 1., {}, 3});
    EXPECT_EQ(found.refusal, "nothing thrown");
    EXPECT_EQ(found.warnings, "");
    EXPECT_EQ(found.box.upper.z, 1.);
  }

  TEST(CadFileTest, MeshesSeparateCompartments)
  {
    EXPECT_NEAR(Outcome(as_text(joined(cube(1.), cube(1., {1.5, 0., 0.})))).straight_volume, 1.,
                1e-9);
  }

  TEST(CadFileTest, RefusesAnOpenOrCrossingSurfaceWithThePlaceInTheFile)
  {
    const Soup cup = turned({{0., 0.}, {M_SQRT2, 0.}, {M_SQRT2, 3.}}, 4);
    EXPECT_THAT(Outcome(as_text(cup), {1., 1}).refusal,
                AllOf(HasSubstr("is open"), HasSubstr(", 3) has a face")));
    EXPECT_THAT(Outcome(as_text(joined(cube(2.), cube(1., {0.1, 0.2, 1.5})))).refusal,
                AllOf(HasSubstr("crosses"), HasSubstr(", 2). Make")));
    EXPECT_THAT(Outcome(as_text(joined(cube(2.), cube(1., {0.1, 0.2, 0.})))).refusal,
                AllOf(HasSubstr("touches"), HasSubstr(", 0). Make")));
    EXPECT_THAT(Outcome(as_text(joined(cube(2.), cube(2.)))).refusal, HasSubstr("branches"));
    EXPECT_THAT(Outcome(drawing_named("open_box.igs")).refusal,
                AllOf(HasSubstr("is open"), HasSubstr(", 762) mm")));
    EXPECT_THAT(Outcome(drawing_named("crossed_prism.step")).refusal,
                HasSubstr("itself at (333.333, 200, "));
  }

  TEST(CadFileTest, RefusesDamagedFilesAndScripts)
  {
    const std::string text = as_text(cube(1.)), step = drawing_named("box_inch.step");
    EXPECT_THAT(Outcome(text.substr(0, text.find("endloop"))).refusal,
                HasSubstr("line 6: 'endloop' should follow"));
    EXPECT_THAT(Outcome(as_binary(cube(1.)).substr(0, 600)).refusal,
                HasSubstr("has the length of 10"));
    EXPECT_THAT(Outcome(step.substr(0, 5000)).refusal, HasSubstr("cut short"));
    EXPECT_THAT(Outcome(std::string(step).erase(step.find("#22 = "),
                                                step.find("#24 = ") - step.find("#22 = ")))
                  .refusal,
                HasSubstr("damaged"));
    EXPECT_THAT(Outcome(drawing_named("sphere.igs").substr(0, 1620)).refusal,
                HasSubstr("cut short"));
    EXPECT_THAT(Outcome("SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 1, 1, 1};\n").refusal,
                HasSubstr("scripts are never run"));
  }

  TEST(CadFileTest, UsesTheUnitOfTheFileAndTurnsItUpright)
  {
    const Outcome found(drawing_named("box_inch.step"), {1e-3, 1, 0.3, {}, 3});
    EXPECT_THAT(found.warnings, HasSubstr("Mesh scale has no effect"));
    EXPECT_NEAR(found.straight_volume, 1.016 * 0.762 * 0.3, 1e-9);
    EXPECT_NEAR(found.box.lower.y, -0.762, 1e-12);
    EXPECT_NEAR(found.box.upper.z, 0.3, 1e-9);
  }

  TEST(CadFileTest, FindsTheLevelOfAFillInLooseFaces)
  {
    // A sphere of radius 1 holds h^2 (3 - h) / 4 of its volume up to the depth h.
    EXPECT_NEAR(Outcome(drawing_named("sphere.igs"), {1., 2, 1., 0.216, 4}).box.upper.z, -0.4,
                1e-6);
  }

  TEST(CadFileTest, NeedsAFreeSurface)
  {
    EXPECT_NEAR(Outcome(as_text(cube(1.)), {1., 2, 1., 1., 2}).straight_volume, 1., 1e-12);
    EXPECT_THAT(Outcome(drawing_named("sphere.step"), {1., 2, 1., 1., 4}).refusal,
                HasSubstr("Tank/Fill: leaves no free surface"));
    EXPECT_THAT(Outcome(as_text(cube(0.5)), {}).refusal,
                HasSubstr("Tank/Depth: is 1 m, but the tank is only 0.5 m high"));
  }

  TEST(CadFileTest, WarnsOfAWallInPlaceOfTheInside)
  {
    EXPECT_THAT(Outcome(as_text(joined(cube(2.), cube(1.8, {0., 0., 0.1})))).warnings,
                HasSubstr("the solid is hollow"));
    const Soup cup =
      turned({{0., 0.}, {1., 0.}, {1., 1.}, {0.95, 1.}, {0.95, 0.05}, {0., 0.05}}, 4);
    EXPECT_THAT(Outcome(as_text(cup), {1., 2, 1., 0.5, 2}).warnings,
                HasSubstr("as thin as a shell"));
  }

  TEST(CadFileTest, EachAxisMayPointUpOrDown)
  {
    const std::string      text = as_text(cube(2., {10., 20., 29.}));
    const std::vector<Vec> middles{{20., 30., 10.},   {10., -30., 20.}, {10., 20., 30.},
                                   {20., -30., -10.}, {10., 30., -20.}, {10., -20., -30.}};
    for (unsigned int up = 0; up < middles.size(); ++up)
      EXPECT_LT(norm(Outcome(text, {1., up, 1., 1., 1}).box.middle() - middles[up]), 1e-12) << up;
    EXPECT_NEAR(Outcome(drawing_named("box_inch.step"), {1., 5, 0.3, {}, 2}).box.lower.z, -0.762,
                1e-9);
    EXPECT_THAT(
      Outcome(as_text(turned({{0., 0.}, {M_SQRT2, 0.}, {M_SQRT2, 3.}}, 4)), {1., 5}).refusal,
      HasSubstr(", 3) has a face"));
  }

  TEST(CadFileTest, TakesTheTinyFacetsAtTheTipOfACone)
  {
    std::vector<std::array<double, 2>> profile{{0., 0.}};
    for (int ring = -70; ring <= 0; ++ring)
      profile.push_back({std::pow(1.3, ring), std::pow(1.3, ring)});
    profile.push_back({0., 1.});
    const Outcome found(as_text(turned(profile, 24)), {1., 2, 0.5, {}, 3});
    EXPECT_EQ(found.refusal, "nothing thrown");
    EXPECT_NEAR(found.straight_volume, M_PI / 24., 0.01);
  }

  TEST(CadFileTest, TellsTooLittleLiquidFromAFullCompartment)
  {
    EXPECT_THAT(Outcome(as_text(turned({{0., 0.}, {1., 1.}, {0., 1.}}, 8)), {1., 2, 5e-4}).refusal,
                HasSubstr("too little liquid"));
    EXPECT_THAT(Outcome(as_text(joined(cube(2.), cube(1., {3., 0., 0.}))), {1., 2, 1.5}).refusal,
                HasSubstr("Tank/Depth: fills the compartment around (3, 0, 0.5)"));
  }

  TEST(CadFileTest, WarnsOfAGapThatItCannotResolve)
  {
    const std::string weir = as_text(turned(
      {{0., 0.}, {0.2, 0.}, {0.2, 0.5}, {0.25, 0.5}, {0.25, 0.}, {1., 0.}, {1., 1.}, {0., 1.}}, 4));
    EXPECT_THAT(Outcome(weir, {1., 2, 0.501, {}, 3}).warnings, HasSubstr("the gap of 0.001 m"));
    for (const double depth : {0.4, 0.5, 0.6})
      {
        const Outcome found(weir, {1., 2, depth, {}, 3});
        EXPECT_EQ(found.refusal + found.warnings, "nothing thrown") << depth;
      }
  }
} // namespace wave3d::tests::cad
#endif
