"""Pistons and flaps against wavemaker theory, in a flume that the other basin tests share."""

import unittest

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq

from support import GRAVITY, ProgramTest


def wavenumber(frequency, depth):
    return brentq(lambda k: GRAVITY * k * np.tanh(k * depth) - frequency**2, 1e-6, 1e4)


def harmonic(time, values, period, periods=5):
    """The complex A that best fits Re A exp(-iwt), plus a constant, to the last periods."""
    late = time > time[-1] - periods * period
    phase = 2 * np.pi / period * time[late]
    shapes = np.stack([np.cos(phase), np.sin(phase), np.ones_like(phase)], axis=1)
    cosine, sine, _ = np.linalg.lstsq(shapes, values[late], rcond=None)[0]
    return cosine + 1j * sine


class Flume:
    """A paddle at x = 0, a wavelength of gauges beyond its local disturbance, and a beach."""

    depth = 0.7
    amplitude = 0.004

    def __init__(self, kh):
        self.k = kh / self.depth
        self.wavelength = 2 * np.pi / self.k
        self.frequency = np.sqrt(GRAVITY * self.k * np.tanh(kh))
        self.period = 2 * np.pi / self.frequency
        self.gauges = self.wavelength * (2 + np.arange(8) / 8)
        self.sine = f"{self.amplitude} * sin({self.frequency} * t)"

    def keys(self, kind="piston", beach=2):
        length = (3 + beach) * self.wavelength
        return {
            "Dimension": 2, "Tank/Length": length, "Tank/Center": length / 2,
            "Tank/Depth": self.depth, "Tank/Cells": f"{round(8 * (3 + beach))}, 3",
            "Tank/Surface grading": 2, "Discretization/Degree": 3,
            "Wavemaker/Kind": kind, "Wavemaker/Ramp time": 6 * self.period,
            "Beach/Length": beach * self.wavelength,
            "Time/Step": self.period / 64, "Time/End": 40 * self.period,
            "Output/Gauges": "; ".join(map(str, self.gauges)),
        }

    def regular(self):
        return {"Wavemaker/Waves": "regular", "Wavemaker/Height": 2 * self.amplitude,
                "Wavemaker/Period": self.period}

    def transfer(self, hinge=np.inf):
        """Wave over paddle amplitude: the paddle's shape projected on the travelling mode."""
        k, h = self.k, self.depth
        overlap = quad(lambda z: (1 + z / hinge) * np.cosh(k * (z + h)), -min(h, hinge), 0)[0]
        return np.sinh(k * h) * overlap / quad(lambda z: np.cosh(k * (z + h))**2, -h, 0)[0]

    def waves(self, results):
        """The complex amplitudes of the outgoing and the returning wave, fitted to all gauges."""
        table = results.table("gauges")
        measured = [harmonic(table["time"], table[f"eta_{i + 1}"], self.period)
                    for i in range(len(self.gauges))]
        shapes = np.exp(1j * self.k * np.outer(self.gauges, [1, -1]))
        return np.linalg.lstsq(shapes, measured, rcond=None)[0]


class WavemakerTest(ProgramTest):
    def check_wave(self, flume, keys, transfer, ranks=1):
        outgoing, _ = flume.waves(self.solve(keys, ranks=ranks))
        self.assertAlmostEqual(abs(outgoing) / (flume.amplitude * transfer), 1, delta=0.005)
        # A crest leaves the paddle when it moves forward fastest.
        self.assertLess(abs(np.angle(outgoing)), 0.05)

    def test_paddle_formula_makes_the_wave_of_theory(self):
        for kind, hinge in ("piston", np.inf), ("flap", Flume.depth):
            for kh in 0.5, 1, 2, 4:
                with self.subTest(kind=kind, kh=kh):
                    flume = Flume(kh)
                    keys = flume.keys(kind) | {"Wavemaker/Paddle/Formula": flume.sine}
                    self.check_wave(flume, keys, flume.transfer(hinge))

    def test_hinge_above_or_below_the_bottom(self):
        for kh, hinge in (0.5, 0.3), (4, 0.3), (1, 0.1), (1.5, 1.2):
            with self.subTest(kh=kh, hinge=hinge):
                flume = Flume(kh)
                keys = flume.keys("flap") | {"Wavemaker/Paddle/Formula": flume.sine,
                                             "Wavemaker/Hinge depth": hinge}
                self.check_wave(flume, keys, flume.transfer(hinge))

    def test_regular_waves_have_the_height_asked_for(self):
        for kh in 0.5, 4:
            for kind, hinge in ("piston", ""), ("flap", ""), ("flap", 0.3):
                with self.subTest(kh=kh, kind=kind, hinge=hinge):
                    flume = Flume(kh)
                    keys = flume.keys(kind) | flume.regular() | {"Wavemaker/Hinge depth": hinge}
                    self.check_wave(flume, keys, 1)

    def test_paddle_record(self):
        for kh, kind, hinge, quantity in ((0.5, "flap", Flume.depth, "displacement"),
                                          (4, "piston", np.inf, "displacement"),
                                          (1.5, "piston", np.inf, "velocity")):
            with self.subTest(kh=kh, quantity=quantity):
                flume = Flume(kh)
                time = np.arange(0, 41, 1 / 47) * flume.period
                phase = flume.frequency * time
                shape = flume.frequency * np.cos(phase) if quantity == "velocity" else np.sin(phase)
                record = self.scratch / "paddle.txt"
                np.savetxt(record, np.stack([time, 1000 * flume.amplitude * shape], axis=1))
                keys = flume.keys(kind) | {"Wavemaker/Paddle/File": record,
                                           "Wavemaker/Paddle/Quantity": quantity,
                                           "Wavemaker/Paddle/Unit": "mm"}
                self.check_wave(flume, keys, flume.transfer(hinge))

    def test_three_dimensions(self):
        for kh, kind, hinge, ranks in (0.5, "piston", np.inf, 1), (4, "flap", 0.4, 2):
            with self.subTest(kh=kh, kind=kind):
                flume = Flume(kh)
                keys = flume.keys(kind) | {
                    "Dimension": 3, "Tank/Width": 0.6, "Tank/Cells": "40, 2, 3",
                    "Tank/Center": f"{2.5 * flume.wavelength}, 0",
                    "Wavemaker/Paddle/Formula": flume.sine,
                    "Wavemaker/Hinge depth": hinge if kind == "flap" else "",
                    "Output/Gauges": "; ".join(f"{x}, {0.08 * i - 0.3}"
                                               for i, x in enumerate(flume.gauges))}
                self.check_wave(flume, keys, flume.transfer(hinge), ranks)


if __name__ == "__main__":
    unittest.main()
