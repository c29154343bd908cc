"""HTML that is safe by construction: every string is escaped unless it is already `Html`."""

import base64
import html
from collections.abc import Iterable, Sequence

from matplotlib.figure import Figure

from ..plotting import render
from ..results import Run
from ..text import printable

PAGE_WIDTH = 10.0  # of a figure that fills the page, in inches

_VOID_TAGS = ("img", "input", "meta")


class Html(str):
    """Markup, as opposed to text."""


def join(parts: Iterable[str]) -> Html:
    return Html("".join(part if isinstance(part, Html) else html.escape(printable(part))
                        for part in parts))


def tag(name: str, /, *children: str, **attributes: str) -> Html:
    """Return an element. Write `class_` for class, and `aria_label` for aria-label."""
    opening = name + "".join(f' {key.rstrip("_").replace("_", "-")}="{join([value])}"'
                             for key, value in attributes.items())
    return Html(f"<{opening}>" if name in _VOID_TAGS else f"<{opening}>{join(children)}</{name}>")


def note(text: str) -> Html:
    return tag("p", text, class_="note")


def run_heading(run: Run, runs: Sequence[Run]) -> Html:
    """Name the run that the next part is about, if there is more than one."""
    return tag("h3", run.label) if len(runs) > 1 else Html()


def table(header: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> Html:
    """Return a table whose columns after the first `text_columns` are aligned as numbers."""
    def row(cell: str, values: Sequence[str]) -> Html:
        return tag("tr", *(tag(cell, value) if index < text_columns
                           else tag(cell, value, class_="number")
                           for index, value in enumerate(values)))

    return tag("div", tag("table", tag("thead", row("th", header)),
                          tag("tbody", *(row("td", values) for values in rows))), class_="table")


def image(figure: Figure, description: str, file_format: str = "svg", dpi: int = 130,
          **attributes: str) -> Html:
    """Return a figure as an image that carries its own data."""
    media_type = "svg+xml" if file_format == "svg" else file_format
    data = base64.b64encode(render(figure, file_format, dpi)).decode("ascii")
    return tag("img", src=Html(f"data:image/{media_type};base64,{data}"), alt=description,
               **attributes)
