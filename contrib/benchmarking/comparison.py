"""wave3d beside the peer, on one case."""

from dataclasses import dataclass
from pathlib import Path

from .cases import STEPS, Case
from .runs import Run, Runner
from .tables import figure, ratio, table
from .traces import Trace, gauge_error, read_trace

PEER_NAMES = {"cg": "DOLFINx, CG with BoomerAMG", "mumps": "DOLFINx, MUMPS Cholesky"}


@dataclass(frozen=True)
class Entry:
    """One row of the comparison."""

    name: str
    run: Run
    error: float

    @property
    def seconds(self) -> float:
        return self.run.seconds_for(STEPS)


def reference_trace(runner: Runner, case: Case) -> Trace:
    if isinstance(case.reference, Path):
        return read_trace(case.reference)
    run = runner.untimed().wave3d(f"{case.name}-reference", case.deck, case.reference)
    return read_trace(run.folder / "gauges.csv")


def tabulate(title: str, ours: list[Entry], peers: list[Entry]) -> str:
    header = ["program", "unknowns", "time [s]", "memory [MB]", "gauge error [%]", "iterations"]
    notes = ["Gauge error is the largest difference from the reference, over the hump's height."]
    faster = min(peers, key=lambda peer: peer.seconds, default=None)
    if faster:
        header += ["time ratio", "memory ratio", "error ratio"]
        notes.append(f"Ratios are the faster peer's figure ({faster.name}) over the row's: "
                     f"above 1 is better. The peers ran on {faster.run.version}.")
    rows = []
    for entry in ours + peers:
        run = entry.run
        mark = "*" if run.steps < STEPS else ""
        row = [entry.name, str(run.unknowns), figure(entry.seconds) + mark, figure(run.memory_mb),
               figure(100 * entry.error) + mark, f"{run.iterations:.1f}"]
        if faster:
            estimate = "*" if min(run.steps, faster.run.steps) < STEPS else ""
            # Errors grow with time, so those of runs of different lengths do not compare.
            row += [ratio(faster.seconds, entry.seconds) + estimate,
                    ratio(faster.run.memory_mb, run.memory_mb),
                    ratio(faster.error, entry.error) if run.steps == faster.run.steps else "-"]
        rows.append(row)
        if mark:
            notes.append(f"(*) {entry.name}: time extrapolated from {run.steps} of {STEPS} steps; "
                         "gauge error over those steps only.")
    return table(title, header, rows, notes)


def compare(runner: Runner, case: Case, peer_steps: dict[str, int]) -> str:
    """Run wave3d by each of the case's methods, then each peer for its number of steps."""
    reference = reference_trace(runner, case)

    def entry(name: str, run: Run) -> Entry:
        return Entry(name, run, gauge_error(read_trace(run.folder / "gauges.csv"), reference))

    ours = []
    for method, degree in case.runs:
        run = runner.wave3d(f"{case.name}-{method.replace(' ', '-')}-{degree}", case.deck,
                            {"Solver/Method": method, "Discretization/Degree": str(degree)})
        ours.append(entry(f"wave3d, {run.method_name(method)}, degree {degree}", run))
    peers = [entry(PEER_NAMES[method], runner.peer(case, method, steps))
             for method, steps in peer_steps.items()]
    return tabulate(f"{case.name.capitalize()}: {STEPS} steps on {runner.ranks} ranks", ours, peers)
