"""Keeps what was worked out about a catalogue for as long as its extraction lives."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import finalize

from clutchbook.extract.extraction import Extraction

T = TypeVar("T")


def remembered(function: Callable[[Extraction], T]) -> Callable[[Extraction], T]:
    """A result must not refer to the extraction, or neither would ever be freed."""
    results: dict[int, T] = {}

    @wraps(function)
    def remembering(extraction: Extraction) -> T:
        key = id(extraction)
        if key not in results:
            results[key] = function(extraction)
            finalize(extraction, results.pop, key)
        return results[key]

    return remembering
