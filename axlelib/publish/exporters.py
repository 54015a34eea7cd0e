"""The two exporters that `jupyter nbconvert --to` and JupyterLab's export menu find."""

from pathlib import Path
from typing import Any

from nbconvert.exporters.exporter import Exporter
from traitlets import default

from axlelib.publish.document import read_document
from axlelib.publish.typeset import typeset


class _ReportExporter(Exporter):
    suffix: str

    @default("file_extension")
    def _extension(self) -> str:
        return f".{self.suffix}"

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> tuple[Any, Any]:
        notebook, resources = super().from_notebook_node(nb, resources, **options)
        document = read_document(notebook, Path(resources["metadata"].get("path") or "."))
        return typeset(document, [self.suffix])[self.suffix], resources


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
