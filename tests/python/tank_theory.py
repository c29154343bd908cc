"""Linear sloshing in closed form and as modal series, and the comparison of runs with it.

Nothing here shares a method with the solver. The still surface is at z = 0, rotations and moments
refer to its middle, and each mode answers a `Swing` in closed form.
"""

import numpy as np
from scipy import integrate, optimize, signal, special

from support import DENSITY, GRAVITY, ProgramTest


def angular_frequency(wavenumber, depth):
    return np.sqrt(GRAVITY * wavenumber * np.tanh(wavenumber * depth))


def sloshing_height(wavenumber, depth):
    """Where a mode's mass acts in an upright box or cylinder, bottom pressure included."""
    return (1 / np.sinh(wavenumber * depth) - np.tanh(wavenumber * depth / 2)) / wavenumber


def box_frequencies(length, width, depth, count):
    i, j = np.mgrid[:count + 1, :count + 1]
    wavenumbers = np.sort(np.pi * np.hypot(i / length, j / width), axis=None)
    return angular_frequency(wavenumbers[1:count + 1], depth)


def annulus_wavenumbers(order, inner, outer, count):
    """The first wavenumbers of the modes that vary as cos(order * angle)."""
    def slope_at_outer_wall(k):
        return (special.jvp(order, k * outer) * special.yvp(order, k * inner)
                - special.yvp(order, k * outer) * special.jvp(order, k * inner))

    grid = np.arange(0.05, np.pi * (count + order + 1), 0.1) / (outer - inner)
    changes = np.flatnonzero(np.diff(np.sign(slope_at_outer_wall(grid))))[:count]
    return np.array([optimize.brentq(slope_at_outer_wall, grid[i], grid[i + 1]) for i in changes])


def round_frequencies(inner, outer, depth, count):
    """Of an annulus, or of an upright cylinder if `inner` is zero."""
    wavenumbers = []
    for order in range(count):
        roots = (annulus_wavenumbers(order, inner, outer, count) if inner
                 else special.jnp_zeros(order, count) / outer)
        wavenumbers += list(roots) * (2 if order else 1)
    return angular_frequency(np.sort(wavenumbers)[:count], depth)


def gauss(lower, upper, count=200):
    points, weights = np.polynomial.legendre.leggauss(count)
    return lower + (upper - lower) * (points + 1) / 2, weights * (upper - lower) / 2


def decay(wavenumber, z, depth):
    return np.cosh(wavenumber * (z + depth)) / np.cosh(wavenumber * depth)


class Swing:
    """The motion amplitude * sin(frequency * t / 2)^4, which starts smoothly from rest."""

    def __init__(self, amplitude, frequency=1.0):
        self.formula = f"{amplitude} * sin({frequency} * t / 2)^4"
        self._frequencies = frequency * np.arange(3)
        self._amplitudes = amplitude * np.array([3, -4, 1]) / 8

    def displacement(self, time):
        return np.cos(np.outer(time, self._frequencies)) @ self._amplitudes

    def velocity(self, time):
        return -np.sin(np.outer(time, self._frequencies)) @ (self._amplitudes * self._frequencies)

    def acceleration(self, time):
        return -np.cos(np.outer(time, self._frequencies)) @ (self._amplitudes
                                                             * self._frequencies**2)

    def response(self, natural, time, derivative=2):
        """y[time, mode] from rest, where y'' + natural^2 y is derivative 0 or 2 of the motion."""
        free = np.cos(np.outer(time, natural))
        return sum(amplitude * (-w * w)**(derivative // 2) / (natural**2 - w * w)
                   * (np.cos(w * time)[:, None] - free)
                   for amplitude, w in zip(self._amplitudes, self._frequencies))


class ShakenBox:
    """A box in surge and pitch, per metre of width."""

    def __init__(self, length, depth, time, surge=Swing(0), pitch=Swing(0)):
        self.length = length
        n = np.arange(100)
        k = (2 * n + 1) * np.pi / length
        self._shake(depth, np.sin, k, 4 * (-1.0)**n / (length * k**2), time, surge, pitch)

    def _shake(self, depth, shape, k, ramp, time, surge, pitch):
        """Along the x axis of any upright tank, x is the sum of `ramp` times shape(k x)."""
        self.depth, self._shape, self._k, self._ramp = depth, shape, k, ramp
        self._sideways = surge.acceleration(time) - GRAVITY * pitch.displacement(time)
        self._turning = pitch.acceleration(time)

        w = angular_frequency(k, depth)
        self._amplitudes = self._ramp * (
            w**2 * (pitch.response(w, time, 0) - surge.response(w, time) / GRAVITY)
            + (2 - 2 / np.cosh(k * depth)) * pitch.response(w, time))

    def elevation(self, x):
        return self._amplitudes @ self._shape(self._k * x)

    def pressure(self, x, z):
        k, shapes = self._k, self._shape(self._k * x)
        waves = shapes * decay(k, z, self.depth)
        bottom = shapes * np.sinh(k * z) / (k * np.cosh(k * self.depth))
        return DENSITY * (GRAVITY * self._amplitudes @ waves
                          + self._sideways * (self._ramp @ waves - x)
                          + self._turning * (2 * self._ramp @ bottom - x * z))

    def loads(self):
        """force_x and moment_y, from the pressure on the walls and the bottom."""
        z, dz = gauss(-self.depth, 0)
        x, dx = gauss(-self.length / 2, self.length / 2)
        walls = np.array([2 * self.pressure(self.length / 2, height) for height in z])
        bottom = np.array([self.pressure(place, -self.depth) for place in x])
        return dz @ walls, (z * dz) @ walls + (x * dx) @ bottom


def yawed_box(length, width, depth, time, yaw, gauge):
    """The elevation at a gauge, and moment_z."""
    i, j = (index.ravel() for index in np.mgrid[:600, :600])
    a, b = (2 * i + 1) * np.pi / length, (2 * j + 1) * np.pi / width
    k = np.hypot(a, b)
    torque = 4 * (-1.0)**(i + j) * (1 / a**2 - 1 / b**2)  # of the pressure sin(a x) sin(b y)
    torsion = torque / (k**2 * length * width / 4)  # the series of the potential under a lid

    reach = np.tanh(k * depth) / k
    inertia = np.sum(torque * torsion * (depth - reach))

    # Only the inertia converges so slowly as to need every term.
    a, b, k, torque, torsion, reach = (values[(i < 40) & (j < 40)]
                                       for values in (a, b, k, torque, torsion, reach))
    amplitudes = -torsion * k**2 * reach * yaw.response(angular_frequency(k, depth), time)
    moment = GRAVITY * amplitudes @ (torque * reach) - inertia * yaw.acceleration(time)
    return amplitudes @ (np.sin(a * gauge[0]) * np.sin(b * gauge[1])), DENSITY * moment


def shaken_annulus(inner, outer, depth, time, surge):
    """force_x on the whole tank, and force_x and moment_y on the inner cylinder."""
    k = annulus_wavenumbers(1, inner, outer, 30)
    r = np.linspace(inner, outer, 2001)[:, None]
    shapes = (special.jv(1, k * r) * special.yvp(1, k * inner)
              - special.yv(1, k * r) * special.jvp(1, k * inner))
    ramp = integrate.simpson(r * r * shapes, axis=0) / integrate.simpson(r * shapes**2, axis=0)

    acceleration = surge.acceleration(time)[:, None]
    w = angular_frequency(k, depth)
    on_surface = ramp * (acceleration - w**2 * surge.response(w, time))
    z, dz = gauss(-depth, 0)

    def force_per_height(index):
        pressure = ((on_surface * shapes[index]) @ decay(k[:, None], z, depth)
                    - acceleration * r[index])
        return DENSITY * np.pi * r[index] * pressure

    on_obstacle = -force_per_height(0)
    return (force_per_height(-1) + on_obstacle) @ dz, on_obstacle @ dz, on_obstacle @ (z * dz)


def cylinder_in_earthquake(radius, depth, damping_ratio, time, acceleration):
    """The elevation at the wall, force_x, and moment_y about the middle of the base."""
    roots = special.jnp_zeros(1, 100)
    k = roots / radius
    w = angular_frequency(k, depth)
    rate = damping_ratio * w[0]
    felt = np.transpose([signal.lsim(([each**2], [1, 2 * rate, each**2]), acceleration, time)[1]
                         for each in w])

    liquid = DENSITY * np.pi * radius**2 * depth
    masses = liquid * 2 * np.tanh(k * depth) / (k * depth * (roots**2 - 1))
    lag = acceleration[:, None] - felt
    return (-felt @ (2 * radius / (roots**2 - 1)) / GRAVITY,
            lag @ masses - liquid * acceleration,
            lag @ (masses * (sloshing_height(k, depth) + depth))
            - liquid * acceleration * (depth / 2 + radius**2 / (4 * depth)))


def wall_elevation(frequencies, shares, step, acceleration):
    """The sum of undamped modes, each of which a steady acceleration g lowers by its share.

    The acceleration is linear between its samples, and starts from 0.
    """
    kinks = np.diff(acceleration, n=2, prepend=[0, 0])[1:] / step
    lags = step * np.arange(1, len(acceleration))
    ramp = lags * shares.sum() - np.sin(np.outer(lags, frequencies)) @ (shares / frequencies)
    return -np.r_[0, signal.fftconvolve(kinks, ramp)[:len(lags)]] / GRAVITY


class TankTest(ProgramTest):
    """Its comparisons print the error that they found, for the test's log."""

    def assert_near(self, name, actual, expected, tolerance, scale=None):
        """Expect the largest error over `scale`, by default the largest expected value."""
        scale = np.max(np.abs(expected)) if scale is None else scale
        self.assertGreater(np.size(actual), 0, name)
        error = np.max(np.abs(np.subtract(actual, expected)) / scale)
        print(f"\n    {name}: {error:.1e} (allowed {tolerance:.0e})", end=" ", flush=True)
        self.assertLessEqual(error, tolerance, name)

    def assert_each_near(self, name, actual, expected, tolerance):
        """Expect each value within a fraction of itself."""
        self.assertEqual(np.shape(actual), np.shape(expected), name)
        self.assert_near(name, actual, expected, tolerance, np.abs(expected))

    def solve_quietly(self, keys=None, **options):
        """Run a sound case, which must draw no warning."""
        results = self.solve(keys, **options)
        self.assertEqual(results.summary["warnings"], [])
        return results
