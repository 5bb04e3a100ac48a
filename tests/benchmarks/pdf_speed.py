"""The reader's speed against pdfplumber's default `extract_tables`, on the same PDFs in one run.

usage: python tests/benchmarks/pdf_speed.py FOLDER
"""

import os
import sys
import time
from pathlib import Path

import pdfplumber

from clutchbook.read.pdf import read_pdf

LEAST_RATIO = 1.5


def with_pdfplumber(path):
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_tables()
            page.close()


def seconds(reader, path):
    """By the clock, and on the processor with child processes included."""
    start, used = time.perf_counter(), sum(os.times()[:4])
    reader(path)
    return time.perf_counter() - start, sum(os.times()[:4]) - used


def main(folder):
    paths = sorted(folder.rglob("*.pdf"))
    if not paths:
        sys.exit(f"{folder}: no PDF")
    # File by file in turn, so that a busy spell of the machine slows both.
    times = [(*seconds(read_pdf, path), *seconds(with_pdfplumber, path)) for path in paths]
    ours, our_work, theirs, their_work = map(sum, zip(*times, strict=True))
    print(f"{len(paths)} files on {os.cpu_count()} cores")
    print(f"clock:     clutchbook {ours:.1f} s, pdfplumber {theirs:.1f} s, {theirs / ours:.1f} times as fast")
    print(
        f"processor: clutchbook {our_work:.1f} s, pdfplumber {their_work:.1f} s, {their_work / our_work:.1f} times"
    )
    return 0 if theirs / ours >= LEAST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
