// What wave3d writes, deal.II's own reader reads.

#include <wave3d/analysis/parameters.h>
#include <wave3d/base/errors.h>
#include <wave3d/input/deck.h>

#include <deal.II/base/parameter_handler.h>

#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "deck_sample.h"
#include "scratch_folder.h"

namespace wave3d::tests
{
  namespace
  {
    /// Let a stock handler read the print of one deck into the variables of another.
    void read_by_stock_handler(const Deck &printed, Deck &receiver)
    {
      std::stringstream text;
      printed.print(text);
      dealii::ParameterHandler handler;
      receiver.declare_in(handler);
      handler.parse_input(text);
    }
  } // namespace

  TEST(DeckHandlerTest, ReadsTheParametersOfEveryShippedDeck)
  {
    unsigned int n_decks = 0;
    for (const auto &entry :
         std::filesystem::recursive_directory_iterator(WAVE3D_SOURCE_DIR "/prm"))
      if (entry.path().extension() == ".prm")
        {
          Parameters parameters, received;
          Deck       deck, receiver;
          Log        log;
          parameters.declare(deck);
          received.declare(receiver);
          deck.read(entry.path(), log);
          ASSERT_NE(receiver.values(), deck.values());

          read_by_stock_handler(deck, receiver);
          receiver.check_variables();
          EXPECT_EQ(receiver.values(), deck.values()) << entry.path();
          ++n_decks;
        }
    EXPECT_GE(n_decks, 9U);
  }

  TEST(DeckHandlerTest, ReadsAwkwardNamesAndNumbers)
  {
    const std::vector<std::string> pieces = {
      "a",    " ",      "  ", "#",  "{",  "}",     "|", "\"", "'", "\\",    "\u00e9",
      "\xe9", "\u00a0", "\n", "\t", "\r", "\\x41", "=", ";",  ",", "\u00e0"};
    std::mt19937 random(8);
    for (int i = 0; i < 300; ++i)
      {
        std::string text;
        for (int k = 0; k <= i % 5; ++k)
          text += pieces[random() % pieces.size()];

        SampleDeck sample, received;
        sample.label     = text;
        sample.heading   = text + "z";
        sample.mesh_file = "/" + text;
        sample.depth  = std::ldexp(1. + std::generate_canonical<double, 53>(random), 6 * i - 1074);
        sample.hinge  = i % 2 == 0 ? std::nullopt : std::optional(sample.depth);
        sample.gauges = {{-sample.depth}, {1., 2., 3.}};
        sample.fields = {"surface", "volume"};
        sample.periodic           = "x, y";
        sample.constants          = "a = 1,\tb = 2";
        sample.bathymetry         = "if(x < a |\ny > b, \u03c0, max(x, 0, 5))";
        const std::string heading = sample.heading;
        const double      depth   = sample.depth;
        sample.deck.check_variables();

        read_by_stock_handler(sample.deck, received.deck);
        ASSERT_EQ(received.label, text);
        ASSERT_EQ(received.heading, heading);
        ASSERT_EQ(received.mesh_file.string(), "/" + text);
        ASSERT_EQ(received.depth, depth);
        received.deck.check_variables();
        ASSERT_EQ(received.deck.values(), sample.deck.values());
      }
  }

  TEST(DeckHandlerTest, HoldsRealPatterns)
  {
    SampleDeck               sample;
    dealii::ParameterHandler handler;
    sample.depth = 4.;
    sample.deck.declare_in(handler);
    EXPECT_EQ(handler.get({"Tank"}, "Depth"), "4");

    handler.enter_subsection("Tank");
    for (const auto &[key, value] :
         std::vector<std::pair<std::string, std::string>>{{"Depth", "0"},
                                                          {"Hinge depth", "-1"},
                                                          {"Shape", "ball"},
                                                          {"Cells", "1, 1001"},
                                                          {"Cells", "1.5"},
                                                          {"Center", "1, 2, 3, 4"},
                                                          {"Center", ""}})
      EXPECT_THROW(handler.set(key, value), dealii::ParameterHandler::ExcValueDoesNotMatchPattern)
        << key;
    handler.leave_subsection();

    std::ostringstream description;
    handler.print_parameters(description, dealii::ParameterHandler::XML);
    for (const char *pattern : {"[Integer range 2...3", "[Double 0...", "[FileName", "[List of",
                                "[Selection box|upright cylinder", "[MultipleSelection surface|"})
      EXPECT_THAT(description.str(), testing::HasSubstr(pattern));
  }
} // namespace wave3d::tests
