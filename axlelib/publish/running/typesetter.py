"""Reading and typesetting, in a process of their own that is held to a time and a memory limit.

pandoc and Typst cannot be interrupted from Python, and no list of limits foresees every notebook.
A process can always be stopped. Each stays alive between reports, with its fonts loaded.
"""

import atexit
import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal

from axlelib.errors import OverrunError, ReportError
from axlelib.publish.running.jobs import CELL_LIMIT_S, ReportFiles, TypesetterProgress
from axlelib.publish.running.processes import bytes_in_memory, kill_family

MEMORY_LIMIT_MB = 1000
_MEMORY_PER_NOTEBOOK_BYTE = 5  # allowed on top of the limit, for a notebook full of photographs
_WATCH_EVERY_S = 0.2
# The user's folder stays off the path, where a file of theirs could stand in for a module.
_LAUNCH = (
    f"import sys; sys.path.append({str(Path(__file__).parents[3])!r});"
    " from axlelib.publish.running.in_typesetter import serve; serve()"
)
_Limit = Literal["time", "memory"]


class Typesetter:
    """Starts the process of `in_typesetter`, sends it notebooks, and stops it at its limits.

    Use it from one thread at a time. Only `kill` is safe from another.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._is_ready = False  # whether it has finished starting, and answered a request

    def start(self) -> None:
        """Start the process, unless it is running. This does not wait for it."""
        if self._process and self._process.poll() is None:
            return
        self.close()
        self._scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        temporary = dict.fromkeys(["TMPDIR", "TEMP", "TMP"], self._scratch.name)
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _LAUNCH],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | temporary,
            )
        except OSError as error:
            self._scratch.cleanup()
            why = f"{sys.executable}: {error.strerror or error}"
            raise ReportError(f"the typesetter did not start ({why}).") from None
        self._is_ready = False

    def typeset(
        self, notebook: Any, folder: Path, formats: Collection[str], limit_s: int = CELL_LIMIT_S
    ) -> ReportFiles:
        """An executed notebook in each format. `folder` is where its own pictures are."""
        self.start()
        # As JSON, because a pickled notebook would have the process import all of nbformat.
        request = pickle.dumps((json.dumps(notebook), folder.absolute(), [*formats]))
        limit_mb = MEMORY_LIMIT_MB + _MEMORY_PER_NOTEBOOK_BYTE * len(request) // 10**6
        messages: list[Any] = []
        # This thread keeps the limits and another waits on the pipes. The other way round, the
        # limits would be lost with a thread that died.
        exchange = threading.Thread(
            target=_exchange, args=[self._process, request, messages], daemon=True
        )
        try:
            exchange.start()
            limit_passed = self._watch(exchange, messages, limit_s, limit_mb)
        except BaseException:  # such as Ctrl-C, after which its answer would go to the next caller
            self.close()
            raise
        answer = messages[-1] if messages else TypesetterProgress(0)
        if isinstance(answer, TypesetterProgress):
            self.close()
            if limit_passed == "memory" and self._is_ready:
                # Some of that memory was left by earlier notebooks, so try a new process.
                return self.typeset(notebook, folder, formats, limit_s)
            raise _failure(answer, limit_passed, limit_s, limit_mb)
        self._is_ready = True
        if isinstance(answer, ReportError):
            raise answer
        assert isinstance(answer, ReportFiles)
        return answer

    def kill(self) -> None:
        kill_family(self._process)

    def close(self) -> None:
        if self._process:
            self.kill()
            with suppress(OSError), self._process:  # leaving it closes its pipes and waits for it
                pass
            self._scratch.cleanup()
            self._process = None

    def _watch(
        self, exchange: threading.Thread, messages: list[Any], limit_s: int, limit_mb: int
    ) -> _Limit | None:
        """Wait until the exchange ends, or else return the limit that the process has passed."""
        deadline = time.monotonic() + limit_s
        while True:
            exchange.join(_WATCH_EVERY_S)
            if not exchange.is_alive():
                return None
            if not (self._is_ready or messages):  # the time to start is not the notebook's
                deadline = time.monotonic() + limit_s
            if time.monotonic() > deadline:
                return "time"
            if bytes_in_memory(self._process) > limit_mb * 10**6:
                return "memory"


def _exchange(process: subprocess.Popen[bytes], request: bytes, messages: list[Any]) -> None:
    """Send a request, and add to `messages` all that comes back, up to the answer."""
    assert process.stdin and process.stdout
    # Each of these means that the process has ended, or that its pipes have been closed.
    with suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
        process.stdin.write(request)
        process.stdin.flush()
        while not messages or isinstance(messages[-1], TypesetterProgress):
            messages.append(pickle.load(process.stdout))


def _failure(
    reached: TypesetterProgress, limit_passed: _Limit | None, limit_s: int, limit_mb: int
) -> ReportError:
    what, advice = "typesetting it", "simplify its largest formula, table or picture"
    if reached.is_setting_pages:
        advice += f" (cell {reached.cell} holds the most)"
    elif reached.cell:
        what = f"cell {reached.cell}: {what}"
    if limit_passed == "time":
        return OverrunError(
            f"{what} ran past the limit of {limit_s} s: {advice}, or give a longer --timeout."
        )
    if limit_passed == "memory":
        return ReportError(f"{what} takes more than the limit of {limit_mb} MB: {advice}.")
    return ReportError(f"{what} stopped the typesetter: {advice}.")


_shared, _shared_lock = Typesetter(), threading.Lock()
atexit.register(_shared.close)


def typeset_alone(notebook: Any, folder: Path, formats: Collection[str]) -> ReportFiles:
    """Typeset one notebook outside a batch, as for JupyterLab. All such calls share one process."""
    with _shared_lock:
        return _shared.typeset(notebook, folder, formats)
