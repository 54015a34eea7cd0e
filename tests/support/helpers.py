"""What several test files share."""

import io
import subprocess
import sys
import unicodedata
from functools import lru_cache
from pathlib import Path

from pypdf import PdfReader

from axlelib import Beam, Clamp, Pin, PointLoad
from axlelib.inputs.case import make_case
from axlelib.inputs.vehicles import find_vehicle

ROOT = Path(__file__).parents[2]
VEHICLES = ["vario_110", "beat_110", "supra_x_125", "jupiter_mx_135", "supra_x_100"]
# Two runs that several modules read, through the fixture `built`. The zero is typed twice.
TWO_PASSENGERS = "vario_110", "overview", "--passenger", 90, 0, "0,0"
TWO_PASSENGERS += "--format", "pdf", "html", "docx", "ipynb"


def vario_in(language):
    """The arguments for the Vario's report as Word, HTML and figures, for the fixture `built`."""
    formats = ["docx", "html", "png"] if language == "en" else ["docx", "html"]
    return "vario_110", "--format", *formats, "--lang", language, "--out", "."


def case_of(vehicle, road=False, **changes):
    return make_case(find_vehicle(vehicle, road), changes)


def other_models(case):
    """The axle with its ends clamped, and with its support forces spread."""
    axle, sides = case.model.axle, (case.model.left_load_mm, case.model.right_load_mm)
    forces = [PointLoad(-reaction.force, reaction.at) for reaction in axle.reactions]
    clamped = Beam(axle.length, map(Clamp, sides), forces)
    return clamped, Beam(axle.length, map(Pin, sides), case.road.spread_reactions)


def run(module, *arguments, cwd, **options):
    """A command in a process of its own, as a user runs it."""
    start = ["-m", module]
    if module in ("papermill", "nbconvert"):  # They would spend a second on a parser of URLs.
        launch = f"import runpy; runpy.run_module({module!r}, run_name='__main__', alter_sys=True)"
        start = ["-c", f"import sys; sys.modules['rfc3987_syntax'] = None; {launch}"]
    command = [sys.executable, *start, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", **options)


def pdf_pages(pdf):
    return PdfReader(io.BytesIO(pdf) if isinstance(pdf, bytes) else pdf).pages


def squeezed(text):
    """Text without spaces, which a PDF does not really have, and with maths in plain letters."""
    return "".join(unicodedata.normalize("NFKC", text).split())


def pdf_text(pdf):
    return "".join(texts_of_the_pages(pdf if isinstance(pdf, bytes) else Path(pdf).read_bytes()))


@lru_cache(maxsize=32)
def texts_of_the_pages(pdf):
    return [squeezed(page.extract_text()) for page in pdf_pages(pdf)]


def files_in(folder):
    """Each file's content by its path within the folder."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
