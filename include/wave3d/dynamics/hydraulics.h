#pragma once

#include <wave3d/dynamics/channel.h>

namespace wave3d
{
  /// A steady flow that is the same all over each section, with the head of still water at a speed.
  struct Hydraulics
  {
    double discharge, speed, gravity;
    bool   is_nonlinear;

    /// Above still water. There is none near the critical speed, where this is kept within bounds.
    double level(const Channel::Section &section) const;

    /// Whether the section cannot pass the discharge with that head at any level.
    bool chokes(const Channel::Section &section) const;

    /// Whether the flow keeps well to one side of the critical speed.
    bool is_steady_in(const Channel &channel) const;
  };

  /// That flow along a channel, less what is too short for it. Not collective.
  class HydraulicProfile
  {
  public:
    HydraulicProfile(const Channel &channel, const Hydraulics &flow);

    double level(const double x) const { return at(levels_, x); }

    /// Less that of the flow under a lid.
    double potential(const double x) const { return at(potentials_, x); }

    /// What it adds to the head of that flow, which has this velocity along x.
    double head(double x, double velocity) const;

  private:
    double at(const std::vector<double> &values, double x) const;

    Hydraulics flow_;
    double     start_, spacing_;

    /// At the channel's sections. The speeds are the slopes of the potential.
    std::vector<double> levels_, speeds_, potentials_;
  };
} // namespace wave3d
