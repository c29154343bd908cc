#pragma once

#include <wave3d/discretization/volume.h>

namespace wave3d
{
  /// The integrals of a field's derivative along z against the basis on the free surface.
  class VerticalDerivative
  {
  public:
    explicit VerticalDerivative(const Volume &volume);

    /// Collective.
    void vmult(SurfaceVector &integrals, const VolumeVector &field) const;

  private:
    struct Entry
    {
      unsigned int on_surface;
      unsigned int local;
      double       value;
    };

    const Volume      &volume_;
    std::vector<Entry> entries_;
  };
} // namespace wave3d
