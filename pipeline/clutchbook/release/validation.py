"""Validates the dataset against its JSON Schema in a second process, while this one writes the files."""

import json
import multiprocessing
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from clutchbook import schemas
from clutchbook.errors import InputError
from clutchbook.model.dataset import Dataset
from clutchbook.model.serial import to_json


@contextmanager
def validating(dataset: Dataset) -> Iterator[None]:
    """Raises at the end of the block if the dataset is invalid, also where that made the block fail."""
    content = to_json(dataset)
    child = multiprocessing.Process(target=_validate_quietly, args=(content,))
    child.start()
    try:
        yield
    finally:
        child.join()
        # Only a clear yes counts. Validating again gives the error, whatever became of the child.
        if child.exitcode != 0:
            _validate(content)


def _validate(content: bytes) -> None:
    schemas.validate(json.loads(content), "dataset")


def _validate_quietly(content: bytes) -> None:
    try:
        _validate(content)
    except (InputError, KeyboardInterrupt):
        sys.exit(1)
