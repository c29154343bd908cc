#include <wave3d/base/errors.h>
#include <wave3d/base/fourier.h>
#include <wave3d/geometry/wall_survey.h>
#include <wave3d/output/resolution.h>
#include <wave3d/theory/airy_wave.h>

#include <deal.II/base/quadrature_lib.h>

#include <numeric>

namespace wave3d
{
  namespace
  {
    /// The power of one acceleration over the run, at the multiples of @p spacing in rad/s.
    std::vector<double> acceleration_spectrum(const TankMotion     &motion,
                                              const unsigned int    which,
                                              const TimeParameters &time,
                                              double               &spacing)
    {
      // Finer than the steps, so that what they would miss is seen too.
      constexpr std::size_t most_samples = 1U << 16U, samples_per_step = 2;
      const double          interval  = time.step / samples_per_step;
      const std::size_t     n_samples = std::min(samples_per_step * time.n_steps(), most_samples);
      std::size_t           size      = 1024;
      while (size < 2 * n_samples)
        size *= 2;

      std::vector<std::complex<double>> values(size);
      try
        {
          for (std::size_t i = 0; i < n_samples; ++i)
            values[i] = motion.mean_acceleration(which, i * interval, (i + 1.) * interval);
        }
      catch (const KeyError &)
        {
          // The run will say where a formula is undefined. Until then it holds.
        }
      fourier_transform(values);

      spacing = 2. * M_PI / (size * interval);
      std::vector<double> power(size / 2);
      for (std::size_t i = 0; i < power.size(); ++i)
        power[i] = std::norm(values[i]);
      return power;
    }

    /**
     * The squared amplitudes of the waves at a wall, summed up to each frequency.
     *
     * In a box of length L, an acceleration with the transform A leaves the mode of wavenumber k
     * with the amplitude 4 w |A(w)| / (g L k^2) at the wall. The modes are evenly spaced in k.
     */
    std::vector<double> summed_wall_waves(std::vector<double> power,
                                          const double        spacing,
                                          const double        length,
                                          const double        depth,
                                          const double        gravity)
    {
      for (std::size_t i = 0; i < power.size(); ++i)
        {
          const double frequency = (i + 0.5) * spacing, k = wavenumber(frequency, depth, gravity);
          power[i] *= k < 0.5 * M_PI / length
                        ? 0.
                        : std::pow(frequency / (k * k), 2) / group_speed(frequency, depth, gravity);
        }
      std::partial_sum(power.begin(), power.end(), power.begin());
      return power;
    }

    /**
     * The shares of those squares that may be missed. Waves too short for the plan's cells are
     * lost, and a hundredth of the squares can be a tenth of the peak. Tall cells or a long step
     * only change their periods.
     */
    constexpr double lost_share = 0.01, detuned_share = 0.1;

  } // namespace

  double phase_per_cell_of(const Surface     &surface,
                           const unsigned int axis,
                           const double       frequency,
                           const double       given_wavenumber,
                           const double       gravity)
  {
    const double given_depth =
      std::atanh(std::min(frequency * frequency / (gravity * given_wavenumber), 0.9999)) /
      given_wavenumber;
    double square = 0., shoaled = 0.;
    auto   sounding = surface.soundings().begin();
    surface.for_each_face(
      dealii::QGauss<1>(1), [&](const CellValues &values, const unsigned int *) {
        Vector3 extents                  = invert(values.to_gradient(0)) * Point::unit_vector(axis);
        extents[values.face_direction()] = 0.;
        square += extents.norm_square() * values.weight(0);

        const double depth = (sounding++)->felt_depth(given_wavenumber, given_depth);
        if (const double local = depth < given_depth ? wavenumber(frequency, depth, gravity) : 0.;
            local > 1.1 * given_wavenumber)
          shoaled = std::max(shoaled, local * extents.norm());
      });
    const double mean = given_wavenumber * std::sqrt(surface.layout().sum(square) / surface.area());
    return std::max(mean, surface.layout().max(shoaled));
  }

  void warn_once(Log &log, const std::string &start, const std::string &rest)
  {
    const std::vector<std::string> &given = log.warnings();
    if (std::none_of(given.begin(), given.end(),
                     [&](const std::string &text) { return text.rfind(start, 0) == 0; }))
      log.warn(start + rest);
  }

  bool is_too_coarse(const FunctionSpace &space, const double phase_per_cell)
  {
    // With fewer unknowns in a wavelength, periods are wrong by more than about one per cent.
    const unsigned int per_cell = space.unknowns_per_cell();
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
    return wavenumber * surface.layout().sum(volume) / surface.area() >
           greatest[surface.function_space().degree() - 1];
  }

  void
  check_mesh(const Surface &surface, const double wavenumber, const double phase_per_cell, Log &log)
  {
    if (is_too_coarse(surface.function_space(), phase_per_cell))
      warn_once(log, "the mesh is too coarse for the waves: ",
                "those that matter have as few as " + brief(2. * M_PI / phase_per_cell, 2) +
                  " cells in a wavelength. Use more Tank/Cells or a higher Discretization/Degree.");
    else if (is_too_thick(surface, wavenumber))
      warn_once(log, "the mesh is too coarse in depth for the waves",
                ", which live near the surface. Use "
                "more Tank/Cells in depth, or Tank/Surface grading.");
  }

  void check_resolution(const Surface        &surface,
                        const TimeParameters &time,
                        const double          frequency,
                        const double          wavenumber,
                        Log                  &log,
                        const double          gravity)
  {
    check_mesh(surface, wavenumber, phase_per_cell_of(surface, 0, frequency, wavenumber, gravity),
               log);
    time.warn_if_coarse(frequency, "the waves", log);
  }

  void check_shaking(const Surface        &surface,
                     const TankMotion     &motion,
                     const TimeParameters &time,
                     const double          mean_depth,
                     const double          gravity,
                     Log                  &log)
  {
    // Yaw makes no waves in a tank of revolution, but for the errors of its mesh.
    const Tank &tank = surface.tank();
    const bool  feels_yaw =
      motion.is_felt(rigid::yaw) &&
      yaw_lever(tank, motion.center()) >
        0.01 * std::max(tank.upper[0] - tank.lower[0], tank.upper[1] - tank.lower[1]);
    for (unsigned int axis = 0; axis + 1 < tank.dimension; ++axis)
      {
        // A rotation counts by what it does to the ends of the tank.
        const double        length = tank.upper[axis] - tank.lower[axis];
        std::vector<double> power;
        double              spacing = 0., strongest = 0.;
        unsigned int        driver = axis;
        for (const unsigned int which :
             {axis, rigid::tipping(axis), static_cast<unsigned int>(rigid::yaw)})
          if (which == rigid::yaw ? feels_yaw : motion.is_felt(which))
            {
              const std::vector<double> part = acceleration_spectrum(motion, which, time, spacing);
              const double weight = rigid::is_rotation(which) ? length * length / 4. : 1.;
              power.resize(part.size());
              for (std::size_t i = 0; i < part.size(); ++i)
                power[i] += weight * part[i];
              if (const double strength = weight * std::accumulate(part.begin(), part.end(), 0.);
                  motion.is_given(which) && strength > strongest)
                std::tie(strongest, driver) = std::pair(strength, which);
            }

        power = summed_wall_waves(power, spacing, length, mean_depth, gravity);
        if (power.empty() || !(power.back() > 0.))
          continue;
        const auto frequency_with = [&](const double share_beyond) {
          return spacing * (0.5 + (std::lower_bound(power.begin(), power.end(),
                                                    (1. - share_beyond) * power.back()) -
                                   power.begin()));
        };
        const double highest = frequency_with(lost_share), strong = frequency_with(detuned_share);
        check_mesh(surface, wavenumber(strong, mean_depth, gravity),
                   phase_per_cell_of(surface, axis, highest,
                                     wavenumber(highest, mean_depth, gravity), gravity),
                   log);
        time.warn_if_coarse(strong, MotionParameters::section(driver), log);
      }
  }
} // namespace wave3d
