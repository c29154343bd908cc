#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/surface_response.h>

#include "many_loads.h"

namespace wave3d
{
  namespace
  {
    /// The lowest w^2 / g of a box around the tank.
    double lowest_eigenvalue_estimate(const Tank &tank)
    {
      const auto   extent = tank.upper - tank.lower;
      const double k      = M_PI / std::max(extent[0], tank.dimension == 3 ? extent[1] : 0.);
      return k * std::tanh(k * extent[2]);
    }
  } // namespace

  double response_shift(const Tank &tank)
  {
    return 0.02 * lowest_eigenvalue_estimate(tank);
  }

  SurfaceResponse::SurfaceResponse(const SolutionMethod &method, const double tolerance)
    : volume_(method.volume())
    , tolerance_(tolerance)
    , shift_(response_shift(volume_.tank()))
    , solver_(method.make_solver(shift_))
  {
  }

  void SurfaceResponse::vmult(SurfaceVector &potential, const SurfaceVector &flux) const
  {
    if (solver_->solve_on_surface(potential, flux))
      return;
    VolumeVector load = volume_.make_vector();
    volume_.add(load, 1., flux);
    volume_.gather(potential, solve_in_volume(load));
  }

  bool SurfaceResponse::is_quick_for_many() const
  {
    return dynamic_cast<const ManyLoadsSolver *>(solver_.get()) != nullptr;
  }

  void SurfaceResponse::solve_many(std::vector<SurfaceVector> &vectors) const
  {
    if (is_quick_for_many())
      return dynamic_cast<const ManyLoadsSolver &>(*solver_).solve_many(vectors);
    for (SurfaceVector &vector : vectors)
      vmult(vector, SurfaceVector(vector));
  }

  VolumeVector SurfaceResponse::solve_in_volume(const VolumeVector &load) const
  {
    VolumeVector field = volume_.make_vector();
    n_iterations_ += solver_->solve(field, load, tolerance_);
    n_solves_ += 1.;
    return field;
  }

  SurfaceVector SurfaceResponse::solve_neumann(const SurfaceVector &flux) const
  {
    // The series x + G shift M x + ... with x = G flux. Its terms shrink in every mode but the
    // constants, which only rounding and quadrature feed, so it ends when they stop changing.
    const Surface &surface = volume_.surface();
    SurfaceVector  sum, term, change, load = surface.make_vector();
    vmult(sum, flux);
    term = sum;
    for (unsigned int iteration = 0; iteration < 1000; ++iteration)
      {
        change = term;
        surface.layout().multiply(load, surface.mass(), term);
        vmult(term, load *= shift_);
        sum += term;
        change -= term;
        if (surface.layout().dot(change, change) <=
            std::pow(10. * tolerance_, 2) * surface.layout().dot(sum, sum))
          break;
      }
    sum.add(-surface.mean(sum));
    return sum;
  }
} // namespace wave3d
