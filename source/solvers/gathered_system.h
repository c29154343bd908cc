#pragma once

#include <wave3d/solvers/method.h>

#include "local_laplacian.h"
#include "supernodal_factor.h"

namespace wave3d
{
  /**
   * The volume as the first rank factors it: K, an order of elimination, and the passage of vectors
   * to and from that order. The surface must be whole. Calls are collective, and what they return
   * is empty on the other ranks.
   */
  class GatheredSystem
  {
  public:
    /// The volume must outlive this.
    GatheredSystem(const Volume &volume, bool has_surface_last);

    const Volume         &volume() const { return volume_; }
    const LocalLaplacian &laplacian() const { return laplacian_; }

    /// The place in the order of each unknown of the surface. Not collective.
    const std::vector<unsigned int> &surface_places() const { return surface_places_; }

    /// The factor of K + shift M, or for fixed_surface of K with the surface taken out.
    std::unique_ptr<SupernodalFactor> factor(double shift) const;

    std::vector<double> gather(const VolumeVector &vector) const;
    void                scatter(VolumeVector &vector, const std::vector<double> &ordered) const;

  private:
    const Volume             &volume_;
    LocalLaplacian            laplacian_;
    std::vector<unsigned int> places_, surface_places_;
  };
} // namespace wave3d
