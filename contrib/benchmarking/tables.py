"""Tables that line up in a terminal and can be pasted into Markdown."""

from collections.abc import Sequence


def figure(value: float) -> str:
    """Three significant digits or more, and no exponent for large values."""
    return f"{value:.0f}" if abs(value) >= 99.95 else f"{value:#.3g}"


def ratio(numerator: float, denominator: float) -> str:
    """Their ratio, or a dash where noise has left nothing to divide by."""
    return figure(numerator / denominator) if denominator > 0 else "-"


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]],
          notes: Sequence[str] = ()) -> str:
    """The first column is set to the left, and the others, which hold figures, to the right."""
    first, *others = (max(3, *map(len, column)) for column in zip(header, *rows))
    rule = ["-" * first, *("-" * (width - 1) + ":" for width in others)]
    lines = ["| " + " | ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) + " |"
             for row in (header, rule, *rows)]
    return "\n\n".join(block for block in (f"## {title}", "\n".join(lines), "\n".join(notes))
                       if block)
