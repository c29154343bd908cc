#include <wave3d/base/errors.h>
#include <wave3d/dynamics/beach.h>
#include <wave3d/geometry/upright_box.h>
#include <wave3d/input/deck.h>
#include <wave3d/theory/airy_wave.h>

namespace wave3d
{
  namespace
  {
    /// The mean depth of the columns that reach over one x, or the greatest depth if none does.
    double depth_of_plan_at(const Tank &tank, const double x)
    {
      double volume = 0., area = 0.;
      tank.for_each_face(Boundary::surface, [&](const Face &face) {
        Cell bottom                = face.cell;
        bottom.spans[2]            = 0;
        const auto [bed, tangents] = tank.evaluate(bottom, Point(0.5, 0.5, 0.));
        if (std::abs(bed[0] - x) > std::abs(tangents[0][0]) + std::abs(tangents[1][0]))
          return;
        const double part = cross_product_3d(tangents[0], tangents[1])[2];
        area += part;
        volume += part * (tank.surface_height() - bed[2]);
      });
      return area > 0. ? volume / area : tank.upper[2] - tank.lower[2];
    }

    /// The mean depth across a tank with a seabed at one x, and the greatest depth of other tanks.
    double depth_at(const Tank &tank, const double x)
    {
      if (tank.layering != Layering::varying_depth)
        return tank.upper[2] - tank.lower[2];
      if (!fills_its_box(tank))
        return depth_of_plan_at(tank, x);

      const double       along = (x - tank.lower[0]) / (tank.upper[0] - tank.lower[0]);
      const unsigned int n     = 32;
      double             depth = 0.;
      for (unsigned int i = 0; i < n; ++i)
        depth -= tank.patches[0].chart->evaluate(Point(along, (i + 0.5) / n, 0.)).position[2] / n;
      return depth;
    }
  } // namespace

  void BeachParameters::declare(Deck &deck)
  {
    deck.add_number("Beach/Length", length, Range::non_negative(),
                    "Of the absorbing zone at the highest x, and under a current at both ends. Two "
                    "wavelengths do well [m].");
  }

  double Beach::rate(const double x) const
  {
    const double s = std::max(0., (x - start) / length);
    return greatest_rate * s * s;
  }

  std::optional<Beach> make_beach(const BeachParameters &parameters,
                                  const Tank            &tank,
                                  double                 frequency,
                                  const double           gravity,
                                  Log                   &log)
  {
    const double length = parameters.length, tank_length = tank.upper[0] - tank.lower[0];
    if (length == 0.)
      return std::nullopt;
    if (length > tank_length)
      throw KeyError("Beach/Length", "is " + brief(length) + " m, but the tank is only " +
                                       brief(tank_length) + " m long.");

    const double depth = depth_at(tank, tank.upper[0] - length / 2.);
    if (frequency == 0.)
      frequency = angular_frequency(4. * M_PI / length, depth, gravity);
    const double wavelength = 2. * M_PI / wavenumber(frequency, depth, gravity);
    const double n_waves    = length / wavelength;
    if (n_waves < 1.25)
      log.warn("the beach is too short: Beach/Length is " + brief(n_waves, 2) +
               " wavelengths, so it will reflect. Make it " + brief(2. * wavelength, 3) + " m.");

    // Over two wavelengths, twice the frequency takes all of a wave that goes in and out again. A
    // longer beach can do that more gently; in a much shorter one the damping itself would reflect.
    return Beach{tank.upper[0] - length, length, frequency * std::min(4. / n_waves, 3.)};
  }
} // namespace wave3d
