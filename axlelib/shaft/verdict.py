"""A shaft's verdict in sentences, for its headline, its conclusion and the terminal."""

from collections.abc import Iterator
from math import ceil

from axlelib.digits import at_least, factor, number, quantity, to_decimals, unit_text
from axlelib.inputs.engineering_tables import next_standard_mm, standard_diameters_mm
from axlelib.language import _, in_a_list
from axlelib.mechanics.search import THICKEST_TRIED_MM
from axlelib.shaft.criteria import DISTORTION, criterion_of
from axlelib.shaft.mechanics.formulas import SULARSO
from axlelib.shaft.mechanics.sections import diameter_of
from axlelib.shaft.mechanics.stresses import (
    CHECK_NAMES,
    DEFLECTION,
    FATIGUE,
    NOTCH,
    STRENGTH,
    TWIST,
    Outcome,
)
from axlelib.shaft.names import choice_name, where
from axlelib.shaft.quantities import CHECKS, check_name
from axlelib.shaft.shaft import Shaft
from axlelib.shaft.sheet import ShaftSheet


def sized(shaft: Shaft) -> Shaft:
    """The shaft itself or, if it has no diameter, the same at the first size that is safe."""
    if shaft.diameter_mm or not (least_mm := shaft.diameter_for_all_checks_mm):
        return shaft
    return shaft.with_diameter(_first_safe_size_mm(shaft) or ceil(least_mm))


def _first_safe_size_mm(shaft: Shaft) -> float | None:
    trials = shaft.trials(standard_diameters_mm())
    return trials[-1].diameter_mm if trials and trials[-1].passes else None


def value_and_limit(shaft: Shaft, check: Outcome) -> tuple[str, str]:
    """A check's two numbers with their unit, and with digits enough to tell them apart."""
    if check.name == "fatigue":
        return factor(check.value, [check.limit]), number(check.limit)
    sheet, judged = ShaftSheet(shaft), CHECKS[check.name].result
    unit, scale = sheet.quantity(judged, check.value).unit, 1
    if judged == "shear_stress_mpa" and criterion_of(shaft, check.is_normal) is DISTORTION:
        scale = 2  # The calculation works with half of von Mises's stress.
    both = [scale * sheet.quantity(judged, size).value for size in (check.value, check.limit)]
    digits = next((n for n in range(4, 10) if f"{both[0]:.{n}g}" != f"{both[1]:.{n}g}"), 4)
    gap = "" if unit.startswith("deg") else "\u00a0"
    value, limit = (f"{number(size, digits)}{gap}{unit_text(unit)}" for size in both)
    return value, limit


def place_of(shaft: Shaft, check: Outcome) -> str:
    """Where a check is at its worst, as a phrase. The twist is that of a whole length."""
    if check.name != "twist" or not shaft.twist:
        return where(check.at_mm, check.side)
    first, last = shaft.twist.stretches[0], shaft.twist.stretches[-1]
    start, end = quantity(first.start_mm, "mm"), quantity(last.end_mm, "mm")
    return _("between {start} and {end}", start=start, end=end)


def least(diameter_mm: float) -> str:
    """A least diameter, rounded up so that it passes when it is typed back in."""
    return quantity(at_least(diameter_mm, "mm"), "mm")


def verdict_on(shaft: Shaft) -> list[str]:
    """The paragraphs that say whether the shaft is safe, and what diameter it needs."""
    verdict, sizes = [*_safe_or_not(shaft), *_yields(sized(shaft))], [*_diameters(shaft)]
    if shaft.diameter_mm:
        paragraphs = [*verdict, *_not_checked(shaft)], sizes
    else:  # The size is then the answer, and comes first.
        paragraphs = [*sizes, *verdict], [*_not_checked(shaft)]
    return [" ".join(sentences) for sentences in paragraphs if sentences]


def _yields(shaft: Shaft) -> Iterator[str]:
    if shaft.yields_in_its_cycle and shaft.first_to_yield and shaft.yield_strength_mpa:
        yield _(
            "**At {size} the steel yields, so it cannot be called safe.** The stress peaks at"
            " {peak}, and the yield strength is {strength}. Check its strength too.",
            size=quantity(diameter_of(shaft.first_to_yield.section), "mm"),
            peak=quantity(shaft.first_to_yield.peak_mpa, "MPa"),
            strength=quantity(shaft.yield_strength_mpa, "MPa"),
        )


def _safe_or_not(shaft: Shaft) -> Iterator[str]:
    if not (check := shaft.governing_check):
        if shaft.checks == ():
            yield _("No check is asked for, so there is no verdict.")
        return
    noun = _("shaft") if shaft.turns else _("axle")
    if shaft.steps:
        subject = _("This stepped {noun}", noun=noun)
    else:
        subject = _("This {size} {noun}", size=quantity(diameter_of(shaft), "mm"), noun=noun)
    failed = [*dict.fromkeys(check_name(made.name) for made in shaft.outcomes if not made.passes)]
    every = dict.fromkeys(check_name(made.name) for made in shaft.outcomes)
    passed = [name for name in every if name not in failed]
    if shaft.is_safe is None:
        yield _(
            "{subject} is within its limit of {checks}.", subject=subject, checks=in_a_list(passed)
        )
    elif not failed:
        yield _("{subject} is **safe** in {checks}.", subject=subject, checks=in_a_list(passed))
    else:
        yield _("{subject} is **not safe** in {checks}.", subject=subject, checks=in_a_list(failed))
        if passed:
            yield _("It passes in {checks}.", checks=in_a_list(passed))
    named = ", ".join(filter(None, [f"**{check_name(check.name)}**", place_of(shaft, check)]))
    if len(shaft.outcomes) > 1:
        yield _("The check that governs is {named}.", named=named)
    elif check.at_mm is not None:
        yield _("The worst section is {where}.", where=place_of(shaft, check))
    yield _compared(shaft, check)


def _not_checked(shaft: Shaft) -> Iterator[str]:
    if shaft.checks:
        applies = {TWIST: shaft.twists, DEFLECTION: shaft.bends}
        names = {name: choice_name(name) for name in CHECK_NAMES if applies.get(name, True)}
        if FATIGUE in shaft.checks:  # The notches count in that.
            names[NOTCH] = _("notches under a static load")
        if left_out := [names[name] for name in names if name not in shaft.checks]:
            yield _("Not checked: {checks}.", checks=in_a_list(left_out))
        limited = {row.asked_as for row in CHECKS.values() if getattr(shaft, row.limit, None)}
        for name in (name for name in applies if name in shaft.checks and name not in limited):
            yield _("The {check} has no limit, so it is not judged.", check=check_name(name))
    elif shaft.checks is None and not shaft.required_diameter_mm:
        yield _("**Its strength is not checked**, because no strength of the steel is given.")
    elif shaft.checks is None and shaft.varies and not shaft.has_fatigue:
        yield _("Fatigue is not checked, because no strength of the steel is given.")


def _compared(shaft: Shaft, check: Outcome) -> str:
    stress = criterion_of(shaft, check.is_normal).name
    if check.name == NOTCH and shaft.method == SULARSO:
        stress = _("corrected working stress")
    texts = {
        STRENGTH: _("The {stress} is **{value}**, and {limit} is allowed."),
        "yield": _("The {stress} is **{value}**, and the steel yields at {limit}."),
        NOTCH: _("At the notch, the {stress} is **{value}**, and {limit} is allowed."),
        FATIGUE: _("The safety factor against fatigue is **{value}**, and the target is {limit}."),
    }
    value, limit = value_and_limit(shaft, check)
    text = texts.get(check.name) or _("The {check} is **{value}**, and the limit is {limit}.")
    return text.format(check=check_name(check.name), stress=stress, value=value, limit=limit)


def _diameters(shaft: Shaft) -> Iterator[str]:
    strength_mm, all_mm = shaft.required_diameter_mm, shaft.diameter_for_all_checks_mm
    if strength_mm:
        size = least(strength_mm)
        yield _("For strength, a uniform shaft needs a diameter of **{size}**.", size=size)
        if shaft.diameter_mm or not needs_more_than_strength(shaft):
            yield standard_size(strength_mm)
    if not all_mm:
        if shaft.is_beyond_any_size:
            size = quantity(THICKEST_TRIED_MM, "mm")
            yield _("**No size up to {size} passes every check.**", size=size)
        return
    if shaft.steps:
        if not shaft.passes:
            growth = at_least(100 * (all_mm / diameter_of(shaft) - 1) + 0.05, "")
            yield _(
                "The stepped shaft passes every check if all its diameters grow by"
                " **{growth}\u00a0%**.",
                growth=to_decimals(growth, 1),
            )
    elif needs_more_than_strength(shaft):
        deciding, size_mm = shaft.with_diameter(all_mm).governing_check, _first_safe_size_mm(shaft)
        # A standard keyway's fillet grows by steps, so a size below that limit may pass too.
        if deciding and all_mm <= (size_mm or all_mm) * (1 + 1e-7):
            text = _("Because of {check}, it needs **{size}**.")
            if not strength_mm:
                text = _("For {check}, it needs a diameter of **{size}**.")
            yield text.format(check=check_name(deciding.name), size=least(all_mm))
        if size_mm:
            size = quantity(size_mm, "mm")
            yield _("The first standard size to pass every check is **{size}**.", size=size)
            if shaft.diameter_mm and size_mm != shaft.diameter_mm:
                yield from _yields(shaft.with_diameter(size_mm))
        elif not shaft.diameter_mm:
            yield _(
                "We check it at {size}, the next whole millimetre.",
                size=quantity(ceil(all_mm), "mm"),
            )
    if (checked := sized(shaft)).inner_diameter_mm:
        yield _(
            "The shaft is hollow: at {size} outside, it is {bore} inside.",
            size=quantity(diameter_of(checked), "mm"),
            bore=quantity(checked.inner_diameter_mm, "mm"),
        )


def needs_more_than_strength(shaft: Shaft) -> bool:
    """Whether another check calls for a thicker shaft than strength does."""
    strength_mm, all_mm = shaft.required_diameter_mm, shaft.diameter_for_all_checks_mm
    if not (strength_mm and all_mm):
        return bool(all_mm)
    return all_mm > strength_mm * (1 + 1e-7) and least(all_mm) != least(strength_mm)


def standard_size(diameter_mm: float) -> str:
    if size_mm := next_standard_mm(diameter_mm):
        return _("The next standard size is **{size}**.", size=quantity(size_mm, "mm"))
    largest = quantity(standard_diameters_mm()[-1], "mm")
    return _("That is beyond our table of standard sizes, which ends at {size}.", size=largest)


def against_limits(shaft: Shaft, *names: str) -> Iterator[str]:
    for check in (check for check in shaft.outcomes if check.name in names):
        if check.passes:
            text = _("The result of {value} is within the limit of {limit}, so **{check} passes**.")
        else:
            text = _("The result of {value} is above the limit of {limit}, so **{check} fails**.")
        value, limit = value_and_limit(shaft, check)
        yield text.format(value=value, limit=limit, check=check_name(check.name))
