"""A picture of a page with the cells drawn on it."""

from collections.abc import Iterable
from io import BytesIO
from itertools import cycle
from pathlib import Path

import pdfplumber
from pdfplumber.display import PageImage

from clutchbook.model.document import Table
from clutchbook.read.pdf.source import PDFIUM

_DOTS_PER_INCH = 150
_MOST_DOTS = 5000
_COLOURS = ((200, 30, 30), (20, 90, 200), (0, 130, 70), (150, 50, 170))


def page_picture(path: Path, password: str | None, number: int, tables: Iterable[Table]) -> bytes:
    """A PNG image. Each table has its own colour; cells with text are tinted."""
    with PDFIUM, pdfplumber.open(path, pages=[number], password=password) as pdf:
        page = pdf.pages[0]
        resolution = min(_DOTS_PER_INCH, 72 * _MOST_DOTS / max(page.width, page.height))
        image: PageImage = page.to_image(resolution=resolution, antialias=True)
        # Cell boxes are measured from the corner of what is shown, pdfplumber's from that of the sheet.
        left, top = image.bbox[:2]
        for table, colour in zip(tables, cycle(_COLOURS), strict=False):
            for cell in (cell for row in table.rows for cell in row):
                if cell and cell.box and cell.place.page == number:
                    x0, y0, x1, y1 = cell.box
                    fill = (*colour, 35 if cell.text else 0)
                    image.draw_rect((left + x0, top + y0, left + x1, top + y1), fill, colour, stroke_width=1)
        output = BytesIO()
        image.save(output, format="PNG", quantize=False)
    return output.getvalue()
