"""The symbol and the unit that a name in Python stands for."""

import re
from typing import NamedTuple

from axlelib.inputs.parameters import PARAMETERS

# Each unit as `digits.py` writes it. Its ending in a name is the same in small letters. The dot is
# an underscore or nothing, and the stroke is an underscore or `_per_`. So `_n_mm` could be either
# of two units, and is the one that comes later here.
_UNITS = (
    "mm mm2 mm3 mm4 cm cm2 cm3 cm4 m m2 m3 m4 kg kg.mm kg/m3 N kN kgf N/mm N/kg N.mm N.m kN.m"
    " kgf.mm kgf.m N.mm2 N/mm2 Pa kPa MPa GPa kgf/mm2 W kW rpm Hz s h m/s m/s2 rad rad/s deg"
)
_UNITS_BY_ENDING = {
    unit.lower().replace(".", dot).replace("/", stroke): unit
    for unit in _UNITS.split()
    for dot, stroke in (("_", "_"), ("", "_per_"))
}
# After one symbol these are more often a subscript, as in `sigma_m`, `d_s` or `K_w`.
_ALSO_SUBSCRIPTS = "m", "s", "w"
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi"
    " psi omega Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)


class Label(NamedTuple):
    symbol: str  # in TeX
    unit: str = ""


def label_of(name: str) -> Label:
    r"""A parameter has the symbol of its table. Otherwise a name's ending is its unit.

    >>> label_of("yield_strength_mpa"), label_of("R_dy_n")
    (Label(symbol='S_y', unit='MPa'), Label(symbol='R_{dy}', unit='N'))
    >>> print(*label_of("sigma_m_mpa"), *label_of("key_length_mm"), label_of("d_s").symbol)
    \sigma_m MPa \text{key length} mm d_s
    """
    if name in PARAMETERS and PARAMETERS[name].symbol:
        return Label(PARAMETERS[name].symbol, PARAMETERS[name].unit)
    words = [word for word in name.split("_") if word] or ["x"]
    for length in range(1, len(words)):  # the longest ending first
        stem, ending = words[:length], "_".join(words[length:]).lower()
        is_a_subscript = ending in _ALSO_SUBSCRIPTS and length == 1 and not _is_a_word(stem[0])
        if ending in _UNITS_BY_ENDING and not is_a_subscript:
            return Label(_symbol(stem), _UNITS_BY_ENDING[ending])
    return Label(_symbol(words))


def _symbol(words: list[str]) -> str:
    first, *rest = words
    if first in ("Delta", "Sigma") and rest:  # a change in something, or a sum of it
        return rf"\{first} {_symbol(rest)}"
    if _is_a_word(first):
        return rf"\text{{{' '.join(words)}}}"
    if numbered := re.fullmatch(r"(\D+)(\d+)", first):
        first, rest = numbered[1], [numbered[2], *rest]
    subscript = ",".join(map(_subscript, rest))
    if len(subscript) > 1:
        subscript = f"{{{subscript}}}"
    return _letters(first) + (f"_{subscript}" if subscript else "")


def _is_a_word(part: str) -> bool:
    letters = part.rstrip("0123456789")
    return len(letters) > 2 and letters not in _GREEK.split()


def _letters(part: str) -> str:
    if part in _GREEK.split():
        return f"\\{part}"
    if len(part) == 1:
        return part
    return rf"\mathrm{{{part}}}" if part.isupper() else rf"\mathit{{{part}}}"


def _subscript(part: str) -> str:
    if _is_a_word(part):
        return rf"\mathrm{{{part}}}"
    return f"\\{part}" if part in _GREEK.split() else part
