#pragma once

#include <wave3d/discretization/flow_point.h>
#include <wave3d/discretization/volume.h>

#include <filesystem>
#include <string>

namespace wave3d
{
  /// A quantity to show on the free surface.
  struct SurfaceField
  {
    std::string name;

    /// With one part the quantity is that part; with two it is the root of their squares' sum.
    std::vector<SurfaceVector> parts;

    /// Whether it is instead the angle, in degrees, of the complex number that the two make.
    bool is_phase = false;
  };

  /// A surface that is drawn where it is, and not at still-water level.
  struct MovedSurface
  {
    const SurfaceVector &elevation;

    /// Where a point has moved to that lay at x.
    std::function<double(double)> moved_x;
  };

  /// This rank's own faces as the text of a .vtu file. Not collective.
  std::string surface_vtu(const Surface                     &surface,
                          const std::vector<SurfaceField>   &fields,
                          const std::optional<MovedSurface> &moved = std::nullopt);

  /// Whether each rank writes its own piece of the surface, as it does of a large, split one.
  bool is_drawn_in_pieces(const Surface &surface);

  /**
   * Draw the free surface as STEM.vtu in a folder, or as STEM.pvtu with its pieces among the
   * snapshots, and return that name. Collective.
   */
  std::string write_surface(const Volume                      &volume,
                            const std::vector<SurfaceField>   &fields,
                            const std::filesystem::path       &folder,
                            const std::string                 &stem,
                            const std::optional<MovedSurface> &moved = std::nullopt);

  /// The flow in the liquid. The vectors must hold their ghost values.
  struct VolumeFields
  {
    VolumeVector potential;
    VolumeVector pressure;

    /// The tank's own turning, which is taken off the potential's gradient.
    Vector3 angular_velocity;
    Point   center;

    /// Set if the liquid has moved. It then gives the flow, and the vector of pressures is empty.
    FlowSampler sample = {};

    /// A steady flow with the potential `speed x + disturbance`, whose terms the vectors lack.
    struct Stream
    {
      double              speed;
      const VolumeVector *disturbance;
      double              density;
    };

    std::optional<Stream> stream = std::nullopt;
  };

  /// This rank's cells as the text of a .vtu file. Not collective.
  std::string volume_vtu(const Volume &volume, const VolumeFields &fields);

  /// Draw the liquid as STEM.pvtu with a piece for each rank, and return that name. Collective.
  std::string write_volume(const Volume                &volume,
                           const VolumeFields          &fields,
                           const std::filesystem::path &folder,
                           const std::string           &stem);

  /// The text of the .pvtu file that joins such pieces of a tank near the origin.
  std::string volume_pvtu(unsigned int dimension, const std::vector<std::string> &pieces);
} // namespace wave3d
