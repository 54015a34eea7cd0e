"""A notebook's cells in order: the prose and the outputs, without the code."""

import json
import re
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

from axlelib.errors import ReportError
from axlelib.language import catalogue
from axlelib.publish.cell_errors import check_for_errors
from axlelib.publish.document import LINKS_KEY, PAGES_KEY, Document, Part
from axlelib.publish.reading.code import NumberedCells
from axlelib.publish.reading.conditions import true_of_this_run
from axlelib.publish.reading.consistency import with_faults_named
from axlelib.publish.reading.content import UNPRINTABLE, Content, terminal_html
from axlelib.publish.reading.course import course_in
from axlelib.publish.reading.html import cleaned, script_may_draw
from axlelib.publish.reading.markdown import DEEPEST_HTML, as_html
from axlelib.publish.reading.outputs import markdown_notes
from axlelib.publish.reading.pictures import SVG, from_bundle, svg_within
from axlelib.publish.reading.references import with_references_held
from axlelib.publish.reading.tex import Tex
from axlelib.publish.tags import (
    ANSWERS,
    CELL_NUMBER_KEY,
    GIVEN,
    HEADLINE,
    SHARPER_PLOT_KEY,
    NotebookCell,
    has_tag,
    is_for_reports,
)
from axlelib.publish.translation import is_ours, language_of, translated

# A cell's metadata names its result under this key. Prose that has a name gives a result away.
RESULT_NAME_KEY = "axlelib_result"
# A section heading that begins with a number of its own, such as "2", "B. " or "IV) ".
_HAS_ITS_OWN_NUMBER = re.compile(r"<h[2-6]>(<\w+>)*(\d|[A-Z][.)] |[IVX]+[.)] )")


def read_document(
    notebook: dict[str, Any], folder: Path, reached: Callable[[int], None] = lambda _cell: None
) -> Document:
    """An executed notebook as a document. `folder` is where its own pictures are.

    `reached` is told each cell's number as it is begun.
    """
    byline = notebook["metadata"].get("axlelib", {}).get("byline", "")
    document, tex = Document(language_of(notebook), byline), Tex()
    cells = [
        (cell["metadata"].get(CELL_NUMBER_KEY, position), cell)
        for position, cell in enumerate(translated(notebook, document.language)["cells"], start=1)
        if is_for_reports(cell)
    ]
    code = [
        (n, cell) for n, cell in cells if cell["cell_type"] == "code" and cell["source"].strip()
    ]
    _check_results(code, document)
    cells = true_of_this_run(cells)
    course = course_in(cells, document, is_ours(notebook))
    course = course or next(iter(_notes("course", cells)), "")  # as from a vehicle's file
    headlines = [(n, cell) for n, cell in cells if has_tag(cell, HEADLINE)]
    document.results = _notes("results", headlines) or _notes("results", cells)
    cells = as_printed(cells, document, folder)
    for number, cell in cells:
        reached(number)
        content = Content(document, tex, folder, number, cell.get("attachments", {}))
        document.parts += [part for part in _parts_of(cell, content) if part.html.strip()]
    own_numbers = any(_HAS_ITS_OWN_NUMBER.search(part.html) for part in document.parts)
    document.numbered = is_ours(notebook) and not own_numbers
    document.links = [*map(str, notebook["metadata"].get(LINKS_KEY, ()))]
    document.has_a_page_for_each_section = bool(notebook["metadata"].get(PAGES_KEY))
    document.course = _on_one_line(course)
    document.byline = " · ".join(filter(None, [_on_one_line(document.byline), document.course]))
    return document


def as_printed(
    cells: NumberedCells, document: Document, folder: Path
) -> list[tuple[int, NotebookCell]]:
    """The cells that are true of a run, in the order of the page and with any faults named."""
    cells = with_faults_named(cells, document, folder)
    # A cell that shows nothing, such as the one that papermill puts first, is not the title's.
    shown = [(n, cell) for n, cell in cells if cell["cell_type"] != "code" or cell["outputs"]]

    def place(numbered: tuple[int, NotebookCell]) -> tuple[bool, bool]:
        return not has_tag(numbered[1], HEADLINE), has_tag(numbered[1], ANSWERS)

    # The headlines move up to just below the first cell, which holds the title.
    shown[1:] = sorted(shown[1:], key=place)
    return with_references_held(shown, document)


def _on_one_line(text: str) -> str:
    return " ".join(UNPRINTABLE.sub("", text).split())


def _notes(name: str, cells: NumberedCells) -> list[str]:
    """What the outputs of these cells have left for the report under this name."""
    outputs = (output for _number, cell in cells for output in cell.get("outputs", ()))
    return [str(notes[name]) for notes in map(markdown_notes, outputs) if name in notes]


def _check_results(code: NumberedCells, document: Document) -> None:
    """Refuse a notebook that was never run or that raised, and warn of each cell not run."""
    not_run = [n for n, cell in code if not (cell["execution_count"] or cell["outputs"])]
    if code and len(not_run) == len(code):
        raise ReportError("the notebook has no results yet: run all its cells and save it.")
    for number, cell in code:
        check_for_errors(number, cell)
    for number in not_run:
        document.warn(number, "it has not been run, so it has no result: run all cells and save.")


def _parts_of(cell: NotebookCell, content: Content) -> Iterator[Part]:
    name = _on_one_line(str(cell["metadata"].get(RESULT_NAME_KEY, "")))
    name = name and catalogue(content.document.language).get(name, name)
    if cell["cell_type"] == "markdown":
        html = _markdown_html(cell["source"], content)
        yield Part(content.cell, html, "remark" if name else "", name)
    elif cell["cell_type"] == "raw":
        yield Part(content.cell, terminal_html(cell["source"]))
    role = "" if has_tag(cell, GIVEN) else "result"
    for stream, outputs in groupby(cell.get("outputs", ()), key=lambda output: output.get("name")):
        if stream:  # one printed line may come in several outputs
            text = "".join(output["text"] for output in outputs)
            yield Part(content.cell, terminal_html(text), role, name)
            continue
        for output in outputs:
            metadata = markdown_notes(output)
            own_role = "answers" if metadata.get("role") == "answers" else role
            if "exercises" in metadata:
                content.document.exercises.append(json.loads(metadata["exercises"]))
                own_role = "exercises"
            if own_role == "result" and (results := _results_in(output)):
                for own_name, text in results:
                    html = _markdown_html(text, content)
                    yield Part(content.cell, html, own_role, name and (own_name or name))
            else:
                yield Part(content.cell, _output_html(output, content), own_role, name)


def _results_in(output: dict[str, Any]) -> list[tuple[str, str]]:
    """The name and the Markdown of each result, if the step says where they begin."""
    names = markdown_notes(output).get("result_names", [])
    blocks = output["data"]["text/markdown"].split("\n\n") if names else []
    results: list[tuple[str, str]] = []
    for name, block in zip(names, blocks, strict=True) if len(names) == len(blocks) else ():
        if name or not results:
            results.append((name, block))
        else:
            results[-1] = results[-1][0], f"{results[-1][1]}\n\n{block}"
    return results


def _output_html(output: dict[str, Any], content: Content) -> str:
    """The richest of an output's forms that a page can hold, in JupyterLab's order."""
    if output["output_type"] == "error":
        return terminal_html(f"{output['ename']}: {output['evalue']}")
    data, metadata = output["data"], output["metadata"]
    if byline := markdown_notes(output).get("byline"):
        content.document.byline = byline
    # An earlier release stored a drawing's SVG by itself too.
    if "axlelib" in metadata and (svg := data.get(SVG) or svg_within(data.get("text/html", ""))):
        return content.figure(svg, **metadata["axlelib"])
    pictures = [kind for kind in data if kind.startswith("image/")]
    pictures.sort(key=lambda kind: kind != SVG)  # SVG first
    # Beside a table of an earlier release, Colab saved HTML of its own that has no table in it.
    is_a_table = re.search(r"\n\| (:--|--:) \|", data.get("text/markdown", ""))
    if is_a_table and "<table" not in data.get("text/html", ""):
        return _markdown_html(data["text/markdown"], content)
    if "text/html" in data and not (pictures and "<script" in data["text/html"]):
        html = cleaned(UNPRINTABLE.sub("", data["text/html"]), content, from_markdown=False)
        # A widget or a chart has a vendor's type. So may a pandas table, which needs no browser.
        is_live = any(
            kind.startswith("application/vnd.") and "dataresource" not in kind for kind in data
        )
        is_empty = not re.sub(r"</?(div|p)>|\s", "", html)
        return content.needs_a_browser() if is_live and is_empty else html
    if "text/markdown" in data:
        return _markdown_html(data["text/markdown"], content)
    if "text/latex" in data:
        text = data["text/latex"].replace("&", "&amp;").replace("<", "&lt;")
        return cleaned(UNPRINTABLE.sub("", text), content, from_markdown=False)
    if pictures:
        size = {**metadata, **metadata.get(pictures[0], {})}
        style = {side: str(size[side]) for side in ("width", "height") if side in size}
        picture = from_bundle(data[pictures[0]])
        sharper = from_bundle(metadata.get(SHARPER_PLOT_KEY, ""))
        return content.picture_from_bytes(picture, size.get("alt", ""), style, sharper=sharper)
    if "application/json" in data:
        return terminal_html(json.dumps(data["application/json"], indent=2, ensure_ascii=False))
    if "application/javascript" in data and not script_may_draw(data["application/javascript"]):
        return ""
    if data.keys() - {"text/plain"}:  # a widget, a chart or a script: its text only names it
        return content.needs_a_browser()
    return terminal_html(data.get("text/plain", ""))


def _markdown_html(text: str, content: Content) -> str:
    html = as_html(UNPRINTABLE.sub("", text))
    if html is None:
        content.warn(
            f"its lists or quotations lie more than {DEEPEST_HTML // 2} deep, so it is printed as"
            " it was typed: indent it less."
        )
        return terminal_html(text)
    return cleaned(html, content, from_markdown=True)
