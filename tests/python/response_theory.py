"""Response curves as modal series, and the readers of a response's files."""

import csv

import numpy as np
from scipy import special

from tank_theory import ShakenBox, angular_frequency, gauss


def rows_of(results, name):
    with (results.folder / f"{name}.csv").open() as file:
        return list(csv.DictReader(file))


def curves(results):
    """The angular frequencies, and the complex values by drive and quantity."""
    rows, found = rows_of(results, "response"), {}
    for row in rows:
        found.setdefault((row["drive"], row["quantity"]), []).append(
            float(row["amplitude"]) * np.exp(1j * np.radians(float(row["phase"]))))
    return (2 * np.pi * np.unique([float(row["frequency"]) for row in rows]),
            {key: np.array(values) for key, values in found.items()})


def added_mass(results):
    """The added mass and the damping, each by frequency, row and column."""
    table = results.table("added_mass")
    places = np.reshape([table["row"], table["column"]], (2, -1, 6, 6))
    assert (places == 1 + np.indices((6, 6))[:, None]).all()
    return table["added_mass"].reshape(-1, 6, 6), table["damping"].reshape(-1, 6, 6)


class Steady:
    """In place of a `Swing`: amplitude * exp(i w t), whose "times" are the frequencies w."""

    def __init__(self, amplitude, rate):
        self._amplitude, self._rate = amplitude, rate

    def displacement(self, w):
        return self._amplitude + 0 * w

    def acceleration(self, w):
        return -self._amplitude * w**2

    def response(self, natural, w, derivative=2):
        s = 1j * w[:, None]
        return self._amplitude * s**derivative / (natural**2 + self._rate * s + s**2)


def steady_motions(drive, damping_ratio, lowest_frequency):
    rate = 2 * damping_ratio * lowest_frequency
    return {name: Steady(float(name == drive), rate) for name in ("surge", "pitch")}


def box_response(length, depth, damping_ratio, w, drive):
    return ShakenBox(length, depth, w, **steady_motions(
        drive, damping_ratio, angular_frequency(np.pi / length, depth)))


class CylinderResponse(ShakenBox):
    """The same for an upright cylinder, along the x axis."""

    def __init__(self, radius, depth, damping_ratio, w, drive):
        self.radius = radius
        roots = special.jnp_zeros(1, 100)
        k, ramp = roots / radius, 2 * radius / (roots**2 - 1) / special.j1(roots)
        self._shake(depth, special.j1, k, ramp, w,
                    **steady_motions(drive, damping_ratio, angular_frequency(k[0], depth)))

    def loads(self):
        z, dz = gauss(-self.depth, 0)
        r, dr = gauss(0, self.radius)
        wall = np.pi * self.radius * np.array([self.pressure(self.radius, each) for each in z])
        bottom = np.pi * np.array([self.pressure(each, -self.depth) for each in r])
        return dz @ wall, (z * dz) @ wall + (r * r * dr) @ bottom


def settled(time, values, frequency, periods=4):
    """The complex amplitude of a trace at an angular frequency, over its last periods."""
    last = time > time[-1] - periods * 2 * np.pi / frequency
    t = time[last]
    basis = np.transpose([np.cos(frequency * t), -np.sin(frequency * t), np.ones_like(t)])
    real, imaginary, _ = np.linalg.lstsq(basis, values[last], rcond=None)[0]
    return real + 1j * imaginary
