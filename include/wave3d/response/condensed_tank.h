#pragma once

#include <wave3d/discretization/walls.h>
#include <wave3d/dynamics/fluid.h>
#include <wave3d/solvers/interior.h>
#include <wave3d/solvers/surface_response.h>

#include <variant>

namespace wave3d::response
{
  /**
   * A tank's rigid motions and the quantities that are wanted of it, brought up to its surface.
   *
   * As in a transient run, a quantity is a product with the elevation plus one with the walls'
   * accelerations, and a rigid motion presses on the surface with its potential under a lid. Calls
   * are collective.
   */
  class CondensedTank
  {
  public:
    /// The interior must outlive this. Loads and motions refer to the @p center.
    CondensedTank(Interior              &interior,
                  const FluidParameters &fluid,
                  const Point           &center,
                  double                 tolerance);

    const SolutionMethod &method() const { return interior_.method(); }
    const Volume         &volume() const { return method().volume(); }
    const Surface        &surface() const { return volume().surface(); }
    double                gravity() const { return fluid_.gravity; }
    double                tolerance() const { return tolerance_; }

    /// These add a quantity: an elevation, the pressure times a load, or a load on all walls.
    void add_gauge(SurfaceProbe probe);
    void add_pressure(const VolumeVector &load);
    void add_wall_load(unsigned int motion);

    /**
     * Add six more for the added mass: the loads on all walls under S^-1 M times the elevation. A
     * tilt drives each mode as a translation does, but over the mode's eigenvalue.
     */
    void add_tilt_loads();

    std::size_t n_quantities() const { return quantities_.size(); }

    /// The numbers of those loads among the quantities.
    std::size_t wall_load(const unsigned int motion) const { return wall_loads_.at(motion); }
    std::size_t tilt_load(const unsigned int motion) const
    {
      return first_tilt_load_.value() + motion;
    }

    /// All quantities under an elevation while the walls are still.
    std::vector<double> of_elevation(const SurfaceVector &elevation) const;

    /// All quantities under a level surface while walls with this load have a unit acceleration.
    std::vector<double> of_acceleration(const VolumeVector &load) const;
    std::vector<double> of_acceleration(unsigned int motion) const;

    /// The flow that walls with this load draw from the surface at unit speed.
    SurfaceVector drawn_by(const VolumeVector &load) const;

    /// The potential under a lid, with zero mean on each body of liquid.
    const SurfaceVector &lid(unsigned int motion) const;

    /// Give a field zero mean on each body of liquid.
    void remove_levels(SurfaceVector &field) const;

    /// The norm that a lid's potential has, roughly, if the motion does stir the liquid.
    double lid_scale(unsigned int motion) const;

    /// It is set up when it is first needed.
    const SurfaceResponse &response() const;

  private:
    using Pressure = std::shared_ptr<const Interior::Condensed>;

    Interior       &interior_;
    FluidParameters fluid_;
    Point           center_;
    double          tolerance_;
    bool            is_one_body_ = false;

    std::vector<VolumeVector>                         on_walls_;
    std::array<Pressure, n_rigid_motions>             condensed_walls_;
    std::array<std::size_t, n_rigid_motions>          wall_loads_{};
    std::optional<std::size_t>                        first_tilt_load_;
    std::vector<std::variant<SurfaceProbe, Pressure>> quantities_;

    mutable std::optional<SurfaceResponse>             response_;
    mutable std::vector<VolumeVector>                  on_lid_;
    mutable std::array<SurfaceVector, n_rigid_motions> lids_;
  };
} // namespace wave3d::response
