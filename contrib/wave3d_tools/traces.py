"""What is computed from time traces: peaks, spectra, budgets, and thinning for plots."""

from typing import NamedTuple

import numpy as np

from .tables import Table


class Peak(NamedTuple):
    """The signed value of largest size, and where it first occurs."""

    at: float
    value: float


def peak(x: np.ndarray, y: np.ndarray) -> Peak:
    index = np.argmax(np.nan_to_num(np.abs(y), nan=-1.0))
    return Peak(float(x[index]), float(y[index]))


def thin(x: np.ndarray, y: np.ndarray, bins: int = 1000) -> tuple[np.ndarray, np.ndarray]:
    """Keep the ends, and the lowest and highest sample of each bin, so that no peak is lost."""
    if len(y) <= 2 * bins:
        return x, y
    width = -(-len(y) // bins)
    rows = np.pad(y, (0, -len(y) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(rows))
    lowest = starts + np.argmin(np.nan_to_num(rows, nan=np.inf), axis=1)
    highest = starts + np.argmax(np.nan_to_num(rows, nan=-np.inf), axis=1)
    kept = np.unique(np.concatenate([[0, len(y) - 1], lowest, highest]))
    return x[kept], y[kept]


def spectrum(time: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
    """Return frequencies in Hz and amplitudes, up to where the signal has nothing left.

    A steady sine shows its own amplitude. The mean is removed and a Hann window applied.
    A trace that is too short, constant or not finite has no spectrum.
    """
    if len(y) < 16 or not np.isfinite(y).all() or np.ptp(y) == 0 or not time[-1] > time[0]:
        return None
    window = np.hanning(len(y))
    # Padding resolves the top of each peak, which would otherwise fall between two frequencies.
    length = 1 << (min(16 * len(y), max(2 * len(y), 1 << 18)) - 1).bit_length()
    amplitude = np.abs(np.fft.rfft((y - np.average(y, weights=window)) * window, length))
    amplitude *= 2 / window.sum()
    frequency = np.fft.rfftfreq(length, (time[-1] - time[0]) / (len(time) - 1))
    if not 0 < amplitude.max() < np.inf:
        return None
    end = int(1.25 * np.flatnonzero(amplitude >= 0.01 * amplitude.max())[-1]) + 2
    return frequency[:end], amplitude[:end]


def strongest_frequency(time: np.ndarray, y: np.ndarray) -> float | None:
    """Return the frequency at the top of the spectrum, by a parabola through three values."""
    found = spectrum(time, y)
    if found is None:
        return None
    frequency, amplitude = found
    top = int(np.argmax(amplitude))
    if not 0 < top < len(amplitude) - 1:
        return float(frequency[top])
    left, middle, right = amplitude[top - 1:top + 2]
    return float(frequency[top] + frequency[1] * (right - left) / (4 * middle - 2 * (left + right)))


def budget_error(energy: Table) -> np.ndarray:
    """Return the change of total - work + dissipated, over the largest total or potential."""
    budget = energy["total"] - energy.get("work", 0.0) + energy.get("dissipated", 0.0)
    largest = max(abs(peak(energy["time"], energy[name]).value)
                  for name in ("total", "potential") if name in energy)
    return (budget - budget[0]) / (largest or 1.0)


def last_periods(time: np.ndarray, period: float, count: int = 5) -> np.ndarray:
    """Return which samples lie in the last so many periods, in which waves count as steady."""
    return time >= time[-1] - count * period * (1 + 1e-9)


def harmonics(time: np.ndarray, y: np.ndarray, period: float, count: int) -> np.ndarray:
    """Fit a constant and harmonics by least squares, to samples that need not be evenly spaced.

    Entry j of the result is the complex c of the term Re(c exp(2 pi i j t / period)).
    """
    phases = np.outer(time, np.arange(count + 1)) * 2 * np.pi / period
    fit = np.linalg.lstsq(np.hstack([np.cos(phases), np.sin(phases[:, 1:])]), y, rcond=None)[0]
    return fit[:count + 1] - 1j * np.insert(fit[count + 1:], 0, 0)


def wave_height(time: np.ndarray, y: np.ndarray, period: float, count: int = 5) -> float:
    """Return the height from crest to trough, as the mean over the last so many periods."""
    ages = np.floor((time[-1] - time) / period + 1e-9)
    return float(np.mean([np.ptp(y[ages == age]) for age in range(count)]))
