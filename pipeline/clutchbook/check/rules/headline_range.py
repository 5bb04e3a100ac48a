"""A range in a headline or sentence runs from the smallest to the largest figure of the tables that it describes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from clutchbook.check.registry import rule
from clutchbook.extract.calculations.fragments import Fragment, find_label
from clutchbook.extract.calculations.missing import missing
from clutchbook.model.base import Place
from clutchbook.model.calculations_recipe import RangeClaim
from clutchbook.model.dataset import Figure
from clutchbook.model.document import Line
from clutchbook.model.extraction import Extraction, TableReading
from clutchbook.model.findings import Finding
from clutchbook.read.formula.units import UNIT, ucum
from clutchbook.read.markup import plain

RULE = "headline-range"
_NUMBER = r"\d+(?:[.,]\d+)?"
_RANGE = re.compile(
    rf"(?<![\w.,])(?:(?P<low>{_NUMBER}) ?(?:{UNIT})? ?(?:[-–…]|bis|to|à) ?)?(?P<high>{_NUMBER}) ?(?P<unit>{UNIT})"
)


@rule(RULE)
def ranges_match_the_tables(extraction: Extraction, editions: Sequence[Extraction]) -> Iterator[Finding]:
    claims: dict[tuple[str, str, str], list[Place]] = {}
    for subject, stated, figures, place in (*_headlines(extraction), *_sentences(extraction)):
        values = [f.value for f in figures if f.value is not None and f.unit == ucum(stated["unit"])]
        ends = [(stated["low"], min(values)), (stated["high"], max(values))] if values else []
        if any(end and Decimal(end.replace(",", ".")) != value for end, value in ends):
            printed = f"{' – '.join(end for end, _ in ends if end)} {stated['unit']}".replace(",", ".")
            tabled = f"{min(values):f} – {max(values):f} {stated['unit']}"
            claims.setdefault((subject, printed, tabled), []).append(place)
    for (subject, printed, tabled), places in claims.items():
        message = f"the range is given as {printed}, but the figures of the tables run {tabled}"
        yield Finding(RULE, extraction.id, subject, printed, message, extraction.at(*places))
    for claim in extraction.recipe.calculations.range:
        if not _stated(extraction, claim):
            yield missing(extraction.id, f"range.{claim.id}", f"a range after '{claim.after}'")


_Claim = tuple[str, re.Match[str], Iterable[Figure], Place]


def _headlines(extraction: Extraction) -> Iterator[_Claim]:
    """A line that is only a range describes the next table."""
    tables = {table.source.place: table for table in reversed(extraction.tables)}
    waiting: list[tuple[re.Match[str], Place]] = []
    for block in extraction.document.blocks:
        if isinstance(block, Line):
            if (stated := _RANGE.fullmatch(plain(block.text))) and stated["low"]:
                waiting.append((stated, block.place))
        else:
            if table := tables.get(block.place):
                yield from ((table.spec.id, stated, _figures(table), place) for stated, place in waiting)
            waiting = []


def _figures(table: TableReading) -> list[Figure]:
    return [figure for row in table.rows for reading in row.readings for figure in reading.figures]


def _sentences(extraction: Extraction) -> Iterator[_Claim]:
    for claim in extraction.recipe.calculations.range:
        figures = [
            figure
            for product in extraction.catalogue.products
            for figure in product.figures
            if figure.quantity.rpartition(".")[2] == claim.quantity or figure.quantity == claim.quantity
        ]
        yield from ((claim.id, stated, figures, line.place) for stated, line in _stated(extraction, claim))


def _stated(extraction: Extraction, claim: RangeClaim) -> list[tuple[re.Match[str], Fragment]]:
    """The first range behind the label that has the quantity's unit. Its translations have their own rule."""
    fragments, quantity = extraction.calculations.fragments, extraction.quantities.get(claim.quantity)
    start = find_label(fragments, claim.after)
    for fragment in fragments[start:] if start is not None and quantity else ():
        for stated in _RANGE.finditer(fragment.plain):
            if quantity and ucum(stated["unit"]) == quantity.unit:
                return [(stated, fragment)]
    return []
