"""The steps of a thesis's short report. Each takes what `read_thesis` returned."""

from axlelib.thesis.steps.report import calculation, given, summary

__all__ = ["calculation", "given", "summary"]
