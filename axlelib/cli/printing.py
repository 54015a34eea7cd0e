"""The commands that only print: audit and list. They start no kernel."""

import json
import sys
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from axlelib.checking.audit import STATUSES, findings, records
from axlelib.cli.terminal import print_table, print_text
from axlelib.inputs.engineering_tables import materials
from axlelib.inputs.parameters import PARAMETERS, Parameter
from axlelib.inputs.toml_files import is_a_shaft_file, is_a_toml_file
from axlelib.inputs.vehicles import find_vehicle, paper_called, papers


def audit(vehicle: str | None, as_json: bool) -> None:
    """Check each number that a paper prints against the same number recomputed."""
    if vehicle and is_a_toml_file(vehicle):
        _audit_a_file(vehicle, as_json)
        return
    ids = [*papers()] if vehicle is None else [paper_called(vehicle).id]
    if as_json:
        print(json.dumps([record for id_ in ids for record in records(id_)], indent=2))
        return
    for id_ in ids:
        found, rows = findings(id_), [["Place", "Quantity", "Printed", "Ours", "Unit", "Status"]]
        print(f"{papers()[id_].name}, at the paper's own inputs")
        print(", ".join(f"{status}: {found.counts[status]}" for status in STATUSES))
        print_text(found.conclusion)
        for check in found.checks:
            slips = "".join(f" [{found.slips.index(slip) + 1}]" for slip in check.slips)
            values = check.printed, check.ours, check.unit, check.status + slips
            rows.append([check.where, check.name, *values])
        print_table("llrrll", rows)
        for n, slip in enumerate(found.slips, start=1):
            print_text(f"[{n}] {slip.plain_text}")
        print()


def _audit_a_file(name: str, as_json: bool) -> None:
    # The other commands need not wait for this.
    from axlelib.thesis.file import read_thesis_file

    thesis = read_thesis_file(Path(name))
    found = thesis.audit
    about_the_inputs = found.about_the_inputs.replace("`", "")
    if as_json:
        if found.unused:
            print(f"axlelib: {name}: {about_the_inputs}", file=sys.stderr)
        print(json.dumps(found.records(), indent=2))
        return
    print(f"{thesis.name}, at the file's own inputs")
    counts = Counter(row.status for row in found.rows)
    print(", ".join(f"{status}: {counts[status]}" for status in STATUSES))
    if thesis.is_whole and (caution := thesis.problem.caution(thesis.path)):
        print_text(caution)
    print_text(found.summary)
    if about_the_inputs:
        print_text(about_the_inputs)
    rows, notes = [["Quantity", "Printed", "Ours", "Unit", "Status"]], list[str]()
    for row in found.rows:
        status = row.status_text
        if row.note:
            notes.append(f"[{len(notes) + 1}] {row.note}")
            status += f" [{len(notes)}]"
        rows.append([row.quantity, row.printed_text, row.recomputed_text, row.value.unit, status])
    print_table("lrrll", rows)
    for note in notes:
        print_text(note)


def list_vehicles(vehicle: str | None) -> None:
    """List the vehicles, or the parameters of one vehicle or shaft."""
    if vehicle is None:
        print_table("lll", [[v.id, v.name, v.part] for v in papers().values()])
        return
    if is_a_shaft_file(vehicle):
        from axlelib.shaft.file.reading import read_shaft_file
        from axlelib.shaft.quantities import SHAFT_KEYS

        given = read_shaft_file(Path(vehicle)).values
        _print_parameters({key: given.get(name, key.default) for name, key in SHAFT_KEYS.items()})
    else:
        values = find_vehicle(vehicle).values
        _print_parameters({PARAMETERS[name]: value for name, value in values.items()})


def _print_parameters(values: Mapping[Parameter, object]) -> None:
    rows = [[key.name, _as_typed(value), key.unit, key.label] for key, value in values.items()]
    print_table("lrll", [["Parameter", "Default", "Unit", "Meaning"], *rows])
    if any(key.name == "material" for key in values):
        print_text(f"Materials: {', '.join(materials())}.")
        print_text("QT is quenched and tempered, and CD is cold drawn.")


def _as_typed(value: object) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_as_typed, value))}]"
    return f"{value:.10g}" if isinstance(value, float) else str(value or "none")
