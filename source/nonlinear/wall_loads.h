#pragma once

#include "column_flow.h"

namespace wave3d
{
  /// The force of the liquid along x, y, z, and then its moment about the center of the motion.
  using Loads = std::array<double, n_rigid_motions>;

  /// The integrals of Bernoulli's pressure over the wetted boundary, less the loads at rest.
  class WallLoads
  {
  public:
    /// The solver must outlive this.
    explicit WallLoads(const SubstepSolver &solver);

    /// This rank's part, by kind of boundary, at these rates and acceleration. With a @p group,
    /// which holds upright walls only, the part on that. Not collective.
    std::map<Boundary, Loads> integrate(const ColumnVector &rates,
                                        const Vector3      &acceleration,
                                        const WallGroup    *group = nullptr) const;

  private:
    Loads on_bed(const ColumnVector &rates, const Vector3 &acceleration) const;

    const SubstepSolver   &solver_;
    std::vector<WallPoint> points_;
    VerticalRule           rule_;

    /// For each point, whether it lies on the inlet or the outlet of a current.
    std::vector<bool> is_open_;
  };
} // namespace wave3d
