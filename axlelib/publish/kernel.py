"""A kernel that stays warm from one notebook to the next, so that each skips the imports."""

import logging
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync
from nbclient.exceptions import DeadKernelError
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines

from axlelib.publish.errors import ReportError

# Each reset runs the garbage collector, which skips what is frozen.
_WARM_UP = "import gc, axlelib.notebook; gc.freeze()"
_RESET = """
get_ipython().reset(new_session=True)
__import__("matplotlib").rc_file_defaults()
__import__("axlelib.language").language.use_language("en")
__import__("os").chdir({folder!r})
"""


class _ThisPython(KernelSpecManager):
    """Whatever kernel a notebook names, run it in the Python that has axlelib."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        options = ["--HistoryManager.enabled=False", f"--IPKernelApp.code_to_run={_WARM_UP}"]
        return KernelSpec(argv=command + options, language="python")


class _WarmEngine(Engine):  # type: ignore[misc]
    """papermill's own engine, on a kernel and a connection that outlive the run."""

    @classmethod
    def execute_managed_notebook(
        cls, nb_man: Any, kernel_name: str, *, connection: Any, folder: Path, **_unused: object
    ) -> None:
        client = PapermillNotebookClient(nb_man, km=connection.parent, record_timing=False)
        client.kc = connection
        connection.execute(_RESET.format(folder=str(folder)), silent=True, store_history=False)
        client.execute()


papermill_engines.register("axlelib", _WarmEngine)
# We check parameters and report failures ourselves, in fewer words.
logging.getLogger("papermill").setLevel(logging.CRITICAL)


class Kernel:
    """Use it as a context manager, from one thread. Only `kill` is safe from another."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._cleanup = ExitStack()

    def __enter__(self) -> "Kernel":
        return self

    def __exit__(self, *_error: object) -> None:
        self._cleanup.close()

    def run(self, notebook: Any, parameters: dict[str, Any], folder: Path) -> Any:
        """A copy of the notebook, executed by papermill as if by a new kernel in `folder`."""
        if self._process is None or self._process.poll() is not None:
            self._start()
        try:
            executed = papermill.execute_notebook(
                notebook,
                None,
                parameters,
                engine_name="axlelib",
                kernel_name="python3",
                language="python",
                progress_bar=False,
                connection=self._connection,
                folder=folder.resolve(),
            )
        except papermill.PapermillExecutionError as error:
            cause = " ".join(f"{error.ename}: {error.evalue}".split())
            raise ReportError(f"code cell {error.exec_count} ended in {cause}") from None
        except DeadKernelError:
            raise ReportError("the kernel died while it ran the notebook") from None
        for node in executed, *executed.cells:
            del node.metadata["papermill"]  # paths and times, which differ at each run
        return executed

    def kill(self) -> None:
        if self._process:
            with suppress(OSError):
                self._process.kill()

    def _start(self) -> None:
        self._cleanup.close()
        ensure_event_loop(prefer_selector_loop=True)  # ZeroMQ cannot use Windows' default loop
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        folder = Path(self._cleanup.enter_context(scratch))
        # Socket files are private to this user and cannot clash, but their paths must be short.
        on_files = os.name == "posix" and len(os.fsencode(folder)) < 90
        manager = AsyncKernelManager(
            kernel_spec_manager=_ThisPython(),
            connection_file=str(folder / "kernel.json"),
            **({"transport": "ipc", "ip": str(folder / "k")} if on_files else {}),
        )
        quiet = subprocess.DEVNULL
        run_sync(manager.start_kernel)(cwd=str(folder), stdout=quiet, stderr=quiet)
        self._cleanup.callback(run_sync(manager.shutdown_kernel), now=True)
        self._process = manager.provisioner.process  # type: ignore[union-attr]
        self._connection = manager.client()
        self._connection.allow_stdin = False
        self._connection.start_channels(hb=False, stdin=False)
        self._cleanup.callback(self._connection.stop_channels)
        try:
            run_sync(self._connection.wait_for_ready)(timeout=120)
        except RuntimeError as error:
            raise ReportError(f"the kernel did not start: {error}") from None
