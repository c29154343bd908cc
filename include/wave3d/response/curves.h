#pragma once

#include <wave3d/response/condensed_tank.h>
#include <wave3d/response/response_plan.h>
#include <wave3d/response/surface_terms.h>

namespace wave3d::response
{
  using RigidMatrix = std::array<std::array<double, n_rigid_motions>, n_rigid_motions>;

  /**
   * The response curves of a plan, as the solvers fill them in and as users want them.
   *
   * A solver works on *patterns*: a unit acceleration in one rigid motion, or the wavemaker's unit
   * wave. Of a rigid one it gives the part of the waves, which is what a quantity has beyond its
   * value under a steady acceleration.
   */
  class Curves
  {
  public:
    /// Both must outlive this, and the tank has all its quantities. Collective.
    Curves(const ResponsePlan &plan, const CondensedTank &tank);

    /// A pattern's value of each quantity at one of the plan's frequencies.
    Complex *waves(std::size_t frequency, unsigned int pattern);

    /// Whether the solvers are to give the elevation too, as they are at a single frequency.
    bool wants_elevations() const { return plan_.frequencies.size() == 1; }
    void set_waves(unsigned int pattern, ComplexField elevation);

    bool is_solved(const std::size_t frequency) const { return is_solved_[frequency]; }
    void set_solved(const std::size_t frequency) { is_solved_[frequency] = true; }

    bool is_complete() const
    {
      return std::find(is_solved_.begin(), is_solved_.end(), false) == is_solved_.end();
    }

    /// All that waves() holds for the solved frequencies, and back. For a checkpoint.
    std::vector<double> saved() const;
    void                restore(const std::vector<double> &values);

    /// For a displacement cos(w t) of 1 m or 1 rad, or a wave of amplitude 1 m.
    Complex      value(unsigned int drive, std::size_t frequency, std::size_t quantity) const;
    ComplexField elevation(unsigned int drive) const;

    /// With a motion x, the liquid's load on the tank is -mass x'' - damping x' - stiffness x.
    struct Reaction
    {
      RigidMatrix mass, damping;
    };

    /**
     * This needs the tank's tilt loads. Each mode adds a symmetric matrix to both, and never
     * negative damping. A beach and the short-wave damping leave a small skew part, which is taken
     * out unless @p keeps_skew_part.
     */
    Reaction reaction(std::size_t frequency, bool keeps_skew_part = false) const;

    /// For loads along fixed axes, about the center as it moves.
    RigidMatrix stiffness() const;

  private:
    std::size_t offset(std::size_t frequency, unsigned int pattern) const;

    Complex unit_value(unsigned int pattern, std::size_t frequency, std::size_t quantity) const;

    /// Call add(pattern, factor) for the patterns that make up a drive.
    template <typename Visitor>
    void for_each_part(unsigned int drive, std::size_t frequency, const Visitor &add) const;

    const ResponsePlan  &plan_;
    const CondensedTank &tank_;

    std::vector<Complex> waves_;
    std::vector<bool>    is_solved_;

    std::array<std::vector<double>, n_drives> steady_;
    std::array<ComplexField, n_drives>        elevations_;
  };
} // namespace wave3d::response
