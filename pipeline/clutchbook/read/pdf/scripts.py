"""Marks sub- and superscripts and sets them on the baseline of the word that they belong to."""

import re
from bisect import bisect_left, bisect_right
from itertools import pairwise

from clutchbook.read.pdf.drawing import Rules
from clutchbook.read.pdf.glyphs import Word

_EXPONENT = re.compile(r"[-−–+]\d{1,2}")


def mark_scripts(words: list[Word], upright: Rules) -> list[Word]:
    """`words` share one direction and are in drawing order."""
    by_base = sorted(words, key=lambda word: word.base)
    bases = [word.base for word in by_base]
    hosts: dict[Word, Word] = {}
    # From left to right, so that a script can follow another one; then the marks that precede their word.
    for leading in (False, True):
        for word in sorted(words, key=lambda word: word.x0):
            if word in hosts or len(word.text) > (4 if leading else 16):
                continue
            near = by_base[
                bisect_left(bases, word.base - word.size) : bisect_right(bases, word.base + 1.3 * word.size)
            ]
            host = _host_after(word, near, hosts) if leading else _host_before(word, near, hosts)
            if host and not upright.between(
                min(host.x1, word.x1) - 0.3, max(host.x0, word.x0) + 0.3, word.base
            ):
                hosts[word] = host
    shifts = [(word, "sup" if word.base < host.base else "sub", host.base) for word, host in hosts.items()]
    for word, script, base in shifts:
        word.script, word.base = script, base
    return _unbroken(words)


def _unbroken(words: list[Word]) -> list[Word]:
    """A narrow column may break a line after the minus of an exponent."""
    kept = words[:1]
    for sign, word in pairwise(words):
        broken = sign.script == "sup" and sign.text in "-−–" and word.text[0].isdigit() and word.x0 < sign.x0
        if broken and abs(word.size - sign.size) < 0.1 and 0 < word.base - sign.base < 3 * sign.size:
            sign.text += word.text
        else:
            kept.append(word)
    return kept


def _host_before(word: Word, near: list[Word], hosts: dict[Word, Word]) -> Word | None:
    x0, reach = word.x0, 1.2 * word.size
    touching = [other for other in near if x0 - reach < other.x1 < x0 + 0.5 * word.size and other.x0 < x0]
    for other in sorted(touching, key=lambda other: abs(other.order + 1 - word.order)):
        host = hosts.get(other, other)
        gap = (x0 - other.x1) / host.size
        follows = word.order == other.order + 1
        rise = (host.base - word.base) / host.size
        if abs(rise) < 0.07 and gap < 0.45:
            return None
        if other.text.endswith("10") and _EXPONENT.fullmatch(word.text) and 0.2 < rise < 0.72 and gap < 0.9:
            return host
        if word.size < 0.92 * host.size:
            shifted = 0.14 < rise < 0.72 or 0.07 <= -rise < 0.55
            if shifted and gap < (0.45 if follows and word.spaced else 0.34) and word.size > 0.35 * host.size:
                return host
        elif word.size < 1.05 * host.size and follows and gap < 0.12 and 0.18 < abs(rise) < 0.6:
            return host
    return None


def _host_after(word: Word, near: list[Word], hosts: dict[Word, Word]) -> Word | None:
    if word in hosts.values():
        return None
    for host in near:
        if (
            -0.1 * host.size < host.x0 - word.x1 < 0.36 * host.size
            and 0.4 * host.size < word.size < 0.88 * host.size
            and 0.2 < (host.base - word.base) / host.size < 0.6
            and host not in hosts
        ):
            return host
    return None
