#pragma once

#include <wave3d/geometry/locate.h>

#include <string>

namespace wave3d
{
  class Deck;
  class Log;

  /// A group of walls whose loads are wanted.
  struct Panel
  {
    /// How its columns start: its name, less what a CSV reader would not take as plain text.
    std::string label;

    /// Its number in Tank::wall_groups.
    unsigned int group;
  };

  /// The deck's subsection Output.
  struct OutputParameters
  {
    std::vector<std::vector<double>> gauges;
    std::vector<std::vector<double>> pressure_sensors;
    double                           snapshot_interval = 0.;
    std::vector<std::string>         snapshot_fields{"surface"};

    /// Names of Tank::wall_groups, separated by commas.
    std::string panels;

    void declare(Deck &deck);

    /// Whether `surface` or `volume` is among the snapshot fields.
    bool shows(const std::string &field) const;

    /// Whether a step is the first to reach a multiple of the snapshot interval.
    bool is_snapshot_due(unsigned int step, double time_step) const;

    /// These throw a KeyError for a point that is short of a coordinate or outside the liquid.
    std::vector<Location> locate_gauges(const Tank &tank) const;
    std::vector<Location> locate_sensors(const Tank &tank, bool may_be_dry = false) const;

    /// A sensor that may be dry and lies above still water is located below itself, by this height.
    std::vector<double> sensor_heights(const Tank &tank, bool may_be_dry) const;

    /// The panels' groups. Throws a KeyError for one that the tank lacks, or that has no walls.
    std::vector<Panel> find_panels(const Tank &tank, Log &log) const;
  };

  /// The deck's subsection Checkpoint.
  struct CheckpointParameters
  {
    double interval        = 600.;
    double wall_time_limit = 0.;

    void declare(Deck &deck);
  };
} // namespace wave3d
