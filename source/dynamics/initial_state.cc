#include <wave3d/base/errors.h>
#include <wave3d/discretization/surface.h>
#include <wave3d/dynamics/initial_state.h>
#include <wave3d/input/deck.h>
#include <wave3d/input/formula.h>

namespace wave3d
{
  namespace
  {
    const std::string steady_wave_key = "Initial state/Steady wave height";

    /// Project what a key asks for, and warn if the mesh misses much of it.
    SurfaceVector project_checked(const std::string       &key,
                                  const Surface::Function &function,
                                  const Surface           &surface,
                                  Log                     &log)
    {
      double              square    = 0.;
      const SurfaceVector integrals = surface.integrate(function, square);
      SurfaceVector       field     = integrals;
      surface.solve_mass(field);

      const double missed =
        square - 2. * surface.layout().dot(field, integrals) + surface.mass_product(field, field);
      const double share = missed > 0. ? std::sqrt(missed / square) : 0.;
      if (share > 0.1)
        log.warn("the mesh is too coarse for " + key + ": it misses " + brief(100. * share, 2) +
                 " % of it. Use more Tank/Cells.");
      return field;
    }

    SurfaceVector project_formula(const std::string &key,
                                  const std::string &text,
                                  const Surface     &surface,
                                  Log               &log)
    {
      if (text.empty() || text == "0")
        return surface.make_vector();

      const Formula formula(key, text, {"x", "y"});
      const bool    has_y    = surface.tank().dimension == 3;
      const auto    function = [&](const Point &p) { return formula({p[0], has_y ? p[1] : 0.}); };
      return project_checked(key, function, surface, log);
    }

    void
    warn_unless_exact(const std::string &wave, const Tank &tank, const double wavelength, Log &log)
    {
      const double n_waves  = (tank.upper[0] - tank.lower[0]) / wavelength;
      const bool   is_exact = tank.layering == Layering::flat_bottom && tank.axis(0, 0).periodic &&
                            std::abs(n_waves - std::round(n_waves)) < 1e-5 * n_waves;
      if (!is_exact)
        log.warn("the " + wave +
                 " keeps its form only in a flat box that is periodic in x and a "
                 "whole number of wavelengths long. Here its period and error say little.");
    }
  } // namespace

  void InitialStateParameters::declare(Deck &deck)
  {
    deck.add_formula("Initial state/Elevation", elevation, {"x", "y"},
                     "Elevation of the free surface, as a formula of x, y [m].");
    deck.add_formula("Initial state/Potential", potential, {"x", "y"},
                     "Velocity potential on the free surface, as a formula of x, y [m^2/s].");
    deck.add_number("Initial state/Wave amplitude", wave_amplitude, {-1e8, 1e8},
                    "Adds the Airy wave amplitude cos(kx - wt) [m].");
    deck.add_number(steady_wave_key, steady_wave_height, {0., 1e8},
                    "Adds instead the exact nonlinear wave of this height from crest to trough, "
                    "with a crest at x = 0 and no mean Eulerian current [m].");
    deck.add_number("Initial state/Wavelength", wavelength, {1e-6, 1e9}, "Of either wave [m].");
  }

  std::optional<AiryWave>
  InitialStateParameters::wave(const Tank &tank, const double gravity, const double current) const
  {
    if (wave_amplitude == 0.)
      return std::nullopt;
    return AiryWave(wave_amplitude, wavelength, tank.upper[2] - tank.lower[2], gravity, current);
  }

  std::optional<SteadyWave> InitialStateParameters::steady_wave(const Tank  &tank,
                                                                const double gravity) const
  {
    if (steady_wave_height == 0.)
      return std::nullopt;
    if (wave_amplitude != 0.)
      throw KeyError(steady_wave_key,
                     "cannot be combined with Initial state/Wave amplitude. Set one of them.");
    return SteadyWave::of_length(steady_wave_height, wavelength, tank.upper[2] - tank.lower[2],
                                 gravity, steady_wave_key);
  }

  State make_initial_state(const InitialStateParameters    &parameters,
                           const Surface                   &surface,
                           const double                     gravity,
                           Log                             &log,
                           const std::optional<SteadyWave> &known_wave)
  {
    State state;
    state.elevation =
      project_formula("Initial state/Elevation", parameters.elevation, surface, log);
    state.potential =
      project_formula("Initial state/Potential", parameters.potential, surface, log);

    const Tank &tank = surface.tank();
    if (const auto wave = parameters.wave(tank, gravity))
      {
        state.elevation +=
          surface.project([&](const Point &p) { return wave->elevation(p[0], 0.); });
        state.potential +=
          surface.project([&](const Point &p) { return wave->potential(p[0], 0., 0.); });
        warn_unless_exact("Airy wave", tank, parameters.wavelength, log);
      }
    if (const auto wave = known_wave ? known_wave : parameters.steady_wave(tank, gravity))
      {
        // The crest of a long wave is far narrower than its length lets one expect.
        state.elevation += project_checked(
          steady_wave_key, [&](const Point &p) { return wave->elevation(p[0], 0.); }, surface, log);
        state.potential +=
          surface.project([&](const Point &p) { return wave->surface_potential(p[0], 0.); });
        warn_unless_exact("steady wave", tank, parameters.wavelength, log);
      }
    return state;
  }
} // namespace wave3d
