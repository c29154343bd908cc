#include <wave3d/base/parallel.h>
#include <wave3d/output/pressure_probes.h>

#include <numeric>

namespace wave3d
{
  PressureProbes::PressureProbes(Interior              &interior,
                                 const Forcing         &forcing,
                                 const FluidParameters &fluid)
    : interior_(interior)
    , forcing_(forcing)
    , fluid_(fluid)
  {
  }

  void PressureProbes::add(const std::string &name, const VolumeVector &load)
  {
    add(name, load, interior_.condense(load).weights);
  }

  void PressureProbes::add(const std::string &name, const VolumeVector &load, SurfaceVector weights)
  {
    interior_.method().volume().surface().layout().clear_ghosts(weights);
    names_.push_back(name);
    probes_.push_back({std::move(weights), forcing_.pressure_responses(load)});
  }

  void PressureProbes::add_loads(const std::string           &prefix,
                                 const std::vector<Boundary> &kinds,
                                 const Point                 &center)
  {
    const Volume &volume = interior_.method().volume();
    const bool    is_like_forcing =
      kinds == std::vector{Boundary::wall, Boundary::obstacle} && center == forcing_.center();
    const std::vector<VolumeVector> loads = rigid_loads(volume, kinds, center);
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      if (const auto *known = is_like_forcing ? forcing_.condensed_load(motion) : nullptr)
        add(prefix + load_name(motion), loads[motion], known->weights);
      else
        add(prefix + load_name(motion),
            exists_in(volume.tank().dimension, motion) ? loads[motion] : volume.make_vector());
  }

  void PressureProbes::add_loads(const WallGroup &group, const Point &center)
  {
    const Volume                   &volume = interior_.method().volume();
    const std::vector<VolumeVector> loads  = rigid_loads(volume, group, center);
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      add(group.name + "_" + load_name(motion),
          exists_in(volume.tank().dimension, motion) ? loads[motion] : volume.make_vector());
  }

  void PressureProbes::add_loads(const Point &center)
  {
    add_loads("", {Boundary::wall, Boundary::obstacle}, center);
    if (interior_.method().volume().tank().has(Boundary::obstacle))
      add_loads("obstacle_", {Boundary::obstacle}, center);
  }

  double PressureProbes::own_part(const unsigned int         probe,
                                  const SurfaceVector       &elevation,
                                  const std::vector<double> &accelerations) const
  {
    const auto &[weights, responses] = probes_[probe];
    const double of_waves            = fluid_.gravity * (weights * elevation);
    if (!is_root(interior_.method().volume().surface().layout().communicator()))
      return fluid_.density * of_waves;
    return fluid_.density * std::inner_product(accelerations.begin(), accelerations.end(),
                                               responses.begin(), of_waves);
  }

  std::vector<double> PressureProbes::evaluate(const SurfaceVector &elevation,
                                               const double         time) const
  {
    const std::vector<double> accelerations = forcing_.accelerations(time);
    std::vector<double>       values(probes_.size());
    for (unsigned int probe = 0; probe < values.size(); ++probe)
      values[probe] = own_part(probe, elevation, accelerations);
    interior_.method().volume().surface().layout().sum(values);
    return values;
  }

  std::string load_name(const unsigned int motion)
  {
    return std::string(rigid::is_rotation(motion) ? "moment_" : "force_") +
           "xyz"[rigid::axis_of(motion)];
  }
} // namespace wave3d
