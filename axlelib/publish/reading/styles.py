"""The little of CSS that carries meaning: emphasis, colour, alignment and what is hidden."""

import re
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
from tinycss2.color3 import parse_color

Style = dict[str, str]

_ATTRIBUTES = {"color": "color", "bgcolor": "background", "align": "text-align"}
_ATTRIBUTES |= {"width": "width", "height": "height"}
_EMPHASES = (
    ("font-weight", "bold|[6-9]00", "strong"),
    ("font-style", "italic|oblique", "em"),
    ("text-decoration", "underline", "u"),
    ("text-decoration", "line-through", "del"),
    ("vertical-align", "super", "sup"),
    ("vertical-align", "sub", "sub"),
)
_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "em": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}


def styles_in(root: Element, sheets: list[str]) -> dict[Element, Style]:
    """Each element's own style: from its attributes, the style sheets, and then its `style`."""
    styles = {
        element: {
            name: element.attrib[key] for key, name in _ATTRIBUTES.items() if key in element.attrib
        }
        for element in root.iter()
    }
    if sheets:
        matcher = cssselect2.Matcher()
        for rule in tinycss2.parse_stylesheet("\n".join(sheets)):
            with suppress(cssselect2.SelectorError):  # a browser skips such a rule too
                is_plain = rule.type == "qualified-rule"
                for selector in cssselect2.compile_selector_list(rule.prelude) if is_plain else ():
                    matcher.add_selector(selector, _declared(rule.content))
        for wrapped in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
            for _specificity, _order, pseudo, declared in matcher.match(wrapped):
                styles[wrapped.etree_element] |= {} if pseudo else declared
    for element, style in styles.items():
        style |= _declared(element.attrib["style"]) if "style" in element.attrib else {}
    return styles


def emphases(style: Style) -> list[str]:
    """The tags that say what a style says."""
    return [tag for name, value, tag in _EMPHASES if re.search(value, style.get(name, ""))]


def colour(text: str) -> str:
    """Six hex digits, as it looks on white; nothing if it is no colour, or clear."""
    found = parse_color(text) if text else None
    if not isinstance(found, tuple) or not found[3]:
        return ""
    *channels, alpha = (min(max(channel, 0), 1) for channel in found)
    return "".join(f"{round(255 * (1 - alpha + alpha * channel)):02x}" for channel in channels)


def pixels(length: str, whole_px: float) -> float:
    """A length, or 0 if it is none."""
    found = re.fullmatch(r"(\d*\.?\d+)\s*(\w*|%)", length.strip())
    return float(found[1]) * {**_PIXELS, "%": whole_px / 100}.get(found[2], 0) if found else 0


def _declared(css: Any) -> Style:
    declarations = (d for d in tinycss2.parse_blocks_contents(css) if d.type == "declaration")
    return {
        re.sub("(?<=background)-(color|image)|-line$", "", d.lower_name): tinycss2.serialize(
            d.value
        )
        .strip()
        .lower()
        for d in declarations
    }
