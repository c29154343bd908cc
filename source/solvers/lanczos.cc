#include "lanczos.h"

#include <wave3d/base/errors.h>

// For its declarations of PARPACK's routines. Its PArpackSolver keeps a second copy of the basis,
// and does not tell how many pairs have converged.
#include <deal.II/lac/parpack_solver.h>

#include <array>
#include <limits>

namespace wave3d
{
  namespace
  {
    /// The entries of ARPACK's array of settings that matter here.
    enum Setting : unsigned int
    {
      exact_shifts  = 0,
      most_restarts = 2,
      block_size    = 3,
      n_converged   = 4,
      mode          = 6
    };

    /// What ARPACK asks of its caller.
    enum Request : int
    {
      apply_operator = -1,
      apply_inverse  = 1,
      apply_mass     = 2,
      nothing_more   = 99
    };

    constexpr int shift_and_invert = 3;

    [[noreturn]] void fail_to_find_modes(const std::string &cause)
    {
      throw RunError("the search for the natural modes failed: " + cause +
                     ". Try Solver/Method = direct, or a smaller Modes/Count.");
    }
  } // namespace

  void find_largest_eigenpairs(const LanczosProblem                              &problem,
                               const unsigned int                                 count,
                               const std::function<void(double, const double *)> &take)
  {
    int n = problem.start.size(), n_wanted = count, n_basis = n_lanczos_vectors(count);
    Assert(n > 0, dealii::ExcMessage("PARPACK hangs if a rank has no part of the vectors."));
    if (dealii::Utilities::MPI::max(1. * n * n_basis, problem.communicator) >
        std::numeric_limits<int>::max())
      fail_to_find_modes("its basis is too large for ARPACK on so few ranks");

    std::array<int, 11> settings{}, places{};
    settings[exact_shifts] = settings[block_size] = 1;
    settings[most_restarts]                       = 300;
    settings[mode]                                = shift_and_invert;

    MPI_Fint            communicator = MPI_Comm_c2f(problem.communicator);
    std::string         generalized = "G", largest = "LM", all = "A";
    double              tolerance = 1e-9;
    int                 n_scratch = n_basis * (n_basis + 8), request = 0;
    std::vector<double> residual = problem.start, basis(1UL * n * n_basis), vectors(3UL * n),
                        scratch(n_scratch), load(n);

    int status = 1; // This tells ARPACK that the residual is the vector to start from.
    while (request != nothing_more)
      {
        dealii::pdsaupd_(&communicator, &request, generalized.data(), &n, largest.data(), &n_wanted,
                         &tolerance, residual.data(), &n_basis, basis.data(), &n, settings.data(),
                         places.data(), vectors.data(), scratch.data(), &n_scratch, &status);
        const auto vector = [&](const unsigned int k) { return &vectors[places[k] - 1]; };
        if (request == apply_operator)
          {
            problem.mass(load.data(), vector(0));
            problem.inverse(vector(1), load.data());
          }
        else if (request == apply_inverse)
          problem.inverse(vector(1), vector(2));
        else if (request == apply_mass)
          problem.mass(vector(1), vector(0));
      }
    if (status != 0 || settings[n_converged] < n_wanted)
      fail_to_find_modes("ARPACK found " + std::to_string(settings[n_converged]) + " of " +
                         std::to_string(count) + " and ended with status " +
                         std::to_string(status));

    // The eigenvectors overwrite the basis, and the values come out as the inverses of the
    // operator's.
    int                 with_vectors = 1;
    double              no_shift     = 0.;
    std::vector<int>    selected(n_basis);
    std::vector<double> values(n_basis);
    dealii::pdseupd_(&communicator, &with_vectors, all.data(), selected.data(), values.data(),
                     basis.data(), &n, &no_shift, generalized.data(), &n, largest.data(), &n_wanted,
                     &tolerance, residual.data(), &n_basis, basis.data(), &n, settings.data(),
                     places.data(), vectors.data(), scratch.data(), &n_scratch, &status);
    if (status != 0)
      fail_to_find_modes("ARPACK could not form the modes, and ended with status " +
                         std::to_string(status));
    for (unsigned int j = 0; j < count; ++j)
      take(1. / values[j], &basis[1UL * j * n]);
  }
} // namespace wave3d
