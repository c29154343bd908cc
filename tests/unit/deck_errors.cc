#include <wave3d/base/errors.h>

#include <gmock/gmock.h>

#include <random>

#include "deck_sample.h"
#include "scratch_folder.h"

using namespace wave3d;
using testing::AllOf;
using testing::HasSubstr;

namespace
{
  std::string deck_error(const std::string &text, const tests::ScratchFolder &folder = {})
  {
    tests::SampleDeck sample;
    return tests::message_of<InputError>(
      [&] { sample.deck.read(folder.write("deck.prm", text), sample.log); });
  }

  std::string override_error(const std::string &assignment)
  {
    return tests::message_of<InputError>([&] { tests::SampleDeck().deck.set(assignment); });
  }
} // namespace

TEST(DeckErrorsTest, MisspeltNamesGetTheNearestRightOne)
{
  EXPECT_THAT(
    deck_error("subsection Tank\nset Detph = 1\nend"),
    HasSubstr("deck.prm:2: unknown key \"Detph\" in subsection \"Tank\"; did you mean \"Depth\"?"));
  EXPECT_THAT(deck_error("subsection Tank\nset Water depth = 1\nend"),
              HasSubstr("mean \"Depth\"?"));
  EXPECT_THAT(deck_error("subsection Time\nset Depth = 1\nend"), HasSubstr("mean \"Tank/Depth\"?"));
  EXPECT_THAT(deck_error("subsection Tnak\nend"),
              AllOf(HasSubstr(":1: "), HasSubstr("mean \"Tank\"?")));
  EXPECT_THAT(deck_error("subsection Surge\nend"), HasSubstr("mean \"Motion/Surge\"?"));
  EXPECT_THAT(deck_error("subsecton Tank\nend"), HasSubstr("mean \"subsection\"?"));
  EXPECT_THAT(deck_error("Dimension = 2"), HasSubstr("must start with \"set\""));
  EXPECT_THAT(deck_error("set Tank/Shape = upright cilinder"),
              HasSubstr("mean \"upright cylinder\"?"));
  EXPECT_THAT(override_error("Tme/End=2"),
              AllOf(HasSubstr("--set: "), HasSubstr("mean \"Time/End\"?")));
  EXPECT_THAT(override_error("tank/Height=2"), HasSubstr("mean \"Tank/Depth\"?"));
  EXPECT_THAT(deck_error("subsection Time\nset Duration = 1\nend"),
              HasSubstr("mean \"Time/End\"?"));
  EXPECT_THAT(override_error("Motion/Surge=t"), HasSubstr("is a subsection"));
  EXPECT_THAT(override_error("Time/End"), HasSubstr("Section/Key=value"));
}

TEST(DeckErrorsTest, EndsMustBalance)
{
  EXPECT_THAT(deck_error("\nsubsection Tank\nset Depth = 1\n"),
              HasSubstr(":2: subsection \"Tank\" has no \"end\""));
  EXPECT_THAT(
    deck_error("subsection Tank\nsubsection Time\nend"),
    AllOf(HasSubstr(":2: "), HasSubstr("\"end\" of the subsection in line 1 is missing")));
  EXPECT_THAT(deck_error("subsection Tank\nend\nend"),
              HasSubstr(":3: this \"end\" has no subsection"));
}

TEST(DeckErrorsTest, BadValuesNameKeyAndCause)
{
  EXPECT_THAT(deck_error("\nset tank/depth = 0"),
              HasSubstr("deck.prm:2: Tank/Depth: 0 is out of range: it must be above 0"));
  const std::vector<std::pair<std::string, std::string>> cases = {
    {"Dimension=4", "from 2 to 3"},
    {"Dimension=2.5", "not a whole number"},
    {"Tank/Depth=", "missing"},
    {"Tank/Depth=nan", "not a finite number"},
    {"Tank/Depth=2 m", "no unit"},
    {"Tank/Depth=0,5", "decimal comma"},
    {"Tank/Bathymetry=0,5", "decimal comma"},
    {"Tank/Center=0,05", "decimal comma"},
    {"Tank/Center=0,5, 1", "decimal comma"},
    {"Output/Gauges=0,3,0,3", "decimal comma"},
    {"Output/Gauges=1, ; 2", "missing"},
    {"Tank/Cells=8 8", "separated by commas"},
    {"Tank/Cells=1, 2, 3, 4", "more than three"},
    {"Tank/Cells=-1", "out of range"},
    {"Tank/Bathymetry=x=3", "assignment"},
    {"Output/Snapshot fields=", "not one of"}};
  for (const auto &[assignment, cause] : cases)
    EXPECT_THAT(
      override_error(assignment),
      AllOf(testing::StartsWith("--set: " + assignment.substr(0, assignment.find('=')) + ": "),
            HasSubstr(cause)));
}

TEST(DeckErrorsTest, IncludesAreBounded)
{
  const tests::ScratchFolder folder;
  folder.write("a.prm", "\ninclude ./deck.prm");
  EXPECT_THAT(deck_error("include a.prm", folder),
              HasSubstr("a.prm:2: include loop: deck.prm includes a.prm includes deck.prm"));
  EXPECT_THAT(deck_error("include b.prm", folder),
              AllOf(HasSubstr("deck.prm:1: "), HasSubstr("b.prm: the file does not exist")));

  for (int i = 0; i < 20; ++i)
    {
      const std::string line = "include " + std::to_string(i + 1) + "\n";
      folder.write(std::to_string(i), line + line);
    }
  folder.write("20", "set Dimension = 2");
  EXPECT_THAT(deck_error("include 0", folder), HasSubstr("nested deeper than the limit of 16"));
  EXPECT_THAT(deck_error("include 8", folder), HasSubstr("limit of 256 files"));
  EXPECT_EQ(deck_error("include 17", folder), "nothing thrown");
}

TEST(DeckErrorsTest, DamagedDecksAreReadOrRefusedInOneCleanLine)
{
  const tests::ScratchFolder folder;
  const std::string          clean = tests::SampleDeck().printed();
  std::mt19937               random(6);
  for (int i = 0; i < 500; ++i)
    {
      std::string text = clean;
      for (int k = 0; k <= i % 4; ++k)
        text.replace(random() % text.size(), random() % 3, 1, static_cast<char>(random()));
      const std::string message = deck_error(text, folder);
      ASSERT_THAT(message, testing::AnyOf("nothing thrown", HasSubstr("deck.prm:")));
      ASSERT_THAT(message, testing::Each(testing::ResultOf(
                             [](const unsigned char c) { return c >= ' '; }, true)));
    }
}
