"""A paper against the recomputation, always at the paper's own inputs."""

import re

from axlelib.audit import findings
from axlelib.display.markup import Markdown, table
from axlelib.display.numbers import as_printed, factor, tex, unit_text
from axlelib.inputs.case import Case
from axlelib.language import _


def slips(case: Case) -> Markdown:
    """What is wrong in the paper, with what changes its conclusion first."""
    found = findings(case.vehicle.id)
    count = found.counts
    tally = _(
        "We recomputed the {total} results that the paper prints. Of these, {agrees} agree to the"
        " last digit, {rounding} are within 0.5\u00a0%, and {differs} differ.",
        total=len(found.checks),
        agrees=count["agrees"],
        rounding=count["rounding"] or _("none"),
        differs=count["differs"] or _("none"),
    )
    items = [f"{n}. {slip.text}" for n, slip in enumerate(found.slips, start=1)]
    clean = "" if items else " " + _("We found no slip.")
    return Markdown(f"{tally} {found.rounding}{clean}", "\n\n".join(items))


def doubts(case: Case) -> Markdown:
    """The paper's choices that are worth questioning, and the factor with each made otherwise."""
    found = findings(case.vehicle.id)
    rows = [
        [doubt.text, _("unchanged") if doubt.factor == found.factor else factor(doubt.factor)]
        for doubt in found.doubts
    ]
    caption = _(
        "Doubts, and the safety factor that each leads to. At the paper's inputs it is {factor}.",
        factor=factor(found.factor),
    )
    return Markdown(table(caption, "lr", [_("Doubt"), _("Factor")], rows))


def comparison(case: Case) -> Markdown:
    """Every result that the paper prints, beside ours."""
    found = findings(case.vehicle.id)
    numbered = {slip.id: n for n, slip in enumerate(found.slips, start=1)}
    rows, place = [], ""
    for check in found.checks:
        status = _(check.status)
        if check.slips:
            which = ", ".join(str(numbered[slip.id]) for slip in check.slips)
            status = _("**differs** (slip\u00a0{which})", which=which)
        symbol = re.sub(r"\d+\.\d+", lambda digits: tex(digits[0]), check.symbol)
        what = f"{_(check.quantity)} ${symbol}$" if symbol else _(check.quantity)
        where, place = check.where if check.where != place else "", check.where
        values = as_printed(check.printed), check.ours, unit_text(check.unit)
        rows.append([where, what, *values, status])
    header = [_("Place"), _("Quantity"), _("Printed"), _("Ours"), _("Unit"), _("Status")]
    caption = _(
        "Every printed result, at the paper's own inputs and under its own headings, units and"
        " signs."
    )
    return Markdown(table(caption, "llrrll", header, rows))
