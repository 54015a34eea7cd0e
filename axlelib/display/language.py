"""The words that a reader sees."""


def _(text: str, /, **values: object) -> str:
    """`text` with its placeholders filled."""
    return text.format(**values) if values else text
