"""Runs the command line in this process, and writes source documents for it."""

import csv

from click.testing import CliRunner

from clutchbook.cli import main
from clutchbook.resources import RAW


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def excerpt(catalogue):
    return (RAW / catalogue / "excerpt.txt").read_text(encoding="utf-8")


def source_folder(tmp_path, content, name="catalogue.txt"):
    folder = tmp_path / "sources"
    folder.mkdir(exist_ok=True)
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def value_rows(out):
    with (out / "data" / "values.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def figures_by_name(catalogue):
    """Everything that a catalogue states, without the places."""
    holders = [("", catalogue.facts), *((product.code, product.figures) for product in catalogue.products)]
    return [(code, f.quantity, f.written, f.unit, f.status) for code, figures in holders for f in figures]
