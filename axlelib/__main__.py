"""`python -m axlelib` is the `axlelib` command."""

from axlelib.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
