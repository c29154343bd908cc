#include <wave3d/base/errors.h>

#include <gmock/gmock.h>

#include <cmath>
#include <locale>
#include <random>

#include "deck_sample.h"
#include "scratch_folder.h"

using namespace wave3d;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(DeckTest, ReadsEveryKindAsPeopleTypeIt)
{
  const tests::ScratchFolder folder;
  tests::SampleDeck          sample;
  sample.deck.read(folder.write("deck.prm", "\ufeff# Title \\\r"
                                            "Set\u00a0DIMENSION=2.0\r"
                                            "SubSection  tank # comment\r"
                                            "\tset shape = Upright  Cylinder\r"
                                            "  set Depth = 1d-3\r"
                                            "  set hinge_depth = \"2\"\r"
                                            "  set Cells = 32,8,32\r"
                                            "  set Center = 0,0\r"
                                            "  set Periodic = Y,X\r"
                                            "  set Bathymetry = 1 + \\ # the slope:\r"
                                            "     # in x\r"
                                            "     max(0,5)\r"
                                            "  set MeshFile = \"run #3.msh\" # comment\r"
                                            "END\r"
                                            "set Output/Gauges = 0.3,0.3; \u22121, 2;\r"
                                            "set Output / Snapshot fields = volume, Surface\r"
                                            "subsection Motion\rsubsection Surge\r"
                                            "set Unit = G\rend\rend"),
                   sample.log);
  EXPECT_EQ(sample.dimension, 2U);
  EXPECT_EQ(sample.shape, "upright cylinder");
  EXPECT_EQ(sample.depth, 1e-3);
  EXPECT_EQ(sample.hinge, 2.);
  EXPECT_THAT(sample.cells, ElementsAre(32, 8, 32));
  EXPECT_EQ(sample.periodic, "x, y");
  EXPECT_EQ(sample.bathymetry, "1 + max(0,5)");
  EXPECT_EQ(sample.mesh_file, folder.path() / "run #3.msh");
  EXPECT_THAT(sample.gauges, ElementsAre(ElementsAre(0.3, 0.3), ElementsAre(-1., 2.)));
  EXPECT_THAT(sample.fields, ElementsAre("surface", "volume"));
  EXPECT_EQ(sample.surge.unit, "g");
  EXPECT_THAT(sample.log.warnings(), testing::IsEmpty());

  EXPECT_TRUE(sample.deck.is_changed("Tank/Depth"));
  EXPECT_FALSE(sample.deck.is_changed("Tank/Center"));
  EXPECT_THAT(sample.deck.place_of("Tank/Bathymetry"), testing::EndsWith("deck.prm:10"));
  EXPECT_THAT(sample.deck.place_of("Time/End"), testing::EndsWith("deck.prm"));
  EXPECT_THAT(sample.deck.files(), ElementsAre(testing::Pair("Tank/Mesh file", sample.mesh_file)));
}

TEST(DeckTest, FilesAreRelativeToTheFileThatNamesThem)
{
  const tests::ScratchFolder folder;
  folder.write("parts/tank.prm", "set Depth = 2\nset Mesh file = ../a.msh\ninclude cells.prm");
  folder.write("parts/cells.prm", "set Cells = 4");
  tests::SampleDeck sample;
  sample.deck.read(
    folder.write("deck.prm", "subsection Tank\ninclude parts\\tank.prm\nset Depth = 3\nend"),
    sample.log);
  sample.deck.set("motion / surge / FILE = quake #1.at2");

  EXPECT_EQ(sample.depth, 3.);
  EXPECT_THAT(sample.cells, ElementsAre(4));
  EXPECT_EQ(sample.mesh_file, std::filesystem::canonical(folder.path()) / "a.msh");
  EXPECT_EQ(sample.surge.file, folder.path() / "quake #1.at2");
  EXPECT_EQ(sample.deck.place_of("Motion/Surge/File"), "--set");
  EXPECT_THAT(sample.log.warnings(), testing::IsEmpty());
}

TEST(DeckTest, WarnsOfAKeySetTwiceAndOfADoubtfulPoint)
{
  const tests::ScratchFolder folder;
  tests::SampleDeck          sample;
  sample.deck.read(
    folder.write("deck.prm", "set Time/End = 2\nset time/end = 3\nset Tank/Center = 0,5"),
    sample.log);
  EXPECT_EQ(sample.end, 3.);
  EXPECT_THAT(
    sample.log.warnings(),
    ElementsAre(HasSubstr("deck.prm:2: Time/End: set twice in this file, first in line 1"),
                HasSubstr("deck.prm:3: Tank/Center: \"0,5\" is read as two")));
}

TEST(DeckTest, OverridesDrawTheWarningsOfADeckAndNeedNoKeyInIt)
{
  const tests::ScratchFolder folder;
  const auto                 empty = folder.write("deck.prm", "\ufeff\r\n");
  tests::SampleDeck          sample;
  EXPECT_THAT(tests::message_of<InputError>([&] { sample.deck.read(empty, sample.log); }),
              HasSubstr("the file is empty"));
  sample.deck.read(empty, {"Tank/Center=0,5", "Output/Gauges=1, 2; 1/2,5"}, sample.log);
  EXPECT_THAT(sample.log.warnings(),
              ElementsAre(HasSubstr("--set: Output/Gauges: \"1/2,5\" is read as two"),
                          HasSubstr("--set: Tank/Center: \"0,5\" is read as two")));
}

TEST(DeckTest, AColumnIsANumberOrAHeading)
{
  tests::SampleDeck sample;
  sample.deck.set("Output/Column=3.0");
  sample.deck.set("Output/Column=\"x/L #2\"");
  EXPECT_EQ(std::pair(sample.column, sample.heading), std::pair(3U, std::string("x/L #2")));
  sample.deck.set("Output/Column=2");
  EXPECT_EQ(std::pair(sample.column, sample.heading), std::pair(2U, std::string()));
  EXPECT_EQ(sample.deck.values().at("Output/Column"), "2");
  for (const std::string wrong : {"", "0", "2.5"})
    EXPECT_THROW(sample.deck.set("Output/Column=" + wrong), InputError) << wrong;
}

TEST(DeckTest, EqualValuesGiveEqualText)
{
  tests::SampleDeck first;
  tests::SampleDeck second;
  for (const char *text :
       {"Tank/Depth=0.50", "Tank/Bathymetry=1.0 + X", "Time/End=0", "Output/Snapshot fields=both"})
    first.deck.set(text);
  for (const char *text : {"Tank/Depth=5d-1", "Tank/Bathymetry=1+x", "Time/End=-0",
                           "Output/Snapshot fields=volume,surface"})
    second.deck.set(text);
  EXPECT_EQ(first.deck.values(), second.deck.values());
  second.deck.set("Tank/Depth=0.5000000000000001");
  EXPECT_NE(first.deck.values(), second.deck.values());
}

TEST(DeckTest, PrintedDecksReadBackExactly)
{
  const tests::ScratchFolder     folder;
  const std::vector<std::string> pieces = {"a",      " ",  "#",     "{",      "}",    "\"",
                                           "'",      "\\", "\\x41", "\u00e9", "\xe9", "\u00a0",
                                           "\u2212", "\n", "\t",    "=",      ";"};
  std::mt19937                   random(5);
  for (int i = 0; i < 200; ++i)
    {
      // Defaults take any value, without passing the parser that is under test.
      std::filesystem::path file = folder.path() / "a";
      for (int k = 0; k < i % 6; ++k)
        file += pieces[random() % pieces.size()];
      const double number = std::ldexp(std::generate_canonical<double, 53>(random), 10 * i - 1000);

      std::filesystem::path written_file   = file;
      double                written_number = number;
      Deck                  written;
      written.add_file("Tank/Mesh file", written_file, "A mesh.");
      written.add_number("Time/End", written_number, Range::any(), "The last time.");
      std::ostringstream text;
      written.print(text);

      tests::SampleDeck sample;
      sample.deck.read(folder.write("first/deck.prm", text.str()), sample.log);
      sample.deck.set("Tank/Bathymetry=1 +\nx");
      tests::SampleDeck again;
      again.deck.read(folder.write("second/deck.prm", sample.printed()), again.log);
      ASSERT_EQ(again.mesh_file, file) << text.str();
      ASSERT_EQ(again.end, number);
      ASSERT_EQ(again.deck.values(), sample.deck.values());
    }
}

TEST(DeckTest, IgnoresTheLocale)
{
  struct Continental : std::numpunct<char>
  {
    char        do_decimal_point() const override { return ','; }
    char        do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::locale before = std::locale::global({std::locale::classic(), new Continental});
  tests::SampleDeck sample;
  sample.deck.set("Tank/Depth=1234.5");
  const std::string printed = sample.printed();
  std::locale::global(before);

  EXPECT_EQ(sample.depth, 1234.5);
  EXPECT_THAT(printed, HasSubstr("= 1234.5"));
}

TEST(DeckTest, ReferenceHasATableForEachSection)
{
  std::ostringstream text;
  tests::SampleDeck().deck.print_reference(text);
  EXPECT_THAT(text.str(), HasSubstr("\n## Motion/Surge\n\n| Key |"));
  EXPECT_THAT(
    text.str(),
    HasSubstr("| Depth | `1` | a number above 0 | Depth, \\|z\\| at the bottom [m]. |\n"));
}
