"""Finds the parts of a page that crossing rules divide into cells."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from clutchbook.read.pdf import wording
from clutchbook.read.pdf.drawing import Drawing, Rules
from clutchbook.read.pdf.geometry import Rect, Rule, middle
from clutchbook.read.pdf.grid import slot
from clutchbook.read.pdf.phrases import Phrase, lines_of

TOUCH = 2.6
"""Rules that come this close meet."""


@dataclass
class Frame:
    box: Rect
    level: Rules
    upright: Rules


def find_frames(drawing: Drawing) -> list[Frame]:
    """Each set of connected rules, the smallest first."""
    level, upright = drawing.level, drawing.upright
    parent: dict[tuple[bool, Rule], tuple[bool, Rule]] = {}

    def root(node: tuple[bool, Rule]) -> tuple[bool, Rule]:
        while (up := parent.setdefault(node, node)) != node:
            parent[node] = node = parent[up]
        return node

    for rule in upright.all:
        for other in level.within(rule.start - TOUCH, rule.end + TOUCH):
            if other.start - TOUCH <= rule.at <= other.end + TOUCH:
                parent[root((True, other))] = root((False, rule))
    groups: dict[tuple[bool, Rule], tuple[list[Rule], list[Rule]]] = defaultdict(lambda: ([], []))
    for node in list(parent):
        groups[root(node)][node[0]].append(node[1])
    frames = []
    for uprights, levels in groups.values():
        box = Rect.around(
            [Rect(r.start, r.at, r.end, r.at) for r in levels]
            + [Rect(r.at, r.start, r.at, r.end) for r in uprights]
        )
        if box.width > 20 and box.height > 8:
            frames.append(Frame(box, Rules(levels), Rules(uprights)))
    return sorted(frames, key=lambda frame: frame.box.width * frame.box.height)


def borders(rules: Rules, low: float, high: float) -> list[float]:
    """The positions of the rules between two ends, with double lines taken as one."""
    found = [low]
    for rule in rules.within(low + TOUCH, high - TOUCH):
        if rule.at - found[-1] > TOUCH:
            found.append(rule.at)
    return [*found, high]


def sections(frame: Frame, phrases: list[Phrase]) -> Iterator[Rect]:
    """The parts of a frame that have columns. Titles, notes and running text inside the frame part them."""
    box = frame.box
    ys = borders(frame.level, box.top, box.bottom)
    bands: list[list[Phrase]] = [[] for _ in ys[1:]]
    for phrase in phrases:
        bands[slot(ys, middle(phrase))].append(phrase)
    inner = frame.upright.within(box.x0 + 2 * TOUCH, box.x1 - 2 * TOUCH)
    divided = [any(rule.covers(top, bottom) > 0.5 for rule in inner) for top, bottom in pairwise(ys)]
    if not any(divided):
        return
    first, last = divided.index(True), len(divided) - 1 - divided[::-1].index(True)
    run: list[int] = []
    for index in range(len(bands) + 1):
        if index < len(bands) and (divided[index] or not _is_apart(bands[index], not first < index < last)):
            run.append(index)
            continue
        if any(divided[band] for band in run):
            yield Rect(box.x0, ys[run[0]], box.x1, ys[run[-1] + 1])
        run = []


def _is_apart(phrases: list[Phrase], outermost: bool) -> bool:
    lines = lines_of(phrases)
    if not lines:
        return False
    opening = lines[0][0].text
    if len(lines) > 3 or wording.is_caption(opening) or (outermost and wording.is_note(opening)):
        return True
    return outermost and all(len(line) == 1 for line in lines) and sum(len(p.words) for p in phrases) > 9
