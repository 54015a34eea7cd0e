"""A report that could not be made."""


class ReportError(RuntimeError):
    """Says in a line why a notebook could not be run, typeset or written."""
