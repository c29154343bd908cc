"""The command line of contrib/studies."""

import argparse
import os
import shutil
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from ..errors import ResultsError
from ..text import printable
from . import bases, convergence, dispersion, energy, formulations, sloshing, time_order
from .findings import Findings
from .runner import Runner

_STUDIES: dict[str, tuple[Callable[[Runner], Findings], str]] = {
    "energy": (energy.study, "energy traces, segregated against monolithic"),
    "formulations": (formulations.study, "period against mesh size, for all formulations"),
    "bases": (bases.study, "period against unknowns per wavelength, for each basis"),
    "convergence": (convergence.study, "error in the energy norm against mesh size"),
    "dispersion": (dispersion.study, "phase speed against depth"),
    "sloshing": (sloshing.study, "the 3D showcase"),
    "time-order": (time_order.study, "period error against run time, for orders 2 and 4"),
}


def main(arguments: Sequence[str], checkout: Path) -> int:
    options = _parse(arguments, checkout)
    runner = Runner(options.wave3d, checkout / "prm", options.output / "runs", options.jobs)
    start = time.monotonic()
    try:
        for place, name in enumerate(options.studies, start=1):
            study, title = _STUDIES[name]
            print(f"Study {place} of {len(options.studies)}, {name}: {title}", flush=True)
            findings = study(runner)
            findings.write(options.output, name)
            print(f"\n{findings.markdown()}", flush=True)
    except (ResultsError, OSError) as error:
        print(printable(f"studies: {error}"), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("studies: interrupted.", file=sys.stderr)
        return 130
    print(printable(f"Wrote tables and figures to {options.output} "
                    f"in {time.monotonic() - start:.0f} s."))
    return 0


def _parse(arguments: Sequence[str], checkout: Path) -> argparse.Namespace:
    numbered = {str(place): name for place, name in enumerate(_STUDIES, start=1)}
    parser = argparse.ArgumentParser(
        prog="studies", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Redo the studies of the paper, and write a table and a figure for each.",
        epilog="studies:\n" + "\n".join(f"  {place} {name:13} {_STUDIES[name][1]}"
                                        for place, name in numbered.items()))
    parser.add_argument("studies", metavar="STUDY", nargs="*",
                        help="a name or number from the list below (default: all)")
    parser.add_argument("-o", "--output", metavar="DIR", type=Path, default=Path("output/studies"),
                        help="where to write (default: %(default)s)")
    parser.add_argument("-j", "--jobs", metavar="N", type=int, default=2,
                        help="runs at a time (default: %(default)s)")
    parser.add_argument("--wave3d", metavar="FILE", default=os.environ.get("WAVE3D"),
                        help="the solver (default: $WAVE3D, build/wave3d, or wave3d on PATH)")
    options = parser.parse_intermixed_args(arguments)

    options.studies = list(dict.fromkeys(numbered.get(name, name)
                                         for name in options.studies or _STUDIES))
    for name in options.studies:
        if name not in _STUDIES:
            parser.error(f"there is no study {name!r}. Choose from {', '.join(_STUDIES)}.")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1.")
    candidates = [options.wave3d] if options.wave3d else [str(checkout / "build/wave3d"), "wave3d"]
    found = [path for candidate in candidates if (path := shutil.which(candidate))]
    if not found:
        parser.error(printable(f"found no executable {' or '.join(candidates)}. "
                               "Build wave3d, or name it with --wave3d."))
    options.wave3d = Path(found[0]).absolute()
    return options
