#pragma once

#include <wave3d/analysis/problem.h>
#include <wave3d/dynamics/state.h>

#include <string>
#include <vector>

namespace wave3d::tests
{
  /// Assignments as `--set` takes them. Later ones win.
  using Keys = std::vector<std::string>;

  Keys operator+(Keys first, const Keys &second);

  /// A problem made from keys, with the log of its warnings.
  struct Case
  {
    explicit Case(const Keys &keys, MPI_Comm communicator = MPI_COMM_WORLD);

    Log                   log;
    const DiscreteProblem problem;
  };

  using Series = std::vector<double>;

  /// What a transient run gives, with an entry for t = 0 and for every step.
  struct Results
  {
    Series              times;
    std::vector<Energy> energies;
    Series              mean_levels;

    /// By the names of the CSV columns: eta_1, p_1, force_x and so on.
    std::map<std::string, Series> columns;

    double mean_iterations = 0.;

    /// The largest change of total - work + dissipated, over the largest total.
    double energy_drift() const;
  };

  Results run(const Keys &keys, MPI_Comm communicator = MPI_COMM_WORLD);

  double largest(const Series &series);

  /// The largest difference over the largest value of @p expected.
  double relative_difference(const Series &found, const Series &expected);

  /// The assignment of a number to a key, with all its digits.
  std::string key(const std::string &name, double value);

  /// The assignments that read one of the meshes in tests/meshes.
  Keys mesh_file(const std::string &name);

  /// The showcase on a coarse mesh, for 20 steps.
  Keys small_showcase();
} // namespace wave3d::tests
