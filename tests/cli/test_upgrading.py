"""pip replaces an older release wholly, and `init` says how to get the new notebooks."""

import json
import shutil
import site
import subprocess
import sysconfig
import tomllib
import venv
from importlib.util import find_spec
from pathlib import Path

import pytest
from helpers import ROOT, files_in, run

from axlelib.files.shipped import NOTEBOOKS
from axlelib.publish.translation import starter_file

PROJECT_FILE = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
VERSION = tomllib.loads(PROJECT_FILE)["project"]["version"]
OLD_VERSION = "0.1.0"  # that of every release up to 7a34adc
ADVICE = "run `axlelib init` with another folder"


def release(folder, version, *files):
    """A project that is packaged as ours is, with a few small files that hold its version."""
    for name in "README.md", "LICENSE", "axlelib/__init__.py", "data/kept.csv", *files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"# {version}", encoding="utf-8")
    text = PROJECT_FILE.replace(f'version = "{VERSION}"', f'version = "{version}"')
    (folder / "pyproject.toml").write_text(text, encoding="utf-8")
    return folder


def as_a_wheel(folder):
    run("hatchling", "build", "--target", "wheel", cwd=folder, check=True)
    return next(folder.glob("dist/*.whl"))


def as_a_git_url(folder):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for arguments in ["init"], ["add", "."], ["commit", "--message", "Release"]:
        subprocess.run([*git, *arguments], cwd=folder, check=True, capture_output=True)
    return f"git+{folder.as_uri()}"


@pytest.mark.builds_reports
@pytest.mark.skipif(not find_spec("pip"), reason="this environment has no pip")
@pytest.mark.parametrize("packaged", [as_a_wheel, as_a_git_url])
def test_pip_upgrades_and_leaves_nothing_of_the_old_release(tmp_path, packaged):
    new = packaged(release(tmp_path / "new", VERSION, "notebooks/new.ipynb"))
    dropped = "axlelib/dropped/module.py", "notebooks/dropped.ipynb"
    old = as_a_wheel(release(tmp_path / "old", OLD_VERSION, *dropped))
    venv.create(tmp_path / "env")
    places = sysconfig.get_paths("venv", dict.fromkeys(["base", "platbase"], tmp_path / "env"))
    packages = Path(places["purelib"])
    # pip and hatchling are borrowed from this environment, so that nothing is downloaded.
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()), encoding="utf-8")
    python = shutil.which("python", path=places["scripts"])
    pip = [python, "-I", "-m", "pip", "install", "--no-index", "--no-deps", "--no-build-isolation"]

    subprocess.run([*pip, "--ignore-installed", old], check=True)
    assert (packages / "axlelib/dropped/module.py").is_file()
    subprocess.run([*pip, "--upgrade", new], check=True)

    assert [path.name for path in packages.glob("*xlelib-*")] == [f"axlelib-{VERSION}.dist-info"]
    assert [*packages.rglob("dropped*")] == []
    files = files_in(packages / "axlelib")
    assert {name: files[name] for name in files if not name.endswith(".pyc")} == dict.fromkeys(
        ["__init__.py", "bundled/data/kept.csv", "bundled/notebooks/new.ipynb"],
        f"# {VERSION}".encode(),
    )


def test_the_code_does_not_repeat_the_version():
    paths = [*ROOT.glob("axlelib/**/*.py"), *ROOT.glob("tools/*.py"), ROOT / "Makefile"]
    assert [path for path in paths if VERSION in path.read_text(encoding="utf-8")] == []


@pytest.mark.parametrize("commit", ["8736d41", "6e1ef86", "7a34adc"])
def test_init_says_that_a_notebook_is_older_and_its_advice_works(axlelib, commit):
    old = (ROOT / "tests/released" / commit / "notebooks/vario_110.ipynb").read_bytes()
    (path := Path("vario_110.ipynb")).write_bytes(old)
    out = axlelib("init", ".")[1]
    assert "Kept your vario_110.ipynb, which is from an older release" in out and ADVICE in out
    mine = path.rename("mine.ipynb")
    assert ADVICE not in axlelib("init", ".")[1]
    assert (mine.read_bytes(), path.read_bytes()) == (old, (NOTEBOOKS / path).read_bytes())


@pytest.mark.parametrize("language", ["en", "id"])
def test_init_tells_an_edit_from_a_run(axlelib, language):
    notebook = json.loads(starter_file(NOTEBOOKS / "vario_110.ipynb", language))
    notebook["cells"].append({"cell_type": "code", "metadata": {}, "source": []})
    for source, remark in ("", ""), ("mine = 1", ", which differs from ours"):
        notebook["cells"][-1].update(source=source, execution_count=99)
        Path("vario_110.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
        out = axlelib("init", ".")[1]
        assert f"Kept your vario_110.ipynb{remark}\n" in out and (ADVICE in out) == bool(remark)


@pytest.mark.parametrize("content", [b"", b"\xff\x00", b"[]", b"{}", b'{"cells": [1]}'])
def test_init_keeps_a_damaged_notebook(axlelib, content):
    Path("vario_110.ipynb").write_bytes(content)
    status, out, _ = axlelib("init", ".")
    assert status == 0 and "vario_110.ipynb, which differs from ours" in out
    assert Path("vario_110.ipynb").read_bytes() == content
