"""Measure and stop a process that we started, together with those that it has started."""

import subprocess
from contextlib import suppress

import psutil


def kill_family(process: subprocess.Popen[bytes] | None) -> None:
    if not process:
        return
    family = _family(process)
    with suppress(OSError):
        process.kill()  # this much does not depend on psutil
    for member in family:
        with suppress(Exception):
            member.kill()


def bytes_in_memory(process: subprocess.Popen[bytes] | None) -> int:
    """What the family takes together. One that cannot be measured does not hide the others."""
    sizes: dict[object, int] = {}
    for member in _family(process):
        # Until it has become another program, a new child counts its parent's memory as its own.
        # It has its parent's command line too, so keying by that counts the memory once.
        key = member.pid
        with suppress(Exception):
            key = tuple(member.cmdline())
        with suppress(Exception):
            sizes[key] = max(sizes.get(key, 0), member.memory_info().rss)
    return sum(sizes.values())


def _family(process: subprocess.Popen[bytes] | None) -> list[psutil.Process]:
    """The process and its children, such as pandoc, as far as psutil can tell."""
    found = []
    if process and process.poll() is None:
        with suppress(Exception):  # psutil lets the system's errors through, besides its own
            found.append(psutil.Process(process.pid))
            found += found[0].children(recursive=True)
    return found
