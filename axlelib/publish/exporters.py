"""The exporters that `jupyter nbconvert --to` and JupyterLab's export menu find."""

import sys
from pathlib import Path
from typing import Any

from nbconvert.exporters.exporter import Exporter
from nbconvert.writers.stdout import StdoutWriter
from traitlets import default
from traitlets.config import Application

from axlelib.errors import ReportError
from axlelib.publish.running.typesetter import typeset_alone


class _ReportExporter(Exporter):
    suffix: str

    @default("file_extension")
    def _extension(self) -> str:
        return f".{self.suffix}"

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        notebook, resources = super().from_notebook_node(nb, resources, **options)
        metadata = resources["metadata"]
        name = metadata.get("name", "").removesuffix(".ipynb") + ".ipynb"
        # Only `jupyter nbconvert` has a writer; JupyterLab and other callers want the exception.
        writer = Application.initialized() and getattr(Application.instance(), "writer", None)
        folder = Path(metadata.get("path") or ".")
        try:
            files, warnings, *_rest = typeset_alone(notebook, folder, [self.suffix])
        except ReportError as error:
            if writer:
                sys.exit(f"axlelib: {name}: {error}")
            raise ReportError(f"{name}: {error}") from None
        for warning in warnings:
            print(f"axlelib: warning: {name}: {warning}", file=sys.stderr)
        if isinstance(writer, StdoutWriter):  # that writer takes only text, and these are bytes
            sys.stdout.buffer.write(files[self.suffix])
            return "", resources
        return files[self.suffix], resources


class PdfExporter(_ReportExporter):
    """A typeset A4 report, without the code."""

    export_from_notebook = "axlelib PDF"
    output_mimetype = "application/pdf"
    suffix = "pdf"


class HtmlExporter(_ReportExporter):
    """The same report as one HTML file."""

    export_from_notebook = "axlelib HTML"
    output_mimetype = "text/html"
    suffix = "html"


class WordExporter(_ReportExporter):
    """The same report as a Word file."""

    export_from_notebook = "axlelib Word"
    output_mimetype = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
    suffix = "docx"
