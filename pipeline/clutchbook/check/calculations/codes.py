"""Type codes as sentences and labels print them: whole, cut short, or with blanks for the size."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from clutchbook.model.dataset import Catalogue
from clutchbook.model.grammar import Grammar

_BLANK = "□"
_SEPARATORS = re.compile(r"[. ]|(?<!-)-(?!-)")


class PrintedCode(NamedTuple):
    text: str
    product: str | None
    """The product that it names in full."""
    valid: bool
    """It is a product's code or the beginning of one."""
    alias: bool
    """It is valid only under another spelling than the catalogue's usual one."""


class CodeFinder:
    def __init__(self, catalogue: Catalogue) -> None:
        self._usual = {product.code: product.code for product in catalogue.products}
        self._aliases = {
            code: usual for grammar in catalogue.grammars for code, usual in grammar.synonyms.items()
        }
        custom = {spelling for grammar in catalogue.grammars for spelling in _customised(grammar)}
        self._beginnings = {part for code in (*self._usual, *custom) for part in _beginnings(code)}
        self._alias_beginnings = {part for code in self._aliases for part in _beginnings(code)}
        self._products = {
            _compact(spelling): code for spelling, code in (self._aliases | self._usual).items()
        }
        shapes = sorted({_shape(code) for code in self._usual}, key=len, reverse=True)
        self._pattern = re.compile(rf"(?<![\w.,])(?:{'|'.join(shapes) or '(?!)'})(?![\w{_BLANK}])")

    def find(self, text: str) -> Iterator[PrintedCode]:
        for printed in self._pattern.findall(text):
            compact = _compact(printed)
            usual = _fits(compact, self._beginnings)
            alias = not usual and _fits(compact, self._alias_beginnings)
            yield PrintedCode(printed, self._products.get(compact), usual or alias, alias)


def _compact(code: str) -> str:
    return _SEPARATORS.sub("", code).replace("-", _BLANK)


def _fits(compact: str, beginnings: set[str]) -> bool:
    if _BLANK not in compact:
        return compact in beginnings
    pattern = re.compile(re.escape(compact).replace(_BLANK, "."))
    return any(map(pattern.fullmatch, beginnings))


def _beginnings(code: str) -> list[str]:
    groups = _SEPARATORS.split(code)
    return ["".join(groups[:count]) for count in range(1, len(groups) + 1)]


def _customised(grammar: Grammar) -> Iterator[str]:
    custom = [(f.name, option.code) for f in grammar.fields for option in f.options if option.custom]
    for _, fields in grammar.enumerate() if custom else ():
        yield from (grammar.write(fields | {name: code}) for name, code in custom)


def _shape(code: str) -> str:
    """A pattern for whatever looks like this code, right or wrong."""
    first, *rest = _SEPARATORS.split(code)
    if first.isdigit():
        # Its second group tells it from a decimal number.
        length = len(rest[0]) if rest else 0
        return rf"{first}\.\d{{{max(length - 1, 2)},}}(?:\.(?:[\d{_BLANK}]+|--))*" if "." in code else first
    # One wrong letter, or any digits, still make it a try at this code.
    masked = [r"\d" if character.isdigit() else re.escape(character) for character in first]
    tries = [
        "".join([*masked[:i], "[A-Z]", *masked[i + 1 :]]) for i in range(1, len(first)) if len(first) > 2
    ]
    head = f"(?:{'|'.join([''.join(masked), *tries])})"
    if not rest:
        return head
    separator = re.escape(code[len(first)])
    return rf"{head}(?:{separator}\d+(?:{separator}[A-Z\d]{{1,3}}(?![\w,.]\w)){{0,{len(rest) - 1}}})?"
