"""Tells running text from the long cells of a table."""

from clutchbook.read.pdf import wording
from clutchbook.read.pdf.blocks import chains_of, is_next_line
from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.geometry import Rect, middle, x_overlap
from clutchbook.read.pdf.phrases import Phrase, lines_of

_LONGEST_CELL = 24


def is_wordy(phrase: Phrase) -> bool:
    return len(phrase.words) >= 5 and len(phrase.text) >= 28 and not phrase.angle


def is_full_of_figures(phrases: list[Phrase]) -> bool:
    words = [word.text for phrase in phrases for word in phrase.words if not word.script]
    return sum(map(wording.is_figure, words)) >= max(4, 0.2 * len(words))


def running_text(phrases: list[Phrase], level: Rules) -> set[Phrase]:
    """The lines of paragraphs that are no cells."""
    chains = chains_of(phrases, level)
    line_of = {phrase: line for line in lines_of(phrases) for phrase in line}
    found: set[Phrase] = set()
    for index, chain in enumerate(chains):
        wordy = [position for position, phrase in enumerate(chain) if is_wordy(phrase)]
        if len(wordy) < 2 or _is_cell(chains, index) or _is_labelled(chain, line_of[chain[0]], level):
            continue
        if sum(any(p.figure and p.x0 > chain[at].x1 for p in line_of[chain[at]]) for at in wordy) > 0.8 * len(
            wordy
        ):
            continue  # Long labels, drawn as a column.
        # The short last line of a paragraph belongs to it, unless it opens a row.
        after = chains[index + 1][0] if index + 1 < len(chains) else None
        tail = [
            p
            for p in chain[wordy[-1] + 1 :][:1]
            if after not in line_of[p] and (p.text[0].islower() or len(line_of[p]) == 1)
        ]
        found.update(chain[: wordy[-1] + 1], tail)
    return found | _interleaved(phrases, line_of, level)


def _is_cell(chains: list[list[Phrase]], index: int) -> bool:
    """Whether the paragraph is drawn as part of a row that also has a short text or figures."""
    box, slack = Rect.around(chains[index]), 0.5 * chains[index][0].size
    if len(chains[index]) > _LONGEST_CELL:
        return False
    for onward in (chains[max(index - 5, 0) : index][::-1], chains[index + 1 : index + 6]):
        for other in onward:
            beside = Rect.around(other)
            offsets = [beside.top - box.top, middle(beside) - middle(box), beside.bottom - box.bottom]
            if x_overlap(box, beside) > 0 or min(map(abs, offsets)) > slack:
                break
            short = not is_wordy(other[0]) and not wording.is_list_mark(other[0].text)
            if short or is_full_of_figures(other) or is_full_of_figures(chains[index]):
                return True
    return False


def _is_labelled(chain: list[Phrase], line: list[Phrase], level: Rules) -> bool:
    """Whether the paragraph has a short label before it, and rules over and under the two."""
    label, box, reach = line[0], Rect.around(chain), 12 * chain[0].size
    if (
        label is chain[0]
        or len(label.words) > 3
        or wording.is_list_mark(label.text)
        or label.text[0].islower()
    ):
        return False
    sides = (level.within(box.top - reach, box.top), level.within(box.bottom, box.bottom + reach))
    return all(any(rule.covers(label.x0, box.x1) > 0.95 for rule in rules) for rules in sides)


def _interleaved(phrases: list[Phrase], line_of: dict[Phrase, list[Phrase]], level: Rules) -> set[Phrase]:
    """Justified columns of text whose lines are drawn across the page."""
    runs: list[list[Phrase]] = []
    for phrase in sorted(filter(is_wordy, phrases), key=lambda phrase: phrase.base):
        for run in runs[-6:]:
            if abs(run[-1].x0 - phrase.x0) < 1 > abs(run[-1].x1 - phrase.x1) and is_next_line(
                run[-1], phrase, level
            ):
                run.append(phrase)
                break
        else:
            runs.append([phrase])
    return {
        p
        for run in runs
        if len(run) > 3
        for p in run
        if all(map(is_wordy, line_of[p])) and len(line_of[p]) > 1
    }
