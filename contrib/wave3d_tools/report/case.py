"""What was run, how it ended, and what the reader should be warned of."""

from collections.abc import Sequence

from ..results import Run
from ..text import MISSING, count, number
from ..traces import budget_error, peak
from .markup import Html, note, table, tag


def notices(runs: Sequence[Run]) -> list[Html]:
    boxes = []
    for run in runs:
        prefix = f"{run.label}: " if len(runs) > 1 else ""
        found = [("Warning", text) for text in run.warnings]
        found += [("Left out", text) for text in run.problems]
        if run.status != "finished":
            found.insert(0, (run.status.capitalize(), _ending(run)))
        boxes += [tag("p", tag("strong", kind), " ", prefix + " ".join(text.splitlines()),
                      class_="notice failed" if kind == "Failed" else "notice")
                  for kind, text in found]
    return boxes


def overview(runs: Sequence[Run]) -> list[Html]:
    facts = [_facts(run) for run in runs]
    names = [name for name in facts[0] if any(column[name] != MISSING for column in facts)]
    if len(runs) == 1:
        return [tag("dl", *(tag("div", tag("dt", name), tag("dd", facts[0][name]))
                            for name in names))]
    return [table(["", *(run.label for run in runs)],
                  ([name, *(column[name] for column in facts)] for name in names),
                  text_columns=1 + len(runs))]


def parameters(runs: Sequence[Run]) -> list[Html]:
    known = [run for run in runs if run.parameters]
    if not known:
        return []
    keys = dict.fromkeys(key for run in known for key in run.parameters)
    rows = [[key, *(run.parameters.get(key, MISSING) for run in known)] for key in keys]
    header = ["Parameter", *(run.label for run in known)]
    content = []
    if differing := [row for row in rows if len(set(row[1:])) > 1]:
        content += [note("The runs differ in these."), table(header, differing, len(header))]
    return [*content, tag("details", tag("summary", f"All {len(rows)} values, defaults included"),
                          table(header, rows, len(header)))]


def _ending(run: Run) -> str:
    when = "" if run.time_reached is None else f" at t = {number(run.time_reached, 6)} s"
    if run.status == "failed":
        kept = " The results until then are shown." if run.energy else ""
        return f"The run failed{when}: {str(run.summary.get('message', '')).rstrip('.')}.{kept}"
    if run.status == "stopped":
        return f"The run stopped early{when}. Run it again with --resume to go on."
    return f"The results end{when} without a summary: the job is still running, or was killed."


def _size(run: Run) -> str:
    sides = [run.number("extent", axis) for axis in range(3)]
    texts = [number(side) for side in sides if side is not None]
    return " × ".join(texts) + " m" if texts else ""


def _facts(run: Run) -> dict[str, str]:
    def quantity(value: float | None, unit: str, digits: int = 4) -> str:
        return MISSING if value is None else f"{number(value, digits)} {unit}"

    basis = run.setting("basis", "Discretization/Basis")
    degree = run.setting("degree", "Discretization/Degree")
    facts = {
        "Status": run.status,
        "Deck": str(run.summary.get("deck", "")),
        "Analysis": run.setting("analysis", "Analysis"),
        "Theory": run.theory,
        "Tank": run.setting("shape", "Tank/Shape"),
        "Dimension": run.setting("dimension", "Dimension"),
        "Size": _size(run),
        "Liquid volume": quantity(run.number("volume"), "m²" if run.is_2d else "m³"),
        "Liquid mass": quantity(run.number("liquid_mass"), "kg/m" if run.is_2d else "kg"),
        "Free surface": quantity(run.number("surface_area"), "m" if run.is_2d else "m²"),
        "Current": quantity(run.number("current", "speed"), "m/s"),
        "Depth Froude number": number(run.number("current", "froude_number"), 3),
        "Basis": basis and f"{basis}, degree {degree}",
        "Cells": count(run.number("cells")),
        "Unknowns": count(run.number("unknowns")),
        "Formulation": "",
        "Simulated time": "",
        "Steps": "",
        "Halved steps": count(run.number("effort", "halved_steps") or None),
        "Energy drift": "",
        "Measured period": quantity(run.number("period"), "s", 7),
        "Exact period": quantity(run.number("exact_period"), "s", 7),
        "Error in the energy norm": number(run.number("error", "energy_norm"), 3),
        "Solver": str(run.summary.get("solver", "")),
        "Mean iterations": number(run.number("mean_iterations") or None, 3),
        "Ranks": count(run.number("ranks")),
        "Run time": quantity(run.number("seconds", "total"), "s", 3),
        "Memory of the largest rank": quantity(run.number("peak_memory_mb"), "MB", 3),
        "Version": str(run.summary.get("version", "")),
    }
    if run.energy:
        time = run.energy["time"]
        facts |= {"Formulation": run.setting("formulation", "Discretization/Formulation"),
                  "Simulated time": quantity(run.time_reached, "s", 6),
                  "Steps": count(len(time) - 1),
                  "Energy drift": number(abs(peak(time, budget_error(run.energy)).value), 2)}
    return {name: value or MISSING for name, value in facts.items()}
