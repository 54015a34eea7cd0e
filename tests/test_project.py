"""The project's own rules."""

import ast
import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions

import pytest
import yaml
from helpers import ROOT, pdf_text, run

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
REQUIREMENTS = {*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["dev"]}


def package(requirement):
    return re.match(r"[\w-]+", requirement)[0].lower().replace("_", "-")


def test_the_conda_environment_is_in_step():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    only_conda = {"python" + PROJECT["requires-python"], "pandoc>=3.9", "pip", "--editable ."}
    assert {*conda, *pip["pip"]} == REQUIREMENTS | only_conda


def test_every_requirement_is_pinned():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    assert {*map(package, REQUIREMENTS)} <= {package(line) for line in lines if "==" in line}


# Each may import only itself and those before it.
CORE = ["errors", "files", "language", "notices", "records", "mechanics", "digits", "inputs"]
CORE += ["calculation", "checking", "display", "publish"]
WINGS = {"shaft": [], "thesis": ["shaft"], "classroom": []}  # with the wings that each stands on
DOORS = ["notebook", "cli"]
LAYERS = [*CORE, *WINGS, *DOORS]


def imports_in(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            within = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (within + alias.name for alias in node.names)


def imports_of(layer):
    for path in [*ROOT.glob(f"axlelib/{layer}.py"), *ROOT.glob(f"axlelib/{layer}/**/*.py")]:
        yield from imports_in(path)


def ours_in(layer):
    return {name.split(".")[1] for name in imports_of(layer) if name.startswith("axlelib.")}


def test_whatever_the_library_imports_is_declared_with_a_lower_bound():
    imported = {name.split(".")[0] for layer in LAYERS for name in imports_of(layer)}
    providers = packages_distributions()
    needed = {
        package(providers[name][0]) for name in imported - sys.stdlib_module_names - {"axlelib"}
    }
    assert needed - {*map(package, PROJECT["dependencies"])} == set()
    assert [one for one in PROJECT["dependencies"] if ">=" not in one] == []


def test_every_package_has_its_place():
    assert {path.stem for path in ROOT.glob("axlelib/[a-z]*")} - {"locale", "py"} == {*LAYERS}


@pytest.mark.parametrize("layer", CORE)
def test_the_core_imports_no_wing_and_no_later_layer(layer):
    assert ours_in(layer) <= {*CORE[: CORE.index(layer) + 1]}


@pytest.mark.parametrize("wing", WINGS)
def test_a_wing_imports_no_door_and_no_wing_that_it_does_not_stand_on(wing):
    assert ours_in(wing) <= {*CORE, wing, *WINGS[wing]}


def place_in_display(name):
    """The shared modules come first, then the drawings, the steps, and what is made of those."""
    places = {"draw": 1, "steps": 2}
    places |= dict.fromkeys(["beam_in_jupyter", "jupyter_slider", "passenger_comparison"], 3)
    return places.get(name, 0)


def test_a_part_of_display_imports_no_later_part():
    for path in ROOT.glob("axlelib/display/**/*.py"):
        own = place_in_display(path.relative_to(ROOT).with_suffix("").parts[2])
        for name in imports_in(path):
            if name.startswith("axlelib.display."):
                assert place_in_display(name.split(".")[2]) <= own, (path.name, name)


PACKAGES = [
    ".".join(path.parent.relative_to(ROOT).parts) for path in ROOT.glob("axlelib/**/__init__.py")
]


@pytest.mark.builds_reports
def test_each_package_can_be_the_first_import():
    code = """
import importlib, sys
for package in sys.argv[1:]:
    for name in [name for name in sys.modules if name.startswith("axlelib")]:
        del sys.modules[name]
    importlib.import_module(package)
"""
    assert "axlelib.display.steps" in PACKAGES
    subprocess.run([sys.executable, "-c", code, *PACKAGES], check=True)


@pytest.mark.builds_reports
def test_publishing_loads_nothing_about_axles_even_indirectly():
    paths = sorted(ROOT.glob("axlelib/publish/**/[a-z]*.py"))
    modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in paths]
    code = f"import sys, {', '.join(modules)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    ours = {name.split(".")[1] for name in loaded if name.startswith("axlelib.")}
    general = {"publish", "errors", "files", "language", "notices", "records"}
    assert ours == ours_in("publish") == general


def test_nothing_imports_the_replay_but_the_name_that_was_released():
    for path in ROOT.glob("axlelib/**/*.py"):
        if path.parent.name not in ("notebook", "released"):
            assert "calculation.released" not in path.read_text(encoding="utf-8"), path


@pytest.mark.parametrize("package", ["mechanics", "shaft/mechanics"])
def test_the_mechanics_needs_only_numpy(package):
    imported = {name.split(".")[0] for name in imports_of(package)}
    assert imported - sys.stdlib_module_names == {"axlelib", "numpy"}
    ours = [name for name in imports_of(package) if name.startswith("axlelib.")]
    assert all(name.startswith(("axlelib.mechanics", "axlelib.shaft.mechanics")) for name in ours)


@pytest.mark.builds_reports
@pytest.mark.parametrize(
    "code, unwanted",
    [
        ("import axlelib.notebook", "axlelib.publish|axlelib.classroom|axlelib.*(shaft|thesis)"),
        (
            "from axlelib.cli import main; main(['solve', 'vario_110'])",
            "pandas|matplotlib|jupyter|IPython|nbformat|papermill|axlelib.*(shaft|thesis)",
        ),
    ],
)
def test_nothing_heavy_is_loaded_for_nothing(code, unwanted):
    command = [sys.executable, "-c", f"{code}; import sys; print(*sys.modules)"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "axlelib.inputs" in loaded and not [name for name in loaded if re.match(unwanted, name)]


@pytest.mark.builds_reports
def test_the_wheel_carries_all_that_a_report_needs(tmp_path):
    run("hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    installed = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert (tmp_path / "site" / "axlelib" / "bundled" / "notebooks" / "my_bike.toml").is_file()
    run("axlelib", "report", "your_motorcycle", "--lang", "id", check=True, **installed)
    assert "Kekuatanporos" in pdf_text(tmp_path / "reports" / "id" / "your_motorcycle.pdf")


@pytest.mark.parametrize("name", ["my_bike.toml", "pulley_shaft.toml"])
def test_the_sample_is_as_we_ship_it(name):
    assert (ROOT / "data" / name).read_bytes() == (ROOT / "notebooks" / name).read_bytes()


def test_each_figure_is_stored_once_in_a_form_that_an_untrusted_notebook_shows():
    notebook = ROOT / "notebooks" / "vario_110.ipynb"
    outputs = [
        one
        for cell in json.loads(notebook.read_bytes())["cells"]
        for one in cell.get("outputs", ())
    ]
    figures = [one["data"] for one in outputs if "axlelib" in one["metadata"]]
    assert len(figures) > 5 and all(one.keys() == {"text/html", "text/plain"} for one in figures)
    assert notebook.stat().st_size < 750_000


def test_no_notebook_holds_a_path_of_this_machine():
    for path in (ROOT / "notebooks").glob("*.ipynb"):
        text = path.read_text(encoding="utf-8")
        assert "site-packages" not in text
        assert f"{ROOT.as_posix()}/" not in text
