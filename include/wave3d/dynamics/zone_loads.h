#pragma once

#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/wave_zone.h>

namespace wave3d
{
  /**
   * The integrals of a zone's target wave, times its rate nu, against the basis of the surface.
   *
   * The target depends on x alone. So it is summed at a few stations along x, from tables of its
   * terms, and a sparse matrix takes it from there to the unknowns. The quadrature is that of
   * Surface::assemble(). No call is collective, and the results are right for all complete
   * unknowns, which include the owned ones.
   */
  class ZoneLoads
  {
  public:
    /// Both are needed during construction only.
    ZoneLoads(const Surface &surface, const WaveZone &zone);

    /// The integrals of nu eta_T and nu phi_T. The vectors are given the surface's size.
    void at(double time, SurfaceVector &elevation, SurfaceVector &potential) const;

    /// The same with nu^2 phi_T in the second.
    void with_squared_rate(double time, SurfaceVector &elevation, SurfaceVector &potential) const;

  private:
    /// What the target at a station adds to an unknown's integrals with nu and with nu^2.
    struct Entry
    {
      unsigned int unknown, station;
      double       weight, squared_weight;
    };

    void integrate(double time,
                   double Entry::*potential_weight,
                   SurfaceVector &elevation,
                   SurfaceVector &potential) const;

    WaveZone           zone_;
    unsigned int       n_unknowns_;
    std::vector<Entry> entries_;

    /// cos(k s) and sin(k s) for each term, and within that for each station.
    std::size_t         n_stations_ = 0;
    std::vector<double> cosines_, sines_;
  };
} // namespace wave3d
