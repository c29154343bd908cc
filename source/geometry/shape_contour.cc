#include <wave3d/base/errors.h>

#include "shapes.h"

namespace wave3d::shapes
{
  void contour(TankBuilder &builder)
  {
    throw KeyError("Tank/Shape", "'" + builder.parameters.shape + "' is not available.");
  }
} // namespace wave3d::shapes
