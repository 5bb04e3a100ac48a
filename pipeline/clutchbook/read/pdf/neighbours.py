"""Parts tables that stand side by side, or a table from the labels of a figure beside it."""

from collections.abc import Sequence

from clutchbook.read.pdf.blocks import Block
from clutchbook.read.pdf.columns import Columns, find_columns
from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.geometry import Rect, centre, middle


def gutter(blocks: Sequence[Block], level: Rules) -> float | None:
    """The x at which the blocks fall into two things, if they do."""
    columns = find_columns(blocks)
    box = Rect.around(blocks)
    gaps = [columns.extent(index + 1)[0] - columns.extent(index)[1] for index in range(len(columns) - 1)]
    rules = level.within(box.top - blocks[0].size, box.bottom + blocks[0].size)
    for index in sorted(range(len(gaps)), key=lambda index: -gaps[index]):
        if columns.bridges[index] or gaps[index] < blocks[0].size:
            continue
        x = columns.extent(index)[1] + gaps[index] / 2
        if any(
            rule.start < columns.extent(index)[1]
            and rule.end > columns.extent(index + 1)[0]
            and rule.covers(box.x0, box.x1) > 0.8
            for rule in rules
        ):
            continue
        left = [block for block in blocks if centre(block) < x]
        right = [block for block in blocks if centre(block) >= x]
        apart = _drawn_apart(left, right)
        aligned = max(_share_aligned(left, right), _share_aligned(right, left)) if left and right else 1
        if apart and aligned < 0.6:
            return x
        if not 1 <= index < len(columns) - 2:
            continue
        others = [gap for other, gap in enumerate(gaps) if other != index]
        widest = gaps[index] >= max(others)
        repeats = _first_text(columns, 0) == _first_text(columns, index + 1)
        row_by_row = apart and not _drawn_apart(columns.members[0], columns.members[1])
        labelled = sum(not b.valued for b in columns.members[index + 1]) > 0.8 * len(
            columns.members[index + 1]
        )
        own_rules = all(
            any(rule.covers(s.x0, s.x1) > 0.9 for rule in rules) for s in map(Rect.around, (left, right))
        )
        if (row_by_row and (widest or repeats or labelled or own_rules)) or (widest and aligned < 0.6):
            return x
        if (repeats or labelled) and (gaps[index] > 1.5 * max(others) or (own_rules and repeats)):
            return x
    return None


def _first_text(columns: Columns, index: int) -> str:
    members = columns.members[index]
    return min(members, key=lambda block: block.top).text if members else str(index)


def _drawn_apart(left: Sequence[Block], right: Sequence[Block]) -> bool:
    """Whether the pen hardly ever changes sides."""
    sides = sorted([(block.order, 0) for block in left] + [(block.order, 1) for block in right])
    changes = sum(sides[index][1] != sides[index - 1][1] for index in range(1, len(sides)))
    return changes <= (1 if min(len(left), len(right)) < 8 else 2)


def _share_aligned(some: Sequence[Block], others: Sequence[Block]) -> float:
    marks = {(kind, round(y)) for b in others for kind, y in enumerate((b.top, middle(b), b.bottom))}
    return sum(
        any(
            (kind, round(y) + step) in marks
            for kind, y in enumerate((b.top, middle(b), b.bottom))
            for step in (-1, 0, 1)
        )
        for b in some
    ) / len(some)
