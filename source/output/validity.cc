#include <wave3d/output/validity.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// Beyond these, the terms that linear theory drops reach some ten per cent.
    constexpr double steepest_slope = 0.3, highest_over_depth = 0.15;

  } // namespace

  void WaveShape::add(const Surface &surface, const SurfaceVector &field)
  {
    const double mean     = surface.mean(field);
    double       variance = 0., slopes = 0., slopes_per_cell = 0., weighted_slopes = 0.;
    face_peaks.clear();
    surface.for_each_face(dealii::QGauss<1>(2), [&](const auto &values, const auto *unknowns) {
      face_peaks.push_back(0.);
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          Vector3 per_cell;
          for (unsigned int i = 0; i < values.functions().size(); ++i)
            per_cell += field[unknowns[i]] * values.slopes(values.functions()[i], q);
          per_cell[values.face_direction()] = 0.;
          Vector3 slope                     = values.to_gradient(q) * per_cell;
          slope[2]                          = 0.;

          const double value = value_at(field, values, unknowns, q);
          face_peaks.back()  = std::max(face_peaks.back(), std::abs(value));
          largest_value      = std::max(largest_value, std::abs(value));
          largest_slope      = std::max(largest_slope, slope.norm());
          variance += std::pow(value - mean, 2) * values.weight(q);
          slopes += slope.norm_square() * values.weight(q);
          weighted_slopes += std::pow(value - mean, 2) * slope.norm_square() * values.weight(q);
          slopes_per_cell += per_cell.norm_square() * values.weight(q);
        }
    });

    const SurfaceLayout &layout = surface.layout();
    largest_value               = layout.max(largest_value);
    largest_slope               = layout.max(largest_slope);
    for (double *sum : {&variance, &slopes, &slopes_per_cell, &weighted_slopes})
      *sum = layout.sum(*sum);

    // What varies less than this is a level surface and rounding.
    if (variance > 1e-16 * surface.area() * mean * mean)
      {
        variance_ += variance;
        typical_slope      = std::max(typical_slope, 2. * std::sqrt(weighted_slopes / variance));
        greatest_variance_ = std::max(greatest_variance_, variance);
        slopes_ += slopes;
        slopes_per_cell_ += slopes_per_cell;
      }
  }

  ValidityMonitor::ValidityMonitor(const Surface &surface,
                                   TimeParameters time,
                                   const double   gravity,
                                   const double   mean_depth,
                                   const bool     waves_are_known,
                                   Log           &log,
                                   const bool     is_linear,
                                   const bool     has_current)
    : surface_(surface)
    , time_(std::move(time))
    , gravity_(gravity)
    , mean_depth_(mean_depth)
    , waves_are_known_(waves_are_known)
    , is_linear_(is_linear)
    , has_current_(has_current)
    , log_(log)
    , inverse_depths_(surface.n_unknowns())
  {
    const auto &[starts, unknowns] = surface.face_unknowns();
    for (std::size_t f = 0; f < surface.faces().size(); ++f)
      {
        const double depth =
          surface.soundings()[f].felt_depth(M_PI / surface.tank().size(), mean_depth);
        for (std::size_t k = starts[f]; k < starts[f + 1]; ++k)
          inverse_depths_[unknowns[k]] = std::max(inverse_depths_[unknowns[k]], 1. / depth);
      }
  }

  void ValidityMonitor::check_size()
  {
    const double wavenumber = std::max(shape_.wavenumber(), M_PI / surface_.tank().size());
    double       highest    = 0.;
    std::size_t  face       = 0;
    for (std::size_t f = 0; f < surface_.n_faces(); ++f)
      if (const double ratio =
            shape_.face_peaks[f] / surface_.soundings()[f].felt_depth(wavenumber, mean_depth_);
          ratio > highest)
        std::tie(highest, face) = std::pair(ratio, f);

    // The slope at the stem of a hull has no bound, so there that of the waves is
    // taken.
    const double slope =
      has_current_ && surface_.tank().dimension == 3 ? shape_.typical_slope : shape_.largest_slope;
    const double highest_of_all = surface_.layout().max(highest);
    nearness_ = std::max({nearness_, highest_of_all / highest_over_depth, slope / steepest_slope});
    if (nearness_ <= 1.)
      return;

    std::string cause = "its slope passes " + brief(steepest_slope);
    if (highest_of_all > highest_over_depth)
      {
        // Naming the depth, not the place, keeps one text where mirror images tie.
        const bool   is_uniform = surface_.tank().layering == Layering::flat_bottom;
        const double depth      = surface_.layout().max(
               highest == highest_of_all ? surface_.soundings()[face].felt_depth(wavenumber, mean_depth_)
                                         : 0.);
        cause = "it passes " + brief(100. * highest_over_depth) + " % of the depth" +
                (is_uniform ? "" : ", where that is " + brief(depth, 2) + " m");
      }

    warn_once(log_, "the elevation is too large for linear theory: ",
              cause + ". Real waves of this size are nonlinear. " +
                (surface_.tank().layering == Layering::none
                   ? "Theory = nonlinear follows them, but needs a plan or a built-in shape with "
                     "upright walls."
                   : "Set Theory = nonlinear to follow them."));
  }

  double ValidityMonitor::frequency(const SurfaceVector &elevation) const
  {
    if (!has_current_)
      return angular_frequency(shape_.wavenumber(), mean_depth_, gravity_);
    if (before_.size() == 0)
      return 0.;

    // The greatest waves so far are the measure, since what is left of them matters less.
    SurfaceVector change = elevation;
    change -= before_;
    const double size = shape_.greatest_norm();
    return size > 0. ? std::sqrt(surface_.mass_product(change, change)) / (size * time_.step) : 0.;
  }

  void ValidityMonitor::observe(const unsigned int step, const SurfaceVector &elevation)
  {
    if (waves_are_known_ && (nearness_ > 1. || !is_linear_))
      return;

    double largest = 0.;
    for (const unsigned int i : surface_.layout().owned())
      largest = std::max(largest, std::abs(elevation[i]) * inverse_depths_[i]);
    largest = surface_.layout().max(largest);

    // Waves smaller than this are the noise of a tank that is only heaved or turned.
    const bool   is_wavy = largest > 1e-9, is_last = step == time_.n_steps();
    const double growth = nearness_ > 0.4 && nearness_ <= 1. ? 1.05 : waves_are_known_ ? 2. : 1.2;
    if (is_wavy && (largest > growth * largest_seen_ || step % 250 == 0 || is_last))
      {
        largest_seen_ = std::max(largest_seen_, largest);
        shape_.add(surface_, elevation);
        if (is_linear_)
          check_size();
      }

    // The first ripples of a tank that starts from rest are short but do not matter, so the waves
    // are judged only after they have had time to grow.
    if (!waves_are_known_ && (step % 2000 == 0 || is_last))
      {
        check_mesh(surface_, shape_.wavenumber(), shape_.phase_per_cell(), log_);
        time_.warn_if_coarse(frequency(elevation), "the waves", log_);
      }
    if (has_current_)
      before_ = elevation;
  }
} // namespace wave3d
