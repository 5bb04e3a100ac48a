"""Reads a TOML file of the site's sources into records."""

import tomllib
from pathlib import Path
from typing import TypeVar

import msgspec

from clutchbook.errors import InputError

T = TypeVar("T")


def read_source(path: Path, shape: type[T]) -> T:
    """A missing language, like any other gap or unknown key, is an error that names the file."""
    try:
        return msgspec.convert(tomllib.loads(path.read_text(encoding="utf-8")), shape)
    except (OSError, UnicodeDecodeError, tomllib.TOMLDecodeError, msgspec.ValidationError) as error:
        raise InputError(f"{path}: {error}") from error
