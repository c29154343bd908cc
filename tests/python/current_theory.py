"""Closed forms for linear waves on a current, and for the waves behind a pressure."""

import numpy as np

from support import DENSITY, GRAVITY


def root(function, low, high):
    """By bisection, for a function that changes its sign once between two positive bounds."""
    for _ in range(200):
        middle = np.sqrt(low * high)
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


def intrinsic_frequency(k, depth):
    return np.sqrt(GRAVITY * k * np.tanh(k * depth))


def group_speed(k, depth):
    return intrinsic_frequency(k, depth) / k * (0.5 + k * depth / np.sinh(2 * k * depth))


def wavenumber(frequency, depth, speed):
    """Of the waves that a fixed gauge sees at this angular frequency, and that run towards +x."""
    last = 100 if speed >= 0 else root(lambda k: group_speed(k, depth) + speed, 1e-3, 300 / depth)
    return root(lambda k: intrinsic_frequency(k, depth) + speed * k - frequency, 1e-4, last)


def steady_wavenumber(speed, depth):
    return root(lambda k: speed**2 * k - GRAVITY * np.tanh(k * depth), 1e-4, 1e4)


def wake_2d(peak, width, speed, depth):
    """The amplitude behind the pressure peak exp(-(x / width)^2), and its drag."""
    k = steady_wavenumber(speed, depth)
    transform = peak * width * np.sqrt(np.pi) * np.exp(-(k * width)**2 / 4)
    amplitude = 2 * transform * np.tanh(k * depth) / (
        DENSITY * (speed**2 - GRAVITY * depth / np.cosh(k * depth)**2))
    share = 1 - 2 * k * depth / np.sinh(2 * k * depth)
    return amplitude, DENSITY * GRAVITY * amplitude**2 * share / 4


def havelock_drag(peak, width, speed):
    """That of the pressure peak exp(-(r / width)^2) on deep water."""
    angles = (np.arange(2000) + 0.5) / 2000 * np.pi - np.pi / 2
    k = GRAVITY / (speed * np.cos(angles))**2
    transform = peak * np.pi * width**2 * np.exp(-(k * width)**2 / 4)
    return np.pi * np.mean(transform**2 * (GRAVITY / speed**2)**3 / np.cos(angles)**5) / (
        2 * np.pi * DENSITY * GRAVITY)


def hydraulic_level(discharge, speed, depth):
    """The subcritical level over a depth, with the head that still water has at this speed."""
    level = 0
    for _ in range(500):
        level = (speed**2 - (discharge / (depth + level))**2) / (2 * GRAVITY)
    return level


def budget_drift(results):
    """The greatest change of the energy's budget, over the greatest potential energy."""
    energy = results.table("energy")
    budget = energy["total"] - energy["work"] + energy["dissipated"]
    return np.abs(budget - budget[0]).max() / energy["potential"].max()
