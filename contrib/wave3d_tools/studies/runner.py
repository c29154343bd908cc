"""Running the solver on many decks, a few at a time."""

import subprocess
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ..decks import format_deck
from ..errors import ResultsError
from ..results import Run

Key = TypeVar("Key")


@dataclass(frozen=True)
class Case:
    """A deck, and the name of its folder. Cases of one name are the same case."""

    name: str
    deck: Mapping[str, object]


class Runner:
    """Runs each case once, however many studies ask for it, and prints a line when it ends."""

    def __init__(self, executable: Path, decks: Path, folder: Path, jobs: int) -> None:
        self.decks = decks
        self._executable = executable
        self._folder = folder
        self._jobs = jobs
        self._done: dict[str, Run] = {}

    def run(self, cases: Mapping[Key, Case]) -> dict[Key, Run]:
        """Return the results under the keys of their cases."""
        new = {case.name: case for case in cases.values() if case.name not in self._done}
        pool = ThreadPoolExecutor(self._jobs)
        try:
            # Studies list their cases from coarse to fine. Starting with the last keeps the
            # longest run from having the machine to itself at the end.
            pending = {pool.submit(self._solve, case): name for name, case in reversed(new.items())}
            for finished, future in enumerate(as_completed(pending), start=1):
                name = pending[future]
                self._done[name], seconds = future.result()
                print(f"  [{finished:2}/{len(new)}] {name}  {seconds:.1f} s", flush=True)
        finally:
            pool.shutdown(cancel_futures=True)
        return {key: self._done[case.name] for key, case in cases.items()}

    def _solve(self, case: Case) -> tuple[Run, float]:
        folder = self._folder.resolve() / case.name
        folder.mkdir(parents=True, exist_ok=True)
        deck, log = folder / f"{case.name}.prm", folder / "log.txt"
        deck.write_text(format_deck(case.deck), encoding="utf-8")

        start = time.monotonic()
        with log.open("w") as file:
            status = subprocess.run(
                [str(self._executable), str(deck), "--output", str(folder), "--overwrite"],
                stdin=subprocess.DEVNULL, stdout=file, stderr=subprocess.STDOUT).returncode
        if status != 0:
            last_words = log.read_text(errors="replace").strip().rpartition("\n")[2]
            raise ResultsError(f"wave3d ended with status {status}; see {log}. "
                               f"{last_words}")
        return Run(folder), time.monotonic() - start


def measured(run: Run, *keys: str) -> float:
    """Return a number of the summary that a study cannot do without."""
    value = run.number(*keys)
    if value is None:
        raise ResultsError(f"{run.folder / 'summary.json'} has no {'/'.join(keys)}.")
    return value
