"""Where a translation's mentions differ from those of the text that it translates."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from clutchbook.check.calculations.mentions import Mention
from clutchbook.extract.calculations.alignment import Passage
from clutchbook.extract.calculations.fragments import Fragment
from clutchbook.model.base import Language, Place
from clutchbook.read.formula.tokens import tokenize

_DIAGRAM_CAPTION = re.compile(r"Fig\. ?\d+\w?")


class Difference(NamedTuple):
    original: Mention | None
    translated: Mention | None


def translated_lines(passage: Passage) -> dict[Language, list[Fragment]]:
    """Without the formulas and captions that are printed once for all languages."""
    if passage.leading[0].in_table:
        return {language: list(cells) for language, cells in passage.versions.items()}
    shapes = {language: _shapes(lines) for language, lines in passage.versions.items()}
    counts = [Counter(each) for each in shapes.values()]
    return {
        language: [
            line
            for line, shape in zip(lines, shapes[language], strict=True)
            if (shape is None or len({count[shape] for count in counts}) == 1)
            and not _DIAGRAM_CAPTION.fullmatch(line.plain)
        ]
        for language, lines in passage.versions.items()
    }


def unpaired_lines(passage: Passage) -> set[Place]:
    """Lines without words that one language has more of than another. They may be meant for all."""
    bare = [
        [line.place for line in lines if not line.has_words] for lines in translated_lines(passage).values()
    ]
    return set() if len(set(map(len, bare))) == 1 else {place for places in bare for place in places}


def _shapes(lines: Sequence[Fragment]) -> list[str | None]:
    """None for a line that has words or carries on from one. Other lines of one shape translate each other."""
    shapes: list[str | None] = []
    for index, line in enumerate(lines):
        wrapped = index > 0 and shapes[-1] is None and line.follows(lines[index - 1])
        carries_on = wrapped and "$$" not in line.text
        shapes.append(None if line.has_words or carries_on else _shape(line))
    return shapes


def _shape(line: Fragment) -> str:
    tokens = (token for latex in line.maths for token in tokenize(latex))
    maths = "".join(token.kind[0] for token in tokens if token.kind in ("symbol", "number"))
    return maths or ("heading" if line.is_heading else "label")


def differences(
    original: Sequence[Sequence[Mention]], translated: Sequence[Sequence[Mention]]
) -> list[Difference]:
    """The mentions go line by line. Where the lines pair up, a figure on the wrong line is a difference too."""
    if [len(line) for line in original] == [len(line) for line in translated]:
        pairs = list(zip(original, translated, strict=True))
    else:
        pairs = [([m for line in original for m in line], [m for line in translated for m in line])]
    return [
        difference
        for first, second in pairs
        for family in ("value", "symbol", "sign")
        for difference in _compared(*([m for m in side if m.family == family] for side in (first, second)))
    ]


def _compared(original: Sequence[Mention], translated: Sequence[Mention]) -> Iterator[Difference]:
    keys = [mention.key for mention in original], [mention.key for mention in translated]
    if keys[0] == keys[1]:
        blocks = [("equal", 0, len(original), 0, len(translated))]
    else:
        blocks = list(SequenceMatcher(None, *keys, autojunk=False).get_opcodes())
    # Word order differs between languages, so what has only moved cancels out.
    surplus = Counter(keys[0]) - Counter(keys[1]), Counter(keys[1]) - Counter(keys[0])
    for operation, start, stop, other_start, other_stop in blocks:
        first, second = original[start:stop], translated[other_start:other_stop]
        if operation == "equal":
            pairs = zip(first, second, strict=True)
            yield from (Difference(a, b) for a, b in pairs if a.unit and b.unit and a.unit != b.unit)
            continue
        lost, gained = _taken(first, surplus[0]), _taken(second, surplus[1])
        if len(lost) == len(gained):
            yield from map(Difference, lost, gained)
        else:
            # A translation may say a thing once that the original repeats.
            yield from (Difference(m, None) for m in lost if not m.may_be_left_out and m.key not in keys[1])
            yield from (Difference(None, m) for m in gained if not m.may_be_left_out and m.key not in keys[0])


def _taken(mentions: Sequence[Mention], surplus: Counter[str]) -> list[Mention]:
    taken = []
    for mention in mentions:
        if surplus[mention.key] > 0:
            surplus[mention.key] -= 1
            taken.append(mention)
    return taken
