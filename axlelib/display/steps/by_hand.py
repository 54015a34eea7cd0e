"""The step that sets a cell's own arithmetic beside the helper's result."""

from math import isclose

from axlelib.digits import number
from axlelib.display.markup import Markdown
from axlelib.language import _
from axlelib.records import OutputRecord


def by_hand(**results: tuple[float | None, float | None]) -> Markdown:
    """Show a table of your own arithmetic beside the helper's results, and say if they agree.

    Two numbers are the same if they agree to about nine figures. A report leaves this table out,
    but if its cell has the tag `check`, the report names each result that differs.

    Args:
        **results: Each keyword names a result. Its value is a pair of numbers: yours, and then the
            helper's, both in the same unit and with the same sign convention. None means that there
            is no such result.

    Example:
        >>> from axlelib import safety_factor
        >>> from axlelib.notebook import steps
        >>> "the same" in str(steps.by_hand(fs=(343 / 140, safety_factor(343, 140))))
        True
    """
    if not results:
        return _only_in_the_notebook(Markdown(f"*{_('There is nothing to compare here.')}*"), [])
    lines = [f"| | {_('By hand')} | {_('The helper')} | |", "| :-- | --: | --: | :-- |"]
    differing = []
    for name, (own, helpers) in results.items():
        if own is None or helpers is None:
            agrees = own is helpers
        else:
            agrees = isclose(own, helpers, rel_tol=1e-9, abs_tol=1e-7)  # some come from a search
        if not agrees:
            differing.append(name)
        verdict = _("the same") if agrees else _("**different**")
        lines.append(f"| `{name}` | {_shown(own)} | {_shown(helpers)} | {verdict} |")
    advice = _(
        "The report uses the helper's result, and not this check. Make a change to the calculation"
        " inside its function. If the check has no term for your change, add one."
    )
    return _only_in_the_notebook(Markdown("\n".join(lines), advice if differing else ""), differing)


def _only_in_the_notebook(step: Markdown, differing: list[str]) -> Markdown:
    step.record = OutputRecord("by_hand", differs=differing, is_notebook_only=True)
    return step


def _shown(value: float | None) -> str:
    return _("none") if value is None else number(value, 6)
