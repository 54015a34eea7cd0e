"""The functions behind a shaft's steps, for a student to read."""

import re
from collections.abc import Callable

from axlelib.display.markup import Markdown, fenced
from axlelib.display.plain_function import sources_behind
from axlelib.language import _
from axlelib.records import OutputRecord
from axlelib.shaft.shaft import Shaft

_EXAMPLE = re.compile(r'\s*>>>.*?(?=""")', re.DOTALL)


def functions(shaft: Shaft, *steps: Callable[[Shaft], object]) -> Markdown | None:
    """Show the code of the functions that these steps work this shaft with. A report omits it.

    It returns None if they use none.

    Args:
        shaft: A `Shaft`, such as the one that `given.with_parts` returns.
        steps: Steps such as `steps.shaft.torque`, without brackets.

    Example:
        >>> from axlelib import Shaft
        >>> from axlelib.notebook import steps
        >>> shaft = Shaft(power_kw=25, speed_rpm=600)
        >>> "def torque_from_power(" in str(steps.shaft.functions(shaft, steps.shaft.torque))
        True
    """
    sources = sources_behind(lambda: [step(shaft) for step in steps])
    if not sources:
        return None
    code = "\n\n\n".join(_EXAMPLE.sub("", source) for source in sources)
    shown = Markdown(_("The lines above are printed from this code:"), fenced(code))
    shown.record = OutputRecord(is_notebook_only=True)
    return shown
