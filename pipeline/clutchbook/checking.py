"""The report alone, for `clutchbook check`. No rule looks beyond a range's editions, so ranges run side by side."""

import os
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

from clutchbook.check.registry import all_rules
from clutchbook.check.report import Entry, Report
from clutchbook.compile import Source, compile_sources, load_sources


def check_catalogues(raw: Path, sources: Path | None, password: str | None) -> tuple[Report, list[str]]:
    """The report and the notices."""
    loaded, notices = load_sources(raw, sources, password)
    ranges: dict[str, list[Source]] = {}
    for source in loaded:
        ranges.setdefault(source.folder.recipe.catalogue.edition_of or source.folder.id, []).append(source)
    jobs = sorted(ranges.values(), key=lambda job: -sum(len(source.document.blocks) for source in job))
    workers = min(len(jobs), os.cpu_count() or 1)
    # Only a fork starts fast enough to gain anything, and it is safe only on Linux and without threads.
    if workers < 2 or sys.platform != "linux" or threading.active_count() > 1:
        return Report(tuple(_entries(loaded))), notices

    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    all_rules()
    with ProcessPoolExecutor(workers, multiprocessing.get_context("fork")) as pool:
        entries = [entry for found in pool.map(_entries, jobs) for entry in found]
    return Report(tuple(sorted(entries, key=lambda entry: entry.errata_file.parent.name))), notices


def _entries(sources: Sequence[Source]) -> tuple[Entry, ...]:
    return compile_sources(sources).report.entries
