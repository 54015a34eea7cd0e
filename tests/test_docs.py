"""The manual's commands and examples run, and its tables and links are true."""

import doctest
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from helpers import ROOT, pdf_text, run

from axlelib.inputs.parameters import PARAMETERS
from axlelib.inputs.results import PRINTABLE, RESULTS
from axlelib.shaft.quantities import PART_KEYS, SHAFT_KEYS, SHAFT_PRINTABLE
from axlelib.shaft.results import SOLVED

PAGES = {path.stem: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
TEXT = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def commands(page):
    blocks = re.findall(r"(?s)```sh\n(.*?)```", TEXT[page])
    return [shlex.split(line) for block in blocks for line in block.splitlines()]


@pytest.mark.builds_reports
@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)])
def test_the_commands_run(page, axlelib, monkeypatch):
    if page == "README":  # its commands are typed in a clone
        shutil.copytree(ROOT / "notebooks", "notebooks")
    for program, *arguments in commands(page):
        if program in ("axlelib", ".venv/bin/axlelib"):
            assert axlelib(*arguments)[::2] == (0, ""), arguments
        elif program == "cd":
            monkeypatch.chdir(*arguments)
        elif program == "make":  # only a dry run: a real one would rewrite this clone
            if shutil.which("make"):
                subprocess.run(
                    ["make", "-n", *arguments], cwd=ROOT, check=True, capture_output=True
                )
        else:
            assert [program, *arguments] == ["jupyter", "lab"]  # which tests/browser runs


def test_no_command_has_a_comment_which_zsh_and_cmd_would_take_for_arguments():
    blocks = re.findall(r"(?s)```(?:sh|bat|console)\n(.*?)```", "".join(TEXT.values()))
    assert blocks and not [block for block in blocks if "#" in block]


@pytest.mark.builds_reports
def test_papermill_then_nbconvert(axlelib, tmp_path):
    axlelib("init", ".")
    for line in re.findall(r"(?s)```console\n(.*?)```", TEXT["lecturers"])[0].splitlines():
        run(*line.removeprefix("jupyter ").split(), cwd=tmp_path, check=True)
    assert "safetyfactoris1.968" in pdf_text("heavy.pdf")


def test_the_sample_of_a_printed_table_agrees(axlelib, tmp_path):
    (sample,) = re.findall(r"(?s)```toml\n(.*?)```", TEXT["auditing"])
    (tmp_path / "sample.toml").write_text(sample, encoding="utf-8")
    status, printed, _error = axlelib("audit", "sample.toml")
    assert status == 0 and "is sound" in printed


@pytest.mark.parametrize("page", [page for page in PAGES if "```pycon" in TEXT[page]])
def test_the_python_examples(page):
    failed, tried = doctest.testfile(str(PAGES[page]), module_relative=False, encoding="utf-8")
    assert tried and not failed


def test_the_reference_has_every_parameter_and_result():
    for p in PARAMETERS.values():
        limits = "" if p.choices else f"{p.low:g} to {p.high:g} {p.unit}".strip()
        row = re.search(
            rf"(?m)^\| `{p.name}` \| {re.escape(p.label)} \| {limits}.*", TEXT["reference"]
        )
        assert row, p.name
        assert p.default is None or row[0].endswith(f"| {p.default:g} |")
    assert all(f"`{name}`" in TEXT["reference"] for name in RESULTS)


def test_the_manual_has_every_key_and_result_of_a_shaft():
    assert [name for name in (*SHAFT_KEYS, *PART_KEYS) if f"`{name}" not in TEXT["shafts"]] == []
    assert [name for name in SOLVED if f"`{name}`" not in TEXT["reference"]] == []


def test_the_manual_has_every_key_of_a_printed_table():
    text = TEXT["auditing"] + TEXT["reference"]
    assert [name for name in (*PRINTABLE, *SHAFT_PRINTABLE) if f"`{name}`" not in text] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"(?:\]\(|src=\")(?!http)([^)#\"]+)", TEXT[page])
    assert [target for target in targets if not (PAGES[page].parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_to_a_section_find_its_heading(page):
    for file, section in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", TEXT[page]):
        headings = re.findall(r"(?m)^#+ (.*)", TEXT[Path(file).stem or page])
        anchors = [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings]
        assert section in anchors, (file, section)
