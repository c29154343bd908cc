"""Decks as flat dictionaries with keys such as "Time/End"."""

import re
from collections.abc import Mapping


def parse_deck(text: str) -> dict[str, str]:
    """Return the values that a deck sets, such as the parameters.prm of a run."""
    values = {}
    sections: list[str] = []
    for line in re.sub(r"\\\n\s*", "", text).split("\n"):
        statement = re.split(r"(?<!\\)#", line)[0].replace("\\#", "#").strip()
        word, _, rest = statement.partition(" ")
        if word == "subsection":
            sections.append(rest.strip())
        elif word == "end":
            del sections[-1:]
        elif word == "set":
            key, _, value = rest.partition("=")
            values["/".join([*sections, key.strip()])] = value.strip()
    return values


def format_deck(values: Mapping[str, object]) -> str:
    """Return the text of a deck that sets these values."""
    lines = []
    for path, value in values.items():
        *sections, key = path.split("/")
        lines += [f"{'  ' * depth}subsection {name}" for depth, name in enumerate(sections)]
        lines.append(f"{'  ' * len(sections)}set {key} = " + str(value).replace("#", "\\#"))
        lines += [f"{'  ' * depth}end" for depth in reversed(range(len(sections)))]
    return "\n".join(lines) + "\n"
