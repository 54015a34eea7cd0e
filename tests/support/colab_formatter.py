"""A start-up file for IPython, which formats every DataFrame as Google Colab does."""

from IPython import get_ipython


def with_a_button(frame):
    return f'<div class="colab-df-container">{frame._repr_html_()}<script></script></div>'


as_html = get_ipython().display_formatter.formatters["text/html"]
as_html.for_type_by_name("pandas.core.frame", "DataFrame", with_a_button)
as_html.for_type_by_name("pandas", "DataFrame", with_a_button)  # its module since pandas 3
