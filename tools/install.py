"""Install the tested versions into .venv. `make` calls this; on Windows, run it yourself.

Any arguments go to pip in place of the project's folder. It needs only the standard library.
"""

import os
import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST, NEWEST = (3, 11), (3, 15)
SUPPORTED = "Python {}.{} to {}.{}".format(*OLDEST, *NEWEST)


def obstacle(version: tuple, platform: str, has_venv: bool) -> str:
    """Why this Python cannot work and what to do, or nothing if it can."""
    if version < OLDEST:
        return (
            f"This Python is {version[0]}.{version[1]}, and axlelib needs {SUPPORTED}. Install one"
            " from python.org; with make, name it as in `make reports PYTHON=python3.13`."
        )
    if platform in ("win32", "win-arm64"):
        return (
            "pandoc has no package for a 32-bit or an ARM Python on Windows. Install Python with"
            ' the "Windows installer (64-bit)" from python.org, which runs on ARM under Windows 11'
            " too, and run this with that Python."
        )
    if not has_venv:
        return "This Python cannot make a .venv. On Debian or Ubuntu: sudo apt install python3-venv"
    return ""


def install(arguments: list) -> None:
    if why := obstacle(sys.version_info, sysconfig.get_platform(), bool(find_spec("ensurepip"))):
        sys.exit(why)
    pip = [str(PYTHON), "-m", "pip", "--quiet", "--disable-pip-version-check"]
    if not PYTHON.exists() or subprocess.run([*pip, "--version"], capture_output=True).returncode:
        print("Installing into .venv. This takes a minute or two.", flush=True)
        subprocess.run([sys.executable, "-m", "venv", "--clear", ".venv"], cwd=ROOT, check=True)
    pins = ["--prefer-binary", "--constraint", "constraints.txt"]
    if subprocess.run([*pip, "install", *pins, *arguments], cwd=ROOT).returncode:
        sys.exit(
            f"The installation failed, and pip says why above. It needs the network and {SUPPORTED}"
            " on 64-bit Linux (glibc 2.28 or later), Windows or macOS; elsewhere, use"
            " `conda env create`. On Windows a path ends at 260 characters, so keep this folder"
            " near the top of a drive. To start again, delete .venv."
        )


if __name__ == "__main__":
    install(sys.argv[1:] or ["."])
