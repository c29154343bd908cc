#pragma once

#include <wave3d/response/condensed_tank.h>
#include <wave3d/solvers/eigenmodes.h>

namespace wave3d::response
{
  /// A mode, or several that act as one, with its part in the potential of a motion under a lid.
  struct ExcitedMode : Eigenmode
  {
    /// The shapes times these add up to that potential.
    double participation;

    /// Whether the motion excites it by more than a mesh's want of symmetry would.
    bool is_strong;

    /// Whether it is one of the lowest strong modes, which are found one by one.
    bool is_listed;
  };

  /**
   * Split a motion's potential under a lid into modes, ascending, by Lanczos's method. That starts
   * from the potential, and so finds no mode that the motion leaves alone. The first @p n_listed
   * strong ones up to an eigenvalue converge. Each of the others stands for a band of modes, as the
   * points of a Gauss rule do, so that nothing of the potential is left out. Collective.
   */
  std::vector<ExcitedMode> find_excited_modes(const CondensedTank &tank,
                                              unsigned int         motion,
                                              unsigned int         n_listed,
                                              double               highest_eigenvalue);
} // namespace wave3d::response
