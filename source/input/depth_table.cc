#include <wave3d/base/errors.h>
#include <wave3d/input/depth_table.h>
#include <wave3d/input/text.h>

#include <cmath>

#include "bed_depths.h"
#include "bed_readers.h"

namespace wave3d
{
  DepthTable::DepthTable(const std::filesystem::path &file)
  {
    Log          silent;
    bed::Samples samples =
      bed::read_table(file, read_text(file, max_table_megabytes), false, silent);

    const double metres = samples.metres(2);
    for (std::size_t i = 0; i < samples.values.size(); ++i)
      {
        const double depth = samples.values[i] *= metres;
        if (std::isnan(depth))
          samples.fail(i, "there is no depth at " + samples.describe(samples.place(i)));
        if (depth <= 0.)
          samples.fail(i, "the depth " + brief(depth) + " at " +
                            samples.describe(samples.place(i)) +
                            " is not positive; depths count downward from the still surface");
        if (depth > 1e100)
          samples.fail(i, "a number is too large for a length");
      }

    if (const std::vector<bed::Repeat> repeats = bed::arrange(samples); !repeats.empty())
      throw InputError(samples.name_of_row(repeats[0].rows[1]) + ": the point " +
                       samples.describe(repeats[0].place) + " is given twice, also at " +
                       samples.name_of_row(repeats[0].rows[0]));
    if (const auto hole = bed::missing_node(samples, {-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}))
      samples.fail(bed::nearest_sample(samples, *hole, false),
                   "the point " + samples.describe(*hole) + " is missing from the grid of " +
                     std::to_string(samples.nodes[0].size()) + " by " +
                     std::to_string(samples.nodes[1].size()) + " points");

    nodes_  = std::move(samples.nodes);
    depths_ = std::move(samples.values);
    if (!samples.has_y)
      nodes_[1].clear();
  }

  double DepthTable::operator()(const double x, const double y) const
  {
    return bed::interpolate(nodes_, depths_, {x, y}).value;
  }
} // namespace wave3d
