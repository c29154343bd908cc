"""Counts what each rank sends, by Open MPI's own monitoring."""

import re
from pathlib import Path
from typing import NamedTuple

from .errors import BenchmarkError

# A line for one receiver. The messages that make up collective calls are among them.
_SENT = re.compile(r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs sent", re.MULTILINE)


class Traffic(NamedTuple):
    messages: float
    bytes: float


def monitoring_options(stem: Path) -> list[str]:
    """The launcher's options that make each rank write its counts beside this stem."""
    settings = {"pml": "ob1,monitoring", "pml_monitoring_enable": "1",
                "pml_monitoring_enable_output": "3", "pml_monitoring_filename": str(stem)}
    return [word for name, value in settings.items() for word in ("--mca", name, value)]


def read_traffic(stem: Path, ranks: int) -> list[Traffic]:
    """What each rank has sent in a whole run."""
    traffic = []
    for rank in range(ranks):
        try:
            lines = _SENT.findall(Path(f"{stem}.{rank}.prof").read_text())
        except OSError as error:
            raise BenchmarkError(f"Open MPI has not counted the messages: {error}") from error
        traffic.append(Traffic(sum(int(count) for _, count in lines),
                               sum(int(size) for size, _ in lines)))
    return traffic


def busiest_per_step(stepped: list[Traffic], set_up: list[Traffic], steps: int) -> Traffic:
    """The most that a rank sends in a step, from a run with steps and one without."""
    pairs = list(zip(stepped, set_up))
    return Traffic(max(a.messages - b.messages for a, b in pairs) / steps,
                   max(a.bytes - b.bytes for a, b in pairs) / steps)
