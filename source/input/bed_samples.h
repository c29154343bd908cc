#pragma once

#include <wave3d/input/depth_file.h>

#include <cstdint>
#include <string>
#include <vector>

/// The steps from a depth file to the depth in a tank.
namespace wave3d::bed
{
  /// x and y in metres.
  using Place = std::array<double, 2>;

  /// What a file calls its values.
  enum class Meaning
  {
    unstated,
    depth,
    height
  };

  /// The numbers of a depth file, whatever its format.
  struct Samples
  {
    std::filesystem::path file;

    /// For the log, as "an ESRI grid".
    std::string format;

    /// False for a profile along x, whose y is 0.
    bool has_y = true;

    /// The words that tell the meaning, for messages.
    Meaning     meaning = Meaning::unstated;
    std::string meaning_words;

    /// The units of x, y and the values as the file states them; empty where it states none.
    std::array<std::string, 3> units;

    /// The value that a remark such as "nodata = 250" gives to missing data.
    std::optional<double> no_data;

    /// As they are written, or NaN where there is none. On a grid they run through x first.
    std::vector<double> values;

    /// The distinct x and y, ascending.
    std::array<std::vector<double>, 2> nodes;

    /// The place of each value. A file that is a grid by its format needs none.
    std::vector<Place> places;

    /// How far the data reach beyond the outermost nodes: half a cell, where they stand for cells.
    Place reach{};

    /// For each value its row, and for a row "file:line".
    std::vector<std::uint32_t>              rows;
    std::function<std::string(std::size_t)> name_of_row;

    bool is_grid() const { return values.size() == nodes[0].size() * nodes[1].size(); }

    Place place(std::size_t i) const;

    /// The metres in the unit of x (0), y (1) or the values (2).
    double metres(unsigned int column) const;

    /// "x = 1, y = 2".
    std::string describe(const Place &place) const;

    [[noreturn]] void fail(std::size_t i, const std::string &cause) const;
  };

  /// Samples whose rows are the lines of @p file.
  Samples samples_by_line(const std::filesystem::path &file, const std::string &format);

  /// Give a grid its @p counts of nodes, and make both ascend, whatever the signs of the @p steps.
  void lay_out_grid(Samples                          &samples,
                    const std::array<std::size_t, 2> &counts,
                    const Place                      &first,
                    const Place                      &steps);

  /// A place that a file lists more than once, and two of its rows and values.
  struct Repeat
  {
    Place                        place;
    std::array<std::uint32_t, 2> rows;
    std::array<double, 2>        values;
  };

  /**
   * Sort listed samples by y and x, and find their nodes. Those at one place become one, with the
   * mean value, and are returned.
   */
  std::vector<Repeat> arrange(Samples &samples);

  /// The first node between @p lower and @p upper at which arranged samples have no entry.
  std::optional<Place> missing_node(const Samples &samples, const Place &lower, const Place &upper);

  /// Turn 9999, -32768, 1e30 and the like into NaN, unless the other values make them credible.
  void blank_flags(std::vector<double> &values);

  /// A grid's value at a place, linear between the nodes and constant beyond the outermost ones.
  struct GridValue
  {
    /// From the corners of the cell that are not NaN, and the sum of their weights.
    double value  = 0.;
    double weight = 0.;

    /// The corner with the greatest weight.
    std::size_t nearest = 0;
  };

  GridValue interpolate(const std::array<std::vector<double>, 2> &nodes,
                        const std::vector<double>                &values,
                        const Place                              &place);
} // namespace wave3d::bed
