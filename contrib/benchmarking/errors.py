"""The one failure that the benchmark reports to its user."""


class BenchmarkError(Exception):
    """A measurement could not be taken. The message says why."""
