"""The project's own rules."""

import ast
import os
import re
import sys
import tomllib
import zipfile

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


def test_the_mechanics_imports_only_itself_and_numpy():
    imported = set()
    for path in (ROOT / "axlelib" / "mechanics").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                imported.add(getattr(node, "module", None) or node.names[0].name)
    outside = {name.split(".")[0] for name in imported if not name.startswith("axlelib.mechanics")}
    assert outside - sys.stdlib_module_names == {"numpy"}


def test_the_wheel_carries_all_that_a_report_needs(tmp_path):
    run("hatchling", "build", "--target", "wheel", "--directory", tmp_path, cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    installed = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    assert (tmp_path / "site" / "axlelib" / "bundled" / "notebooks" / "my_bike.toml").is_file()
    run("axlelib", "report", "your_motorcycle", "--lang", "id", check=True, **installed)
    assert "Kekuatanporos" in pdf_text(tmp_path / "reports" / "id" / "your_motorcycle.pdf")


def test_the_sample_is_as_we_ship_it():
    assert (
        len({(ROOT / folder / "my_bike.toml").read_bytes() for folder in ("data", "notebooks")})
        == 1
    )


def test_no_notebook_holds_a_path_of_this_machine():
    for path in (ROOT / "notebooks").glob("*.ipynb"):
        text = path.read_text(encoding="utf-8")
        assert "site-packages" not in text
        assert f"{ROOT.as_posix()}/" not in text
