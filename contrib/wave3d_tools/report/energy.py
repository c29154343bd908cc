"""The energy budget."""

from collections.abc import Sequence

from ..plotting import COLOURS, INK, add_legend, line_style, new_figure, plot_trace
from ..results import Run
from ..text import number
from ..traces import budget_error, peak
from .markup import PAGE_WIDTH, Html, image, note, table
from .overlay import add_run_legend, per_width

_TERMS = {"kinetic": {"color": COLOURS[0]},
          "potential": {"color": COLOURS[1]},
          "total": {"color": INK},
          "work": {"color": COLOURS[2], "linestyle": "--"},
          "dissipated": {"color": COLOURS[3], "linestyle": "-."}}


def budget(runs: Sequence[Run]) -> list[Html]:
    shown = [run for run in runs if run.energy]
    if not shown:
        return []
    unit = per_width("J", shown)
    terms = [term for term in _TERMS
             if term == "total" or any(term in run.energy and run.energy[term].any()
                                       for run in shown)]

    # One run has all terms in one panel. Several have a panel for each term.
    heights = [3.0, 1.3] if len(runs) == 1 else [1.5] * (len(terms) + 1)
    figure = new_figure(PAGE_WIDTH, sum(heights) + 0.8)
    panels = figure.subplots(len(heights), sharex=True, height_ratios=heights)
    if len(runs) == 1:
        energy = runs[0].energy
        lines = [plot_trace(panels[0], energy["time"], energy[term], **_TERMS[term])
                 for term in terms]
        add_legend(panels[0], lines, terms)
        panels[0].set_ylabel(f"energy [{unit}]")
    else:
        for axes, term in zip(panels, terms):
            for run in shown:
                if term in run.energy:
                    plot_trace(axes, run.energy["time"], run.energy[term],
                               **line_style(runs.index(run)))
            axes.set_ylabel(f"{term}\n[{unit}]")
            axes.update_datalim([(0, 0)])  # or a constant total would show its rounding noise
        add_run_legend(panels[0], shown, runs)
    for run in shown:
        plot_trace(panels[-1], run.energy["time"], budget_error(run.energy),
                   **line_style(runs.index(run)))
    panels[-1].set(xlabel="time [s]", ylabel="budget error")
    figure.align_ylabels()

    carried = (" On a current, kinetic holds the current times the waves' momentum and may be "
               "negative, and work holds what the stream brings in."
               if any(run.number("current", "speed") for run in shown) else "")
    return [note("Total energy, less the work done on the liquid, plus what was dissipated, should "
                 "stay constant. The budget error is its change over the largest total or "
                 f"potential energy.{carried}"),
            image(figure, "Energy against time"),
            table(["Run", "Unit", "Total at the start", "Largest total", "Total at the end",
                   "Work", "Dissipated"], map(_totals, shown), text_columns=2)]


def _totals(run: Run) -> list[str]:
    energy = run.energy
    values = [energy["total"][0], peak(energy["time"], energy["total"]).value,
              *(energy[term][-1] if term in energy else None
                for term in ("total", "work", "dissipated"))]
    return [run.label, per_width("J", [run]), *(number(value, 6) for value in values)]
