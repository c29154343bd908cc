#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/eigenmodes.h>

#include <deal.II/lac/arpack_solver.h>
#include <deal.II/lac/lapack_full_matrix.h>

#include "conjugate_gradients.h"

namespace wave3d
{
  namespace
  {
    unsigned int n_lanczos_vectors(const unsigned int count)
    {
      return 2 * count + 14;
    }

    /// Every mode of a small space, by LAPACK.
    std::vector<Eigenmode> all_modes(const SurfaceResponse &response)
    {
      const SurfaceMatrix             &mass = response.volume().surface().mass();
      const unsigned int               n    = mass.m();
      dealii::LAPACKFullMatrix<double> dense_response(n, n), dense_mass(n, n);
      SurfaceVector                    column(n), potential, product(n);
      for (unsigned int j = 0; j < n; ++j)
        {
          column = 0.;
          for (auto entry = mass.begin(j); entry != mass.end(j); ++entry)
            dense_mass(entry->column(), j) = column[entry->column()] = entry->value();
          response.vmult(potential, column);
          mass.vmult(product, potential);
          for (unsigned int i = 0; i < n; ++i)
            dense_response(i, j) = product[i];
        }

      std::vector<SurfaceVector> shapes(n, SurfaceVector(n));
      dense_response.compute_generalized_eigenvalues_symmetric(dense_mass, shapes);
      std::vector<Eigenmode> modes(n);
      for (unsigned int j = 0; j < n; ++j)
        modes[j] = {1. / dense_response.eigenvalue(j).real() - response.shift(), shapes[j]};
      return modes;
    }

    /// The lowest modes that are orthogonal to the @p known ones.
    std::vector<Eigenmode> next_modes(const SurfaceResponse        &response,
                                      const std::vector<Eigenmode> &known,
                                      const unsigned int            count)
    {
      const SurfaceMatrix          &mass = response.volume().surface().mass();
      const AsMatrix<SurfaceVector> deflated{
        [&](SurfaceVector &potential, const SurfaceVector &flux) {
          SurfaceVector along(mass.m()), load = flux, weighted(mass.m());
          for (const Eigenmode &mode : known)
            along.add(-(mode.shape * flux), mode.shape);
          mass.vmult_add(load, along);

          response.vmult(potential, load);
          mass.vmult(weighted, potential);
          for (const Eigenmode &mode : known)
            potential.add(-(mode.shape * weighted), mode.shape);
        }};

      std::vector<std::complex<double>> values(count);
      std::vector<SurfaceVector>        shapes(count, SurfaceVector(mass.m()));
      dealii::SolverControl             control(1000, 1e-9, false, false);
      using Arpack = dealii::ArpackSolver;
      Arpack(control, Arpack::AdditionalData(n_lanczos_vectors(count), Arpack::largest_magnitude,
                                             /*symmetric*/ true))
        .solve(mass, mass, deflated, values, shapes, count);

      std::vector<Eigenmode> modes(count);
      for (unsigned int j = 0; j < count; ++j)
        modes[j] = {values[j].real() - response.shift(), shapes[j]};
      return modes;
    }

    /// The lowest modes of those found, without the constants.
    std::vector<Eigenmode>
    select_lowest(std::vector<Eigenmode> modes, const unsigned int count, const double shift)
    {
      std::stable_sort(modes.begin(), modes.end(),
                       [](const auto &a, const auto &b) { return a.eigenvalue < b.eigenvalue; });
      std::vector<Eigenmode> lowest;
      for (Eigenmode &mode : modes)
        if (mode.eigenvalue > 1e-5 * shift &&
            (lowest.size() < count || is_repeated(lowest.back().eigenvalue, mode.eigenvalue)))
          lowest.push_back(std::move(mode));
      return lowest;
    }
  } // namespace

  std::vector<Eigenmode> lowest_eigenmodes(const SurfaceResponse &response,
                                           const unsigned int     count)
  {
    const Surface         &surface = response.volume().surface();
    std::vector<Eigenmode> found{{0., surface.make_vector()}};
    found[0].shape = 1. / std::sqrt(surface.area());

    // Lanczos's method can miss a copy of a repeated eigenvalue. So search again beside all that
    // was found, until a search brings nothing low enough.
    for (unsigned int wanted = count;; wanted = 2)
      {
        if (found.size() + 2 * n_lanczos_vectors(wanted) > surface.n_unknowns())
          return select_lowest(all_modes(response), count, response.shift());

        std::vector<Eigenmode>       lowest = select_lowest(found, count, response.shift());
        const std::vector<Eigenmode> next   = next_modes(response, found, wanted);
        if (lowest.size() >= count && std::none_of(next.begin(), next.end(), [&](const auto &mode) {
              return is_repeated(lowest.back().eigenvalue, mode.eigenvalue);
            }))
          return lowest;
        found.insert(found.end(), next.begin(), next.end());
      }
  }
} // namespace wave3d
