#include <wave3d/base/errors.h>
#include <wave3d/input/formula.h>
#include <wave3d/input/text.h>

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "deck_sample.h"
#include "scratch_folder.h"

namespace wave3d::tests
{
  using testing::ElementsAre;
  using testing::HasSubstr;

  TEST(DeckConstantsTest, ServeEveryValueWhereverTheyStand)
  {
    const ScratchFolder folder;
    const auto          file = folder.write("deck.prm", "set Tank/Depth = H / 2\n"
                                                                 "set Tank/Hinge depth = 1/65\n"
                                                                 "set Tank/Cells = 0.3/0.1, 4 * h, max(1, 2)\n"
                                                                 "set Tank/Center = (h + 1) / 2, (-pi)\n"
                                                                 "set Output/Gauges = (1/4, -b); 1 - 3\n"
                                                                 "set Tank/Bathymetry = h + b^2 * x\n"
                                                                 "set Constants = h = 3, b = -2 * h\n");
    SampleDeck          sample;
    sample.deck.read(file, sample.log);
    EXPECT_EQ(sample.depth, 1.5);
    EXPECT_EQ(sample.hinge, 1. / 65.);
    EXPECT_THAT(sample.cells, ElementsAre(3, 12, 2));
    EXPECT_THAT(sample.center, ElementsAre(2., -M_PI));
    EXPECT_THAT(sample.gauges, ElementsAre(ElementsAre(0.25, 6.), ElementsAre(-2.)));
    EXPECT_EQ(sample.bathymetry, "h + b^2 * x");
    EXPECT_THAT(sample.log.warnings(), testing::IsEmpty());

    // Overridden with the reading, and after it.
    SampleDeck other;
    other.deck.read(file, {"Time/End=c", "Constants=h = 1; b = -3; c = 7"}, other.log);
    sample.deck.set("Constants=c = 7, B = -6/2, h = 1.0,");
    sample.deck.set("Time/End=7");
    EXPECT_EQ(other.depth, 0.5);
    EXPECT_EQ(other.deck.values(), sample.deck.values());
    EXPECT_EQ(other.deck.values().at("Constants"), "b = -3, c = 7, h = 1");

    other.deck.check_variables();
    EXPECT_EQ(Formula("Key", other.bathymetry, {"x", "y"})({2., 0.}), 19.);

    EXPECT_THAT(message_of<InputError>([&] { sample.deck.set("Constants=h = 1"); }),
                testing::ContainsRegex("deck.prm:5: Output/Gauges: .*unknown name \"b\""));
  }

  TEST(DeckConstantsTest, WrongTextIsQuotedWithItsCause)
  {
    const std::vector<std::pair<std::string, std::string>> cases = {
      {"Constants=x = 1", "\"x\" cannot be a constant: x is a variable"},
      {"Constants=T = 1", "\"T\" cannot be a constant: t is a variable"},
      {"Constants=Pi = 3", "pi is known"},
      {"Constants=exp = 1", "exp is a function"},
      {"Constants=nan = 1", "not finite"},
      {"Constants=wave height = 1", "a name starts with a letter"},
      {"Constants=h = 1, H = 2", "\"H\" is defined twice"},
      {"Constants=a = b, b = 1", "definition of \"a\", \"b\" is not a finite number: unknown name"},
      {"Constants=a = 0,5", "\"a = 0,5\" has a decimal comma"},
      {"Constants=a = 1 b = 2", "a comma is missing"},
      {"Constants=a", "not of the form"},
      {"Constants=a =", "missing"},
      {"Constants=a = 1/0", "\"1/0\" is not a finite number"},
      {"Tank/Bathymetry=Amplitued * x", "unknown name \"Amplitued\" in a formula of x, y; did you "
                                        "mean \"amplitude\"?"},
      {"Tank/Bathymetry=Amplitude X", "missing at \"X\""},
      {"Tank/Depth=-Amplitude", "\"-Amplitude\" = -2 is out of range"},
      {"Tank/Depth=x", "unknown name \"x\""},
      {"Tank/Depth=1/", "at the end"},
      {"Tank/Depth=20cm", "convert it to SI and give no unit"},
      {"Tank/Depth=2pi", "\"*\" is missing"},
      {"Tank/Cells=8x8", "separated by commas"},
      {"Tank/Depth=1/2,5", "decimal comma"},
      {"Tank/Depth=1 1/2", "not a finite number"},
      {"Tank/Cells=7/2", "\"7/2\" = 3.5 is not a whole number"},
      {"Tank/Center=0,5*amplitude, 1", "decimal comma"},
      {"Tank/Center=1 -2", "separated by commas"},
      {"Tank/Center=amplitude -2", "several numbers"},
      {"Time/End=1-5", "several numbers"},
      {"Time/End=2020-11-12", "several numbers"}};
    for (const auto &[assignment, cause] : cases)
      {
        SampleDeck sample;
        sample.deck.set("Constants=amplitude = 2");
        EXPECT_THAT(message_of<InputError>([&, &text = assignment] { sample.deck.set(text); }),
                    HasSubstr(cause));
      }
  }

  TEST(DeckConstantsTest, FractionsAndConstantsKeepEveryDigit)
  {
    std::mt19937                           random(7);
    std::uniform_real_distribution<double> uniform(-1., 1.);
    SampleDeck                             sample;
    for (int i = 0; i < 100; ++i)
      {
        const double a = std::ldexp(uniform(random), 4 * i - 200), b = uniform(random);
        sample.deck.set("Constants=a = " + exact_text(a) + ", b = " + exact_text(b));
        sample.deck.set("Time/End=" + exact_text(a) + "/" + exact_text(b));
        sample.deck.set("Tank/Center=a, a / b");
        ASSERT_EQ(sample.end, a / b);
        ASSERT_THAT(sample.center, ElementsAre(a, a / b));
      }
  }
} // namespace wave3d::tests
