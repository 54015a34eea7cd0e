"""The `axlelib` command."""

import io
import os
import signal
import sys
from collections.abc import Sequence

from axlelib.cli.arguments import parser
from axlelib.errors import InputError, ReportError
from axlelib.files.writing import Drafts


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The status is 2 for a mistake in the input, and 1 if a report failed."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Windows would write to a pipe or a file in its local code page.
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            encoding = stream.encoding if is_chosen else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace", line_buffering=True)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # tidy up as for Ctrl-C
    commits_before = Drafts.commits_made
    try:
        options = vars(parser().parse_args(arguments))
        options.pop("command")(**options)
    except (InputError, ReportError) as error:
        print(f"axlelib: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        is_unchanged = Drafts.commits_made == commits_before
        outcome = "No file was changed." if is_unchanged else "The files had all been written."
        print(f"axlelib: stopped. {outcome}", file=sys.stderr)
        return 130
    except BrokenPipeError:  # as with `axlelib audit | head`
        sys.stdout = None
        return 1
    except OSError as error:
        print(f"axlelib: {error}", file=sys.stderr)
        return 1
    return 0
