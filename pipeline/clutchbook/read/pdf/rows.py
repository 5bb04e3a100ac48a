"""Finds rows where no rules show them, and the wrapped lines that the drawing order left open."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from statistics import median

from clutchbook.read.pdf import wording
from clutchbook.read.pdf.blocks import Block, is_next_line
from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.geometry import middle
from clutchbook.read.pdf.grid import span
from clutchbook.read.pdf.lanes import Lanes, Stretch, cores

ColumnsOf = Callable[[Block], range]

_OPEN_ENDS = ("-", "/", ",", "&", " and", " of", " or", " the", " for", " in", " to", " und", " et", " de")


def height_of(block: Block) -> Stretch:
    """Without the room for ascenders and descenders, by which close lines overlap."""
    return block.top + 0.15 * block.size, block.bottom - 0.15 * block.size


def bands_of(blocks: Sequence[Block]) -> list[list[Block]]:
    """Blocks from the top, grouped where their heights overlap; each band from the left."""
    bands: list[list[Block]] = []
    reach = 0.0
    for block in sorted(blocks, key=lambda block: block.top):
        top, bottom = height_of(block)
        if bands and top < reach:
            bands[-1].append(block)
            reach = max(reach, bottom)
        else:
            bands.append([block])
            reach = bottom
    return [sorted(band, key=lambda block: block.x0) for band in bands]


def is_record(band: Sequence[Block]) -> bool:
    """Whether a row holds figures, as against headings."""
    cells = band[1:] if len(band) > 1 and not band[0].valued else band
    values = sum(block.valued and not wording.is_year(block.text) for block in cells)
    return len(band) > 1 and values >= 0.5 * len(cells) and any(block.figure for block in band)


def join_wrapped(blocks: Sequence[Block], columns_of: ColumnsOf, level: Rules) -> list[Block]:
    """Joins the lines of a cell by their look: a line that fills few columns continues its neighbour."""
    bands = bands_of(blocks)
    widths: dict[int, float] = {}
    for block in blocks:
        if len(columns := columns_of(block)) == 1:
            widths[columns[0]] = max(widths.get(columns[0], 0), block.x1 - block.x0)
    full = [len(band) > 1 and (is_record(band) or columns_of(band[0])[0] == 0) for band in bands]
    gaps = [
        min(block.top for block in lower) - max(block.bottom for block in upper)
        for index, (upper, lower) in enumerate(pairwise(bands))
        if full[index + 1]
    ]
    row_gap = median(gaps) if gaps else 0.0
    rows: list[list[Block]] = []
    for band in bands:
        above = {columns_of(block)[0]: block for block in rows[-1]} if rows else {}
        pairs = [(above.get(columns_of(block)[0]), block) for block in band]
        links = [(a, b) for a, b in pairs if a and is_next_line(a.phrases[-1], b.phrases[0], level)]
        votes = [_continues(a, b, widths.get(columns_of(b)[0], 0), row_gap) for a, b in links]
        if links and _is_one_row(rows[-1], band, links, votes, columns_of(band[0])[0] == 0):
            joined = {block for link in links for block in link}
            rest = [block for block in rows[-1] + band if block not in joined]
            rows[-1] = rest + [Block(a.phrases + b.phrases) for a, b in links]
        else:
            rows.append(band)
    return [block for row in rows for block in row]


def _continues(upper: Block, lower: Block, width: float, row_gap: float) -> int:
    """How much speaks for one cell: above zero for, below zero against."""
    last, first = upper.phrases[-1], lower.phrases[0]
    if (upper.valued and lower.valued) or wording.is_bullet(lower.text):
        return -3
    needed = last.x1 - last.x0 + first.words[0].x1 - first.words[0].x0 + 0.3 * last.size
    gap = (lower.top - upper.bottom - row_gap) / last.size
    return (
        (1 if needed > width else -1)
        + 2 * (first.text[0].islower() or first.text[0] == "(" or last.text.endswith(_OPEN_ENDS))
        + (2 if gap < -0.15 else -2 if gap > 0.25 else 0)
        - 3
        * (
            last.bold != first.bold
            or last.text.endswith(":")
            or abs(last.size - first.size) > 0.2 * last.size
        )
        - 2 * (first.x0 < last.x0 - 0.4 * last.size and first.x1 < last.x1 and len(upper.phrases) == 1)
    )


def _is_one_row(
    upper: list[Block], lower: list[Block], links: list[tuple[Block, Block]], votes: list[int], has_stub: bool
) -> bool:
    if len(links) == len(lower):  # The lower line adds nothing but continuations.
        if min(votes) <= -3 or is_record(lower):
            return False
        if not has_stub:
            return len(lower) < len(upper) or sum(votes) > 0
        if len(lower) > 1:
            return min(votes) >= 3 or (len(lower) < len(upper) and min(votes) > 1)
        hangs = links[0][1].x0 > links[0][0].x0 + 0.2 * lower[0].size
        return votes[0] + hangs > 1
    # A label that wraps, with the figures on its last line.
    return len(links) == len(upper) and not any(block.valued for block in upper) and min(votes) > 1


def find_rows(blocks: Sequence[Block], columns_of: ColumnsOf) -> tuple[Lanes, dict[Block, range]]:
    """The rows, and those that each block covers."""
    stretches = cores(height_of(block) for block in blocks)
    lanes = Lanes(stretches)
    members: list[list[Block]] = [[] for _ in stretches]
    taken: list[set[int]] = [set() for _ in stretches]
    for block in blocks:
        if len(met := lanes.met(*height_of(block))) == 1:
            members[met[0]].append(block)
            taken[met[0]].update(columns_of(block))
    between = _between_rows(members, taken)
    kept: list[Stretch] = []
    for index, stretch in enumerate(stretches):
        if index in between:
            continue
        if kept and index - 1 not in between and _offset_only(members, taken, index):
            kept[-1] = (kept[-1][0], stretch[1])
            taken[index] |= taken[index - 1]
        else:
            kept.append(stretch)
    lanes = Lanes(kept)
    rows = {block: lanes.nearest(*height_of(block)) for block in blocks}
    for block in (block for index in between for block in members[index]):
        below = lanes.met(*height_of(block)).start
        rows[block] = span(below - 1, below)
    return lanes, rows


def _between_rows(members: list[list[Block]], taken: list[set[int]]) -> set[int]:
    """Lanes of texts that are centred on the two rows around them."""
    found: set[int] = set()
    for index in range(1, len(members) - 1):
        above, own, below = members[index - 1 : index + 2]
        if not (above and own and below) or index - 1 in found:
            continue
        if taken[index] & (taken[index - 1] | taken[index + 1]) or not taken[index - 1] & taken[index + 1]:
            continue
        top, bottom = min(block.top for block in above), max(block.bottom for block in below)
        room = min(block.top for block in below) - max(block.bottom for block in above)
        if abs(middle(own[0]) - (top + bottom) / 2) < 0.6 * own[0].size and room < 2.4 * own[0].size:
            found.add(index)
    return found


def _offset_only(members: list[list[Block]], taken: list[set[int]], index: int) -> bool:
    """Whether two lanes are one row whose cells are set at different heights."""
    above, below = members[index - 1], members[index]
    if not (above and below):
        return not (above or below)
    gap = min(block.top for block in below) - max(block.bottom for block in above)
    return not taken[index - 1] & taken[index] and gap < 0.05 * below[0].size


def row_edges(lanes: Lanes, rows: dict[Block, range]) -> list[float]:
    """The borders between rows, midway between their texts."""
    tops = [start for start, _ in lanes.stretches]
    bottoms = [end for _, end in lanes.stretches]
    for block, covered in rows.items():
        if len(covered) == 1:
            tops[covered[0]] = min(tops[covered[0]], block.top)
            bottoms[covered[0]] = max(bottoms[covered[0]], block.bottom)
    return [
        min(max((bottoms[index] + tops[index + 1]) / 2, upper[1]), lower[0])
        for index, (upper, lower) in enumerate(pairwise(lanes.stretches))
    ]
