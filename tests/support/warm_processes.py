"""Kernels and typesetters that have done their imports, for the commands that tests run in-process.

Starting those takes longer than most reports do. A notebook still gets a process of its own, but
one that is forked from a Python which has imported the library. A notebook that does not import
the library, and any command in a process of its own, gets the real start.
"""

import json
import os
import runpy
import signal
import subprocess
import sys
import threading
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from jupyter_client.provisioning import local_provisioner

from axlelib.publish.running import batch
from axlelib.publish.running.typesetter import Typesetter


class ForkedKernel:
    """As much of a `Popen` as Jupyter and our own code ask for."""

    stdin = stdout = stderr = None

    def __init__(self, pid):
        self.pid, self._process = pid, psutil.Process(pid)

    def poll(self):
        return None if self._process.is_running() else 1

    def wait(self):
        self._process.wait()
        return 1

    def send_signal(self, number):
        with suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)

    def kill(self):
        self.send_signal(signal.SIGKILL)


class KernelServer:
    def __init__(self):
        self._launch_cold, self._lock = local_provisioner.launch_kernel, threading.Lock()
        inline = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}  # as ipykernel sets it
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        self._server = subprocess.Popen(
            [sys.executable, __file__], env=os.environ | inline, **pipes
        )

    def launch(self, command, **options):
        notebooks = json.loads(options["env"]["_AXLELIB_RUNNING"])  # none for a shared kernel
        if not all(b"axlelib.notebook" in Path(path).read_bytes() for path in notebooks):
            return self._launch_cold(command, **options)
        request = command[3:], options["cwd"], options["env"], options["stderr"].name
        with self._lock:
            print(json.dumps(request), file=self._server.stdin, flush=True)
            return ForkedKernel(int(self._server.stdout.readline()))

    def close(self):
        self._server.communicate()


def serve():
    sys.modules["debugpy"] = None
    import gc

    import ipykernel.kernelapp  # noqa: F401

    from axlelib.notebook import check_parameters, draw

    repr(draw.diagrams(check_parameters("vario_110", {}).model.axle))  # This loads the fonts.
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # So a kernel that has ended is gone at once.
    for line in sys.stdin:
        if not os.fork():
            become_a_kernel(*json.loads(line))


def become_a_kernel(arguments, folder, environment, log):
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    # Jupyter kills a kernel's whole group, so it may learn of this one only once it has its own.
    os.setsid()
    print(os.getpid(), flush=True)
    os.chdir(folder)
    os.environ.update(environment)
    for number, path in enumerate([os.devnull, os.devnull, log]):
        os.dup2(os.open(path, os.O_RDWR), number)
    sys.argv[1:], sys.path[0] = arguments, ""
    try:
        runpy.run_module("ipykernel_launcher", run_name="__main__", alter_sys=True)
    finally:
        os._exit(0)


class LentTypesetter(Typesetter):
    """Outlives its batch, unless that is stopped in the middle of a notebook."""

    def __init__(self, spare):
        super().__init__()
        self._spare, self._is_busy = spare, False

    def typeset(self, *given):
        self._is_busy = True
        try:
            return super().typeset(*given)
        finally:
            self._is_busy = False

    def kill(self):
        if self._is_busy:
            super().kill()

    def close(self):
        if self._is_busy or (self._process and self._process.poll() is not None):
            super().close()
        elif self._process:
            self._spare.append(self)

    def end(self):
        self._is_busy = True
        self.close()


@contextmanager
def warm_processes():
    """Give a function that has one test's commands use them."""
    spare = []

    def use(monkeypatch: pytest.MonkeyPatch):
        monkeypatch.setattr(local_provisioner, "launch_kernel", server.launch)
        monkeypatch.setattr(
            batch, "Typesetter", lambda: spare.pop() if spare else LentTypesetter(spare)
        )

    with closing(KernelServer()) as server:
        yield use
    for typesetter in spare:
        typesetter.end()


if __name__ == "__main__":
    serve()
