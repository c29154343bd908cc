#pragma once

#include <TopoDS_Shape.hxx>

#include "solid.h"

namespace wave3d::drawing
{
  /// What OpenCASCADE has read from a file, in millimetres if the file states a unit.
  struct ExactShape
  {
    TopoDS_Shape shape;
    std::string  format;

    /// The unit that the file states, if any, and the millimetres in it.
    std::string unit;
    double      millimetres = 1.;
  };

  /// Check that the shape is closed and does not cross itself, and make it one solid.
  std::unique_ptr<Solid> make_solid(const ExactShape &read, unsigned int up_axis);
} // namespace wave3d::drawing
