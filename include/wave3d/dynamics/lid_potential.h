#pragma once

#include <wave3d/solvers/surface_response.h>

namespace wave3d
{
  /**
   * The potential on the surface of the liquid that follows a rigid motion under a lid, at unit
   * speed. @p on_surface is that motion's load on the lid. @p flux comes as its condensed load on
   * the walls, and leaves with the lid's added. Collective.
   */
  SurfaceVector find_lid_potential(const SurfaceResponse &response,
                                   unsigned int           motion,
                                   const VolumeVector    &on_surface,
                                   SurfaceVector         &flux);
} // namespace wave3d
