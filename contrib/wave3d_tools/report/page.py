"""The page as a whole: its sections, style and script."""

import base64
import hashlib
from collections.abc import Sequence
from pathlib import Path

from ..results import Run
from . import case, design_spectrum, energy, fills, free_surface, modes, response, sensors
from .key_results import key_results
from .markup import Html, tag

# Each section returns nothing if no run has what it shows.
_SECTIONS = (
    ("Key results", key_results),
    ("Free surface", free_surface.snapshots),
    ("Wave amplitude", free_surface.amplitude),
    ("Response curves", response.curves),
    ("Added mass", response.added_mass),
    ("Design spectrum", design_spectrum.peaks),
    ("Gauges", sensors.gauges),
    ("Pressures", sensors.pressures),
    ("Loads", sensors.loads),
    ("Natural modes", modes.frequencies),
    ("Mode shapes", modes.shapes),
    ("Spring-mass model", modes.spring_mass_model),
    ("Pendulum model", modes.pendulum_model),
    ("Against fill", fills.against_fill),
    ("Energy", energy.budget),
    ("Case", case.overview),
    ("Parameters", case.parameters),
)


def page(runs: Sequence[Run]) -> str:
    links, sections = [], []
    for heading, write in _SECTIONS:
        if content := write(runs):
            anchor = heading.lower().replace(" ", "-")
            links.append(tag("a", heading, href=f"#{anchor}"))
            sections.append(tag("section", tag("h2", heading), *content, id=anchor))

    title = ", ".join(run.label for run in runs)
    script = _asset("player.js")
    # The notices come first on the page but are written last, when all files have been tried.
    body = tag("body",
               tag("header", tag("p", "wave3d report"), tag("h1", title)),
               tag("nav", *links),
               tag("main", *case.notices(runs), *sections),
               tag("script", script))
    head = tag("head",
               tag("meta", charset="utf-8"),
               tag("meta", http_equiv="Content-Security-Policy", content=_policy(script)),
               tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
               tag("title", f"{title} · wave3d"),
               tag("style", _asset("page.css")))
    return f"<!DOCTYPE html>\n{tag('html', head, body, lang='en')}\n"


def _asset(name: str) -> Html:
    return Html(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def _policy(script: str) -> str:
    """Have the browser refuse to fetch anything, or to run any script but ours."""
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode("ascii")
    return f"default-src 'none'; img-src data:; style-src 'unsafe-inline'; " \
           f"script-src 'sha256-{digest}'"
