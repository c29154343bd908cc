"""Decks as flat dictionaries with keys such as "Time/End"."""

import re
from collections.abc import Mapping

_ASSIGNMENT = re.compile(r'\s*set ([^=#]*)=\s*(?:"([^"]*)"\s*(?:#|$)|([^#]*))')


def parse_deck(text: str) -> dict[str, str]:
    """Return the values that a deck sets, such as the parameters.prm of a run."""
    values = {}
    sections: list[str] = []
    for line in re.sub(r"\\\n\s*", "", text).split("\n"):
        word, _, rest = line.partition("#")[0].strip().partition(" ")
        if word == "subsection":
            sections.append(rest.strip())
        elif word == "end":
            del sections[-1:]
        elif assignment := _ASSIGNMENT.match(line):
            key, quoted, plain = assignment.groups()
            value = plain.strip() if quoted is None else _unescaped(quoted)
            values["/".join([*sections, key.strip()])] = value
    return values


def format_deck(values: Mapping[str, object]) -> str:
    """Return the text of a deck that sets these values."""
    lines = []
    for path, value in values.items():
        *sections, key = path.split("/")
        lines += [f"{'  ' * depth}subsection {name}" for depth, name in enumerate(sections)]
        lines.append(f"{'  ' * len(sections)}set {key} = {_written(str(value))}")
        lines += [f"{'  ' * depth}end" for depth in reversed(range(len(sections)))]
    return "\n".join(lines) + "\n"


def _written(value: str) -> str:
    """Put a value in quotes if a "#" in it would start a comment."""
    if "#" not in value:
        return value
    return '"' + re.sub(r'[#"\\]', lambda found: f"\\x{ord(found[0]):02x}", value) + '"'


def _unescaped(quoted: str) -> str:
    """Between quotes, \\xNN stands for a byte."""
    raw = re.sub(rb"\\x([0-9a-fA-F]{2})", lambda found: bytes([int(found[1], 16)]), quoted.encode())
    return raw.decode(errors="surrogateescape")
