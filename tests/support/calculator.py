"""Key a printed line into a calculator, as a reader would. It shares no code with the steps."""

import math
import re
from itertools import pairwise

_UNIT = r"\\,\\text\{[^{}]*\}(\^\d)?|\^\\circ"
_NUMBER = re.compile(rf"(-?\d+(?:\.(\d+))?)(?:{_UNIT})?")


def calculated(tex, **names):
    """The value of a side of an equation, or None if it holds a symbol."""
    tex = re.sub(r"\\left\((-?[\d.]+\^\\circ)\\right\)", r"(\1)", tex)
    tex = re.sub(r"\\(sin|cos|tan)[ (](-?[\d.]+)\^\\circ\)?", r"\1(radians(\2))", tex)
    text = re.sub(rf"{_UNIT}|\\\\|&|\\quad|\{{\}}|\\ |\n", "", tex)
    swaps = {r"\left|": "abs(", r"\right|": ")", r"\left": "", r"\right": "", r"\times": "*"}
    swaps |= {r"\pi": "pi", r"\min": "min", ";": ",", r"\sqrt[3]": "cbrt"}
    swaps |= {rf"\{name}": name for name in ("max", "exp", "sin", "cos", "tan")}
    swaps |= {r"\ln": "log", r"\log_{10}": "logten", r"\arctan": "atan", r"\mathrm{round}": "round"}
    swaps |= {r"\mathrm{atan2}": "angle"}
    swaps |= {r"\sqrt[4]": "fourth", r"\sqrt": "sqrt"}
    swaps |= {r"\frac{": "over(", "}{": ",", "{": "(", "}": ")", "^": "**"}
    for old, new in swaps.items():
        text = text.replace(old, new)
    known = vars(math) | names | {"over": lambda top, bottom: top / bottom, "min": min, "abs": abs}
    known |= {
        "fourth": lambda value: value**0.25,
        "max": max,
        "angle": math.atan2,
        "round": round,
        "logten": math.log10,
    }
    if re.search(r"[\\_]", text) or {*re.findall("[a-zA-Z]+", text)} - known.keys():
        return None
    return eval(text.strip(), known)


def sums_in(markdown):
    """Each side that is all numbers, with its value, the printed result and that one's decimals."""
    markdown = re.sub(r"\\text\{(\d+),(\d+)\}", r"\1.\2", markdown)
    for block in re.findall(r"(?s)\\begin\{aligned\}(.*?)\\end\{aligned\}", markdown):
        for equation in re.split(r"\\\\\n(?!&)", block):
            sides = [side.strip(" &\n") for side in equation.replace("\\\\\n", " ").split("=")]
            for numbers, result in pairwise(sides[1:]):
                printed, value = _NUMBER.fullmatch(result), calculated(numbers)
                if printed and value is not None and not _NUMBER.fullmatch(numbers):
                    yield numbers, value, float(printed[1]), len(printed[2] or "")
