#pragma once

#include <wave3d/discretization/function_space.h>

namespace wave3d
{
  /// A tank as a channel along x: the sizes of its cross-sections. Not collective.
  struct Channel
  {
    explicit Channel(const FunctionSpace &space);

    struct Section
    {
      double x;

      /// The width is that of the free surface.
      double area = 0., width = 0.;

      /// The area of the walls that face along x or against it, since the section before.
      double frontal_area = 0.;

      /// Long waves travel as they do at this depth. It is infinite under a body.
      double depth() const;
    };

    /// Evenly spaced, from the lowest x to the highest.
    std::vector<Section> sections;

    /// The section at the lowest x for @p side 0, and that at the highest for 1.
    const Section &end(const unsigned int side) const
    {
      return side == 0 ? sections.front() : sections.back();
    }

    const Section &nearest(double x) const;

    bool is_periodic;

    /// Whether the section is the same everywhere, with no body in it.
    bool is_uniform = true;
  };
} // namespace wave3d
