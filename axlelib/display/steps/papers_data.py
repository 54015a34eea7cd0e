"""The tables that a paper gives of its motorcycle and its steel."""

import re
from itertools import zip_longest

from axlelib.checking.audit import notes_on
from axlelib.checking.lessons import table_of
from axlelib.digits import as_printed, factor, quantity
from axlelib.display.table import Column, Table, number_column
from axlelib.errors import unknown
from axlelib.inputs.case import Case, make_case
from axlelib.inputs.vehicles import papers
from axlelib.language import _


def papers_table(case: Case, name: str) -> Table:
    """Show one of a paper's own tables of data, with two entries to a row.

    Args:
        case: What `check_parameters` returned for one of the five papers, or the notebook's `work`.
        name: "motorcycle" for its specifications, or "steel" for the steel's properties and
            composition. These are the `tables` in `data/printed/<id>.toml`.

    Example:
        >>> from axlelib.notebook import check_parameters, steps
        >>> vario = check_parameters("vario_110", {})
        >>> "strength | 343\\u00a0MPa |" in steps.papers_table(vario, "steel").markdown()
        True
    """
    caption, entries = table_of(case.vehicle.id, name)
    cells = [[_on_one_line(_(label)), _as_printed(value)] for label, value in entries]
    half = (len(cells) + 1) // 2
    rows = [a + b for a, b in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    item, value = Column(_("Item")), Column(_("Value"))
    return Table.of(rows, caption, item=item, value=value, second_item=item, second_value=value)


def _on_one_line(name: str) -> str:
    return name.replace(" ", "\u00a0")


def _as_printed(value: str) -> str:
    """A value in the reader's language, with each number on one line with its unit."""
    value = re.sub(r"\d+\.\d+", lambda digits: as_printed(digits[0]), _(value))
    return re.sub(r"(?<=\d) (?=[^\d×/±(])", "\u00a0", value)


def same_steel(name: str) -> Table:
    """Show the safety factor of each paper's axle of one steel, at each strength that they give it.

    All else is as in each paper. The factor at the strength which that paper uses is in bold.

    Args:
        name: The steel's name in the papers, such as "S45C".

    Example:
        The Jupiter's stress is 201.3 MPa, so at the other two papers' strength its factor is 1.7.

        >>> from axlelib.notebook import steps
        >>> steps.same_steel("S45C")["at_343_mpa"].round(1).tolist()
        [2.1, 1.5, 1.7]
    """
    steels = {vehicle_id: notes_on(vehicle_id)["steel"] for vehicle_id in papers()}
    of_this_steel = {key: steel for key, steel in steels.items() if steel["name"] == name}
    if not of_this_steel:
        raise unknown("steel", name, {steel["name"] for steel in steels.values()})
    strengths_mpa = sorted({s for steel in of_this_steel.values() for s in steel["yields_mpa"]})
    rows = []
    for vehicle_id in of_this_steel:
        model = make_case(papers()[vehicle_id]).model
        stress_mpa = model.bending_stress_mpa
        factors = [strength_mpa / stress_mpa for strength_mpa in strengths_mpa]
        rows.append([papers()[vehicle_id].name, model.yield_strength_mpa, stress_mpa, *factors])

    def factor_at(strength_mpa: float) -> Column:
        def shown(value: float, row: dict[str, float]) -> str:
            is_the_papers = row["yield_strength_mpa"] == strength_mpa
            return f"**{factor(value)}**" if is_the_papers else factor(value)

        return Column(_("Factor at {strength}", strength=quantity(strength_mpa, "MPa")), shown, "r")

    return Table.of(
        rows,
        _(
            "The axles of {steel}, at each yield strength that their papers give. All else is as in"
            " each paper, and the factor at the strength that it uses is in bold.",
            steel=name,
        ),
        vehicle=Column(_("Vehicle"), lambda name, _row: _on_one_line(name)),
        yield_strength_mpa=Column(""),
        bending_stress_mpa=number_column(r"$\sigma$", "MPa"),
        **{f"at_{strength_mpa}_mpa": factor_at(strength_mpa) for strength_mpa in strengths_mpa},
    )
