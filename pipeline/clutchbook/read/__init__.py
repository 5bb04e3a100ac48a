"""Reads a text or PDF file into a document. Nothing here knows of clutches."""

from collections.abc import Callable, Sequence
from pathlib import Path

from clutchbook.errors import InputError
from clutchbook.model.document import Document
from clutchbook.read.text import read_text


def is_pdf(path: Path) -> bool:
    """By content, whatever the file's name. The format allows other bytes before its signature."""
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    return b"%PDF-" in start


def read_document(
    path: Path,
    *,
    password: str | None = None,
    pages: Sequence[int] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Document:
    """`pages` counts from 1; `progress` is called with the pages done and the pages in all."""
    if is_pdf(path):
        from clutchbook.read.pdf import read_pdf

        return read_pdf(path, password=password, pages=pages, progress=progress)
    if pages is not None:
        raise InputError(f"{path}: is a text file, so it has no pages to choose from")
    return read_text(path)
