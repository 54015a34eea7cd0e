"""The papers' own tables are in the reports, and the strength of S45C qualifies a verdict."""

import re
from math import pi

import pytest
from editing import Session
from helpers import ROOT, case_of, pdf_pages, squeezed

from axlelib.errors import InputError
from axlelib.notebook import steps

JUPITER_MPA = 32 * 401.8 * 85 / (pi * 12**3)
NORMALISED = f"{343 / JUPITER_MPA:.3f}"


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "vehicle, table, row",
    [
        ("vario_110", "motorcycle", "Wheelbase | 1273 mm"),
        ("vario_110", "steel", "Yield strength | 343 MPa"),
        ("beat_110", "motorcycle", "Steel of the axle | St90, SCM 447, AISI 4340"),
        ("supra_x_125", "steel", "Yield strength | 343 MPa"),
        ("jupiter_mx_135", "motorcycle", "Mass when filled | 109 kg"),
        ("jupiter_mx_135", "steel", "Yield strength | 373–490 MPa"),
        ("supra_x_100", "motorcycle", "Greatest torque | 0.77 kgf·m / 6000 rpm"),
    ],
)
def test_a_report_has_its_papers_table(vehicle, table, row):
    shown = Session(vehicle).run().export()
    assert row in shown[f"steps.papers_table(case, '{table}')"]


def test_a_table_that_a_paper_lacks_is_refused():
    with pytest.raises(InputError, match="motorcycle"):
        steps.papers_table(case_of("beat_110"), "steel")


def test_the_three_axles_of_one_steel_at_each_strength():
    stresses_mpa = 32 * 16058.7 / (pi * 1000), 32 * 22613.5 / (pi * 1000), JUPITER_MPA
    table = steps.same_steel("S45C")
    for strength_mpa in 343, 373, 490:
        factors = [strength_mpa / stress_mpa for stress_mpa in stresses_mpa]
        assert [*table[f"at_{strength_mpa}_mpa"]] == pytest.approx(factors, rel=1e-5)


def test_the_jupiters_verdict_is_qualified_wherever_it_is_given(axlelib):
    shown = Session("jupiter_mx_135").run().export()
    for step in "steps.summary", "steps.allowable", "steps.conclusion":
        assert NORMALISED in shown[step] and "343 MPa" in shown[step]
    assert "normalised S45C" in axlelib("solve", "jupiter_mx_135")[1]
    assert NORMALISED in Session("overview").run().export().page
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert NORMALISED in re.search(r"(?m)^\| Jupiter.*", readme)[0]


def test_a_strength_of_ones_own_is_not_qualified():
    session = Session("jupiter_mx_135").edit("strength_mpa = 490", "strength_mpa = 400")
    assert "quenched" not in session.run().export()["steps.summary"]


@pytest.mark.builds_reports
def test_the_comparison_has_a_page_for_each_vehicle_and_one_convention(axlelib):
    flags = "--passenger", 50, 90, "--format", "pdf"
    assert axlelib("report", "vario_110", "jupiter_mx_135", *flags)[0] == 0
    vario, jupiter = (squeezed(page.extract_text()) for page in pdf_pages("reports/passengers.pdf"))
    for page, name in (vario, "Vario110"), (jupiter, "JupiterMX135"):
        assert name in page and "Table" in page and "Saggingisdrawnaspositive" in page
    assert "quenched" in jupiter and "quenched" not in vario


def test_the_supra_x_100_leads_with_sularsos_method():
    shown = Session("supra_x_100").run().export()
    assert shown["steps.summary"].startswith("> Sularso’s method")
    assert shown.prose.index("## Sizing by Sularso") < shown.prose.index("## Loads on the wheels")
