#pragma once

#include <wave3d/discretization/volume.h>
#include <wave3d/dynamics/state.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  /// Measures a period from the first twenty zero crossings of a signal, interpolated linearly.
  class PeriodMeter
  {
  public:
    void add(double time, double value);

    /// Twice the mean spacing of crossings 3 to 20, or of all if there are few; NaN without two.
    double period() const;

    /// The same over whole periods only, for crests and troughs of unlike length; NaN without
    /// three.
    double whole_period() const;

    /// The last time and value, then the crossings. This is the whole state.
    std::vector<double> record;
  };

  /// L2 norms of the difference from an Airy wave.
  struct AiryError
  {
    /// @p potential is the whole field, with its ghost values. Collective.
    AiryError(const Volume       &volume,
              const VolumeVector &potential,
              const State        &state,
              const AiryWave     &wave,
              double              time);

    /// The norm in which the monolithic form is coercive.
    double energy_norm(double time_step, double gravity) const;

    double gradient;
    double surface_potential;
    double elevation;
  };
} // namespace wave3d
