"""Runs inside the typesetter's process: a notebook comes in, and its files go back."""

import gc
import json
import os
import pickle
import signal
import sys
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from axlelib.errors import ReportError
from axlelib.publish.running.jobs import ReportFiles, TypesetterProgress

_LONGEST_CAUSE = 200  # characters of an unexpected error that the user is shown
_A_LITTLE_OF_EVERYTHING = "# A\n\n**B** *c* `d` $\\frac{x}{2}$\n\n| E |\n| - |\n| 1 |"


def serve() -> None:
    """Answer each pickled request on standard input, until that is closed.

    For each request it sends any number of `TypesetterProgress`, and then the files or an error.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the command gets Ctrl-C too, and stops this
    # The answers take over standard output, so that nothing printed can be mistaken for one.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    gc.set_threshold(50_000)  # imports and documents make many objects, and little garbage
    from axlelib.publish.formats.slides import figure_files
    from axlelib.publish.formats.typeset import typeset
    from axlelib.publish.reading.cells import read_document

    # Start pandoc, and load the fonts and the catalogues, while the first notebook still runs.
    with suppress(ReportError):  # the first notebook meets the same fault, and reports it
        cells = [{"cell_type": "markdown", "metadata": {}, "source": _A_LITTLE_OF_EVERYTHING}]
        typeset(read_document({"cells": cells, "metadata": {}}, Path()), ["pdf", "html"])
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        notebook, folder, formats = pickle.load(sys.stdin.buffer)
        cell = 0

        def reached(number: int) -> None:
            nonlocal cell
            cell = number
            _send(TypesetterProgress(number), answers)

        answer: ReportFiles | ReportError
        try:
            reached(0)
            document = read_document(json.loads(notebook), folder, reached)
            largest = max(document.parts, key=lambda part: len(part.html), default=None)
            reached(0)  # an error from here on is in no one cell
            largest_cell = largest.cell if largest else 0
            _send(TypesetterProgress(largest_cell, is_setting_pages=True), answers)
            answer = ReportFiles(
                typeset(document, formats),
                document.warnings,
                figure_files(document) if "png" in formats else [],
                document.course,
                document.results,
                document.withholds_results,
            )
        except ReportError as error:
            answer = error
        except BaseException as error:  # a panic in Typst is no Exception
            where = f"cell {cell}: " if cell else ""
            cause = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_CAUSE]
            answer = ReportError(f"{where}it could not be typeset ({cause}).")
        _send(answer, answers)


def _send(message: object, answers: BinaryIO) -> None:
    pickle.dump(message, answers)
    answers.flush()
