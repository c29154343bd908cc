"""Past the paper: the period error against run time, for time orders 2 and 4."""

from collections.abc import Mapping, Sequence

from ..plotting import line_style, new_figure
from .findings import FIGURE_WIDTH, MARKERS, Cell, Findings, label_counts, observed_orders
from .runner import Runner, measured
from .travelling_wave import Basis, Wave, period_error

_STEPS = {2: (16, 32, 64, 128, 256, 512, 1024, 2048), 4: (16, 32, 64, 128)}


def study(runner: Runner, steps: Mapping[int, Sequence[int]] = _STEPS) -> Findings:
    # This mesh makes the spatial error negligible, and a run long enough to time. The eleventh
    # period lets a wave that lags still make all the zero crossings.
    series = {order: [Wave(Basis("nurbs", 4), 64, steps=count, order=order, periods=11)
                      for count in counts] for order, counts in steps.items()}
    runs = runner.run({wave: wave.case() for waves in series.values() for wave in waves})
    seconds = {wave: measured(run, "seconds", "solve") for wave, run in runs.items()}

    figure = new_figure(FIGURE_WIDTH, 3.6)
    left, right = figure.subplots(1, 2, sharey=True)
    rows: list[dict[str, Cell]] = []
    for index, (order, waves) in enumerate(series.items()):
        errors = [abs(period_error(runs[wave])) for wave in waves]
        style = {"label": f"order {order}", "marker": MARKERS[index], **line_style(index)}
        left.loglog(steps[order], errors, **style)
        right.loglog([seconds[wave] for wave in waves], errors, **style)
        for wave, observed in zip(waves, observed_orders(steps[order], errors)):
            rows.append({"time_order": order, "steps_per_period": wave.steps_per_period,
                         "period_error": period_error(runs[wave]), "observed_order": observed,
                         "energy_drift": measured(runs[wave], "energy_drift"),
                         "solve_seconds": seconds[wave]})
    label_counts(left, sorted(set().union(*steps.values())), "steps per period")
    left.set_ylabel("|period / exact − 1|")
    left.legend()
    right.set_xlabel("run time without set-up and output [s]")
    return Findings(rows, figure)
