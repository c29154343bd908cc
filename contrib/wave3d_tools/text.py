"""Numbers and users' text, made fit to show."""

import math

MISSING = "–"


def printable(text: str) -> str:
    """Spell out control characters and undecodable bytes, which would act on a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def number(value: float | None, digits: int = 4) -> str:
    """Round to significant digits, and write an exponent only where it helps."""
    if value is None or not math.isfinite(value):
        return MISSING
    if 1e3 <= abs(value) < 1e7 and abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    return f"{value + 0.0:.{digits}g}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")


def count(value: float | None) -> str:
    return MISSING if value is None else f"{value:,.0f}"
