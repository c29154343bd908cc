#include <wave3d/base/errors.h>
#include <wave3d/base/log.h>
#include <wave3d/base/parallel.h>
#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/eigenmodes.h>

#include <deal.II/lac/lapack_full_matrix.h>

#include <random>

#include "block_lanczos.h"
#include "lanczos.h"

namespace wave3d
{
  namespace
  {
    using Modes = std::vector<Eigenmode>;

    /// Every mode of a small space, by LAPACK.
    Modes all_modes(const SurfaceResponse &response)
    {
      const Surface       &surface = response.volume().surface();
      const SurfaceLayout &layout  = surface.layout();
      const unsigned int   n       = layout.n_whole();

      dealii::LAPACKFullMatrix<double> dense_response(n, n), dense_mass(n, n);
      SurfaceVector                    unit(n), load, potential, product;
      for (unsigned int j = 0; j < n; ++j)
        {
          unit    = 0.;
          unit[j] = 1.;
          layout.multiply(load, surface.mass(), layout.from_whole(unit));
          response.vmult(potential, load);
          layout.multiply(product, surface.mass(), potential);

          const SurfaceVector mass_column     = layout.to_whole(load),
                              response_column = layout.to_whole(product);
          for (unsigned int i = 0; i < n; ++i)
            {
              dense_mass(i, j)     = mass_column[i];
              dense_response(i, j) = response_column[i];
            }
        }

      std::vector<SurfaceVector> shapes(n, SurfaceVector(n));
      dense_response.compute_generalized_eigenvalues_symmetric(dense_mass, shapes);
      Modes modes(n);
      for (unsigned int j = 0; j < n; ++j)
        modes[j] = {1. / dense_response.eigenvalue(j).real() - response.shift(),
                    layout.from_whole(shapes[j])};
      return modes;
    }

    /// The combination of the @p known shapes whose coefficients are their products with a load.
    SurfaceVector part_along(const Modes &known, const SurfaceLayout &layout, SurfaceVector load)
    {
      layout.clear_ghosts(load);
      std::vector<double> products;
      for (const Eigenmode &mode : known)
        products.push_back(mode.shape * load);
      layout.sum(products);

      SurfaceVector part(load.size());
      for (unsigned int j = 0; j < known.size(); ++j)
        part.add(products[j], known[j].shape);
      return part;
    }

    /// The response to a load, with the @p known modes taken out of both.
    SurfaceVector
    deflated_response(const SurfaceResponse &response, const Modes &known, SurfaceVector load)
    {
      const Surface       &surface = response.volume().surface();
      const SurfaceLayout &layout  = surface.layout();
      SurfaceVector        weighted, potential;
      layout.multiply(weighted, surface.mass(), part_along(known, layout, load));
      response.vmult(potential, load -= weighted);
      layout.multiply(weighted, surface.mass(), potential);
      return potential -= part_along(known, layout, weighted);
    }

    /// The lowest modes that are orthogonal to the @p known ones.
    Modes next_modes(const SurfaceResponse &response, const Modes &known, const unsigned int count)
    {
      const Surface       &surface = response.volume().surface();
      const SurfaceLayout &layout  = surface.layout();

      // With fewer unknowns than ranks, some would have no part of the vectors.
      const bool is_shared =
        layout.n_whole() >= dealii::Utilities::MPI::n_mpi_processes(layout.communicator());
      const MPI_Comm communicator = is_shared ? layout.communicator() : MPI_COMM_SELF;
      const auto     read         = [&](const double *values) {
        return is_shared ? layout.from_stretch(values)
                                     : layout.from_whole(SurfaceVector(values, values + layout.n_whole()));
      };
      const auto write = [&](double *values, const SurfaceVector &vector) {
        const auto copy = [&](const auto &source) {
          std::copy(source.begin(), source.end(), values);
        };
        is_shared ? copy(layout.to_stretch(vector)) : copy(layout.to_whole(vector));
      };

      // Each search has its own start: an earlier one has nothing of the modes that it missed.
      const auto [first, end] = own_share(layout.n_whole(), communicator);
      std::mt19937 random(known.size());
      random.discard(first);
      std::vector<double> start(end - first);
      for (double &entry : start)
        entry = std::ldexp(random(), -31) - 1.;

      Modes modes;
      find_largest_eigenpairs({communicator,
                               [&](double *result, const double *argument) {
                                 SurfaceVector product;
                                 layout.multiply(product, surface.mass(), read(argument));
                                 write(result, product);
                               },
                               [&](double *result, const double *argument) {
                                 write(result, deflated_response(response, known, read(argument)));
                               },
                               start},
                              count, [&](const double value, const double *shape) {
                                modes.push_back({1. / value - response.shift(), read(shape)});
                              });
      return modes;
    }

    /// Sort the modes, and return the first that is no constant and the one after the last to keep.
    std::pair<std::size_t, std::size_t>
    sort_and_select(Modes &modes, const unsigned int count, const double shift)
    {
      std::stable_sort(modes.begin(), modes.end(),
                       [](const auto &a, const auto &b) { return a.eigenvalue < b.eigenvalue; });
      std::size_t first = 0;
      while (first < modes.size() && modes[first].eigenvalue <= 1e-5 * shift)
        ++first;
      std::size_t end = std::min(first + count, modes.size());
      while (end > first && end < modes.size() &&
             is_repeated(modes[end - 1].eigenvalue, modes[end].eigenvalue))
        ++end;
      return {first, end};
    }

    /// Throw a RunError unless a mode solves the eigenproblem. @p residual starts as the response
    /// to M times the mode.
    void check_residual(const SurfaceResponse &response,
                        const Eigenmode       &mode,
                        SurfaceVector          residual,
                        const unsigned int     number)
    {
      const Surface &surface = response.volume().surface();
      residual.sadd(mode.eigenvalue + response.shift(), -1., mode.shape);

      // The solver's own error is largest in the constants, where no mode has a part.
      residual -= surface.levelled(residual);
      const double size  = std::sqrt(surface.mass_product(residual, residual));
      const double norm  = surface.mass_product(mode.shape, mode.shape);
      const double limit = 1e-5 + 1e-11 * mode.eigenvalue / response.shift();
      if (!(size <= limit && std::abs(norm - 1.) <= 1e-5))
        throw RunError("the search for the natural modes failed: mode " + std::to_string(number) +
                       " has the relative residual " + brief(size, 2) + " and the norm " +
                       brief(norm) + ". Try Solver/Method = direct.");
    }

    /// Modes among which are the lowest @p count, and all that repeat the last of those.
    Modes search_modes(const SurfaceResponse &response, const unsigned int count)
    {
      const Surface &surface = response.volume().surface();
      Modes          found{{0., surface.make_vector()}};
      found[0].shape = 1. / std::sqrt(surface.area());

      // Lanczos's method can miss a copy of a repeated eigenvalue. So search again beside all that
      // was found, until a search brings nothing low enough.
      for (unsigned int wanted = count;; wanted = 2)
        {
          if (!suits_lanczos(surface.layout().n_whole(), wanted, found.size()))
            return all_modes(response);

          const auto [first, end] = sort_and_select(found, count, response.shift());
          Modes        next       = next_modes(response, found, wanted);
          const double highest    = found[end - 1].eigenvalue;
          if (end - first >= count && std::none_of(next.begin(), next.end(), [&](const auto &mode) {
                return is_repeated(highest, mode.eigenvalue);
              }))
            return found;
          std::move(next.begin(), next.end(), std::back_inserter(found));
        }
    }
  } // namespace

  std::vector<Eigenmode> lowest_eigenmodes(const SurfaceResponse &response,
                                           const unsigned int     count)
  {
    Modes modes = search_in_blocks(response, count).value_or(Modes());
    if (modes.empty())
      {
        modes                   = search_modes(response, count);
        const auto [first, end] = sort_and_select(modes, count, response.shift());
        modes.resize(end);
        modes.erase(modes.begin(), modes.begin() + first);
      }

    constexpr std::size_t at_once = 8;
    const Surface        &surface = response.volume().surface();
    for (std::size_t first = 0; first < modes.size(); first += at_once)
      {
        std::vector<SurfaceVector> images(std::min(at_once, modes.size() - first));
        for (unsigned int k = 0; k < images.size(); ++k)
          surface.layout().multiply(images[k], surface.mass(), modes[first + k].shape);
        response.solve_many(images);
        for (unsigned int k = 0; k < images.size(); ++k)
          check_residual(response, modes[first + k], images[k], first + k + 1);
      }
    return modes;
  }
} // namespace wave3d
