"""Shaft files as a user writes them, and what `axlelib solve --json` makes of them."""

import json
from pathlib import Path

import pytest
from helpers import ROOT


def sample(name, *edits):
    """A sample as it was first released, with every check. Each (old, new) is replaced once."""
    text = (ROOT / "tests/released/ba3adb4/notebooks" / f"{name}.toml").read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def saved(text):
    """Save a shaft file in the current folder. The line that gives its kind may be left out."""
    heading = "" if '"shaft"' in text else 'kind = "shaft"\n'
    Path("shaft.toml").write_text(heading + text, encoding="utf-8")
    return "shaft.toml"


def tables(table, keys, *rows):
    """A table for each row of values."""
    lines = ([f"{k} = {v}" for k, v in zip(keys.split(), row, strict=True)] for row in rows)
    return "".join("\n".join(["", f"[[{table}]]", *one, ""]) for one in lines)


def setting(**changes):
    return [word for name, value in changes.items() for word in ("--set", f"{name}={value}")]


def strict_json(text):
    """Python would accept Infinity and NaN, which are not JSON."""
    return json.loads(text, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


def solved(axlelib, text, *flags, **changes):
    status, out, error = axlelib("solve", saved(text), "--json", *setting(**changes), *flags)
    assert status == 0, error
    return strict_json(out)


def printed(figure):
    """A figure as a source prints it, which holds to half a unit of its last digit."""
    return pytest.approx(float(figure), abs=0.501 / 10 ** len(figure.partition(".")[2]))
