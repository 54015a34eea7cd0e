"""Something that is wrong in a notebook, said both on its page and on standard error."""

from axlelib.language import catalogue, current_language, typographic


class Notice:
    """A cause and its remedy, which can be given in any language.

    `name` is the variable or the function at fault, by which a report finds the cell to name.
    """

    def __init__(self, text: str, /, name: str = "", **values: object) -> None:
        self.name = name
        self._text = text
        self._values = {"name": name, **values}

    def in_language(self, language: str) -> str:
        return typographic(catalogue(language).get(self._text, self._text)).format(**self._values)

    def __str__(self) -> str:
        return self.in_language(current_language())


class CannotFollowError(Exception):
    """A result cannot be had from the notebook's cells as they now are."""

    def __init__(self, notice: Notice | None = None) -> None:
        self.notice = notice or Notice(
            "If the cells were run out of order, choose Run > Run All Cells. Otherwise, see that"
            " each result is worked out from the one before it."
        )
        super().__init__(self.notice.in_language("en"))

    def _render_traceback_(self) -> list[str]:
        """IPython shows these lines in place of its traceback."""
        return [str(self.notice)]


def as_code(name: str, value: object) -> str:
    """A variable with its value, as Markdown.

    >>> as_code("diameter_mm", 12.0), as_code("wheel", "rear"), as_code("axle", object())
    ('`diameter_mm = 12`', "`wheel = 'rear'`", '`axle`')
    """
    if isinstance(value, int | float):
        return f"`{name} = {value:.7g}`"
    if isinstance(value, str) and value.replace(" ", "").isalnum():
        return f"`{name} = {value!r}`"
    return f"`{name}`"
