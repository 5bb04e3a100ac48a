"""The glyphs of a page, joined into words of one size and baseline."""

import ctypes
import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import pypdfium2.raw as raw

from clutchbook.read.pdf.geometry import Matrix, compose, turn

UNMAPPED = "\ufffd"

_BOLD = re.compile(rb"bold|black|heavy|demi|cmbx", re.IGNORECASE)
_LINE_END_HYPHEN = 2
_SPACING_ACCENTS = dict(zip("´`¨ˆ˜¸ˇ", "\u0301\u0300\u0308\u0302\u0303\u0327\u030c", strict=True))
_SYMBOL = {
    **dict(enumerate(" !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_", 0x20)),
    **dict(enumerate("αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~", 0x61)),
    **dict(enumerate("′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…", 0xA2)),
    0xC6: "∅",
    0xD7: "⋅",
}


@dataclass(slots=True, eq=False)
class Word:
    """Coordinates are in the frame in which the word is level: the page turned by `angle`."""

    text: str
    x0: float
    x1: float
    base: float
    size: float
    bold: bool
    angle: int
    order: int
    """Position in the order in which the page is drawn."""
    spaced: bool
    """Whether a space character, and not just a gap, was set before it."""
    script: str = ""
    """`sub`, `sup` or nothing."""


class _Style(NamedTuple):
    size: float
    bold: bool
    angle: int
    frame: Matrix
    font: bytes


def read_words(text_page: Any, to_page: Matrix) -> list[Word]:
    """`to_page` maps PDF space to the page as it is shown."""
    words: list[Word] = []
    styles: dict[bytes, _Style] = {}
    drawn = _Drawn()
    rect, px, py = raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    word: Word | None = None
    spaced, last_owner, last_x = False, b"", math.inf
    for index in range(raw.FPDFText_CountChars(text_page)):
        code = raw.FPDFText_GetUnicode(text_page, index)
        unmapped = raw.FPDFText_HasUnicodeMapError(text_page, index) == 1
        if code == 32 and word is not None and word.text[-1].isdigit():
            unmapped = unmapped or _is_inked_space_in_figure(text_page, index)
        if _is_space(code) and not (unmapped and _has_ink(text_page, index)):
            spaced = spaced or not raw.FPDFText_IsGenerated(text_page, index)
            continue
        handle = raw.FPDFText_GetTextObject(text_page, index)
        owner = bytes(handle)
        style = styles.get(owner)
        if style is None:
            style = styles[owner] = _style(text_page, index, handle, to_page)
        size, bold, angle, (a, b, c, d, e, f), font = style
        if unmapped and not _has_ink(text_page, index):
            spaced = True
            continue
        text = UNMAPPED if unmapped else _character(code, font)
        if not text or size < 0.5:
            continue
        raw.FPDFText_GetCharOrigin(text_page, index, px, py)
        raw.FPDFText_GetLooseCharBox(text_page, index, rect)
        x, base = a * px.value + c * py.value + e, b * px.value + d * py.value + f
        end = max(a * rect.left + c * rect.top, a * rect.right + c * rect.bottom) + e
        if angle % 90:  # The box of a slanting glyph does not tell its width.
            end = x + 0.8 * size
        # The letters of a ligature share one origin, and are no doubled glyph.
        ligature = owner == last_owner and x == last_x
        if not ligature and drawn.again(text, x, base, end - x, size):
            continue
        if (
            word is not None
            and not spaced
            and -0.9 * size < x - word.x1 < 0.15 * size
            and abs(base - word.base) < 0.07 * size
            and abs(size - word.size) < 0.1 * size
            and angle == word.angle
        ):
            if word.text[-1] in _SPACING_ACCENTS and x < word.x1 - 0.2 * size:
                word.text = word.text[:-1] + text + _SPACING_ACCENTS[word.text[-1]]
            else:
                word.text += text
            word.x1 = max(end, word.x1)
        else:
            word = Word(text, x, max(end, x), base, size, bold, angle, len(words), spaced)
            words.append(word)
        spaced, last_owner, last_x = False, owner, x
    for word in words:
        if not word.text.isascii():
            paired = word.text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            word.text = unicodedata.normalize("NFC", paired)
    return words


class _Drawn:
    """Spots a glyph drawn again almost in the same place, which is how some producers make bold type."""

    def __init__(self) -> None:
        self._places: dict[tuple[str, int], list[tuple[float, float]]] = {}

    def again(self, text: str, x: float, y: float, width: float, size: float) -> bool:
        reach = min(0.45 * width, 0.12 * size)
        for band in {int((y - reach) // 4), int((y + reach) // 4)}:
            for other_x, other_y in self._places.get((text, band), ()):
                if -reach < x - other_x < reach and -reach < y - other_y < reach:
                    return True
        self._places.setdefault((text, int(y // 4)), []).append((x, y))
        return False


def _style(text_page: Any, index: int, handle: Any, to_page: Matrix) -> _Style:
    m = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text_page, index, m)
    a, b, c, d, _, _ = compose((m.a, m.b, m.c, m.d, 0, 0), to_page)
    nominal = raw.FPDFText_GetFontSize(text_page, index)
    angle = round(math.degrees(math.atan2(b, a)) + (180 if nominal < 0 else 0))
    if abs((angle + 45) % 90 - 45) <= 3:
        angle = round(angle / 90) * 90
    size = abs(nominal * (a * d - b * c)) / (math.hypot(a, b) or 1)
    name = ctypes.create_string_buffer(128)
    raw.FPDFFont_GetBaseFontName(raw.FPDFTextObj_GetFont(handle), name, len(name))
    if not name.value:
        size = _bitmap_font_size(handle, size, angle)
    angle %= 360
    return _Style(size, bool(_BOLD.search(name.value)), angle, compose(to_page, turn(angle)), name.value)


def _bitmap_font_size(handle: Any, nominal: float, angle: int) -> float:
    """A Type 3 font may be set at any nominal size, so the height of its ink has to tell."""
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    raw.FPDFPageObj_GetBounds(handle, left, bottom, right, top)
    height = right.value - left.value if angle % 180 else top.value - bottom.value
    return nominal if height < 2 * nominal else max(1.2 * height, 6.0)


def _is_inked_space_in_figure(text_page: Any, index: int) -> bool:
    """A faulty map may give a space for a decimal point, which would make two numbers of one."""
    before_digit = 0x30 <= raw.FPDFText_GetUnicode(text_page, index + 1) <= 0x39
    return before_digit and not raw.FPDFText_IsGenerated(text_page, index) and _has_ink(text_page, index)


def _has_ink(text_page: Any, index: int) -> bool:
    left, right, bottom, top = (ctypes.c_double() for _ in range(4))
    raw.FPDFText_GetCharBox(text_page, index, left, right, bottom, top)
    return min(right.value - left.value, top.value - bottom.value) > 0.05


@cache
def _is_space(code: int) -> bool:
    return code <= 0x3000 and chr(code).isspace()


@cache
def _character(code: int, font: bytes) -> str:
    if code in (_LINE_END_HYPHEN, 0xAD, 0xFFFE):
        return "-"
    if code > 0x10FFFF:
        return UNMAPPED
    if 0xFB00 <= code <= 0xFB06:
        return unicodedata.normalize("NFKC", chr(code))
    if 0xF020 <= code <= 0xF0FF:
        return _symbol(code - 0xF000, font.lower())
    category = unicodedata.category(chr(code))
    return "" if category == "Cf" else UNMAPPED if category in ("Cc", "Co") else chr(code)


def _symbol(code: int, font: bytes) -> str:
    """Office programs map the Symbol and Wingdings fonts, whose encodings are fixed, to private codes."""
    if b"symbol" in font:
        return _SYMBOL.get(code, UNMAPPED)
    return "•" if b"wingdings" in font and code in (0x6C, 0x6E, 0x9F, 0xA7) else UNMAPPED
