"""The commands and their flags."""

import argparse
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NoReturn

from axlelib.cli import printing, publishing, solving
from axlelib.cli.plan import REFERENCE
from axlelib.errors import InputError
from axlelib.language import LANGUAGES
from axlelib.publish.running.jobs import CELL_LIMIT_S

_VEHICLE_HELP = "an id from `axlelib list`, or the .toml file of a vehicle or a shaft"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


class _Set(argparse.Action):
    """Gathers each `--set KEY=VALUE` into one dict."""

    def __call__(self, _parser: Any, options: Any, text: Any, _flag: Any = None) -> None:
        name, equals, value = (part.strip() for part in text.partition("="))
        if not equals:
            raise InputError(f"--set {text} has no value: write it as --set diameter_mm=12.")
        if options.changes.get(name, value) != value:
            raise InputError(f"--set gives {name} twice: keep one of them.")
        options.changes = options.changes | {name: value}


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_given: Any, **_named: Any) -> None:
        from importlib.metadata import version  # the other commands need not wait for it

        print(f"axlelib {version('axlelib')}")
        parser.exit()


def parser() -> argparse.ArgumentParser:
    top = _Parser(
        prog="axlelib", description="Worked examples on the strength of motorcycle axles."
    )
    top.set_defaults(command=top.print_help)
    top.add_argument(
        "--version", action=_Version, nargs=0, default=argparse.SUPPRESS, help="print the version"
    )
    commands = top.add_subparsers(title="commands", metavar="COMMAND")

    def command(name: str, run: Callable[..., None], shared: Sequence[str] = ()) -> Any:
        """A command, described by its function's docstring. Returns its `add_argument`."""
        one = commands.add_parser(name, help=run.__doc__, description=run.__doc__)
        one.set_defaults(command=run)
        for flag in shared:
            one.add_argument(flag, **_SHARED[flag])
        return one.add_argument

    add = command("report", publishing.report, ["--set", "--lang", "--jobs", "--timeout"])
    add(
        "names",
        nargs="*",
        metavar="NAME",
        help="a report, a .toml file or a notebook; all by default",
    )
    add(
        "--passenger",
        **_many("passengers", "KG"),
        help="a set of reports for each, and a comparison",
    )
    add(
        "--format",
        **_many("formats", "FORMAT"),
        choices=publishing.FORMATS,
        help="pdf and html by default; or docx, ipynb, or png for the figures",
    )
    add("--out", type=Path, default=REFERENCE, metavar="DIR", help="the folder; reports by default")

    add = command("solve", solving.solve, ["--set", "--json"])
    add("vehicle", metavar="VEHICLE", help=_VEHICLE_HELP)
    add("--passenger", **_many("passengers", "KG"), help="a column of results for each mass")
    add("--road", action="store_true", help="add braking, a bump and fatigue")

    add = command("audit", printing.audit, ["--json"])
    add(
        "vehicle",
        nargs="?",
        metavar="VEHICLE",
        help="an id, or a file with a [printed] table; all our papers by default",
    )

    about = "Make a worksheet and a solution for each student, and an answer key."
    add = command(
        "class", _for_a_class("setting", "make_class", about), ["--lang", "--jobs", "--timeout"]
    )
    add("--set", **_SHARED["--set"] | {"help": "name the course or the assignment; none clears it"})
    add("roster_file", type=Path, metavar="ROSTER", help="a class list: CSV, TSV or XLSX")
    add("--vehicle", metavar="VEHICLE", help="for students whose row names none; none clears it")
    add("--vary", **_many("vary", "KEY[=LOW..HIGH]"), help="deal these inputs too; none clears it")
    add("--seed", metavar="TEXT", help="deal a new round, as for a retake; none clears it")
    add("--key-only", action="store_true", help="write only the answer key, which is quick")
    add("--out", type=Path, default=Path("class"), metavar="DIR", help="class by default")

    about = "Mark a class's answers, and write a workbook of marks and a gradebook."
    add = command("mark", _for_a_class("marking", "mark", about), ["--lang"])
    add(
        "answers",
        nargs="*",
        type=Path,
        metavar="ANSWERS",
        help="a form's export, or the answer sheet; files that were marked before still count",
    )
    add("--feedback", action="store_true", help="write a page for each student, now and later")
    add("--withdraw", **_many("withdrawn", "FILE"), type=Path, help="stop counting these answers")
    add(
        "--class",
        dest="folder",
        type=Path,
        metavar="DIR",
        help="class by default",
    )

    add = command("list", printing.list_vehicles)
    add("vehicle", nargs="?", metavar="VEHICLE", help=_VEHICLE_HELP)

    add = command("init", publishing.init, ["--lang"])
    add("folder", type=Path, metavar="DIR")
    return top


def _for_a_class(package: str, name: str, about: str) -> Callable[..., None]:
    """A classroom command that is imported only when it runs, because pandas is slow to load."""

    def run(**options: object) -> None:
        getattr(import_module(f"axlelib.classroom.{package}.command"), name)(**options)

    run.__doc__ = about
    return run


def _many(name: str, shown: str) -> dict[str, Any]:
    return {"dest": name, "metavar": shown, "nargs": "+", "action": "extend", "default": []}


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"give a whole number from 1 up, not {text!r}")
    return int(text)


_SHARED: dict[str, dict[str, Any]] = {
    "--set": {
        "dest": "changes",
        "action": _Set,
        "default": {},
        "metavar": "KEY=VALUE",
        "help": "change a parameter; may be repeated",
    },
    "--lang": {"dest": "language", "choices": LANGUAGES, "help": "English or Bahasa Indonesia"},
    "--json": {"dest": "as_json", "action": "store_true", "help": "print JSON, unrounded"},
    "--jobs": {
        "dest": "workers",
        "type": _count,
        "metavar": "N",
        "help": "how many at a time; one for each core by default",
    },
    "--timeout": {
        "dest": "limit_s",
        "type": _count,
        "default": CELL_LIMIT_S,
        "metavar": "SECONDS",
        "help": f"how long one cell may run; {CELL_LIMIT_S} by default",
    },
}
