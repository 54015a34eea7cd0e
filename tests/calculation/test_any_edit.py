"""Seeded runs of edits. Each report equals a closed form, or else it names the cause."""

import random
import re
from math import pi

import pytest
from editing import Session

# Wheelbase, mass, its position, passenger, seat, gravity, longer overhang, diameter and steel.
PAPERS = {
    "vario_110": (1273, 99.3, 965, 80, 853, 9.8, 65, 10, 343),
    "beat_110": (1273, 101, 636.5, 70, 897, 9.8, 65, 11.2, 415),
    "supra_x_100": (1222, 95, 622, 100, 922, 10, 97.5, 14, 325),
}
ON_WHEELS = "    return on_wheels("
SET_AGAIN = {
    "passenger_mass_kg": "55.5",
    "motorcycle_mass_kg": "120",
    "wheelbase_mm": "1400",
    "gravity_m_s2": "9.81",
    "wheel": "'rear'",
    "diameter_mm": "13",
    "yield_strength_mpa": "500",
    "target_safety_factor": "3",
    "motorcycle": "on_wheels(1300, [PointLoad(900, at=600), PointLoad(700, at=800)])",
    "wheel_load_n": "444.0",
    "axle": "Beam(200, [Pin(50), Pin(150)], [PointLoad(200, at=0), PointLoad(200, at=200)])",
    "moment_nmm": "12345.0",
    "stress_mpa": "99.0",
    "M_nmm": "3.3",
}
TYPED = {
    "motorcycle_with": ("PointLoad(passenger_mass_kg *", "PointLoad(77 *"),
    "wheel_load": ('R_ay_n if wheel == "front" else R_by_n', "500"),
    "axle_under": ("PointLoad(wheel_load_n / 2,", "PointLoad(250,"),
    "moment_in": ("abs(axle.peak_moment.value)", "16000"),
    "stress_in": ("M_nmm * y_mm / I_mm4", "160"),
    "factor_of": ("yield_strength_mpa / stress_mpa", "2.1"),
    "wheel_load_n": ("wheel_load_n = wheel_load(motorcycle)", "wheel_load_n = 493"),
    "moment_nmm": ("moment_nmm = moment_in(axle)", "moment_nmm = 16022.5"),
    "stress_mpa": ("stress_mpa = stress_in(axle, diameter_mm)", "stress_mpa = 163.28"),
    "stress_mpa = 150": ("steps.worked(factor_of, stress_mpa)", "steps.worked(factor_of, 150)"),
}


class Student:
    """Makes sound edits to a notebook, and keeps the closed form in step with them."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.vehicle = self.random.choice([*PAPERS])
        self.passenger, self.boxes, self.notch = PAPERS[self.vehicle][3], [], 1
        self.edits = []

    def opened(self):
        session = Session(self.vehicle)
        for edit in self.edits:
            session.edit(*edit)
        return session

    def make_a_sound_edit(self):
        kind = self.random.choice(["passenger", "helper", "notch"])
        if kind == "passenger":
            old, self.passenger = self.passenger, self.random.randrange(101, 141)
            edit = f"passenger_mass_kg = {old}\n", f"passenger_mass_kg = {self.passenger}\n"
        elif kind == "helper":
            box = force, at, above = [
                self.random.randrange(*r) for r in [(50, 300), (9, 900), (99,)]
            ]
            name = f"add_{len(self.boxes)}"
            self.boxes.append(box)
            helper = (
                f"def {name}(to):\n    if passenger_mass_kg > {above}:\n"
                f"        to.append(PointLoad({force}, at={at}))\n\n\n"
            )
            self.edits.append(("def motorcycle_with", f"{helper}def motorcycle_with"))
            edit = ON_WHEELS, f"    {name}(weights)\n{ON_WHEELS}"
        else:
            times = self.random.choice([1.2, 1.5])
            self.notch *= times
            edit = "M_nmm * y_mm", f"{times} * M_nmm * y_mm"
        self.edits.append(edit)
        return self.edits[-2:] if kind == "helper" else [edit]

    def factor(self, passenger):
        base, mass, centre, _own, seat, g, arm, diameter, strength = PAPERS[self.vehicle]
        weights = [(mass * g, centre), (passenger * g, seat)]
        weights += [(force, at) for force, at, above in self.boxes if passenger > above]
        front = sum(force * (base - at) for force, at in weights) / base
        return strength / (self.notch * 32 * front / 2 * arm / (pi * diameter**3))

    def check(self, report):
        """The report is that of a new kernel with the sound edits alone, and that one is right."""
        assert report.page == self.opened().run().export().page
        factor = self.factor(self.passenger)
        for step in "steps.summary", "steps.conclusion":
            printed = re.search(r"safety factor is \*\*([\d.]+)", report[step])[1]
            assert float(printed) == pytest.approx(factor, rel=6e-4)
        rows = re.findall(r"(?m)^\| (\d+) \|.* ([\d.]+) \|$", report["steps.passengers"])
        assert len(rows) == 6
        for mass, printed in rows:
            assert float(printed) == pytest.approx(self.factor(int(mass)), rel=6e-4)
        diameter = re.search(r"needs a diameter of \*\*([\d.]+)", report["steps.conclusion"])[1]
        needed = PAPERS[self.vehicle][7] * (2 / factor) ** (1 / 3)
        assert needed <= float(diameter) < needed + (0.01 if needed > 10 else 0.001)
        if limit := re.search(r"\*\*([\d.]+) kg", report["steps.heaviest_passenger"]):
            assert self.factor(float(limit[1])) >= 2 > self.factor(float(limit[1]) + 0.0101)
        else:
            assert self.factor(0) < 2


def edited(seed):
    student = Student(seed)
    for _edit in range(student.random.randrange(3)):
        student.make_a_sound_edit()
    return student, student.opened()


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(42))
def test_a_name_set_again_at_any_cell(seed):
    student, session = edited(seed)
    name = [*SET_AGAIN][seed % len(SET_AGAIN)]
    below_the_table = [n for n in session.code if n >= session.find("steps.inputs(")]
    session.insert(student.random.choice(below_the_table), f"{name} = {SET_AGAIN[name]}")
    for _time in range(student.random.choice([1, 2])):
        session.run()
    report = session.export()
    if report.warnings:
        assert report.names(name)
    else:
        student.check(report)
    assert report["exercises.answers"] == student.opened().run().export()["exercises.answers"]


@pytest.mark.parametrize("seed", range(10))
def test_a_number_typed_for_a_formula(seed):
    student, session = edited(seed)
    name = [*TYPED][seed % len(TYPED)]
    old, new = TYPED[name]
    if student.vehicle == "supra_x_100":  # Its paper has other symbols for the wheels' loads.
        old = old.replace("R_", "F_")
    report = session.edit(old, new).run().export()
    assert report.names(name) and not re.search(r"\*\*(not )?safe\*\*", report.page)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(8))
def test_cells_run_twice_or_out_of_order_change_nothing(seed):
    student, session = edited(seed)
    session.run().run(*student.random.choices(session.steps, k=12))
    report = session.export()
    assert not report.warnings
    student.check(report)


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(30))
def test_an_edit_after_which_some_cells_are_not_run_again(seed):
    student, session = edited(seed)
    before = session.run().export()
    for edit in student.make_a_sound_edit():
        session.edit(*edit)
    skipped = student.random.sample(session.steps, student.random.choice([1, 1, 3, 20]))
    report = session.run(*(n for n in session.steps if n not in skipped)).export()
    if report.warnings:
        assert "Run All Cells" in report.page and "`" in report.warnings[0]
        if re.search(r"\*\*(not )?safe\*\*", report.page):  # then no step took the new value
            assert report["steps.worked(factor_of"] == before["steps.worked(factor_of"] != ""
            assert report["steps.summary"].split("\n")[0] == before["steps.summary"].split("\n")[0]
    elif report != before:
        student.check(report)
