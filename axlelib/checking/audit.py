"""Each number that a paper prints, against the same number from the library.

data/printed/<id>.csv holds the printed values, each with the expression that recomputes it.
data/printed/<id>.toml holds the conclusion, the slips and the doubts; in their text,
`{expression|unit}` is computed too. Both are the project's own files, never a user's.
"""

import csv
import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from functools import cache, partial
from typing import Any

from axlelib.digits import at_least, at_most, number, quantity, rounded
from axlelib.errors import InputError, unknown
from axlelib.files.shipped import DATA
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.parameters import Value
from axlelib.inputs.units import size_in_our_units
from axlelib.inputs.vehicles import papers
from axlelib.language import _, current_language
from axlelib.mechanics import strength

STATUSES = ("agrees", "rounding", "differs")
ROUNDING_TOLERANCE = 0.005


@dataclass(frozen=True)
class Slip:
    """Arithmetic, mechanics or wording that is wrong."""

    id: str
    text: str
    has_rows: bool = True  # False where no value in the table differs because of it

    @property
    def plain_text(self) -> str:
        """The text without its Markdown and its TeX, for a terminal."""
        return re.sub(r"\*\*|\$", "", self.text)


@dataclass(frozen=True)
class Doubt:
    """A choice worth questioning, and the safety factor if it were made otherwise."""

    text: str
    factor: float
    changes: Mapping[str, Value]  # the inputs that were tried in place of the paper's


@dataclass(frozen=True)
class PrintedCheck:
    """One printed value. `printed` keeps the paper's digits."""

    where: str
    quantity: str
    symbol: str
    unit: str
    printed: str
    recomputed: float
    slips: tuple[Slip, ...]

    @property
    def name(self) -> str:
        """The quantity and its symbol, as plain text."""
        symbol = re.sub(
            r"\\mathit|[\\{}_]", "", self.symbol.replace(r"\times", "x").replace(r"\,", " ")
        )
        return " ".join([self.quantity, *symbol.split()])

    @property
    def decimals(self) -> int:
        return len(self.printed.partition(".")[2])

    @property
    def digits(self) -> int:
        """How many significant figures to show of our value: the paper's, and at least four."""
        return max(len(self.printed.replace(".", "").lstrip("-0")), 4)

    @property
    def ours(self) -> str:
        """Our value as it is printed. Where the paper pads a long number with zeros, so do we."""
        is_padded = re.fullmatch(r"\d{4,}000", self.printed)
        return number(round(self.recomputed, -3) if is_padded else self.recomputed, self.digits)

    @property
    def status(self) -> str:
        """One of `STATUSES`. A value that carries a slip differs, however near it comes."""
        if self.slips:
            return "differs"
        return status_of(Decimal(self.printed), self.recomputed)


def status_of(printed: Decimal, recomputed: float) -> str:
    """One of `STATUSES`, for two values in one unit. They agree if ours rounds to the paper's."""
    if rounded(recomputed, int(printed.as_tuple().exponent)) == printed:
        return "agrees"
    error = abs(float(printed) - recomputed)
    return "rounding" if error <= ROUNDING_TOLERANCE * abs(recomputed) else "differs"


@dataclass(frozen=True)
class Findings:
    """All that we have to say about one paper, at its own inputs."""

    conclusion: str
    in_short: str
    rounding: str
    factor: float
    checks: tuple[PrintedCheck, ...]
    slips: tuple[Slip, ...]
    doubts: tuple[Doubt, ...]

    @property
    def counts(self) -> Counter[str]:
        """How many of the checks have each status."""
        return Counter(check.status for check in self.checks)

    def printed(self, quantity: str) -> str | None:
        """The first value that the paper prints for a quantity, if it prints one."""
        return next((check.printed for check in self.checks if check.quantity == quantity), None)


def findings(vehicle_id: str) -> Findings:
    """Audit one paper."""
    return _findings(vehicle_id, current_language())


@cache
def _findings(vehicle_id: str, _language: str) -> Findings:
    notes = notes_on(vehicle_id)
    vehicle = papers()[vehicle_id]
    case = make_case(vehicle)
    names = expression_names(case)
    filled = partial(with_values, names=names)

    slips = {s["id"]: Slip(**s | {"text": filled(s["text"])}) for s in notes.get("slips", ())}
    checks = []
    path = DATA / "printed" / f"{vehicle_id}.csv"
    with path.open(encoding="utf-8", newline="") as file:
        for line, row in enumerate(csv.DictReader(file), start=2):
            try:
                checks.append(_check_of(row, slips, names))
            except InputError as error:
                raise InputError(f"{path.name}, row {line}: {error}") from None
    doubts = []
    for doubt in notes.get("doubts", ()):
        tried = make_case(vehicle, doubt.get("set"))
        doubts.append(Doubt(filled(doubt["text"]), tried.model.safety_factor, tried.changed))
    conclusion, rounding = filled(notes["conclusion"]), filled(notes.get("rounding", ""))
    return Findings(
        conclusion,
        filled(notes["in_short"]),
        rounding,
        case.model.safety_factor,
        tuple(checks),
        tuple(slips.values()),
        tuple(doubts),
    )


def _check_of(
    row: Mapping[str, str], slips: Mapping[str, Slip], names: dict[str, Any]
) -> PrintedCheck:
    if not re.fullmatch(r"-?\d+(\.\d+)?", row["printed"]):
        raise InputError(f"write {row['printed']!r} as plain digits, with a decimal point.")
    for slip in row["slips"].split():
        if slip not in slips:
            raise unknown("slip", slip, slips, "describe it under [[slips]] in the .toml file")
    return PrintedCheck(
        **{name: row[name] for name in ("where", "quantity", "symbol", "unit", "printed")},
        recomputed=_recomputed(row["expression"], row["unit"], names),
        slips=tuple(slips[slip] for slip in row["slips"].split()),
    )


@cache
def notes_on(vehicle_id: str) -> dict[str, Any]:
    if vehicle_id not in papers():
        raise InputError(
            f"{vehicle_id} is not one of our papers, so this step has nothing to show. For a"
            " vehicle file, use steps.road_summary and steps.audit."
        )
    return tomllib.loads((DATA / "printed" / f"{vehicle_id}.toml").read_text(encoding="utf-8"))


def with_values(text: str, names: dict[str, Any]) -> str:
    """One of our own notes in the reader's language, with each `{expression|unit}` computed."""
    # A space that cannot break keeps each number on one line with its unit.
    text = re.sub(r"(?<=[\d⁴⁶⁹×]) (?=(mm|m⁴|M?Pa|N|kgf?|kW|rpm|10)\b|[%×])", "\u00a0", _(text))

    def computed(found: re.Match[str]) -> str:
        expression, unit = found.groups()
        if unit == "kg":
            raise InputError(
                f"{found[0]} could be a weight or a mass: write kgf for a weight, or"
                f" {{{expression}|}} kg for a mass."
            )
        return quantity(_recomputed(expression, unit, names), unit)

    return re.sub(r"\{(.+?)\|(.*?)\}", computed, text)


def records(vehicle_id: str) -> list[dict[str, Any]]:
    """One paper's checks, as `audit --json` prints them."""
    return [
        {
            "vehicle": vehicle_id,
            "quantity": check.name,
            "where": check.where,
            "unit": check.unit,
            "printed": float(check.printed),
            "recomputed": check.recomputed,
            "status": check.status,
            "note": " ".join(slip.plain_text for slip in check.slips),
        }
        for check in findings(vehicle_id).checks
    ]


def _recomputed(expression: str, unit: str, names: dict[str, Any]) -> float:
    """The value in `unit` of an expression that gives N, mm, MPa or kW."""
    size = size_in_our_units(unit, names["gravity_m_s2"])
    return float(eval(expression, names) / size + 0.0)  # adding 0.0 turns -0.0 into 0.0


def expression_names(case: Case) -> dict[str, Any]:
    """What an expression may use: the inputs, the results, and the papers' main symbols.

    `at_least` and `at_most` round a limit to its safe side, so that the printed value passes.
    """
    model, sign = case.model, case.notation.sign
    names = {field.name: getattr(model, field.name) for field in fields(model)} | model.results()
    for n, mass in enumerate(model.masses, start=1):
        names[f"W{n}"] = mass.kg * model.gravity_m_s2
    return names | {
        "F": model.axle_load_n / 2,
        "R1": model.axle.reactions[0].force,
        "R2": model.axle.reactions[-1].force,
        "V": lambda x: sign * model.axle.shear(x),
        "M": lambda x: sign * model.axle.moment(x),
        "motorcycle": model.motorcycle,
        "strength": strength,
        "at_least": at_least,
        "at_most": at_most,
        "shaft": case.torsion if case.has_torsion else None,
        "changed": lambda **changes: make_case(case.vehicle, changes),
    }
