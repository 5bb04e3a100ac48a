"""The header of a table without a grid: where it ends, which lines are one heading, and what each spans."""

from collections.abc import Sequence
from itertools import pairwise

from clutchbook.read.pdf.blocks import Block, is_next_line
from clutchbook.read.pdf.columns import Columns
from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.geometry import Rect, centre
from clutchbook.read.pdf.grid import Entry, Grid, span
from clutchbook.read.pdf.rows import bands_of, is_record

_MOST_LINES = 9


def header_end(blocks: Sequence[Block], level: Rules) -> float:
    """The height at which the body starts; the top of the table if it has no header."""
    box = Rect.around(blocks)
    bands = bands_of(blocks)
    boxes = [Rect.around(band) for band in bands]
    ends = [box.top, *((upper.bottom + lower.top) / 2 for upper, lower in pairwise(boxes))]
    records = [index for index, band in enumerate(bands) if is_record(band)]
    first = records[0] if records else len(bands)
    ruled = [
        index
        for index in range(1, min(len(bands), _MOST_LINES + 1))
        if max(len(band) for band in bands[:index]) > 1
        and _is_ruled_off(boxes[index - 1], boxes[index], box, level)
    ]
    if records and first <= _MOST_LINES:
        if above := [index for index in ruled if index <= first]:
            return ends[above[-1] if first - above[0] < 3 or len(above) < 3 else above[0]]
        # Headings may be figures too, such as speeds or sizes.
        if ruled and ruled[0] == first + 1 and len(bands) > first + 2:
            return ends[ruled[0]]
        while first > 1 and len(bands[first - 1]) == 1 and bands[first - 1][0].x0 < box.x0 + bands[0][0].size:
            first -= 1
        return ends[first]
    if ruled and ruled[0] <= len(bands) / 2:
        return ends[ruled[0]]
    return ends[1] if len(ends) > 1 else box.top


def _is_ruled_off(upper: Rect, lower: Rect, table: Rect, level: Rules) -> bool:
    rules = level.within(upper.bottom - 2, lower.top + 2)
    return sum(rule.covers(table.x0, table.x1) for rule in rules) > 0.88


def join_headings(blocks: Sequence[Block], columns: Columns, level: Rules) -> list[Block]:
    """Joins lines that stand closely over the same columns."""
    joined: list[Block] = []
    for block in sorted(blocks, key=lambda block: block.top):
        for index, upper in enumerate(joined):
            if (
                columns.of(upper) == columns.of(block)
                and is_next_line(upper.phrases[-1], block.phrases[0], level, leading=1.5)
                and not _heads_others(upper, block, blocks, level)
            ):
                joined[index] = Block(upper.phrases + block.phrases)
                break
        else:
            joined.append(block)
    return joined


def _heads_others(upper: Block, lower: Block, blocks: Sequence[Block], level: Rules) -> bool:
    """Whether the upper text is alone over a run of like headings, and so heads them all."""
    line = [block for block in blocks if abs(block.bottom - lower.bottom) < 0.3 * lower.size]
    above = [block for block in blocks if abs(block.bottom - upper.bottom) < 0.3 * upper.size]
    repeated = sum(block.text == lower.text for block in line) > 1
    return repeated and 3 * len(above) <= len(line) and len(above) > 1


def widen_headings(grid: Grid, header_rows: int, columns: Columns, level: Rules) -> None:
    """Lets a heading span the free columns that a rule under it covers, or that it is centred on."""
    owners = {place: entry for entry in grid.entries for place in entry.places()}
    headings = [entry for entry in grid.entries if entry.rows[-1] < header_rows]
    for entry in sorted(headings, key=lambda entry: (-entry.rows[0], entry.columns[0])):
        free = [
            c for c in range(grid.width) if all(owners.get((row, c), entry) is entry for row in entry.rows)
        ]
        first, last = entry.columns[0], entry.columns[-1]
        while first - 1 in free and not _headed_above(first - 1, entry, owners):
            first -= 1
        while last + 1 in free and not _headed_above(last + 1, entry, owners):
            last += 1
        if len(entry.columns) < last - first + 1:
            room = span(first, last)
            entry.columns = _underlined(entry, room, grid, columns, level) or _centred(
                entry, room, grid, columns
            )
            owners.update(dict.fromkeys(entry.places(), entry))


def _headed_above(column: int, entry: Entry, owners: dict[tuple[int, int], Entry]) -> bool:
    """Whether the free place lies under a heading of that column alone."""
    above = (owners.get((row, column)) for row in range(entry.rows[0]))
    return any(
        other and len(other.columns) == 1 and (entry.rows[0] - 1, entry.columns[0]) in owners
        for other in above
    )


def _underlined(entry: Entry, room: range, grid: Grid, columns: Columns, level: Rules) -> range | None:
    box = Rect.around(entry.phrases)
    for rule in level.within(box.bottom - 1, box.bottom + entry.phrases[0].size):
        covered = columns.lanes.met(rule.start, rule.end)
        if rule.start < centre(box) < rule.end and covered and len(covered) < grid.width:
            if covered[0] in room and covered[-1] in room:
                return span(min(covered[0], entry.columns[0]), max(covered[-1], entry.columns[-1]))
    return None


def _centred(entry: Entry, room: range, grid: Grid, columns: Columns) -> range:
    position, size = centre(Rect.around(entry.phrases)), entry.phrases[0].size

    def offset(first: int, last: int) -> float:
        by_text = (columns.extent(first)[0] + columns.extent(last)[1]) / 2
        return min(abs(by_text - position), abs((grid.xs[first] + grid.xs[last + 1]) / 2 - position))

    options = [
        (offset(first, last), span(first, last))
        for first in span(max(room[0], min(entry.columns[0], 1)), entry.columns[0])
        for last in span(entry.columns[-1], room[-1])
    ]
    best = min(distance for distance, _ in options)
    if best > 1.5 * size or _flush_left(entry, columns):
        return entry.columns
    return max((covered for distance, covered in options if distance <= best + 0.45 * size), key=len)


def _flush_left(entry: Entry, columns: Columns) -> bool:
    """Whether the heading starts where the texts of a column that is set flush left do."""
    x0 = Rect.around(entry.phrases).x0
    members = columns.members[entry.columns[0]]
    others = [block for block in members if block.phrases[0] not in entry.phrases]
    width = Rect.around(entry.phrases).width
    return (
        bool(others)
        and all(abs(block.x0 - x0) < 0.3 for block in others)
        and any(abs(block.x1 - block.x0 - width) > 1 for block in others)
    )
