#pragma once

#include <wave3d/dynamics/formulation.h>
#include <wave3d/dynamics/motion.h>
#include <wave3d/dynamics/surface_pressure.h>
#include <wave3d/dynamics/wavemaker.h>

namespace wave3d
{
  /// The flow of a liquid that turns with its tank under a lid, for each axis that the tank has.
  struct LidFlow
  {
    /// On the surface, at a unit angular velocity. They are empty for the other axes.
    std::array<SurfaceVector, 3> potentials;

    /// Over the density.
    dealii::Tensor<2, 3> inertia;
  };

  /**
   * The moving walls of a tank, brought up to its free surface.
   *
   * Each way of moving loads the walls in one fixed pattern, so a few solves at the start do for
   * the whole run. A rigid motion becomes a pressure on the surface: its acceleration times the
   * potential of the liquid moving with the tank under a lid. A paddle becomes a flow into the
   * surface. Construction is collective; the other calls are not, unless they say so.
   */
  class Forcing
  {
  public:
    /// The motion, the wavemaker and any surface pressure must outlive this.
    Forcing(const TankMotion               &motion,
            const std::optional<Wavemaker> &wavemaker,
            Interior                       &interior,
            double                          tolerance,
            SurfacePressure                *pressure = nullptr);

    bool is_active() const { return !patterns_.empty() || pressure_ != nullptr; }

    /// Whether the drive has a pressure, as it has if the whole tank moves.
    bool presses() const
    {
      return pressure_ != nullptr || (is_active() && patterns_[0].motion != paddle);
    }

    /// The condensed load of a rigid motion about its center on all walls, if the tank feels it.
    const Interior::Condensed *condensed_load(unsigned int motion) const;

    const Point &center() const { return motion_.center(); }

    const LidFlow &lid_flow() const { return lid_flow_; }

    /// Collective under a surface pressure.
    void mean_over(double from, double to, SurfaceDrive &drive) const;

    /// The kinetic energy of the flow at the paddle that leaves the surface's potential at zero,
    /// over the density.
    double paddle_energy(double time) const;

    /// One for each pattern.
    std::vector<double> accelerations(double time) const;

    /// Pressure over density at a unit acceleration in each pattern, tested with a load.
    /// Collective.
    std::vector<double> pressure_responses(const VolumeVector &load) const;

    /// Add what the walls' accelerations do to the pressure over the density.
    void add_pressure(VolumeVector &pressure, double time) const;

    /**
     * Add what the walls' velocities do to the potential. Relative to a turning tank, the velocity
     * is the gradient of the sum less that of the turning itself. Collective.
     */
    void add_potential(VolumeVector &potential, Interior &interior, double time) const;

  private:
    static constexpr unsigned int paddle = n_rigid_motions;

    struct Pattern
    {
      unsigned int        motion; ///< a rigid one, or the paddle
      Interior::Condensed condensed;

      /// For a rigid motion, the potential under the lid.
      SurfaceVector lid_potential;
    };

    const TankMotion    &motion_;
    SurfacePressure     *pressure_;
    const Signal        *paddle_motion_ = nullptr;
    double               paddle_mass_   = 0.;
    std::vector<Pattern> patterns_;
    LidFlow              lid_flow_;
  };
} // namespace wave3d
