"""Plain-text layout for the terminal."""

from collections.abc import Iterator, Sequence

_UNITS = {
    "N.m": "Nm", "/min": "1/min", "/h": "1/h", "kg.m2": "kg·m²", "Ohm": "Ω", "deg": "°", "Cel": "°C",
    "V.A": "VA", "[g]": "g", "1": "",
}  # fmt: skip


def unit_text(ucum: str) -> str:
    return _UNITS.get(ucum, ucum)


def aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The rows indented, in columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  " + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()
