#pragma once

#include <wave3d/input/contour.h>
#include <wave3d/input/text.h>

#include "scratch_folder.h"

namespace wave3d::tests
{
  /// The rows of an arc of an ellipse, between two angles in degrees from the direction of r.
  inline std::string arc_rows(const Rz          &center,
                              const Rz          &half_axes,
                              const double       from,
                              const double       to,
                              const unsigned int n_steps,
                              const double       last_digit = 1e-12)
  {
    std::string rows;
    for (unsigned int i = 0; i <= n_steps; ++i)
      {
        const double angle = (from + (to - from) * i / n_steps) * M_PI / 180.;
        for (const auto &[value, end] : {std::pair(center.r + half_axes.r * std::cos(angle), " "),
                                         std::pair(center.z + half_axes.z * std::sin(angle), "\n")})
          rows.append(brief(std::round(value / last_digit) * last_digit + 0., 14)).append(end);
      }
    return rows;
  }

  /// A sphere of radius 1 that stands on z = 0.
  inline std::string sphere_rows(const unsigned int n_steps = 24, const double last_digit = 1e-12)
  {
    return arc_rows({0., 1.}, {1., 1.}, -90., 90., n_steps, last_digit);
  }

  /// A file with this text, which lasts as long as the program.
  inline std::filesystem::path contour_file(const std::string &text)
  {
    static const ScratchFolder folder;
    static unsigned int        count = 0;
    return folder.write(std::to_string(++count) + "/wall.csv", text);
  }
} // namespace wave3d::tests
