#pragma once

#include <wave3d/discretization/walls.h>
#include <wave3d/dynamics/time_parameters.h>
#include <wave3d/input/signal.h>

namespace wave3d
{
  /// The deck's subsection Motion.
  struct MotionParameters
  {
    std::vector<double>                           center{0., 0., 0.};
    std::array<SignalParameters, n_rigid_motions> signals;

    void declare(Deck &deck);

    /// "Motion/Surge" and so on.
    static std::string section(unsigned int motion);

    /// Whether any motion that a tank of this dimension has is given.
    bool is_given(unsigned int dimension) const;
  };

  /**
   * The small rigid motion of a tank, as the liquid feels it in the tank's frame.
   *
   * There a tilt turns a part of gravity sideways, which acts like an acceleration the other way.
   * The accelerations here include that. Not collective.
   */
  class TankMotion
  {
  public:
    TankMotion(const MotionParameters &parameters,
               const Tank             &tank,
               const TimeParameters   &time,
               double                  gravity,
               Log                    &log);

    const Point &center() const { return center_; }

    bool is_given(const unsigned int motion) const { return signals_[motion] != nullptr; }

    /// Whether the acceleration in one of the rigid motions can be other than zero.
    bool is_felt(unsigned int motion) const;

    double acceleration(unsigned int motion, double time) const;
    double mean_acceleration(unsigned int motion, double from, double to) const;

    Vector3 angular_velocity(double time) const;

    /**
     * For angles of any size. The tank is turned by yaw, then pitch, then roll about its own axes,
     * and its center moves along fixed axes. This is its acceleration less the change in gravity,
     * along its own axes, as a mean between two times or at one.
     */
    Vector3 apparent_acceleration(double from, double to) const;

    /// Its angular velocity along its own axes, extrapolated a little @p ahead of a time.
    Vector3 turning(double time, double ahead = 0.) const;

    bool turns() const
    {
      return is_given(rigid::roll) || is_given(rigid::pitch) || is_given(rigid::yaw);
    }

  private:
    /// The rotation that tilts gravity along a translation, if there is one.
    const Signal *tilt(unsigned int motion) const;

    double tilt_factor(const unsigned int motion) const
    {
      return -rigid::tipping_sign(motion) * gravity_;
    }

    Point                                                center_;
    double                                               gravity_;
    std::array<std::unique_ptr<Signal>, n_rigid_motions> signals_;
  };

  /**
   * The root mean square of a signal's acceleration over that of its velocity, in rad/s, or 0 if it
   * is at rest. It is taken over the first few thousand steps wherever the run ends, so that a run
   * that is extended keeps it.
   */
  double dominant_frequency(const Signal &signal, double time_step);
} // namespace wave3d
