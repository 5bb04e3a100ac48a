"""Reads the built site's HTML without a browser."""

from dataclasses import dataclass, field
from functools import cache
from html.parser import HTMLParser
from pathlib import Path


@dataclass
class Html:
    ids: list[str] = field(default_factory=list)
    references: list[tuple[str, dict[str, str]]] = field(default_factory=list)
    """Tag and attributes of everything that has an address, which is under the key `address`."""
    tags: set[str] = field(default_factory=set)
    text: str = ""


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.html = Html()
        self.texts: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        self.html.tags.add(tag)
        if "id" in attributes:
            self.html.ids.append(attributes["id"])
        for name in attributes.keys() & {"href", "src", "action"}:
            self.html.references.append((tag, {**attributes, "address": attributes[name]}))

    def handle_data(self, data: str) -> None:
        if self.cdata_elem not in ("script", "style"):
            self.texts.append(data)


@cache
def read_html(path: Path) -> Html:
    reader = _Reader()
    reader.feed(path.read_text(encoding="utf-8"))
    reader.close()
    reader.html.text = " ".join("".join(reader.texts).split())
    return reader.html


def page_paths(site_dir: Path, language: str) -> list[str]:
    """The address of every page below a language's folder."""
    folder = site_dir / language
    return sorted(
        p.relative_to(folder).as_posix().removesuffix("index.html") for p in folder.rglob("index.html")
    )
