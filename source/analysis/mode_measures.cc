#include "mode_measures.h"

#include <wave3d/geometry/wall_survey.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  void scale_to_one(SurfaceVector &shape, const SurfaceLayout &layout)
  {
    // The first of the largest coefficients fixes the sign, whatever rounding does to equal ones.
    const double largest  = layout.max(shape.linfty_norm());
    const auto   first    = std::find_if(shape.begin(), shape.end(), [&](const double value) {
      return std::abs(value) > 0.999 * largest;
    });
    const double number   = first == shape.end() ? std::numeric_limits<double>::max()
                                                 : layout.numbers()[first - shape.begin()];
    const bool   is_first = number == -layout.max(-number);
    const double sign     = layout.max(is_first ? std::copysign(1., *first) : -1.);
    shape /= sign * largest;
  }

  double viscous_damping_ratio(const FluidParameters &fluid,
                               const double           eigenvalue,
                               const double           on_walls)
  {
    // The eigenvalue is the integral of |grad phi|^2 in the liquid, over that of phi^2 on the
    // surface.
    const double frequency = std::sqrt(fluid.gravity * eigenvalue);
    return std::sqrt(fluid.viscosity / (8. * frequency)) * on_walls / eigenvalue;
  }

  double viscous_damping_ratio(const FluidParameters &fluid,
                               const SurfaceResponse &response,
                               const Eigenmode       &mode)
  {
    if (fluid.viscosity == 0.)
      return 0.;

    // The mode's own equation gives its field, with the matrix that has found it.
    const Volume &volume = response.volume();
    SurfaceVector flux;
    VolumeVector  load = volume.make_vector();
    volume.surface().layout().multiply(flux, volume.surface().mass(), mode.shape);
    volume.add(load, mode.eigenvalue + response.shift(), flux);
    const VolumeVector field = response.solve_in_volume(load);
    field.update_ghost_values();
    const FunctionSpace &space = volume.function_space();
    CellValues           values(space, dealii::QGauss<1>(space.degree() + 2));
    std::vector<double>  potentials;
    std::vector<Vector3> gradients;
    double               sum = 0.;
    for (const Face &face : volume.faces({Boundary::wall, Boundary::obstacle}))
      {
        values.reinit(face);
        values.evaluate(volume.coefficients(face.cell, field), potentials, gradients);

        // The flow through a wall is all error, so it is left out.
        for (unsigned int q = 0; q < values.n_points(); ++q)
          sum += values.weight(q) *
                 (gradients[q].norm_square() - std::pow(gradients[q] * values.normal(q), 2));
      }
    return viscous_damping_ratio(fluid, mode.eigenvalue,
                                 dealii::Utilities::MPI::sum(sum, volume.communicator()));
  }

  void check_boundary_layer(const FluidParameters &fluid,
                            const double           volume,
                            const double           surface_area,
                            const unsigned int     dimension,
                            Log                   &log)
  {
    const double depth = volume / surface_area;
    const double width = dimension == 3 ? std::sqrt(surface_area) : surface_area;
    const double layer =
      std::sqrt(2. * fluid.viscosity / angular_frequency(M_PI / width, depth, fluid.gravity));
    if (layer > 0.1 * std::min(depth, width / 2.))
      log.warn("Fluid/Viscosity is " + brief(fluid.viscosity) +
               " m^2/s, where water has 1e-6. Its boundary layer takes over a tenth of the "
               "liquid's mean depth or half width, but the damping holds for a thin one only.");
  }

  void check_viscosity(const DiscreteProblem &problem, Log &log)
  {
    const FluidParameters &fluid = problem.parameters.fluid;
    if (problem.parameters.analysis == "modes" ? fluid.viscosity == 0.
                                               : !fluid.is_damped_by_viscosity())
      return;
    check_boundary_layer(fluid, problem.liquid_volume, problem.surface_area, problem.tank.dimension,
                         log);

    if (has_sharp_edge(problem.tank))
      log.warn("a sharp edge juts into the liquid. There the damping by Fluid/Viscosity grows as "
               "the mesh is refined, and a real edge sheds vortices that damp far more. Take the "
               "damping ratios as lower bounds.");
  }
} // namespace wave3d
