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
    names_.push_back(name);
    probes_.push_back({interior_.condense(load).weights, forcing_.pressure_responses(load)});
  }

  void PressureProbes::add_loads(const Point &center)
  {
    const Volume &volume   = interior_.method().volume();
    const Tank   &tank     = volume.space().tank();
    const auto    add_some = [&](const std::string &prefix, const std::vector<Boundary> &kinds) {
      const std::vector<VolumeVector> loads = rigid_loads(volume, kinds, center);
      for (unsigned int k = 0; k < n_rigid_motions; ++k)
        add(prefix + (k < 3 ? "force_" : "moment_") + "xyz"[k % 3],
            exists_in(tank.dimension, k) ? loads[k] : volume.make_vector());
    };
    add_some("", {Boundary::wall, Boundary::obstacle});
    if (tank.has(Boundary::obstacle))
      add_some("obstacle_", {Boundary::obstacle});
  }

  std::vector<double> PressureProbes::evaluate(const SurfaceVector &elevation,
                                               const double         time) const
  {
    const std::vector<double> accelerations = forcing_.accelerations(time);
    std::vector<double>       values;
    values.reserve(probes_.size());
    for (const Probe &probe : probes_)
      values.push_back(fluid_.density *
                       std::inner_product(accelerations.begin(), accelerations.end(),
                                          probe.responses.begin(),
                                          fluid_.gravity * (probe.weights * elevation)));
    return values;
  }
} // namespace wave3d
