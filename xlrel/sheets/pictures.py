"""A block diagram as an SVG or PNG picture."""

from __future__ import annotations

import io
from contextlib import suppress
from typing import Any
from xml.sax.saxutils import escape

from ..errors import Refusal
from ..locale import _
from ..models import scheme
from .blocks import BOX_HEIGHT, Drawing, box_width, lay_out
from .styles import INK, PALE

MAX_PIXELS = 80_000_000

_ACROSS, _DOWN, _MARGIN, _TEXT = 28, 16, 16, 14
_FONTS = ("arial.ttf", "Arial.ttf", "LiberationSans-Regular.ttf", "DejaVuSans.ttf", "NotoSans-Regular.ttf")

Corners = tuple[int, int, int, int]


def _corners(x1: int, y1: int, x2: int, y2: int) -> Corners:
    return _MARGIN + x1 * _ACROSS, _MARGIN + y1 * _DOWN, _MARGIN + x2 * _ACROSS, _MARGIN + y2 * _DOWN


def _shapes(text: str) -> tuple[int, int, list[Corners], list[tuple[Corners, str, str]]]:
    """Width, height, wires, and boxes with their labels and colours, in pixels."""
    tree = scheme.parse(text)
    drawing: Drawing = lay_out(tree, box_width(scheme.names(tree)))
    boxes = [
        (
            _corners(box.x, box.y, box.x + box.width, box.y + BOX_HEIGHT),
            "".join(letter if letter.isprintable() else " " for letter in box.label),
            f"#{PALE}" if box.is_part else "white",
        )
        for box in drawing.boxes
    ]
    width, height = drawing.width * _ACROSS + 2 * _MARGIN, drawing.height * _DOWN + 2 * _MARGIN
    return width, height, [_corners(*wire) for wire in drawing.wires], boxes


def svg(text: str) -> bytes:
    width, height, wires, boxes = _shapes(text)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        f'font-family="Arial, sans-serif" font-size="{_TEXT}" text-anchor="middle">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<g stroke="#{INK}" stroke-width="2" stroke-linecap="square">',
        *(f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>' for x1, y1, x2, y2 in wires),
        *(f'<rect x="{a}" y="{b}" width="{c - a}" height="{d - b}" fill="{fill}"/>' for (a, b, c, d), _, fill in boxes),
        "</g>",
        *(
            f'<text x="{(a + c) // 2}" y="{(b + d) // 2 + 5}">{escape(label)}</text>'
            for (a, b, c, d), label, _ in boxes
        ),
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def _font(size: int, latin_only: bool) -> Any:
    from PIL import ImageFont

    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    if not latin_only:
        raise Refusal(_("no font for these letters was found (Arial, Liberation, DejaVu, Noto); write an .svg instead"))
    return ImageFont.load_default(size)


def png(text: str) -> bytes:
    from PIL import Image, ImageDraw

    zoom = 2
    width, height, wires, boxes = _shapes(text)
    if width * height * zoom**2 > MAX_PIXELS:
        raise Refusal(
            _(
                "the picture would have more than {limit} pixels, which is the limit; write an .svg instead",
                limit=MAX_PIXELS,
            )
        )
    image = Image.new("RGB", (width * zoom, height * zoom), "white")
    pen, font = ImageDraw.Draw(image), _font(_TEXT * zoom, text.isascii())
    for x1, y1, x2, y2 in wires:
        pen.rectangle([(x1 - 1) * zoom, (y1 - 1) * zoom, (x2 + 1) * zoom - 1, (y2 + 1) * zoom - 1], f"#{INK}")
    for (x1, y1, x2, y2), label, fill in boxes:
        pen.rectangle([x1 * zoom, y1 * zoom, x2 * zoom, y2 * zoom], fill, f"#{INK}", 2 * zoom)
        pen.text(((x1 + x2) * zoom / 2, (y1 + y2) * zoom / 2), label, "black", font, anchor="mm")
    output = io.BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
