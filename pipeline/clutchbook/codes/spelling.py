"""Brings a typed code to one spelling, and measures how far two codes are apart."""

import re
import unicodedata

MAX_LENGTH = 200
_PREFIX = re.compile(r"^\W*(?:(?:TYPE?|CODE|REF|NR|NO)\b\W*)*")


def normalised(text: str) -> str:
    """Upper case, one kind of dash and of diameter sign, single spaces, and no `Type:` in front."""
    text = unicodedata.normalize("NFKC", text[:MAX_LENGTH]).upper()
    text = re.sub(r"[‐-―−]", "-", re.sub(r"[⌀∅Φ]", "Ø", re.sub(r"[\u00ad\u200b\ufeff]", "", text)))
    return _PREFIX.sub("", " ".join(text.split()))


def is_code_character(character: str) -> bool:
    return character.isascii() and character.isalnum()


def compact(text: str) -> str:
    """Only the letters and digits, in upper case."""
    return "".join(filter(is_code_character, normalised(text)))


def edit_distance(first: str, second: str) -> int:
    previous = list(range(len(second) + 1))
    for i, a in enumerate(first, start=1):
        current = [i]
        for j, b in enumerate(second, start=1):
            current.append(min(previous[j] + 1, current[-1] + 1, previous[j - 1] + (a != b)))
        previous = current
    return previous[-1]
