"""Finds a recipe's tables in a document by their header cells and the heading before them."""

from collections import Counter
from dataclasses import dataclass

from clutchbook.extract.grid import grid_of
from clutchbook.extract.headers import match_columns, read_headers, words_of
from clutchbook.extract.statements import compile_pattern
from clutchbook.model.document import Document, Line, Table
from clutchbook.model.extraction import Header
from clutchbook.model.recipe import Recipe, TableSpec
from clutchbook.read.markup import contains, plain

_LEAST_LIKENESS = 0.6


@dataclass(frozen=True)
class Located:
    spec: TableSpec
    block: int
    """Index into the document's blocks."""
    likeness: float


def locate_tables(document: Document, recipe: Recipe) -> list[Located]:
    """The tables found, in the recipe's order. Twins that no heading tells apart are left unclaimed."""
    tables = {index: block for index, block in enumerate(document.blocks) if isinstance(block, Table)}
    headers = {
        (index, transposed): read_headers(grid_of(table, transposed=transposed))
        for transposed in {spec.transposed for spec in recipe.table}
        for index, table in tables.items()
    }
    offers = []
    for spec in recipe.table:
        sought = {words[0] for words in map(words_of, spec.column_specs()) if words}
        for index, table in tables.items():
            if spec.packed:
                likeness = _packed_likeness(spec, table)
            else:
                likeness = _likeness(spec, sought, headers[index, spec.transposed])
            if likeness >= _LEAST_LIKENESS:
                offers.append((_distance(document, index, spec), Located(spec, index, likeness)))

    unheaded = [offer for distance, offer in offers if distance is None]
    rivals = Counter((offer.block, offer.likeness) for offer in unheaded)
    twins = Counter((offer.spec.id, offer.likeness) for offer in unheaded)
    found: dict[str, Located] = {}
    taken = set()
    for distance, offer in sorted(offers, key=lambda o: (o[0] is None, -o[1].likeness, o[0] or 0)):
        ambiguous = rivals[offer.block, offer.likeness] > 1 or twins[offer.spec.id, offer.likeness] > 1
        if offer.spec.id in found or offer.block in taken:
            continue
        taken.add(offer.block)
        if distance is not None or not ambiguous:
            found[offer.spec.id] = offer
    return [found[spec.id] for spec in recipe.table if spec.id in found]


def _likeness(spec: TableSpec, sought: set[str], headers: list[Header]) -> float:
    present = {word for header in headers for word in header.words}
    if len(sought & present) < _LEAST_LIKENESS * len(sought):
        return 0.0
    columns, missing = match_columns(spec, headers)
    known = sum(column.role == "data" for column in columns)
    unknown = sum(column.role == "unknown" for column in columns)
    return known / max(1, known + unknown + len(missing))


def _packed_likeness(spec: TableSpec, table: Table) -> float:
    text = " ".join(plain(row[-1].text) for row in grid_of(table))
    return sum(bool(compile_pattern(entry.pattern).search(text)) for entry in spec.packed) / len(spec.packed)


def _distance(document: Document, table_index: int, spec: TableSpec) -> int | None:
    """How many blocks before the table its heading stands."""
    headings = (spec.after,) if isinstance(spec.after, str) else spec.after
    for index in range(table_index - 1, -1, -1) if headings else ():
        block = document.blocks[index]
        if isinstance(block, Line) and any(contains(block.text, heading) for heading in headings):
            return table_index - index
    return None
