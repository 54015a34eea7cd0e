"""Follow the manual's route for Google Colab, in a temporary environment with Colab's versions.

`make colab` calls this. It needs the network and a Unix shell. An argument names the Python to use
in place of this one. Each kernel formats DataFrames as Colab does, but Colab's own kernel class,
other settings and web page are not tried.
"""

import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from subprocess import check_call, check_output

import nbformat
from install import ROOT
from nbformat.v4 import new_code_cell, new_notebook
from pypdf import PdfReader

# Our dependencies as Colab has them, from pip-freeze.txt in googlecolab/backend-info.
COLAB = {
    "babel": "2.18.0",
    "ipykernel": "6.17.1",
    "ipython": "7.34.0",
    "ipywidgets": "7.7.1",
    "jupyter_client": "7.4.9",
    "jupyter_core": "5.9.1",
    "markdown-it-py": "4.2.0",
    "matplotlib": "3.10.0",
    "nbclient": "0.10.4",
    "nbconvert": "7.17.2",
    "nbformat": "5.11.1",
    "numpy": "2.1.3",
    "openpyxl": "3.1.5",
    "pandas": "2.2.3",
    "pillow": "11.3.0",
    "psutil": "5.9.5",
    "pyzmq": "27.0.2",
    "tinycss2": "1.5.1",
    "traitlets": "5.7.1",
}
MOVE_A_SLIDER = """
from axlelib.notebook import check_parameters, slider
control, view = slider(check_parameters("vario_110", {})).children
before, control.value = view.value, 120
assert view.value != before
"""


def cells_of_the_manual() -> list[str]:
    manual = (ROOT / "docs" / "students.md").read_text(encoding="utf-8")
    return re.findall(r"(?s)```ipython\n(.*?)```", manual)


def make_environment(folder: Path, python: str) -> None:
    """Make it, and put it first on the PATH, where the cells look for pip and axlelib."""
    uv = [sys.executable, "-m", "uv", "--quiet"]
    check_call([*uv, "venv", "--seed", "--python", python, folder])
    pins = [f"{name}=={version}" for name, version in COLAB.items()]
    check_call([*uv, "pip", "install", "--python", folder, "--compile-bytecode", *pins])
    os.environ["PATH"] = f"{folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
    os.environ["JUPYTER_PATH"] = str(folder / "share" / "jupyter")
    os.environ["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # the old kernel's debugger warns otherwise
    os.environ.pop("PYTHONPATH", None)
    os.environ["IPYTHONDIR"] = str(folder / "ipython")
    start_up = folder / "ipython" / "profile_default" / "startup"
    start_up.mkdir(parents=True)
    shutil.copy(ROOT / "tests" / "support" / "colab_formatter.py", start_up)


def installed() -> set[str]:
    return {*check_output(["pip", "freeze"], text=True).splitlines()}


def run_notebook(path: Path) -> None:
    """Run every cell, and stop at any error, even in a cell that is tagged as allowed one."""
    print(path.name, flush=True)
    check_call(["jupyter", "execute", "--inplace", path])
    for cell in nbformat.read(path, as_version=4).cells:
        for output in cell.get("outputs", ()):
            is_lost = ">None<" in output.get("data", {}).get("text/html", "")
            if is_lost or output.output_type == "error" or output.get("name") == "stderr":
                sys.exit(f"{path.name}: {cell.source}\n{output}")
            print(output.get("text", ""), end="")


def run_cells(path: Path, *sources: str) -> None:
    nbformat.write(new_notebook(cells=[*map(new_code_cell, sources)]), path)
    run_notebook(path)


def edit_as_a_student(folder: Path, first_cell: str, last_cell: str) -> None:
    """Change a file and a notebook, and leave the manual's cells in that notebook."""
    bike = folder / "my_bike.toml"
    bike.write_bytes(bike.read_bytes().replace(b"Demo 125", b"Edited 150"))
    notebook = nbformat.read(folder / "vario_110.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace("weights = [", "weights = [PointLoad(294.5, at=300),")
    notebook.cells = [new_code_cell(first_cell), *notebook.cells, new_code_cell(last_cell)]
    notebook.nbformat_minor = 0  # Colab saves in this form, with each id among the metadata
    for cell in notebook.cells:
        cell.metadata.id = cell.pop("id")
    nbformat.write(notebook, folder / "mine.ipynb")


def check_pdf(path: Path, words: str) -> None:
    text = "".join(page.extract_text() for page in PdfReader(path).pages)
    if words not in "".join(text.split()):
        sys.exit(f"{path.name} does not say {words}.")


def follow_the_route(folder: Path) -> None:
    install, lay_out, export = cells_of_the_manual()
    before = installed()
    check_call(["pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, ROOT])
    run_cells(folder / "route.ipynb", install, lay_out, MOVE_A_SLIDER)
    if replaced := before - installed():
        sys.exit(f"The route replaced {', '.join(sorted(replaced))}.")
    check_pdf(folder / "reports" / "vario_110.pdf", "2.097")
    check_pdf(folder / "reports" / "vario_110.pdf", "Wheelbase")  # which is in a table
    for shipped in sorted(ROOT.glob("notebooks/*.ipynb")):
        run_notebook(folder / shipped.name)
    edit_as_a_student(folder, install, export.splitlines()[0])
    run_cells(folder / "route.ipynb", export, "!axlelib report chain_axle.toml my_thesis.toml")
    expected = {"mine": "294.5", "my_bike": "Edited150", "chain_axle": "MPa", "my_thesis": "audit"}
    for name, words in expected.items():
        check_pdf(folder / "reports" / f"{name}.pdf", words)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        make_environment(Path(scratch, "env"), sys.argv[1] if sys.argv[1:] else sys.executable)
        (content := Path(scratch, "content")).mkdir()
        follow_the_route(content)
    print("The manual's route works on Colab's versions, and leaves them as they were.")
