"""Kernels to run notebooks in.

Each run of a user's notebook gets a new kernel, since no reset undoes all that a cell can do. Only
notebooks whose code is as we shipped it share one, which is reset and so skips the imports.
"""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from queue import Empty
from typing import Any

import psutil
from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync

from axlelib.errors import ReportError
from axlelib.publish.running.callers import environment_for
from axlelib.publish.running.jobs import CELL_LIMIT_S
from axlelib.publish.running.processes import bytes_in_memory, kill_family
from axlelib.publish.running.stamp import is_as_shipped

# A notebook may fairly need far more than a typesetter does, but must not bring the machine down.
MEMORY_LIMIT_MB = psutil.virtual_memory().total // 2 // 10**6
# For a quick start, the kernel loads no debugger and collects no garbage while it imports.
_LAUNCH = """
import gc, runpy, sys
gc.disable()
sys.modules["debugpy"] = None
runpy.run_module("ipykernel_launcher", run_name="__main__", alter_sys=True)
"""
# Freezing what is imported spares the garbage collector from going through it at each reset.
_WARM_UP = "import gc, axlelib.notebook; gc.freeze(); gc.set_threshold(50_000); gc.enable()"
_NO_WARM_UP = '__import__("gc").enable()'
_SHARPER_PLOTS = '__import__("axlelib.publish.running.sharper_plots", fromlist=["_"]).install()'
_START_LIMIT_S = 120
_LONGEST_SOCKET_FOLDER = 90  # bytes; the whole path of a Unix socket may have about 100
_RESET = """
get_ipython().reset(new_session=True)
__import__("axlelib.language").language.use_language("en")
__import__("os").chdir({folder!r})
"""


class _ThisPython(KernelSpecManager):
    """Whatever kernel a notebook names, run it in the Python that has axlelib."""

    first_line = _NO_WARM_UP

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
        options = ["--HistoryManager.enabled=False", f"--IPKernelApp.code_to_run={self.first_line}"]
        return KernelSpec(argv=command + options, language="python")


class WatchedConnection(AsyncKernelClient):
    """Gives its kernel up at the limit of memory.

    nbclient asks once a second whether the kernel is alive, so this needs no thread of its own.
    """

    limit_passed_mb: int | None = None

    async def is_alive(self) -> bool:
        manager: Any = self.parent
        if bytes_in_memory(manager.provisioner.process) > MEMORY_LIMIT_MB * 10**6:
            self.limit_passed_mb = MEMORY_LIMIT_MB
        return not self.limit_passed_mb and await super().is_alive()


class Kernel:
    """Runs notebooks one after another, and starts a new kernel process whenever one is needed.

    Use it as a context manager, from one thread. Only `kill` is safe from another.
    """

    def __init__(self, limit_s: int = CELL_LIMIT_S, for_slides: bool = False) -> None:
        self._limit_s = limit_s
        self._for_slides = for_slides
        self._process: subprocess.Popen[bytes] | None = None
        # The user's notebook that the process was started for, until that notebook has run.
        self._reserved_for: Path | None = None
        self._is_shared = False
        self._cleanup = ExitStack()

    def __enter__(self) -> "Kernel":
        return self

    def __exit__(self, *_error: object) -> None:
        self._cleanup.close()

    def run(self, notebook: Any, parameters: dict[str, Any], path: Path) -> Any:
        """A copy of the notebook at `path`, executed by papermill as if by a new kernel."""
        self.prepare(notebook, path)
        # This import is slow, so it is done while the kernel starts.
        from axlelib.publish.running.engine import execute

        def connection_when_ready() -> Any:
            self._await_start()
            self._reserved_for = None
            if self._is_shared:
                reset = _RESET.format(folder=str(path.parent.resolve()))
                self._connection.execute(reset, silent=True, store_history=False)
            return self._connection

        try:
            return execute(notebook, parameters, connection_when_ready, self._limit_s)
        except Exception:
            self._cleanup.close()  # it may still be running the cell
            self._process = None
            raise

    def prepare(self, notebook: Any, path: Path) -> None:
        """Start a process for this notebook, unless the present one will do. It does not wait."""
        users_notebook = None if is_as_shipped(notebook) else path.resolve()
        is_suitable = (self._reserved_for == users_notebook) if users_notebook else self._is_shared
        if not (is_suitable and self._process and self._process.poll() is None):
            self._start(users_notebook)

    def kill(self) -> None:
        kill_family(self._process)

    def _start(self, users_notebook: Path | None) -> None:
        """Start a process for a user's notebook or, given None, for the shipped ones to share."""
        self._cleanup.close()
        self._process = None
        self._reserved_for = users_notebook
        self._is_shared = users_notebook is None
        specs = _ThisPython()
        specs.first_line = _NO_WARM_UP if users_notebook else _WARM_UP
        if users_notebook and self._for_slides:  # our own drawings are SVG, and sharp at any size
            specs.first_line += f"; {_SHARPER_PLOTS}"
        ensure_event_loop(prefer_selector_loop=True)  # ZeroMQ cannot use Windows' default loop
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        folder = Path(self._cleanup.enter_context(scratch))
        # Socket files are private to this user and cannot clash, but their paths must be short.
        use_socket_files = os.name == "posix" and len(os.fsencode(folder)) < _LONGEST_SOCKET_FOLDER
        manager = AsyncKernelManager(
            kernel_spec_manager=specs,
            client_factory=WatchedConnection,
            connection_file=str(folder / "kernel.json"),
            **({"transport": "ipc", "ip": str(folder / "k")} if use_socket_files else {}),
        )
        log = self._cleanup.enter_context((folder / "log").open("wb"))
        # A user's notebook starts in its own folder, as it would in JupyterLab.
        home = users_notebook.parent if users_notebook else folder
        try:
            run_sync(manager.start_kernel)(
                cwd=str(home),
                env=environment_for(users_notebook),
                stdout=subprocess.DEVNULL,
                stderr=log,
            )
        except OSError as error:
            raise _not_started(error.strerror or str(error)) from None
        self._cleanup.callback(run_sync(manager.shutdown_kernel), now=True)
        self._process = manager.provisioner.process  # type: ignore[union-attr]
        self._connection = manager.client()
        self._connection.allow_stdin = False
        self._connection.start_channels(hb=False, stdin=False)
        self._cleanup.callback(self._connection.stop_channels)
        self._start_up_log: Path | None = folder / "log"

    def _await_start(self) -> None:
        """Wait until a new kernel responds. Jupyter's `wait_for_ready` would idle 0.2 s longer."""
        log, self._start_up_log = self._start_up_log, None  # None if it has been awaited before
        deadline = time.monotonic() + _START_LIMIT_S
        while log and self._process:
            if self._process.poll() is not None or time.monotonic() > deadline:
                said = log.read_text(encoding="utf-8", errors="replace").strip()
                last_line = said.rpartition("\n")[2]
                raise _not_started(last_line or "it gave no answer")
            self._connection.kernel_info()
            with suppress(Empty):
                if run_sync(self._connection.get_iopub_msg)(timeout=0.5)["parent_header"]:
                    return


def _not_started(why: str) -> ReportError:
    # The program is named here because Windows leaves it out of its own errors.
    return ReportError(
        f"the kernel did not start ({sys.executable}: {why}). See that no .py file of yours has"
        " the name of a module that Python needs, or else install axlelib again."
    )
