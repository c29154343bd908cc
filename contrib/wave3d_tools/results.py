"""A folder of results, in whatever state the solver left it."""

import json
import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from .decks import parse_deck
from .errors import ResultsError
from .tables import Table, read_labelled_table, read_table
from .vtk import Snapshot, read_series

T = TypeVar("T")

# What stays true of a run when it is resumed, and its summary is not yet written again.
_LASTING_KEYS = ("version", "analysis", "deck", "dimension", "shape", "formulation", "basis",
                 "degree", "cells", "unknowns", "volume", "surface_area", "liquid_mass",
                 "extent", "exact_period", "theory", "warnings")


class Run:
    """The results in one folder.

    A file that is absent reads as empty. One that is damaged does too, and adds a line to
    `problems`, so that the rest can still be shown. Only a folder with no results is an error.
    """

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise ResultsError(f"{folder} is not a folder. Name the output folder of a run.")
        self.folder = folder
        self.label = folder.resolve().name
        self.problems: list[str] = []

        self.summary: dict[str, Any] = self._read("summary.json", _read_summary) or {}
        self.parameters: dict[str, str] = self._read("parameters.prm", _read_parameters) or {}
        self.snapshots: list[Snapshot] = self._read("surface.pvd", read_series) or []
        self.energy = self._table("energy.csv", "time", "kinetic", "potential", "total")
        self.gauges = self._table("gauges.csv", "time")
        self.pressures = self._table("pressures.csv", "time")
        self.loads = self._table("loads.csv", "time")
        self.modes = self._table("modes.csv", "mode", "angular_frequency", "frequency", "period",
                                 "mass_x", "mass_y", "height_x", "height_y")
        self.fills = self._table("fills.csv", "fill", "depth", "liquid_mass", "mode", "period",
                                 "angular_frequency", "mass_x", "mass_y", "height_x", "height_y",
                                 "damping_ratio")
        self.response = self._table("response.csv", "frequency", "amplitude", "phase",
                                    labels=("drive", "quantity"))
        self.added_mass = self._table("added_mass.csv", "frequency", "row", "column", "added_mass",
                                      "damping")
        self.spectrum_peaks = self._table("spectrum_peaks.csv", "period", "damping_ratio",
                                          "acceleration", "peak", "share",
                                          labels=("drive", "mode", "quantity"))

        if not (self.summary or self.energy or self.gauges or self.modes or self.response):
            cause = " ".join(self.problems) or "It has no summary.json, and no rows of results."
            raise ResultsError(f"{folder} holds no results of wave3d. {cause}")
        if self._summary_is_stale():
            self.summary = {key: self.summary[key] for key in _LASTING_KEYS if key in self.summary}

    @property
    def status(self) -> str:
        """`finished`, `stopped` or `failed`; `unfinished` for a job that runs or was killed."""
        return str(self.summary.get("status", "unfinished"))

    @property
    def is_2d(self) -> bool:
        return self.setting("dimension", "Dimension") == "2"

    @property
    def theory(self) -> str:
        """Results that name no theory are from a version that had the linear one alone."""
        return self.setting("theory", "Theory") or "linear"

    @property
    def is_nonlinear(self) -> bool:
        return self.theory == "nonlinear"

    @property
    def time_reached(self) -> float | None:
        return float(self.energy["time"][-1]) if self.energy else self.number("time")

    @property
    def warnings(self) -> list[str]:
        warnings = self.summary.get("warnings")
        return [str(warning) for warning in warnings] if isinstance(warnings, list) else []

    def setting(self, summary_key: str, parameter: str) -> str:
        """Return a choice of the deck as the summary gives it, or else as parameters.prm does."""
        return str(self.summary.get(summary_key, self.parameters.get(parameter, "")))

    def number(self, *keys: str | int) -> float | None:
        """Return a number of the summary, such as ("seconds", "total"), if it is there."""
        value: Any = self.summary
        try:
            for key in keys:
                value = value[key]
            return float(value) if math.isfinite(value) else None
        except (LookupError, TypeError):
            return None

    def attempt(self, read: Callable[..., T], *arguments: object) -> T | None:
        """Return what a reader returns, or note why it could not."""
        try:
            return read(*arguments)
        except ResultsError as error:
            if str(error) not in self.problems:
                self.problems.append(str(error))
            return None

    def _read(self, name: str, read: Callable[[Path], T]) -> T | None:
        path = self.folder / name
        return self.attempt(read, path) if path.exists() else None

    def _table(self, name: str, *required: str, labels: tuple[str, ...] = ()) -> Table:
        table = self._read(name, lambda path: read_labelled_table(path, labels) if labels
                           else read_table(path)) or {}
        missing = [column for column in (*labels, *required) if column not in table]
        if table and missing:
            self.problems.append(f"{name} has no column {missing[0]}.")
            return {}
        return table

    def _summary_is_stale(self) -> bool:
        # File dates do not survive copying, so compare the simulated times. A run that failed
        # may have done so between counting a step and writing its row.
        time = self.number("time")
        if time is None or not self.energy:
            return False
        last_row = self.energy["time"][-1]
        agree = math.isclose(time, last_row, rel_tol=1e-9)
        return not agree and (self.status != "failed" or last_row > time)


def _read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError as error:
        raise ResultsError(f"{path.name} cannot be read: {error.strerror}.") from error


def _read_parameters(path: Path) -> dict[str, str]:
    return parse_deck(_read_text(path))


def _read_summary(path: Path) -> dict[str, Any]:
    try:
        summary = json.loads(_read_text(path))
    except ValueError as error:
        raise ResultsError(f"{path.name} is damaged: {error}.") from error
    if not isinstance(summary, dict) or "status" not in summary:
        raise ResultsError(f"{path.name} was not written by wave3d: it has no status.")
    return summary
