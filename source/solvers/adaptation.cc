#include <wave3d/base/parallel.h>
#include <wave3d/discretization/element_space.h>
#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/adaptation.h>
#include <wave3d/solvers/eigenmodes.h>

#include <deal.II/base/function.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/numerics/error_estimator.h>

#include <numeric>

namespace wave3d
{
  namespace
  {
    /// The cells that are refined have this share of the squared error.
    constexpr double refined_share = 0.75;

    /// Errors are told apart in steps of this factor, so that mirror images fall into one bin.
    constexpr double       bin_ratio = 1.2;
    constexpr unsigned int n_bins    = 200;

    /// The squared errors of the modes, each relative to its energy, on this rank's active cells.
    template <int dim>
    std::vector<double> squared_errors(const ElementSpace<dim> &elements,
                                       const SolutionMethod    &method,
                                       const unsigned int       n_modes)
    {
      constexpr double      tolerance = 1e-10;
      const Volume         &volume    = method.volume();
      const SurfaceResponse response(method, tolerance);
      const auto            modes  = lowest_eigenmodes(response, n_modes);
      const auto            solver = method.make_solver(response.shift());

      const dealii::Functions::ZeroFunction<dim>                                no_flux;
      const std::map<dealii::types::boundary_id, const dealii::Function<dim> *> walls{
        {0, &no_flux}};

      std::vector<double>   squares(elements.mesh().triangulation().n_active_cells());
      dealii::Vector<float> errors(squares.size());
      for (const Eigenmode &mode : modes)
        {
          // The mode's flow, with the energy 1.
          SurfaceVector flux;
          volume.surface().layout().multiply(flux, volume.surface().mass(), mode.shape);
          VolumeVector load = volume.make_vector(), field = volume.make_vector();
          volume.add(load, (mode.eigenvalue + response.shift()) / std::sqrt(mode.eigenvalue), flux);
          solver->solve(field, load, tolerance);

          using Kelly = dealii::KellyErrorEstimator<dim>;
          Kelly::estimate(elements.mapping(), elements.dof_handler(),
                          dealii::QGauss<dim - 1>(elements.degree() + 1), walls,
                          elements.to_dofs(field.begin()), errors);

          // The lowest mode matters most, and the higher ones would draw all cells to the surface.
          const double weight = std::pow(modes[0].eigenvalue / mode.eigenvalue, 4);
          for (unsigned int i = 0; i < squares.size(); ++i)
            squares[i] += weight * errors[i] * errors[i];
        }
      return squares;
    }

    template <int dim>
    std::vector<Cell> mark_cells(const ElementSpace<dim> &elements,
                                 const SolutionMethod    &method,
                                 const unsigned int       n_modes)
    {
      const MPI_Comm            communicator = method.volume().communicator();
      const std::vector<double> squares      = squared_errors(elements, method, n_modes);
      const double              largest      = dealii::Utilities::MPI::max(
                          *std::max_element(squares.begin(), squares.end()), communicator);
      if (!(largest > 0.))
        return {};

      const auto bin_of = [&](const double square) -> unsigned int {
        return std::min(0.5 - std::log(square / largest) / std::log(bin_ratio), n_bins - 1.);
      };
      std::vector<double> sums(n_bins);
      for (const double square : squares)
        sums[bin_of(square)] += square;
      sum_in_place(sums.data(), sums.size(), communicator);
      std::partial_sum(sums.begin(), sums.end(), sums.begin());
      const unsigned int last_bin =
        std::lower_bound(sums.begin(), sums.end(), refined_share * sums.back()) - sums.begin();

      std::vector<Cell> marked;
      for (const auto &cell : elements.mesh().triangulation().active_cell_iterators())
        if (cell->is_locally_owned() && bin_of(squares[cell->active_cell_index()]) <= last_bin)
          marked.push_back(elements.mesh().place_of(cell));

      std::vector<Cell> all;
      for (const std::vector<double> &numbers :
           dealii::Utilities::MPI::all_gather(communicator, cells_as_numbers(marked)))
        for (const Cell &cell : cells_from_numbers(numbers))
          all.push_back(cell);
      return all;
    }
  } // namespace

  std::vector<Cell> cells_to_refine(const Space         &patches,
                                    const FunctionSpace &elements,
                                    const bool           is_refined,
                                    const std::string   &method,
                                    const unsigned int   n_modes,
                                    const MPI_Comm       communicator)
  {
    // The shapes of the modes do not depend on gravity.
    const Surface surface(is_refined ? elements : patches);
    const Volume  volume(surface, elements, elements.share_out(communicator));
    const auto    solution_method = make_method(method, volume, /*gravity*/ 1.);
    return patches.tank().dimension == 2
             ? mark_cells(dynamic_cast<const ElementSpace<2> &>(elements), *solution_method,
                          n_modes)
             : mark_cells(dynamic_cast<const ElementSpace<3> &>(elements), *solution_method,
                          n_modes);
  }
} // namespace wave3d
