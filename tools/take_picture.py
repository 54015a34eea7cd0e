"""Retake docs/page.png: the Vario's stress in JupyterLab, beside that page of its report."""

import shutil
import subprocess
import tempfile
from io import BytesIO
from pathlib import Path

from open_lab import notebook_in_lab
from PIL import Image, ImageOps
from pypdf import PdfReader

ROOT = Path(__file__).resolve().parent.parent
HEADING = "Stress and safety factor"
HEIGHT_PX, GAP_PX = 1000, 24


def in_jupyterlab() -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        notebook = Path(shutil.copy(ROOT / "notebooks" / "vario_110.ipynb", folder))
        with notebook_in_lab(notebook, width=1100, scale=2) as page:
            page.add_style_tag(content=".Toastify { display: none }")  # JupyterLab's own notices
            page.get_by_role("tab", name="Table of Contents").click()
            page.locator(".jp-TableOfContents").get_by_text(HEADING).click()
            page.wait_for_timeout(3000)  # for MathJax
            heading = page.get_by_role("heading", name=HEADING)
            heading.evaluate("heading => heading.scrollIntoView()")
            page.wait_for_timeout(1000)
            return Image.open(BytesIO(page.locator(".jp-NotebookPanel").screenshot()))


def in_the_report() -> Image.Image:
    report = ROOT / "reports" / "vario_110.pdf"
    texts = [page.extract_text() for page in PdfReader(report).pages]
    number = next(str(n) for n, text in enumerate(texts, start=1) if "flexure formula" in text)
    command = ["pdftoppm", "-png", "-r", "170", "-f", number, "-l", number, report]
    return Image.open(BytesIO(subprocess.run(command, check=True, capture_output=True).stdout))


def main() -> None:
    left, right = (
        ImageOps.expand(ImageOps.contain(part, (2 * HEIGHT_PX, HEIGHT_PX)), 1, "grey")
        for part in (in_jupyterlab(), in_the_report())
    )
    picture = Image.new("RGB", (left.width + GAP_PX + right.width, left.height), "white")
    picture.paste(left)
    picture.paste(right, (left.width + GAP_PX, 0))
    picture.save(ROOT / "docs" / "page.png", optimize=True)


if __name__ == "__main__":
    main()
