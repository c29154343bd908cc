#pragma once

#include <wave3d/dynamics/beach.h>
#include <wave3d/dynamics/hydraulics.h>
#include <wave3d/dynamics/wavemaker.h>
#include <wave3d/theory/waves_on_current.h>

namespace wave3d
{
  /// The deck's subsection Current.
  struct CurrentParameters
  {
    double                speed = 0.;
    std::optional<double> ramp_time;

    void declare(Deck &deck);

    bool is_given() const { return speed != 0.; }
  };

  /**
   * A current through a tank, as far as that is known without a solve. Its two ends have the sides
   * 0 and 1, at the lowest and the highest x. No call is collective.
   */
  struct Current
  {
    /// Throws a KeyError if the tank has no inlet or no outlet.
    Current(const CurrentParameters &parameters,
            const FunctionSpace     &space,
            double                   gravity,
            bool                     has_zone,
            bool                     is_nonlinear);

    /**
     * Give it its beaches, of a fitting length if that is 0. They are tuned to the waves of the
     * @p wavemaker, or if that is null to the steady ones, which a body or a pressure makes.
     */
    void add_beaches(double                length,
                     const Wavemaker      *wavemaker,
                     bool                  has_pressure,
                     const TimeParameters &time,
                     Log                  &log);

    /// With the mean speed over a section.
    WavesOnCurrent waves_at(const Channel::Section &section) const;

    double speed_at(const unsigned int side) const { return discharge / channel.end(side).area; }

    unsigned int inlet() const { return discharge > 0. ? 0 : 1; }

    /// Whether a face is a part of the inlet or of the outlet, and so is no wall.
    bool passes_through(const Tank &tank, const Face &face) const;

    /// The rate at which the beaches draw the elevation to the steady level, in 1/s.
    double beach_rate(double x) const;

    /// From 0 to 1: how far the surface has been let go from the lid of the steady flow.
    double ramp(double time) const;

    /// The far level, as far as it has been reached.
    double far_level_at(const double time) const
    {
      return (profile || is_nonlinear ? 1. : ramp(time)) * far_level;
    }

    /// What that level adds to the speed at the far end, so that the discharge stays.
    double far_speed_change(double time) const;

    /// The speed at which an end lets the elevation in or out. In the linear theory that is the
    /// lid's.
    double edge_speed(unsigned int side) const;

    Hydraulics hydraulics() const
    {
      return {discharge, speed_at(level_end), gravity, is_nonlinear};
    }

    Channel channel;
    double  gravity;

    /// Along +x.
    double discharge;

    /**
     * The end at which the steady surface stands at still-water level: that of a wavemaker's zone,
     * and else the inlet. At the other it stands at the far level, by the hydraulics of a channel.
     */
    unsigned int level_end;
    double       far_level = 0.;

    /// Where the channel itself changes, a run starts from this: long waves would be slow to leave.
    std::optional<HydraulicProfile> profile;

    double ramp_time;

    /// The beach at the highest x. Unless a zone lies there, the lowest x has its mirror image.
    std::optional<Beach> beach;
    bool                 has_zone;
    unsigned int         dimension;
    bool                 is_nonlinear;
  };

  /**
   * Warn of a current that is near the critical speed or blocks the wavemaker's waves, and of walls
   * that stand in its beaches. @p wavemaker may be null. Not collective.
   */
  void warn_about_current(const Current &current, const Wavemaker *wavemaker, Log &log);
} // namespace wave3d
