#include <wave3d/base/errors.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/input/deck.h>

namespace wave3d
{
  void MotionParameters::declare(Deck &deck)
  {
    deck.add_point("Motion/Center", center,
                   "The point that rotations and moments refer to: x, y, z, or x, z in 2D [m].");
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      signals[motion].declare(deck, section(motion));
  }

  std::string MotionParameters::section(const unsigned int motion)
  {
    constexpr std::array<const char *, n_rigid_motions> names{
      {"Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw"}};
    return std::string("Motion/") + names[motion];
  }

  bool MotionParameters::is_given(const unsigned int dimension) const
  {
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      if (exists_in(dimension, motion) && signals[motion].is_given())
        return true;
    return false;
  }

  TankMotion::TankMotion(const MotionParameters &parameters,
                         const Tank             &tank,
                         const TimeParameters   &time,
                         const double            gravity,
                         Log                    &log)
    : gravity_(gravity)
  {
    if (parameters.center.size() == tank.dimension)
      center_ = tank.position(parameters.center);
    else if (parameters.center != MotionParameters().center)
      throw KeyError("Motion/Center", tank.dimension == 3 ? "needs three coordinates, x, y, z."
                                                          : "needs two coordinates in 2D, x, z.");

    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      if (exists_in(tank.dimension, motion))
        {
          const SignalParameters &given   = parameters.signals[motion];
          const std::string       section = MotionParameters::section(motion);
          signals_[motion]                = make_signal(
                           given, {section, rigid::is_rotation(motion), time.step, time.n_steps() * time.step},
                           log);

          // A record is full of high frequencies that do not matter to the waves.
          if (!given.formula.empty())
            time.warn_if_coarse(dominant_frequency(*signals_[motion], time.step), section, log);
        }
  }

  const Signal *TankMotion::tilt(const unsigned int motion) const
  {
    return motion < rigid::heave ? signals_[rigid::tipping(motion)].get() : nullptr;
  }

  bool TankMotion::is_felt(const unsigned int motion) const
  {
    return signals_[motion] || tilt(motion) != nullptr;
  }

  double TankMotion::acceleration(const unsigned int motion, const double time) const
  {
    const double own = signals_[motion] ? signals_[motion]->acceleration(time) : 0.;
    return tilt(motion) ? own + tilt_factor(motion) * tilt(motion)->displacement(time) : own;
  }

  double
  TankMotion::mean_acceleration(const unsigned int motion, const double from, const double to) const
  {
    const double own = signals_[motion] ? signals_[motion]->mean_acceleration(from, to) : 0.;
    return tilt(motion) ? own + tilt_factor(motion) * tilt(motion)->mean_displacement(from, to)
                        : own;
  }

  Vector3 TankMotion::angular_velocity(const double time) const
  {
    Vector3 velocity;
    for (unsigned int d = 0; d < 3; ++d)
      if (signals_[rigid::rotation_about(d)])
        velocity[d] = signals_[rigid::rotation_about(d)]->velocity(time);
    return velocity;
  }

  Vector3 TankMotion::apparent_acceleration(const double from, const double to) const
  {
    Vector3 result;
    for (unsigned int d = 0; d < 3; ++d)
      if (const Signal *signal = signals_[d].get())
        result[d] = from == to ? signal->acceleration(from) : signal->mean_acceleration(from, to);
    if (!turns())
      return result;

    result[2] += gravity_;
    for (unsigned int axis = 3; axis-- > 0;)
      if (const Signal *signal = signals_[rigid::rotation_about(axis)].get())
        {
          const double angle =
            from == to ? signal->displacement(from) : signal->mean_displacement(from, to);
          double &first = result[(axis + 1) % 3], &second = result[(axis + 2) % 3];
          std::tie(first, second) = std::pair(std::cos(angle) * first + std::sin(angle) * second,
                                              std::cos(angle) * second - std::sin(angle) * first);
        }
    result[2] -= gravity_;
    return result;
  }

  Vector3 TankMotion::turning(const double time, const double ahead) const
  {
    Vector3 angles, rates;
    for (unsigned int d = 0; d < 3; ++d)
      if (const Signal *signal = signals_[rigid::rotation_about(d)].get())
        {
          rates[d]  = signal->velocity(time);
          angles[d] = signal->displacement(time) + ahead * rates[d];
          rates[d] += ahead == 0. ? 0. : ahead * signal->acceleration(time);
        }
    const double across = rates[2] * std::cos(angles[1]);
    return Point(rates[0] - rates[2] * std::sin(angles[1]),
                 rates[1] * std::cos(angles[0]) + across * std::sin(angles[0]),
                 across * std::cos(angles[0]) - rates[1] * std::sin(angles[0]));
  }

  double dominant_frequency(const Signal &signal, const double time_step)
  {
    double accelerations = 0., velocities = 0.;
    try
      {
        // Samples a little off the steps, so that a period of one or two steps cannot hide.
        for (unsigned int i = 0; i < 4000; ++i)
          {
            const double time = (i + 0.5) * 1.0618 * time_step;
            const double a = signal.acceleration(time), v = signal.velocity(time);
            accelerations += a * a;
            velocities += v * v;
          }
      }
    catch (const KeyError &)
      {
        // A formula may be undefined after the run's end. If it is before, the run will say so.
      }
    return velocities > 0. ? std::sqrt(accelerations / velocities) : 0.;
  }
} // namespace wave3d
