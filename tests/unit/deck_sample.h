#pragma once

#include <wave3d/input/deck.h>
#include <wave3d/input/signal.h>

#include <sstream>

namespace wave3d::tests
{
  /// A deck with a key of every kind.
  struct SampleDeck
  {
    unsigned int                     dimension = 3;
    std::string                      shape     = "box";
    double                           depth     = 1.;
    std::optional<double>            hinge;
    std::vector<unsigned int>        cells    = {8};
    std::vector<double>              center   = {0., 0.};
    std::string                      periodic = "none";
    std::string                      bathymetry;
    std::filesystem::path            mesh_file;
    double                           end = 1. / 3.;
    std::vector<std::vector<double>> gauges;
    std::vector<std::string>         fields = {"surface"};
    std::string                      constants;
    std::string                      label;
    unsigned int                     column = 2;
    std::string                      heading;
    SignalParameters                 surge;

    Deck deck;
    Log  log;

    SampleDeck()
    {
      deck.add_integer("Dimension", dimension, 2, 3, "Of space.");
      deck.add_choice("Tank/Shape", shape, {"box", "upright cylinder"}, "The shape.");
      deck.add_number("Tank/Depth", depth, Range::positive(), "Depth, |z| at the bottom [m].");
      deck.add_number("Tank/Hinge depth", hinge, Range::non_negative(), "Of a flap.");
      deck.add_integers("Tank/Cells", cells, 1, 1000, "Counts.");
      deck.add_point("Tank/Center", center, "The middle.");
      deck.add_choice("Tank/Periodic", periodic, {"none", "x", "y", "x, y"}, "Directions.");
      deck.add_formula("Tank/Bathymetry", bathymetry, {"x", "y"}, "The depth.");
      deck.add_file("Tank/Mesh file", mesh_file, "A mesh.");
      deck.add_number("Time/End", end, Range::any(), "The last time.");
      deck.add_points("Output/Gauges", gauges, "Places.");
      deck.add_choices("Output/Snapshot fields", fields, {"surface", "volume"}, "Fields.");
      deck.add_constants("Constants", constants, "Names.");
      deck.add_text("Output/Label", label, "A text.");
      deck.add_column("Output/Column", column, heading, "A column.");
      surge.declare(deck, "Motion/Surge");
    }

    std::string printed() const
    {
      std::ostringstream text;
      deck.print(text);
      return text.str();
    }
  };
} // namespace wave3d::tests
