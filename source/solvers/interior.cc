#include <wave3d/discretization/volume.h>
#include <wave3d/solvers/interior.h>

namespace wave3d
{
  Interior::Interior(const SolutionMethod &method, const double tolerance)
    : method_(method)
    , tolerance_(tolerance)
  {
  }

  VolumeVector Interior::solve(VolumeVector load)
  {
    const Volume &volume = method_.volume();
    VolumeVector  field  = volume.make_vector();
    volume.clear_surface(load);
    if (load.linfty_norm() == 0.)
      return field;

    if (!solver_)
      solver_ = method_.make_solver(fixed_surface);
    iterations_ += solver_->solve(field, load, tolerance_);
    volume.clear_surface(field);
    return field;
  }

  VolumeVector Interior::extend(const SurfaceVector &values)
  {
    VolumeVector field = method_.volume().make_vector(), load = field;
    method_.volume().add(field, 1., values);
    method_.apply_laplacian(load, field);
    field -= solve(load);
    return field;
  }

  SurfaceVector Interior::flux(const VolumeVector &field) const
  {
    VolumeVector product = method_.volume().make_vector();
    method_.apply_laplacian(product, field);
    SurfaceVector result;
    method_.volume().gather(result, product);
    return result;
  }

  Interior::Condensed Interior::condense(const VolumeVector &load)
  {
    Condensed result{solve(load), {}};
    method_.volume().gather(result.weights, load);
    result.weights -= flux(result.response);
    return result;
  }
} // namespace wave3d
