"""Typesets a catalogue's own LaTeX as it is printed. The source is not trusted: only plain MathML passes."""

import html
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup

from clutchbook.publish.escaping import as_text

_TOKENS = {"mi", "mn", "mo", "mtext"}
_LAYOUTS = set("mrow mfrac msqrt mroot msub msup msubsup mover munder munderover mtable mtr mtd".split())
_ATTRIBUTES = {("stretchy", "false"), ("mathvariant", "normal")}
_RELATIONS = set("=<>≤≥≈~∼≅≜")
_CHARACTER = re.compile(r"&#x[0-9A-Fa-f]+;")
_DECIMAL_COMMA = re.compile(r"(?<=\d)(?:,|\{,\})(?=\d)")
# The converter would cut a number at its comma. This stands in for it while the converter runs.
_COMMA = ".0000000001"
_LONGEST_WORD = 12


def typeset_printed(latex: str) -> Markup:
    """The formula in pieces between which a line may break, or its source if it is not LaTeX."""
    try:
        root = convert_to_element(_DECIMAL_COMMA.sub(_COMMA, latex))
        pieces = list(_pieces([child for row in root for child in row]))
    except Exception:  # The converter's errors share no base class.
        pieces = []
    if not pieces:
        return Markup("<code>%s</code>") % as_text(latex)
    return Markup('<span class="printed-maths">%s</span>') % Markup(" ").join(pieces)


def _pieces(elements: list[Element]) -> Iterator[Markup]:
    """Cuts before each relation and at each wide space. Remarks become text, which wraps."""
    run: list[Element] = []
    gap = False
    for element in (*elements, Element("mspace")):
        is_remark = element.tag == "mtext" and len(_text(element)) > _LONGEST_WORD
        is_relation = element.tag == "mo" and _text(element) in _RELATIONS
        if run and (is_remark or is_relation or element.tag == "mspace"):
            # An empty left side keeps the space around a relation that begins a piece.
            yield Markup('<math displaystyle="true"%s><mrow></mrow>%s</math>') % (
                Markup(' class="after-gap"') if gap else "",
                Markup("").join(map(_mathml, run)),
            )
            run, gap = [], False
        if element.tag == "mspace":
            gap = True
        elif is_remark:
            yield Markup('<span class="remark">%s</span>') % as_text(" ".join(_text(element).split()))
        else:
            run.append(element)


def _mathml(element: Element) -> Markup:
    if element.tag in _TOKENS:
        tag, content = element.tag, as_text(_text(element))
        if tag == "mo" and _text(element).isalpha():  # `\max` in a subscript is a name.
            tag = "mi"
    else:
        tag = element.tag if element.tag in _LAYOUTS else "mrow"
        content = Markup("").join(map(_mathml, element))
    attributes = "".join(
        f' {name}="{value}"' for name, value in element.items() if (name, value) in _ATTRIBUTES
    )
    return Markup(f"<{tag}{attributes}>{content}</{tag}>")


def _text(element: Element) -> str:
    """The converter leaves its characters as references."""
    return _CHARACTER.sub(lambda found: html.unescape(found[0]), element.text or "").replace(_COMMA, ",")
