#pragma once

#include <algorithm>
#include <string>

namespace wave3d
{
  class Deck;
  class FunctionSpace;
  class Space;

  /// The deck's subsection Solver.
  struct SolverParameters
  {
    std::string method       = "auto";
    double      tolerance    = 1e-8;
    std::string free_surface = "auto";

    void declare(Deck &deck);

    /// For what is solved once and then used throughout: starts, loads, modes.
    double setup_tolerance() const { return std::clamp(tolerance, 1e-14, 1e-10); }
  };

  /// What a run asks of its method, and what it has to do that with.
  struct Workload
  {
    double n_substeps      = 0.;
    double n_single_solves = 8.; ///< for the start, loads and modes; nothing helps to guess these
    bool   draws_volume    = false;
    unsigned int n_shifts  = 1;
    unsigned int n_ranks   = 1;
    double       memory    = 0.; ///< the bytes that each rank can get

    unsigned int n_modes     = 0;
    bool         is_adaptive = false;

    /// By how much adaptive refinement has multiplied the unknowns of the space.
    double growth = 1.;

    /// Whether `Solver/Free surface = auto` may split it.
    bool may_split_surface = false;

    /// choose_method() sets these two, as it does in a MethodChoice.
    bool splits_surface = false, has_elements = false;

    bool is_nonlinear = false;
  };

  /// A method with rough figures for the machine that it was measured on.
  struct MethodChoice
  {
    std::string name;
    double      memory; ///< bytes for each rank, beyond those of an empty run
    double      seconds;

    bool splits_surface = false;

    /// Whether the volume is an ElementSpace.
    bool has_elements = false;
  };

  /**
   * The method asked for, or for `auto` the quickest that fits in memory. Throws a KeyError if the
   * method does not suit the tank or does not fit; @p size_key is named if none fits. Not
   * collective.
   */
  MethodChoice choose_method(const SolverParameters &parameters,
                             const FunctionSpace    &space,
                             const Workload         &workload,
                             const std::string      &size_key);
} // namespace wave3d
