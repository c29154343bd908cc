#include "block_system.h"

#include <wave3d/base/errors.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  namespace
  {
    /// Of A_phi in the preconditioner. From 2 to 4 do about as well.
    constexpr double weakening = 2.5;

    /// How many directions of search are kept. With the volume in them they cost more.
    unsigned int capacity_for(const Volume &volume, const Liquid &liquid)
    {
      const bool is_condensed =
        dealii::Utilities::MPI::max(liquid.n_rows_below(), volume.communicator()) == 0;
      return is_condensed ? 40 : 24;
    }

  } // namespace

  BlockSystem::BlockSystem(const Volume        &volume,
                           const SurfaceBlocks &blocks,
                           Liquid              &liquid,
                           const SurfaceMatrix &of_potential,
                           const SurfaceMatrix &of_elevation,
                           const double         gravity,
                           const double         length)
    : volume_(volume)
    , blocks_(blocks)
    , liquid_(liquid)
    , gravity_(gravity)
    , a_(2. / length)
    , shift_(shift_for(length, gravity))
    , n_(volume.surface().n_unknowns())
    , potential_transport_(
        volume.surface(), a_, weakened(of_potential, volume.surface(), weakening / shift_))
    , elevation_transport_(volume.surface(), a_, of_elevation)
    , mass_(volume.surface().mass(), volume.surface().layout())
    , scales_(n_)
    , inverse_scales_(n_)
    , n_copies_(volume.surface().layout().is_split()
                  ? 1.
                  : dealii::Utilities::MPI::n_mpi_processes(volume.communicator()))
    , solver_(2 * n_ + liquid.n_hidden(),
              2 * n_ + liquid.n_rows_below(),
              capacity_for(volume, liquid),
              volume.communicator())
    , right_(2 * n_ + liquid.n_rows_below())
    , residual_(right_)
    , kinematic_(n_)
    , dynamic_(n_)
    , below_(liquid.n_rows_below())
  {
    const Surface &surface = volume.surface();
    double         trace   = 0.;
    for (const unsigned int i : surface.layout().owned())
      {
        inverse_scales_[i] = std::sqrt(n_copies_ * surface.mass().diag_element(i));
        scales_[i]         = 1. / inverse_scales_[i];
        trace += surface.mass().diag_element(i);
      }
    scale_below_ = std::sqrt(surface.layout().n_whole() / surface.layout().sum(trace));

    // A wave's potential is g / sigma times its elevation. The errors of an iteration are short.
    const Tank  &tank = surface.tank();
    const double area = surface.area() / surface.layout().n_whole();
    dynamic_scale_    = angular_frequency(1. / (tank.dimension == 3 ? std::sqrt(area) : area),
                                          tank.upper[2] - tank.lower[2], gravity) /
                     gravity;
  }

  void BlockSystem::pack(Vector              &rows,
                         const SurfaceVector &kinematic,
                         const SurfaceVector &dynamic) const
  {
    for (std::size_t i = 0; i < n_; ++i)
      {
        rows[i]      = scales_[i] * kinematic[i];
        rows[n_ + i] = dynamic_scale_ * scales_[i] * dynamic[i];
      }
  }

  void BlockSystem::search(Vector &x, Vector &image, const Vector &residual, const double share)
  {
    for (std::size_t i = 0; i < n_; ++i)
      {
        kinematic_[i] = inverse_scales_[i] * residual[i];
        dynamic_[i]   = inverse_scales_[i] * residual[n_ + i] / dynamic_scale_;
      }
    for (std::size_t i = 0; i < below_.size(); ++i)
      below_[i] = -residual[2 * n_ + i] / scale_below_;

    elevation_transport_.solve(elevation_ = kinematic_);
    mass_.add_product(dynamic_.begin(), -gravity_, elevation_.begin());
    potential_transport_.solve(dynamic_);
    elevation_ = 0.;
    mass_.add_product(elevation_.begin(), shift_, dynamic_.begin());
    liquid_.solve({potential_, flux_, x.begin() + 2 * n_, image.begin() + 2 * n_}, shift_,
                  elevation_, below_.data(), share);
    elevation_ = kinematic_;
    elevation_transport_.solve(elevation_ += flux_);
    std::copy(potential_.begin(), potential_.end(), x.begin());
    std::copy(elevation_.begin(), elevation_.end(), x.begin() + n_);

    blocks_.multiply(products_, potential_, elevation_);
    const SurfaceBlocks::Products &p = products_;
    for (std::size_t i = 0; i < n_; ++i)
      {
        kinematic_[i] = a_ * p.weighted_elevation[i] + p.elevation[i] - flux_[i];
        dynamic_[i] =
          a_ * p.weighted_potential[i] + p.potential[i] + gravity_ * p.weighted_elevation[i];
      }
    pack(image, kinematic_, dynamic_);
    for (std::size_t i = 2 * n_; i < image.size(); ++i)
      image[i] *= -scale_below_;
  }

  double BlockSystem::work_of(const Vector &x, const Vector &rows) const
  {
    double on_surface = 0., below = 0.;
    for (std::size_t i = 0; i < n_; ++i)
      on_surface +=
        inverse_scales_[i] * (x[i] * rows[i] - x[n_ + i] * rows[n_ + i] / dynamic_scale_);
    for (std::size_t i = 2 * n_; i < rows.size(); ++i)
      below += x[i] * rows[i];
    return dealii::Utilities::MPI::sum(on_surface / n_copies_ + below / scale_below_,
                                       volume_.communicator());
  }

  double BlockSystem::conserving_factor(const Vector &x, const double reach)
  {
    // The energy is not positive, so the product of x with its own image may vanish. The error
    // then waits for a later step.
    const double missed = work_of(x, residual_), own = work_of(x, right_) - missed;
    const double change = own != 0. ? std::clamp((missed + owed_ / 2.) / own, -reach, reach) : 0.;

    // So does one whose factor would be lost to rounding.
    const double factor = std::abs(change) > 1e-14 ? 1. + change : 1.;
    owed_ += 2. * factor * (missed - (factor - 1.) * own);
    return factor;
  }

  unsigned int BlockSystem::advance(SurfaceVector       &kinematic,
                                    SurfaceVector       &dynamic,
                                    const SurfaceVector &restoring,
                                    const double         tolerance)
  {
    pack(right_, kinematic += liquid_.flux(), dynamic);
    for (std::size_t i = 0; i < below_.size(); ++i)
      right_[2 * n_ + i] = scale_below_ * liquid_.flux_below()[i];
    const double size = solver_.norm(right_);
    if (!std::isfinite(size))
      throw RunError("the waves are no longer finite numbers. Are the initial state and the "
                     "pressure of a sensible size?");

    residual_ = 0.;
    pack(residual_, liquid_.flux(), restoring);
    const double goal = std::max(tolerance, 1e-15) * std::max(size, solver_.norm(residual_));

    const unsigned int iterations =
      solver_.solve(solution_, residual_ = right_, goal,
                    [&](Vector &x, Vector &image, const Vector &residual, const double share) {
                      search(x, image, residual, share);
                    });

    const double factor =
      2. * conserving_factor(solution_, size > 0. ? std::min(30. * goal / size, 0.1) : 0.);
    liquid_.add(factor, solution_.begin() + 2 * n_);
    for (std::size_t i = 0; i < n_; ++i)
      {
        dynamic[i]   = factor * solution_[i];
        kinematic[i] = factor * solution_[n_ + i];
      }
    return iterations;
  }
} // namespace wave3d
