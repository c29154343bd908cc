#include "bed_samples.h"

#include <wave3d/base/errors.h>
#include <wave3d/input/text.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "units.h"

namespace wave3d::bed
{
  namespace
  {
    struct Sounding
    {
      Place         place;
      double        value;
      std::uint32_t row;
    };

    /// The distinct coordinates. Soundings that differ from one by rounding are moved onto it.
    std::vector<double> snap_to_nodes(std::vector<Sounding> &soundings,
                                      const unsigned int     direction)
    {
      std::stable_sort(soundings.begin(), soundings.end(), [&](const auto &a, const auto &b) {
        return a.place[direction] < b.place[direction];
      });
      const double tolerance =
        1e-12 * soundings.back().place[direction] - 1e-12 * soundings.front().place[direction];

      std::vector<double> nodes;
      for (Sounding &sounding : soundings)
        {
          if (nodes.empty() || sounding.place[direction] - nodes.back() > tolerance)
            nodes.push_back(sounding.place[direction]);
          sounding.place[direction] = nodes.back();
        }
      return nodes;
    }

    /// The nodes on either side of a coordinate, and the weight of the upper one.
    std::tuple<std::size_t, std::size_t, double> bracket(const std::vector<double> &nodes,
                                                         const double               coordinate)
    {
      const std::size_t upper =
        std::upper_bound(nodes.begin(), nodes.end(), coordinate) - nodes.begin();
      if (upper == 0)
        return {0, 0, 0.};
      if (upper == nodes.size())
        return {upper - 1, upper - 1, 0.};
      return {upper - 1, upper,
              (coordinate - nodes[upper - 1]) / (nodes[upper] - nodes[upper - 1])};
    }

    /// No sea is this deep, even in millimetres.
    constexpr double least_absurd_value = 2e7;

    /// Whether programs commonly write @p value where they have none.
    bool is_usual_flag(const double value)
    {
      const double size = std::abs(value);
      if (size < 99. || (value > 0. && size < 999.))
        return false;
      for (const double power : {1e2, 1e3, 1e4, 1e5, 1e6, 1e7})
        for (const double gap : {1., 0.1, 0.01, 0.001})
          if (std::abs(size - (power - gap)) < 1e-7 * power)
            return true;
      return size == 32767. || size == 32768. || size == 65535. || size >= least_absurd_value;
    }
  } // namespace

  Place Samples::place(const std::size_t i) const
  {
    const std::size_t n = nodes[0].size();
    return places.empty() ? Place{nodes[0][i % n], nodes[1][i / n]} : places[i];
  }

  double Samples::metres(const unsigned int column) const
  {
    return length_unit(units[column]).value_or(1.);
  }

  std::string Samples::describe(const Place &place) const
  {
    return "x = " + brief_coordinate(place[0]) +
           (has_y ? ", y = " + brief_coordinate(place[1]) : "");
  }

  void Samples::fail(const std::size_t i, const std::string &cause) const
  {
    throw InputError(name_of_row(rows[i]) + ": " + cause);
  }

  Samples samples_by_line(const std::filesystem::path &file, const std::string &format)
  {
    Samples samples;
    samples.file        = file;
    samples.format      = format;
    samples.name_of_row = [file](const std::size_t line) { return place_in(file, line); };
    return samples;
  }

  void lay_out_grid(Samples                          &samples,
                    const std::array<std::size_t, 2> &counts,
                    const Place                      &first,
                    const Place                      &steps)
  {
    for (unsigned int d = 0; d < 2; ++d)
      for (std::size_t i = 0; i < counts[d]; ++i)
        {
          std::vector<double> &nodes = samples.nodes[d];
          nodes.push_back(first[d] + (steps[d] > 0. ? i : counts[d] - 1 - i) * steps[d]);
          if (!(std::abs(nodes[i]) < 1e100) || (i > 0 && nodes[i] <= nodes[i - 1]))
            samples.fail(0, "a grid cannot have the spacing " + brief(steps[d]) + " at " + "xy"[d] +
                              " = " + brief_coordinate(first[d]));
        }

    // Reversing all entries turns both directions, and reversing each row turns x alone.
    const auto turn = [&](auto &entries) {
      if (steps[1] < 0.)
        std::reverse(entries.begin(), entries.end());
      if ((steps[0] < 0.) != (steps[1] < 0.))
        for (auto row = entries.begin(); row != entries.end(); row += counts[0])
          std::reverse(row, row + counts[0]);
    };
    turn(samples.values);
    turn(samples.rows);
  }

  std::vector<Repeat> arrange(Samples &samples)
  {
    std::vector<Sounding> soundings(samples.places.size());
    for (std::size_t i = 0; i < soundings.size(); ++i)
      {
        soundings[i] = {samples.places[i], samples.values[i], samples.rows[i]};
        if (std::max(std::abs(samples.places[i][0]), std::abs(samples.places[i][1])) > 1e100)
          samples.fail(i, "a number is too large for a length");
      }

    // After these two stable sorts the soundings run through x first.
    for (const unsigned int direction : {0, 1})
      samples.nodes[direction] = snap_to_nodes(soundings, direction);

    samples.places.clear();
    samples.values.clear();
    samples.rows.clear();
    std::vector<Repeat> repeats;
    double              n_averaged = 0.;
    for (const auto &[place, value, row] : soundings)
      if (samples.places.empty() || place != samples.places.back())
        {
          samples.places.push_back(place);
          samples.values.push_back(value);
          samples.rows.push_back(row);
          n_averaged = std::isnan(value) ? 0. : 1.;
        }
      else
        {
          double &mean = samples.values.back();
          repeats.push_back({place, {samples.rows.back(), row}, {mean, value}});
          if (!std::isnan(value))
            {
              n_averaged += 1.;
              mean = n_averaged == 1. ? value : mean + (value - mean) / n_averaged;
            }
        }
    return repeats;
  }

  std::optional<Place> missing_node(const Samples &samples, const Place &lower, const Place &upper)
  {
    auto next = samples.places.begin();
    for (const double y : samples.nodes[1])
      for (const double x : samples.nodes[0])
        if (next != samples.places.end() && *next == Place{x, y})
          ++next;
        else if (x >= lower[0] && x <= upper[0] && y >= lower[1] && y <= upper[1])
          return Place{x, y};
    return std::nullopt;
  }

  void blank_flags(std::vector<double> &values)
  {
    std::vector<bool> is_suspect(values.size());
    double            lowest = 0., highest = 0.;
    for (std::size_t i = 0; i < values.size(); ++i)
      {
        is_suspect[i] = std::isnan(values[i]) || is_usual_flag(values[i]);
        if (!is_suspect[i])
          std::tie(lowest, highest) =
            std::pair(std::min(lowest, values[i]), std::max(highest, values[i]));
      }

    // Seas are often 99 or 999 m deep, so those are flags only far beyond all other values. The
    // larger ones are real in millimetres or in a trench, and then a neighbor comes close.
    for (std::size_t first = 0, end = 0; first < values.size(); first = end)
      {
        const double value = values[first];
        for (end = first + 1; end < values.size() && values[end] == value;)
          ++end;
        if (!is_suspect[first])
          continue;

        const auto comes_close = [&](const std::size_t i) {
          return i < values.size() && !is_suspect[i] && std::abs(values[i] / value - 1.) < 0.25;
        };
        const bool is_credible = std::abs(value) < 1000.
                                   ? 3. * lowest <= value && value <= 3. * highest
                                   : (first > 0 && comes_close(first - 1)) || comes_close(end);
        if (!is_credible)
          std::fill(values.begin() + first, values.begin() + end, NAN);
      }
  }

  GridValue interpolate(const std::array<std::vector<double>, 2> &nodes,
                        const std::vector<double>                &values,
                        const Place                              &place)
  {
    const auto [left, right, s] = bracket(nodes[0], place[0]);
    const auto [front, back, t] = bracket(nodes[1], place[1]);

    const std::size_t                n = nodes[0].size();
    const std::array<std::size_t, 4> corners{front * n + left, front * n + right, back * n + left,
                                             back * n + right};
    const std::array<double, 4> weights{(1. - s) * (1. - t), s * (1. - t), (1. - s) * t, s * t};

    // Summing differences keeps a level bed exactly level.
    GridValue result;
    result.nearest = corners[std::max_element(weights.begin(), weights.end()) - weights.begin()];
    for (unsigned int i = 0; i < 4; ++i)
      if (const double value = values[corners[i]]; weights[i] > 0. && !std::isnan(value))
        {
          result.weight += weights[i];
          result.value += weights[i] / result.weight * (value - result.value);
        }
    return result;
  }
} // namespace wave3d::bed
