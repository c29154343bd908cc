"""The classical wave resistance of thin and of deep bodies, in water without bottom or sides."""

from collections.abc import Callable

import numpy as np

from .bodies import Spheroid, Wigley


def _resistance(wavenumber: float, spectrum: Callable[[np.ndarray], np.ndarray]) -> float:
    """Return Havelock's integral over rho U^2 / 2, for a body made of sources.

    `spectrum` takes the secants s of the waves' directions, and returns the integral of the
    sources' outflow over U, times exp(wavenumber (s^2 z + i s x)).
    """
    step = 1e-3
    secants = np.cosh(np.arange(step / 2, 6, step))
    return float(2 * wavenumber**2 / np.pi * np.sum(np.abs(spectrum(secants) * secants)**2) * step)


def _ramp_transform(k: np.ndarray, reach: float) -> np.ndarray:
    """Return the integral of x sin(k x) from -reach to reach."""
    return 2 * (np.sin(k * reach) - k * reach * np.cos(k * reach)) / k**2


def michell_resistance(hull: Wigley, froude: float) -> float:
    """Return that of a thin hull, over rho U^2 / 2."""
    wavenumber = 1 / (froude**2 * hull.length)

    def spectrum(secants: np.ndarray) -> np.ndarray:
        a = wavenumber * secants**2 * hull.draught
        downwards = hull.draught * (1 - 2 / a**2 + 2 * np.exp(-a) * (1 + a) / a**2) / a
        return (8 * hull.beam / hull.length**2 * downwards
                * _ramp_transform(wavenumber * secants, hull.length / 2))

    return _resistance(wavenumber, spectrum)


def havelock_resistance(body: Spheroid, froude: float) -> float:
    """Return that of a deep spheroid, over rho U^2 / 2, from the sources between its foci."""
    wavenumber = 1 / (froude**2 * body.length)
    e = np.sqrt(1 - (2 * body.radius / body.length)**2)
    strength = 2 * np.pi / (e / (1 - e**2) - np.arctanh(e))
    return _resistance(wavenumber, lambda secants: (
        strength * np.exp(-wavenumber * secants**2 * body.depth)
        * _ramp_transform(wavenumber * secants, e * body.length / 2)))
