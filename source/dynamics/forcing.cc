#include <wave3d/dynamics/forcing.h>
#include <wave3d/dynamics/lid_potential.h>

namespace wave3d
{
  SurfaceVector find_lid_potential(const SurfaceResponse &response,
                                   const unsigned int     motion,
                                   const VolumeVector    &on_surface,
                                   SurfaceVector         &flux)
  {
    SurfaceVector through_lid;
    response.volume().gather(through_lid, on_surface);
    flux += through_lid;

    // Under a lid, heave only lifts the liquid. Its flux here is nothing but solver error.
    return motion == rigid::heave ? response.volume().surface().make_vector()
                                  : response.solve_neumann(flux);
  }

  Forcing::Forcing(const TankMotion               &motion,
                   const std::optional<Wavemaker> &wavemaker,
                   Interior                       &interior,
                   const double                    tolerance,
                   SurfacePressure                *pressure)
    : motion_(motion)
    , pressure_(pressure)
  {
    const Volume &volume = interior.method().volume();

    std::optional<SurfaceResponse> response;
    std::vector<VolumeVector>      on_walls, on_surface;
    for (unsigned int k = 0; k < n_rigid_motions; ++k)
      if (motion.is_felt(k))
        {
          if (!response)
            {
              response.emplace(interior.method(), tolerance);
              on_walls = rigid_loads(volume, {Boundary::wall, Boundary::obstacle}, motion.center());
              on_surface = rigid_loads(volume, {Boundary::surface}, motion.center());
            }
          Pattern       pattern{k, interior.condense(on_walls[k]), {}};
          SurfaceVector flux    = pattern.condensed.weights;
          pattern.lid_potential = find_lid_potential(*response, k, on_surface[k], flux);
          patterns_.push_back(pattern);
          if (!rigid::is_rotation(k))
            continue;

          const unsigned int axis    = rigid::axis_of(k);
          lid_flow_.potentials[axis] = pattern.lid_potential;
          for (const Pattern &other : patterns_)
            if (rigid::is_rotation(other.motion))
              lid_flow_.inertia[axis][rigid::axis_of(other.motion)] =
                lid_flow_.inertia[rigid::axis_of(other.motion)][axis] =
                  on_walls[k] * other.condensed.response +
                  volume.surface().layout().dot(flux, other.lid_potential);
        }

    if (wavemaker)
      {
        const VolumeVector load = paddle_load(volume, wavemaker->hinge_depth);
        patterns_.push_back({paddle, interior.condense(load), {}});
        paddle_motion_ = wavemaker->motion.get();
        paddle_mass_   = load * patterns_.back().condensed.response;
      }
  }

  const Interior::Condensed *Forcing::condensed_load(const unsigned int motion) const
  {
    for (const Pattern &pattern : patterns_)
      if (pattern.motion == motion)
        return &pattern.condensed;
    return nullptr;
  }

  void Forcing::mean_over(const double from, const double to, SurfaceDrive &drive) const
  {
    drive.pressure = 0.;
    if (pressure_ != nullptr)
      for (const double time : {from, to})
        drive.pressure.add(0.5, pressure_->field(time));
    for (const Pattern &pattern : patterns_)
      if (pattern.motion == paddle)
        drive.drawn.equ(paddle_motion_->mean_velocity(from, to), pattern.condensed.weights);
      else
        drive.pressure.add(motion_.mean_acceleration(pattern.motion, from, to),
                           pattern.lid_potential);
  }

  double Forcing::paddle_energy(const double time) const
  {
    return paddle_motion_ ? paddle_mass_ * std::pow(paddle_motion_->velocity(time), 2) / 2. : 0.;
  }

  std::vector<double> Forcing::accelerations(const double time) const
  {
    std::vector<double> values(patterns_.size());
    for (unsigned int i = 0; i < values.size(); ++i)
      values[i] = patterns_[i].motion == paddle ? paddle_motion_->acceleration(time)
                                                : motion_.acceleration(patterns_[i].motion, time);
    return values;
  }

  std::vector<double> Forcing::pressure_responses(const VolumeVector &load) const
  {
    std::vector<double> values(patterns_.size());
    for (unsigned int i = 0; i < values.size(); ++i)
      values[i] = -(load * patterns_[i].condensed.response);
    return values;
  }

  void Forcing::add_pressure(VolumeVector &pressure, const double time) const
  {
    const std::vector<double> factors = accelerations(time);
    for (unsigned int i = 0; i < factors.size(); ++i)
      pressure.add(-factors[i], patterns_[i].condensed.response);
  }

  void Forcing::add_potential(VolumeVector &potential, Interior &interior, const double time) const
  {
    const Vector3 turning    = motion_.angular_velocity(time);
    SurfaceVector on_surface = interior.method().volume().surface().make_vector();
    for (const Pattern &pattern : patterns_)
      if (pattern.motion == paddle)
        potential.add(paddle_motion_->velocity(time), pattern.condensed.response);
      else if (rigid::is_rotation(pattern.motion))
        {
          potential.add(turning[rigid::axis_of(pattern.motion)], pattern.condensed.response);
          on_surface.add(turning[rigid::axis_of(pattern.motion)], pattern.lid_potential);
        }
    potential += interior.extend(on_surface);
  }
} // namespace wave3d
