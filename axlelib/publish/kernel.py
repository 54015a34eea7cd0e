"""A kernel that stays warm from one run to the next, so that each skips the imports."""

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
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines

from axlelib.publish.errors import OverrunError, ReportError, excerpt
from axlelib.publish.jobs import CELL_LIMIT_S
from axlelib.publish.reading.cells import NUMBER, check_for_errors
from axlelib.publish.stamp import is_as_shipped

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
        cls, nb_man: Any, kernel_name: str, *, connection: Any, limit_s: int, errors: Any, **_: Any
    ) -> None:
        started: list[Any] = []
        client = PapermillNotebookClient(nb_man, km=connection.parent, record_timing=False)
        client.kc, client.timeout = connection, limit_s
        client.on_cell_execute = lambda cell, **_: started.append(cell)
        try:
            client.execute()
        except CellTimeoutError:
            raise OverrunError(
                f"{_named(started[-1])} ran past the limit of {limit_s} s: see that its loops end,"
                " or give a longer --timeout."
            ) from None
        except DeadKernelError:
            raise ReportError(
                f"the kernel died in {_named(started[-1])}: run it in JupyterLab, and see that it"
                " neither quits nor takes all the memory."
            ) from None
        for index, cell in enumerate(nb_man.nb.cells):
            check_for_errors(cell.metadata.get(NUMBER, index + 1), cell)
            if any(output.output_type == "error" for output in cell.get("outputs", ())):
                # It is meant to raise, which papermill does not allow.
                errors[index], cell.outputs = cell.outputs, []


def _named(cell: Any) -> str:
    return f"cell {cell.metadata.get(NUMBER, '')} {excerpt(cell.source)}"


papermill_engines.register("axlelib", _WarmEngine)
# We check parameters and report failures ourselves, in fewer words.
logging.getLogger("papermill").setLevel(logging.CRITICAL)


class Kernel:
    """Use it as a context manager, from one thread. Only `kill` is safe from another."""

    def __init__(self, limit_s: int = CELL_LIMIT_S) -> None:
        self._limit_s = limit_s
        self._process: subprocess.Popen[bytes] | None = None
        self._tenant: Path | None = None  # the user's notebook whose modules and settings it holds
        self._cleanup = ExitStack()

    def __enter__(self) -> "Kernel":
        return self

    def __exit__(self, *_error: object) -> None:
        self._cleanup.close()

    def run(self, notebook: Any, parameters: dict[str, Any], path: Path) -> Any:
        """A copy of the notebook at `path`, executed by papermill as if by a new kernel."""
        tenant, errors = None if is_as_shipped(notebook) else path.resolve(), dict[int, Any]()
        if self._process is None or self._process.poll() is not None or tenant != self._tenant:
            self._start(tenant)
        reset = _RESET.format(folder=str(path.parent.resolve()))
        self._connection.execute(reset, silent=True, store_history=False)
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
                limit_s=self._limit_s,
                errors=errors,
            )
        except Exception:
            self._cleanup.close()  # it may still be running the cell
            self._process = None
            raise
        for index, outputs in errors.items():
            executed.cells[index].outputs = outputs
        for node in executed, *executed.cells:
            del node.metadata["papermill"]  # paths and times, which differ at each run
        return executed

    def kill(self) -> None:
        if self._process:
            with suppress(OSError):
                self._process.kill()

    def _start(self, tenant: Path | None) -> None:
        self._cleanup.close()
        self._process, self._tenant = None, tenant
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
        log = self._cleanup.enter_context((folder / "log").open("wb"))
        home = tenant.parent if tenant else folder  # where JupyterLab would start it
        try:
            run_sync(manager.start_kernel)(cwd=str(home), stdout=subprocess.DEVNULL, stderr=log)
        except OSError as error:
            raise _not_started(str(error)) from None
        self._cleanup.callback(run_sync(manager.shutdown_kernel), now=True)
        self._process = manager.provisioner.process  # type: ignore[union-attr]
        self._connection = manager.client()
        self._connection.allow_stdin = False
        self._connection.start_channels(hb=False, stdin=False)
        self._cleanup.callback(self._connection.stop_channels)
        try:
            run_sync(self._connection.wait_for_ready)(timeout=120)
        except RuntimeError as error:
            said = (folder / "log").read_text(encoding="utf-8", errors="replace").strip()
            self.kill()
            raise _not_started(said.rpartition("\n")[2] or str(error)) from None


def _not_started(why: str) -> ReportError:
    return ReportError(
        f"the kernel did not start ({why}). See that no .py file of yours has the name of a"
        " module that Python needs, or else install axlelib again."
    )
