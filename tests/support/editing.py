"""A notebook open in a live kernel, whose cells a student edits and runs in any order."""

import ast
import contextlib
import io
import json
import linecache
from typing import NamedTuple

import pandas as pd
from helpers import ROOT

from axlelib.display.draw.canvas import Canvas
from axlelib.notices import CannotFollowError
from axlelib.publish.document import Document
from axlelib.publish.reading.cells import as_printed
from axlelib.publish.reading.conditions import true_of_this_run
from axlelib.publish.tags import is_for_reports

CURRENT, RELEASED = ROOT / "notebooks", ROOT / "tests" / "released" / "6e1ef86" / "notebooks"
OF_THE_PAPER = "steps.slips", "steps.doubts", "steps.comparison", "steps.same_steel", "exercises"
NEED_A_SCREEN = "slider(", "import matplotlib.pyplot"


class Report(NamedTuple):
    """What the exporter would print: each output by its last statement, and the warnings."""

    outputs: list[tuple[str, str]]
    warnings: list[str]
    prose: str  # the Markdown cells

    def __getitem__(self, step):
        return "\n".join(text for line, text in self.outputs if line.startswith(step))

    @property
    def page(self):
        """All but the parts that quote the paper, which keep to the paper's own inputs."""
        return "\n".join(text for line, text in self.outputs if not line.startswith(OF_THE_PAPER))

    @property
    def text(self):
        """The page with its prose."""
        return f"{self.prose}\n{self.page}"

    def names(self, name):
        return f"`{name}" in self.page and any(f"`{name}" in line for line in self.warnings)


class Session:
    def __init__(self, name="vario_110", folder=CURRENT):
        self.folder, self.names = folder, {"In": [], "__name__": "__main__"}
        self.cells = json.loads((folder / f"{name}.ipynb").read_bytes())["cells"]
        for cell in self.cells:
            cell.update(source="".join(cell["source"]), outputs=[])
        self.cells = [cell for cell in self.cells if not cell["source"].startswith(NEED_A_SCREEN)]

    def find(self, text):
        places = [n for n in self.code if text in self.cells[n]["source"]]
        assert len(places) == 1, (text, places)
        return places[0]

    @property
    def code(self):
        return [n for n, cell in enumerate(self.cells) if cell["cell_type"] == "code"]

    def edit(self, old, new):
        cell = self.cells[self.find(old)]
        cell["source"] = cell["source"].replace(old, new)
        return self

    def insert(self, after, source):
        place = after if isinstance(after, int) else self.find(after)
        cell = {"cell_type": "code", "metadata": {}, "source": source, "outputs": []}
        self.cells.insert(place + 1, cell)
        return self

    @property
    def steps(self):
        """The cells that a student runs again by hand: all but the one that starts afresh."""
        return [n for n in self.code if "start_afresh(" not in self.cells[n]["source"]]

    def run(self, *places):
        """These cells, by their places or by a text in them; or else all."""
        for place in places or self.code:
            cell = self.cells[place if isinstance(place, int) else self.find(place)]
            may_raise = "raises-exception" in cell["metadata"].get("tags", ())
            with contextlib.suppress(*[CannotFollowError] * may_raise):
                self._run(cell)
        return self

    def export(self):
        document, outputs, prose = Document(), [], []
        cells = true_of_this_run([(n, c) for n, c in enumerate(self.cells, 1) if is_for_reports(c)])
        for _number, cell in as_printed(cells, document, self.folder):
            if cell["cell_type"] == "code":
                step = _last_statement(cell["source"])
                outputs += [(step, one["data"]["text/markdown"]) for one in cell["outputs"]]
            elif "headline" in cell["metadata"].get("tags", ()):
                outputs.append(("notice", cell["source"]))
            else:
                prose.append(cell["source"])
        outputs = [(step, text.replace("\u00a0", " ")) for step, text in outputs]
        return Report(outputs, document.warnings, "\n\n".join(prose))

    def _run(self, cell):
        self.names["In"].append(cell["source"])
        statements, value = ast.parse(cell["source"]).body, None
        last = statements.pop() if isinstance(statements[-1], ast.Expr) else None
        name = f"<cell {id(self)} {len(self.names['In'])}>"  # whose source is kept, as in IPython
        linecache.cache[name] = 0, None, cell["source"].splitlines(keepends=True), name
        with contextlib.chdir(self.folder), contextlib.redirect_stdout(io.StringIO()):
            exec(compile(ast.Module(statements, []), name, "exec"), self.names)
            if last:
                value = eval(ast.unparse(last), self.names)
        cell["outputs"] = [] if value is None else [_as_output(value)]


def _last_statement(source):
    return ast.unparse(ast.parse(source).body[-1])


def _as_output(value):
    """A drawing stands here in its text form, which has its labels and its plotted values."""
    if hasattr(value, "_repr_markdown_"):
        shown = value._repr_markdown_()
        text, about = shown if isinstance(shown, tuple) else (shown, None)
    else:
        record = getattr(value, "record", None)
        text = value.to_string() if isinstance(value, pd.DataFrame) else repr(value)
        about = record and {"record": record.as_json()}
    metadata = {"text/markdown": json.loads(json.dumps(about or {}))}
    if isinstance(value, Canvas):
        metadata["axlelib"] = {"caption": value.caption}
    return {"output_type": "execute_result", "data": {"text/markdown": text}, "metadata": metadata}
