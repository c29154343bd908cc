"""The one error that the commands report without a traceback."""


class ResultsError(Exception):
    """Results are missing or cannot be read. The message names the file and the cause."""
