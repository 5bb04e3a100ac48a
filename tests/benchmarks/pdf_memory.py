"""Peak memory at 500 pages against that at 50, for the command and for the library call. Not for Windows.

usage: python tests/benchmarks/pdf_memory.py FOLDER

Both files repeat the same 50 pages, taken evenly from the PDFs in FOLDER.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2 as pdfium

MOST_RATIO = 1.5
READERS = {
    "clutchbook tables --json": ["-m", "clutchbook", "tables", "--json"],
    "read_pdf": [
        "-c",
        "import sys, pathlib, clutchbook.read.pdf as p; p.read_pdf(pathlib.Path(sys.argv[1]))",
    ],
}
# A child starts with its parent's peak, so a small process in between does the measuring.
MEASURE = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def write_sample(folder, rounds, target):
    documents = [pdfium.PdfDocument(path) for path in sorted(folder.rglob("*.pdf"))]
    pages = [(document, index) for document in documents for index in range(len(document))]
    if not pages:
        sys.exit(f"{folder}: no PDF")
    sample = pdfium.PdfDocument.new()
    for number in [*range(50)] * rounds:
        document, index = pages[number * len(pages) // 50]
        sample.import_pages(document, [index])
    sample.save(target)
    return target


def peak_megabytes(arguments, path):
    """Of the largest process."""
    command = [sys.executable, "-c", MEASURE, sys.executable, *arguments, path]
    peak = int(subprocess.run(command, check=True, capture_output=True).stdout)
    return peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main(folder):
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        paths = [write_sample(folder, rounds, Path(scratch, f"{rounds}.pdf")) for rounds in (1, 10)]
        for name, arguments in READERS.items():
            short, long = (peak_megabytes(arguments, path) for path in paths)
            ratios.append(long / short)
            print(f"{name}: {short:.0f} MB at 50 pages, {long:.0f} MB at 500, {long / short:.2f} times")
    return 0 if max(ratios) <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])) if len(sys.argv) == 2 else __doc__)
