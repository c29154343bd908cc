#include <wave3d/dynamics/lid_potential.h>
#include <wave3d/response/condensed_tank.h>

namespace wave3d::response
{
  CondensedTank::CondensedTank(Interior              &interior,
                               const FluidParameters &fluid,
                               const Point           &center,
                               const double           tolerance)
    : interior_(interior)
    , fluid_(fluid)
    , center_(center)
    , tolerance_(tolerance)
    , on_walls_(rigid_loads(volume(), {Boundary::wall, Boundary::obstacle}, center))
  {
    const std::vector<unsigned int> bodies = volume().tank().bodies();
    is_one_body_ = std::equal(bodies.begin() + 1, bodies.end(), bodies.begin());
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      {
        if (!exists_in(volume().tank().dimension, motion))
          on_walls_[motion] = 0.;
        condensed_walls_[motion] =
          std::make_shared<Interior::Condensed>(interior.condense(on_walls_[motion]));
      }
  }

  void CondensedTank::add_gauge(SurfaceProbe probe)
  {
    quantities_.emplace_back(std::move(probe));
  }

  void CondensedTank::add_pressure(const VolumeVector &load)
  {
    quantities_.emplace_back(std::make_shared<Interior::Condensed>(interior_.condense(load)));
  }

  void CondensedTank::add_wall_load(const unsigned int motion)
  {
    wall_loads_.at(motion) = quantities_.size();
    quantities_.emplace_back(condensed_walls_[motion]);
  }

  void CondensedTank::add_tilt_loads()
  {
    first_tilt_load_            = n_quantities();
    const SurfaceLayout &layout = surface().layout();
    for (unsigned int motion = 0; motion < n_rigid_motions; ++motion)
      {
        // This is S^-1 times the load's weights: the lid's potential, less what the lid itself
        // adds.
        SurfaceVector potential = lid(motion), weights;
        for (const unsigned int translation : {rigid::surge, rigid::sway})
          if (rigid::tipping(translation) == motion)
            {
              layout.multiply(weights, surface().mass(), lid(translation));
              potential.add(rigid::tipping_sign(translation), response().solve_neumann(weights));
            }
        remove_levels(potential);
        layout.multiply(weights, surface().mass(), potential);
        quantities_.emplace_back(std::make_shared<Interior::Condensed>(
          Interior::Condensed{volume().make_vector(), weights}));
      }
  }

  std::vector<double> CondensedTank::of_elevation(const SurfaceVector &elevation) const
  {
    SurfaceVector owned = elevation;
    surface().layout().clear_ghosts(owned);
    std::vector<double> values;
    values.reserve(n_quantities());
    for (const auto &quantity : quantities_)
      if (const auto *gauge = std::get_if<SurfaceProbe>(&quantity))
        values.push_back((*gauge)(elevation));
      else
        values.push_back(fluid_.density * fluid_.gravity *
                         (std::get<Pressure>(quantity)->weights * owned));
    surface().layout().sum(values);
    return values;
  }

  std::vector<double> CondensedTank::of_acceleration(const VolumeVector &load) const
  {
    // By symmetry, the quantity's answer meets the walls' load in place of the other way round.
    std::vector<double> values(n_quantities());
    for (std::size_t i = 0; i < values.size(); ++i)
      if (const auto *pressure = std::get_if<Pressure>(&quantities_[i]))
        values[i] = -fluid_.density * (load * (*pressure)->response);
    return values;
  }

  std::vector<double> CondensedTank::of_acceleration(const unsigned int motion) const
  {
    return of_acceleration(on_walls_[motion]);
  }

  SurfaceVector CondensedTank::drawn_by(const VolumeVector &load) const
  {
    return interior_.condense(load).weights;
  }

  const SurfaceVector &CondensedTank::lid(const unsigned int motion) const
  {
    SurfaceVector &potential = lids_.at(motion);
    if (potential.size() > 0)
      return potential;
    if (!exists_in(volume().tank().dimension, motion))
      return potential = surface().make_vector();
    if (on_lid_.empty())
      on_lid_ = rigid_loads(volume(), {Boundary::surface}, center_);
    SurfaceVector flux = condensed_walls_[motion]->weights;
    potential          = find_lid_potential(response(), motion, on_lid_[motion], flux);
    remove_levels(potential);
    return potential;
  }

  void CondensedTank::remove_levels(SurfaceVector &field) const
  {
    // Telling the bodies apart takes longer than all else that a reduction does to a field.
    if (is_one_body_)
      field.add(-surface().mean(field));
    else
      field -= surface().levelled(field);
  }

  double CondensedTank::lid_scale(const unsigned int motion) const
  {
    const Tank   &tank   = volume().tank();
    const Vector3 extent = tank.upper - tank.lower;
    const double  reach  = (tank.dimension == 3 ? std::min(extent[0], extent[1]) : extent[0]) / 4.;
    return std::sqrt(surface().area()) * (rigid::is_rotation(motion) ? reach * reach : reach);
  }

  const SurfaceResponse &CondensedTank::response() const
  {
    return response_ ? *response_ : response_.emplace(method(), tolerance_);
  }
} // namespace wave3d::response
