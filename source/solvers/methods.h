#pragma once

#include <wave3d/solvers/method.h>

#include "costs.h"

namespace wave3d
{
  /// One value of Solver/Method. A new method is a file with these functions and a line in
  /// method.cc.
  struct MethodEntry
  {
    const char *name;
    std::unique_ptr<SolutionMethod> (*make)(const Volume &volume, double gravity);
    Cost (*estimate)(const ProblemSizes &sizes, const Workload &work);

    bool needs_upright_walls;

    /// Whether `auto` may choose it.
    bool is_candidate;

    bool needs_whole_surface = false;
  };

  const std::vector<MethodEntry> &all_methods();

  /// Throws a KeyError if there is none.
  const MethodEntry &method_named(const std::string &name);

  std::unique_ptr<SolutionMethod> make_amg_method(const Volume &volume, double gravity);
  std::unique_ptr<SolutionMethod> make_block_amg_method(const Volume &volume, double gravity);
  std::unique_ptr<SolutionMethod> make_direct_method(const Volume &volume, double gravity);
  std::unique_ptr<SolutionMethod> make_condensed_method(const Volume &volume, double gravity);
  std::unique_ptr<SolutionMethod> make_layered_method(const Volume &volume, double gravity);

  /// What `direct` is if factors_on_first_rank().
  std::unique_ptr<SolutionMethod> make_cholesky_method(const Volume &volume);
} // namespace wave3d
