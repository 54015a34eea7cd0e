"""Steps beyond statics: the deflected shape, and the same axle under other models."""

from axlelib.display.forces import named_forces
from axlelib.display.markup import Markdown, fraction, product, signed_sum, table, working
from axlelib.display.numbers import bare, factor, number, tex
from axlelib.display.results import model_names
from axlelib.inputs.notation import PLAIN
from axlelib.language import _
from axlelib.mechanics.beam import Beam
from axlelib.mechanics.model import AxleModel
from axlelib.mechanics.road import Road
from axlelib.mechanics.strength import second_moment


def deflection(axle: Beam, road: Road) -> Markdown:
    """The stiffness, the elastic curve with its constants, and the sag at each load."""
    loads, reactions = named_forces(axle, PLAIN)
    forces = sorted(loads + reactions, key=lambda force: force.at)
    stiffness, parked, length = road.stiffness_nmm2, road.parked, axle.length
    inertia = tex(second_moment(parked.diameter_mm, parked.inner_diameter_mm), "mm4")
    modulus = tex(1000 * road.elastic_modulus_gpa, "MPa")
    cubes = [(-f.direction, rf"{f.symbol}\langle x - {tex(f.at)}\rangle^3") for f in forces]
    curve = fraction(signed_sum(cubes), r"6\,EI") + r" + \theta_0 x + \delta_0"

    def bent(x: float) -> float:
        return sum(-f.direction * f.size * max(x - f.at, 0) ** 3 for f in forces) / (6 * stiffness)

    def sag(x: float) -> float:
        return round(float(axle.deflection(x, stiffness)), 9)

    slope = round((sag(length) - bent(length) - sag(0)) / length, 9)
    if len(reactions) > 1:
        lead = _(
            "The axle does not move at either support. That fixes the two constants, and so the sag"
            " at each load:"
        )
    else:
        lead = _(
            "The axle does not move at its support, and lies level there. That fixes the two"
            " constants, and so the sag at each load:"
        )
    return Markdown(
        working(["EI", product(modulus, inertia), tex(stiffness, "N.mm2")], [r"\delta(x)", curve]),
        lead,
        working(
            [r"\theta_0", tex(slope)],
            [r"\delta_0", tex(sag(0), "mm")],
            *([rf"\delta({tex(f.at, 'mm')})", tex(sag(f.at), "mm")] for f in loads if f.at),
        ),
    )


def three_models(parked: AxleModel, bare_beam: Beam, clamped: Beam, spread: Beam) -> Markdown:
    """The peak moment, stress and safety factor of the parked axle under each model."""
    rows = []
    for name, beam in zip(model_names(), (bare_beam, clamped, spread), strict=True):
        peak = beam.peak_moment
        share = abs(peak.value) / parked.peak_moment_nmm
        results = number(parked.bending_stress_mpa * share), factor(parked.safety_factor / share)
        moment = bare(abs(peak.value), "N.mm"), number(round(100 * share, 1)), number(peak.at)
        rows.append([name, *moment, *results])
    header = [_("Model"), r"$M_{\max}$ (N·mm)", "%", "$x$ (mm)", r"$\sigma$ (MPa)", _("Factor")]
    caption = _("The parked axle under three models. The percentage is of the bare beam's moment.")
    return Markdown(table(caption, "lrrrrr", header, rows))
