"""A report that could not be made."""


class ReportError(RuntimeError):
    """Says in a line why a notebook could not be run, typeset or written."""


class OverrunError(ReportError):
    """A cell ran past the time limit, which may be the machine's doing and no mistake."""


def excerpt(text: str) -> str:
    """A user's text, short enough to quote in a message."""
    line = " ".join(text.split())
    return f"`{line if len(line) <= 80 else line[:77] + '...'}`"
