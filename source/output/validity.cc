#include <wave3d/output/validity.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

namespace wave3d
{
  namespace
  {
    /// Beyond these, the terms that linear theory drops reach some ten per cent.
    constexpr double steepest_slope = 0.3, highest_over_depth = 0.15;

    void check_mesh_and_step(const Surface        &surface,
                             const double          wavenumber,
                             const double          phase_per_cell,
                             const TimeParameters &time,
                             const double          frequency,
                             Log                  &log)
    {
      if (is_too_coarse(surface.space(), phase_per_cell))
        log.warn("the mesh is too coarse for the waves: there are too few cells in a wavelength. "
                 "Use more Tank/Cells or a higher Discretization/Degree.");
      else if (is_too_thick(surface, wavenumber))
        log.warn("the mesh is too coarse in depth for the waves, which live near the surface. Use "
                 "more Tank/Cells in depth, or Tank/Surface grading.");
      time.warn_if_coarse(frequency, "the waves", log);
    }
  } // namespace

  void WaveShape::add(const Surface &surface, const SurfaceVector &field)
  {
    const double mean     = surface.mean(field);
    double       variance = 0., slopes = 0., slopes_per_cell = 0.;
    surface.for_each_face(dealii::QGauss<1>(2), [&](const auto &values, const auto *unknowns) {
      for (unsigned int q = 0; q < values.n_points(); ++q)
        {
          Vector3 per_cell;
          for (unsigned int i = 0; i < values.functions().size(); ++i)
            per_cell += field[unknowns[i]] * values.slopes(values.functions()[i], q);
          per_cell[values.face_direction()] = 0.;
          Vector3 slope                     = values.to_gradient(q) * per_cell;
          slope[2]                          = 0.;

          const double value = value_at(field, values, unknowns, q);
          largest_value      = std::max(largest_value, std::abs(value));
          largest_slope      = std::max(largest_slope, slope.norm());
          variance += std::pow(value - mean, 2) * values.weight(q);
          slopes += slope.norm_square() * values.weight(q);
          slopes_per_cell += per_cell.norm_square() * values.weight(q);
        }
    });

    // What varies less than this is a level surface and rounding.
    if (variance > 1e-16 * surface.area() * mean * mean)
      {
        variance_ += variance;
        slopes_ += slopes;
        slopes_per_cell_ += slopes_per_cell;
      }
  }

  bool is_too_coarse(const Space &space, const double phase_per_cell)
  {
    // With fewer unknowns in a wavelength, periods are wrong by more than about one per cent.
    const unsigned int per_cell = space.basis(0, 0).stride();
    const double       least    = space.degree() == 1 ? 11. : per_cell == 1 ? 3.5 : 5.;
    return 2. * M_PI * per_cell < least * phase_per_cell;
  }

  bool is_too_thick(const Surface &surface, const double wavenumber)
  {
    // For each degree, k times the height of the cells at which periods are about one per cent
    // short.
    constexpr std::array<double, 6> greatest{{0.7, 2.8, 5., 8., 12., 16.}};

    double volume = 0.; // of the top layer of cells
    surface.for_each_face(
      dealii::QGauss<1>(1), [&](const CellValues &values, const unsigned int *) {
        volume += values.weight(0) / std::abs(values.to_gradient(0)[2][values.face_direction()]);
      });
    return wavenumber * volume / surface.area() > greatest[surface.space().degree() - 1];
  }

  void check_resolution(const Surface        &surface,
                        const TimeParameters &time,
                        const double          frequency,
                        const double          wavenumber,
                        Log                  &log)
  {
    double square = 0.; // of a cell's extent in x, integrated over the surface
    surface.for_each_face(dealii::QGauss<1>(1),
                          [&](const CellValues &values, const unsigned int *) {
                            Vector3 extents = invert(values.to_gradient(0)) * Point::unit_vector(0);
                            extents[values.face_direction()] = 0.;
                            square += extents.norm_square() * values.weight(0);
                          });
    const double cell_length = std::sqrt(square / surface.area());
    check_mesh_and_step(surface, wavenumber, wavenumber * cell_length, time, frequency, log);
  }

  ValidityMonitor::ValidityMonitor(const Surface &surface,
                                   TimeParameters time,
                                   const double   gravity,
                                   const double   mean_depth,
                                   const bool     waves_are_known,
                                   Log           &log)
    : surface_(surface)
    , time_(std::move(time))
    , gravity_(gravity)
    , mean_depth_(mean_depth)
    , waves_are_known_(waves_are_known)
    , log_(log)
  {
  }

  void ValidityMonitor::observe(const unsigned int step, const SurfaceVector &elevation)
  {
    // Waves smaller than this are the noise of a tank that is only heaved or turned.
    const double largest = elevation.linfty_norm();
    if (largest > 1e-9 * mean_depth_ && (largest > 1.1 * largest_seen_ || step % 250 == 0))
      {
        largest_seen_ = std::max(largest_seen_, largest);
        shape_.add(surface_, elevation);
        if (shape_.largest_slope > steepest_slope ||
            shape_.largest_value > highest_over_depth * mean_depth_)
          log_.warn("the elevation is too large for linear theory: it passes " +
                    brief(100. * highest_over_depth) +
                    " % of the mean depth, or its slope passes " + brief(steepest_slope) +
                    ". Real waves of this size are nonlinear.");
      }

    // The first ripples of a tank that starts from rest are short but do not matter, so the waves
    // are judged only after they have had time to grow.
    if (!waves_are_known_ && (step % 2000 == 0 || step == time_.n_steps()))
      check_mesh_and_step(surface_, shape_.wavenumber(), shape_.phase_per_cell(), time_,
                          angular_frequency(shape_.wavenumber(), mean_depth_, gravity_), log_);
  }
} // namespace wave3d
