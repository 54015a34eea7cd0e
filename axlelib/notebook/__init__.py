"""All that the notebooks need beyond the mechanics in `axlelib` itself."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from axlelib.calculation.calculation import Calculation
from axlelib.display import beam_in_jupyter  # noqa: F401
from axlelib.display.exercises import Exercises
from axlelib.display.jupyter_slider import slider
from axlelib.inputs.case import Case
from axlelib.inputs.cells_run import start_afresh
from axlelib.inputs.engineering_tables import torsion_shaft
from axlelib.inputs.live_parameters import cases_in
from axlelib.inputs.toml_files import LazyAudit, has_a_printed_table
from axlelib.inputs.vehicles import find_vehicle, papers, with_extras
from axlelib.notebook import draw, steps
from axlelib.notebook.first_use import on_first_use

if TYPE_CHECKING:
    from axlelib.calculation.released.follow import follow
    from axlelib.shaft.file.reading import ShaftFile
    from axlelib.thesis.audit import FileAudit
    from axlelib.thesis.file import read_thesis

__all__ = [
    "Calculation", "Exercises", "check_papers", "check_parameters", "draw", "follow", "read_shaft",
    "read_thesis", "slider", "start_afresh", "steps", "torsion_shaft",
]  # fmt: skip


# Most notebooks use none of these, and so need not wait for them to load.
__getattr__, __dir__ = on_first_use(
    globals(),
    follow="axlelib.calculation.released.follow:follow",
    read_thesis="axlelib.thesis.file:read_thesis",
)


def check_parameters(vehicle: str, namespace: dict[str, Any], road: bool = False) -> Case:
    """Check a notebook's parameters, and return the case that the steps and drawings take.

    A value that cannot be used raises an error which names it. A value typed with a decimal
    comma, such as `72,5`, is put back into the namespace as the number 72.5.

    Args:
        vehicle: The id of a paper's vehicle, such as "vario_110", or the path of a .toml file.
        namespace: The notebook's `globals()`. A parameter's name ends in any unit it has, as in
            `passenger_mass_kg`. One that is left out keeps the vehicle's own value; if most are
            given, the table of inputs names those that are not. `positive_moment` may be
            "sagging" or "hogging".
        road: Whether to take the inputs for braking, bumps and fatigue as well.

    Example:
        With no passenger, the front wheel carries 99.3 × 9.8 × (1273 - 965) / 1273 N.

        >>> case = check_parameters("vario_110", {"passenger_mass_kg": 0})
        >>> round(case.model.axle_load_n, 1)
        235.4
    """
    found = find_vehicle(vehicle, road)
    # A notebook that has `vehicle` as a parameter may also add a pillion, cargo or a bore.
    if namespace.get("vehicle") == vehicle and not road:
        found = with_extras(found, namespace)
    if found.file and found.printed:
        found = replace(found, audit=_lazy_audit(found.file))
    return cases_in(namespace, [found], road)[0]


def check_papers(namespace: dict[str, Any]) -> list[Case]:
    """Check a notebook's parameters, and return a case for each paper's vehicle, in order.

    Args:
        namespace: The notebook's `globals()`, as for `check_parameters`. A parameter that is
            set there applies to every vehicle that has it.

    Example:
        >>> cases = check_papers({"passenger_mass_kg": 60})
        >>> {case.model.passenger_mass_kg for case in cases} == {60}
        True
        >>> cases[0].vehicle.id
        'vario_110'
    """
    return cases_in(namespace, [*papers().values()])


def read_shaft(shaft_file: str, namespace: dict[str, Any]) -> "ShaftFile":
    """Read a shaft file, with a notebook's parameters in place of the file's own values.

    The result has the file's `parts`, and its method `with_parts` makes the shaft that the steps
    and drawings take. A value that cannot be used raises an error which names it.

    Args:
        shaft_file: The path of a .toml file that begins with `kind = "shaft"`.
        namespace: The notebook's `globals()`. Any name there that is a key of a shaft file, such as
            `diameter_mm`, changes that value.

    Example:
        The pulley's belt pulls with 3978.9 N, and it hangs 300 mm outside a bearing.

        >>> from axlelib.files.shipped import NOTEBOOKS
        >>> from axlelib.notebook import read_shaft
        >>> given = read_shaft(NOTEBOOKS / "pulley_shaft.toml", {"diameter_mm": 55})
        >>> round(given.with_parts(given.parts).most_bent.moment_nmm / 300, 1)
        3978.9
    """
    from axlelib.shaft.file.live import shaft_file_in

    file = shaft_file_in(shaft_file, namespace)
    return replace(file, audit=_lazy_audit(file.path))


def _lazy_audit(path: Path) -> LazyAudit | None:
    """The audit of a file's [printed] table, to be worked once, when a step first asks for it."""

    @cache
    def audit() -> "FileAudit":
        from axlelib.thesis.file import read_thesis_file

        return read_thesis_file(path).audit

    return audit if has_a_printed_table(str(path)) else None
