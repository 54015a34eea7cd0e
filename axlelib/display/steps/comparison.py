"""Steps that compare a paper with our recomputation, always at the paper's own inputs."""

import re
from collections.abc import Mapping
from typing import Any

from axlelib.checking.audit import findings
from axlelib.checking.lessons import working_of
from axlelib.digits import factor, number, tex, to_decimals, unit_text
from axlelib.display.markup import Markdown
from axlelib.display.recording import checks_of
from axlelib.display.table import Column, Table
from axlelib.inputs.case import Case
from axlelib.inputs.parameters import PARAMETERS, Value
from axlelib.language import _, in_a_list


def slips(case: Case) -> Markdown:
    """Show how many of a paper's results agree with ours, and list its slips, the worst first.

    A slip is wrong arithmetic, mechanics or wording. The paper is always checked at its own inputs,
    whatever the notebook has changed.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.

    Example:
        The Jupiter paper designs for the moment at 65 mm, but the moment peaks at 105 mm.

        >>> from axlelib.notebook import check_parameters, steps
        >>> jupiter = check_parameters("jupiter_mx_135", {})
        >>> "The design moment is not the peak" in str(steps.slips(jupiter))
        True
    """
    found = findings(case.vehicle.id)
    count = found.counts
    sentences = [
        _("We recomputed the {total} results that the paper prints.", total=len(found.checks))
    ]
    parts = {
        "agrees": (
            _("one agrees with ours to its last digit"),
            _("{count} agree with ours to their last digit"),
        ),
        "rounding": (
            _("one is within 0.5\u00a0% of ours"),
            _("{count} are within 0.5\u00a0% of ours"),
        ),
        "differs": (_("one differs because of a slip"), _("{count} differ because of a slip")),
    }
    counted = []
    for status, (one, several) in parts.items():
        if count[status] == 1:
            counted.append(one)
        elif count[status]:
            counted.append(several.format(count=count[status]))
    tally = " ".join([*sentences, _("Of these, {counts}.", counts=in_a_list(counted))])
    items = [f"{n}. {slip.text}" for n, slip in enumerate(found.slips, start=1)]
    clean = "" if items else " " + _("We found no slip.")
    checks = checks_of(case)
    # The headline gives the conclusion on the paper only if this run is the paper's own.
    departs_from_the_paper = case.changed or case.is_edited or (checks and checks.faults)
    conclusion = found.conclusion if departs_from_the_paper else ""
    return Markdown(conclusion, f"{tally} {found.rounding}{clean}", "\n".join(items))


def papers_working(case: Case, name: str) -> Table:
    """Show a table of some of a paper's own lines of working, beside the correct ones.

    The paper is always checked at its own inputs, whatever the notebook has changed.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.
        name: Which lines to show: "design" for the Beat 110, "strength" for the Jupiter MX 135, and
            "notch" or "moments" for the Supra X 100. These are the `workings` in
            `data/printed/<id>.toml`.

    Example:
        The load of 401.8 N has a lever arm of 85 mm, where the paper takes 45 mm.

        >>> from axlelib.notebook import check_parameters, steps
        >>> jupiter = check_parameters("jupiter_mx_135", {})
        >>> moment = steps.papers_working(jupiter, "strength").iloc[0]
        >>> "18081" in moment["paper"], "34153" in moment["ours"]
        (True, True)
    """
    caption, lines = working_of(case.vehicle.id, name)
    return Table.of(
        lines,
        caption,
        step=Column(_("Step")),
        paper=Column(_("The paper"), lambda line, _row: f"${line}$"),
        ours=Column(_("Ours"), lambda line, _row: f"${line}$"),
    )


def doubts(case: Case) -> Table:
    """Show a table of a paper's doubtful choices, with the safety factor if each is changed.

    Each row makes one choice differently, and keeps the rest of the paper's own inputs.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.

    Example:
        With the Vario's own mass midway between its wheels, the factor falls from 2.10 to 1.39.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> steps.doubts(vario)["safety_factor"].round(2).tolist()
        [1.39]
    """
    found = findings(case.vehicle.id)
    caption = _(
        "Choices worth questioning. Each row says what we tried instead, and the safety factor in"
        " bending that results. With the paper's own inputs, that factor is {factor}.",
        factor=factor(found.factor),
    )
    return Table.of(
        [(doubt.text, _as_tried(doubt.changes), doubt.factor) for doubt in found.doubts],
        caption,
        doubt=Column(_("Choice worth questioning")),
        tried=Column(_("Tried"), lambda tried, _row: tried or "–"),
        safety_factor=Column(_("Factor"), lambda v, row: factor(v) if row["tried"] else "–", "r"),
    )


def _as_tried(changes: Mapping[str, Value]) -> str:
    parts = []
    for name, value in changes.items():
        if isinstance(value, float):
            parameter = PARAMETERS[name]
            parts.append(f"${parameter.symbol} = {tex(number(value, 6), parameter.unit)}$")
        else:
            parts.append(_("the {wheel} wheel", wheel=_(str(value))))
    return "<br>".join(parts)


def comparison(case: Case) -> Table:
    """Show a table of every result that a paper prints, beside ours.

    The values are in the paper's units and signs, and at its own inputs. The status is "agrees" if
    ours rounds to the printed digits, "rounding" if it is within 0.5 %, and otherwise "differs". A
    value that carries a slip always differs.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.

    Example:
        The Vario paper prints a stress of 163.28 MPa, where we find 163.57 MPa.

        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> row = steps.comparison(vario).set_index("quantity").loc["Bending stress"]
        >>> print(row["printed"], round(row["recomputed"], 2), row["status"])
        163.28 163.57 rounding
    """
    found = findings(case.vehicle.id)
    rows = [
        (
            check.where,
            _(check.quantity),
            check.symbol,
            float(check.printed),
            check.decimals,
            check.recomputed,
            check.digits,
            check.ours,
            check.unit,
            check.status,
            ", ".join(str(found.slips.index(slip) + 1) for slip in check.slips),
        )
        for check in found.checks
    ]

    def named(quantity: str, row: dict[str, Any]) -> str:
        symbol = re.sub(r"\d+\.\d+", lambda digits: tex(digits[0]), row["symbol"])
        return f"{quantity} ${symbol}$" if symbol else quantity

    def status(name: str, row: dict[str, Any]) -> str:
        which = row["slips"].replace(" ", "\u00a0")
        return _("**differs** (slip\u00a0{which})", which=which) if which else _(name)

    return Table.of(
        rows,
        _(
            "Every result that the paper prints, beside ours, in its own symbols, units and signs."
            " In the first column, “potongan” is a cut, “langkah” a step and “Gambar” a"
            " figure. Where the paper gives a load in kg, it means kilograms-force. Where"
            " it uses a wrong distance, ours is the result with the correct one."
        ),
        where=Column(_("Place"), lambda place, _row: re.sub(r" (?=\d)", "\u00a0", place)),
        quantity=Column(_("Quantity"), named),
        symbol=Column(""),
        printed=Column(_("Printed"), lambda v, row: to_decimals(v, row["decimals"]), "r"),
        decimals=Column(""),
        recomputed=Column(_("Ours"), lambda _value, row: row["rounded"], "r"),
        digits=Column(""),
        rounded=Column(""),
        unit=Column(_("Unit"), lambda unit, _row: unit_text(unit)),
        status=Column(_("Status"), status),
        slips=Column(""),
    )
