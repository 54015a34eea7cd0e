"""Each picture that a document's PDF shows, as a PNG that is fit for a slide."""

import io
import re
from collections.abc import Iterator
from html import unescape

from PIL import Image, ImageChops, ImageOps

from axlelib.publish.document import Document, Picture
from axlelib.publish.formats.fonts import missing_letters
from axlelib.publish.formats.pandoc import convert
from axlelib.publish.reading.pictures import SVG, bitmap
from axlelib.publish.running.jobs import FigureFile

_WIDTH_PX, _TALLEST_PX, _MARGIN_PX = 2000, 3000, 40
# How pdf.lua places a picture. Only a `drawing` has a caption, and so a number.
_PLACED = re.compile(r'#(drawing|picture)\("(image-\d+\.\w+)"')
_HEADING_OR_PICTURE = re.compile(
    r"(?s)<h\d[^>]*>(?P<heading>.*?)</h\d>"
    r'|<img src="(?P<name>[^"]*)" alt="(?P<alt>[^"]*)"[^>]*>(<figcaption>(?P<caption>.*?)</)?'
)


def figure_files(document: Document) -> list[FigureFile]:
    """The pictures in the PDF's order. They are found in its source, so that none can differ."""
    words = dict(_words_for_each_picture(document))
    files, count = [], 0
    for kind, name in _PLACED.findall(convert(document, ["pdf"])["pdf"]):
        picture, is_numbered = document.pictures[name], kind == "drawing"
        count += is_numbered
        number = count if is_numbered else 0
        files.append(
            FigureFile(_png(picture), number, picture.cell, words.get(name, ""), picture.step)
        )
    return files


def _words_for_each_picture(document: Document) -> Iterator[tuple[str, str]]:
    """Each picture's name, with its caption, or else its alt text, or else the heading above it."""
    heading = ""
    for part in document.parts:
        for found in _HEADING_OR_PICTURE.finditer(part.html):
            if found["name"]:
                yield found["name"], unescape(found["caption"] or found["alt"] or heading)
            else:
                heading = re.sub("<[^>]*>", "", found["heading"])


def _png(picture: Picture) -> bytes:
    """The picture on white, with an even margin. A photograph is never enlarged."""
    room_px = _WIDTH_PX - 2 * _MARGIN_PX, _TALLEST_PX - 2 * _MARGIN_PX
    if picture.media_type == SVG:
        image = _drawn_to_fit(picture, room_px)
    elif picture.sharper:
        image = _trimmed(_on_white(picture.sharper))
    else:
        image = _on_white(picture.content)
    image.thumbnail(room_px, Image.Resampling.LANCZOS)
    margin_px = round(_MARGIN_PX * max(image.width / room_px[0], image.height / room_px[1]))
    saved = io.BytesIO()
    ImageOps.expand(image, margin_px, "white").save(saved, "PNG")
    return saved.getvalue()


def _drawn_to_fit(picture: Picture, room_px: tuple[int, int]) -> Image.Image:
    """Draw an SVG so that its ink fills the room. A small trial shows how much of it is blank."""
    needs_system_fonts = bool(missing_letters(picture.text, system=False))

    def drawn(ppi: float) -> Image.Image:
        png = bitmap(picture.content, picture.width_pt, ppi, needs_system_fonts)
        return _trimmed(_on_white(png))

    trial_ppi, most_times = 72, 10  # the limit keeps a speck from being drawn on a huge sheet
    trial = drawn(trial_ppi)
    return drawn(trial_ppi * min(room_px[0] / trial.width, room_px[1] / trial.height, most_times))


def _on_white(content: bytes) -> Image.Image:
    image = Image.open(io.BytesIO(content))
    if image.mode.startswith("I"):  # 16 bits of grey, which Pillow would clip to white
        return image.point(lambda level: level / 257).convert("RGB")
    white = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")


def _trimmed(image: Image.Image) -> Image.Image:
    return image.crop(ImageChops.invert(image).getbbox())
