"""Lets several rules share one piece of work on a catalogue."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from clutchbook.extract.extraction import Extraction

T = TypeVar("T")


def once_per_extraction(function: Callable[[Extraction], T]) -> Callable[[Extraction], T]:
    """The rules run catalogue by catalogue, so the last result is all that is worth keeping."""
    last: list[tuple[Extraction, T]] = []

    @wraps(function)
    def remembering(extraction: Extraction) -> T:
        for known, result in last:
            if known is extraction:
                return result
        result = function(extraction)
        last[:] = [(extraction, result)]
        return result

    return remembering
