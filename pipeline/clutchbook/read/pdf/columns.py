"""Finds columns from the way texts line up."""

from collections.abc import Sequence
from itertools import pairwise

from clutchbook.read.pdf.blocks import Block
from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.geometry import Rect, centre, middle, y_overlap
from clutchbook.read.pdf.lanes import Lanes, cores


class Columns:
    def __init__(self, blocks: Sequence[Block], lanes: Lanes) -> None:
        self.lanes = lanes
        self.members: list[list[Block]] = [[] for _ in range(len(lanes))]
        """The blocks that lie in one column only."""
        self.bridges: list[list[Block]] = [[] for _ in range(len(lanes))]
        """The blocks that reach from a column into the next."""
        for block in blocks:
            met = lanes.met(block.x0, block.x1)
            if len(met) == 1:
                self.members[met[0]].append(block)
            for index in met[:-1]:
                self.bridges[index].append(block)

    def __len__(self) -> int:
        return len(self.lanes)

    def of(self, block: Block) -> range:
        return self.lanes.nearest(block.x0, block.x1)

    def extent(self, index: int) -> tuple[float, float]:
        members = self.members[index]
        return min(block.x0 for block in members), max(block.x1 for block in members)

    def pairs(self, index: int) -> list[tuple[Block, Block]]:
        """The blocks that stand side by side in a column and the next."""
        left = sorted(self.members[index], key=lambda block: block.top)
        right = sorted(self.members[index + 1], key=lambda block: block.top)
        found, position = [], 0
        for block in left:
            while position < len(right) and right[position].bottom <= block.top:
                position += 1
            if position < len(right) and y_overlap(block, right[position]) > 0:
                found.append((block, right[position]))
        return found

    def edges(self, box: Rect, upright: Rules) -> list[float]:
        """The borders of the columns: a rule between them, or else the middle of the gap."""
        xs = [box.x0]
        for index in range(len(self) - 1):
            low, high = self.lanes.stretches[index][1], self.lanes.stretches[index + 1][0]
            gap = (self.extent(index)[1] + self.extent(index + 1)[0]) / 2
            rules = [r.at for r in upright.within(low, high) if r.covers(box.top, box.bottom) > 0.3]
            xs.append(min(rules, key=lambda at: abs(at - gap)) if rules else min(max(gap, low), high))
        return [*xs, box.x1]


def find_columns(blocks: Sequence[Block], body_top: float | None = None) -> Columns:
    """`body_top` is where the header ends, if that is known."""
    stretches = cores((block.x0, block.x1) for block in blocks)
    while True:
        columns = Columns(blocks, Lanes(stretches))
        # Where two spanning texts happen to overlap, a core arises that no text has to itself.
        stray = next((index for index, members in enumerate(columns.members) if not members), None)
        if stray is None and body_top is not None:
            stray = _stray_heading(columns, blocks, body_top)
        if stray is not None:
            del stretches[stray]
        elif (index := _false_gap(columns, body_top)) is not None:
            stretches[index : index + 2] = [(stretches[index][0], stretches[index + 1][1])]
        else:
            return columns


def _false_gap(columns: Columns, body_top: float | None) -> int | None:
    """A gap that only ragged alignment or a wide space made."""
    for index in range(len(columns) - 1):
        bridges = [b for b in columns.bridges[index] if body_top is None or b.bottom > body_top]
        # A label across the whole table says nothing about one gap.
        local = [block for block in bridges if len(columns.of(block)) <= 3]
        close = columns.extent(index + 1)[0] - columns.extent(index)[1] < 0.3
        if not (bridges or close):
            continue
        pairs = columns.pairs(index)
        figures = sum(a.valued and b.valued for a, b in pairs)
        if not pairs and (local or close):
            return index
        if len(local) > len(pairs) + 2 * figures:
            return index
    return None


def _stray_heading(columns: Columns, blocks: Sequence[Block], body_top: float) -> int | None:
    """A lane that holds only a heading of its neighbours: centred over two, or aligned unlike its column."""
    for index, members in enumerate(columns.members):
        if any(block.bottom > body_top for block in members):
            continue
        heading = Rect.around(members)
        beside = [b for b in blocks if b not in members and any(y_overlap(b, m) > 0 for m in members)]
        taken = {column for block in beside for column in columns.of(block)}
        free = [
            other
            for other in (index - 1, index + 1)
            if 0 <= other < len(columns)
            and other not in taken
            and any(block.bottom > body_top for block in columns.members[other])
        ]
        if len(free) == 2:
            return index
        for other in free:
            if all(middle(block) > heading.bottom for block in columns.members[other]) and _belongs(
                heading, columns, other
            ):
                return index
    return None


def _belongs(heading: Rect, columns: Columns, other: int) -> bool:
    """Whether a heading is closer to a column than columns are to each other."""
    centres = [sum(columns.extent(index)) / 2 for index in range(len(columns))]
    pitches = sorted(b - a for a, b in pairwise(centres))
    headless = sum(all(middle(b) > heading.bottom for b in members) for members in columns.members[1:])
    return abs(centre(heading) - centres[other]) < 0.75 * pitches[len(pitches) * 2 // 3] or (
        headless >= (len(columns) - 1) // 2
    )
