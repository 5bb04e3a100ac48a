"""Writes data/."""

import csv
from pathlib import Path

from clutchbook.model.dataset import Dataset
from clutchbook.model.serial import to_json

COLUMNS = (
    "catalogue",
    "product",
    "quantity",
    "value",
    "unit",
    "printed",
    "status",
    "line",
    "page",
    "finding",
)


def write_package(dataset: Dataset, folder: Path) -> None:
    (folder / "catalogues.json").write_bytes(to_json(dataset))
    with (folder / "values.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(COLUMNS)
        for catalogue in dataset.catalogues:
            for code, figures in [("", catalogue.facts), *((p.code, p.figures) for p in catalogue.products)]:
                for f in figures:
                    figure = (f.quantity, f.written, f.unit, f.printed, f.status)
                    writer.writerow(
                        (catalogue.id, code, *figure, f.place.line, f.place.page, ";".join(f.findings))
                    )
