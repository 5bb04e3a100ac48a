"""Time and memory of the build with the catalogues copied under new ids.

python tests/benchmarks/site_scale.py [--copies N]
"""

import argparse
import os
import re
import shutil
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from clutchbook.resources import RAW

ALLOWANCE = 1.2


def copy_catalogues(target: Path, copies: int) -> None:
    """Each copy refers to its own editions, so that it is a range of its own."""
    ids = [recipe.parent.name for recipe in RAW.glob("*/recipe.toml")]
    named = re.compile(f'(?<=")({"|".join(ids)})(?=")')
    for copy in range(copies):
        suffix = f"-copy{copy}" if copy else ""
        for catalogue in ids:
            folder = shutil.copytree(RAW / catalogue, target / (catalogue + suffix))
            for path in folder.glob("*.toml"):
                path.write_text(named.sub(rf"\1{suffix}", path.read_text(encoding="utf-8")), encoding="utf-8")


def measure(folder: Path, copies: int) -> dict[str, float]:
    """Memory is the peak of the largest process."""
    copy_catalogues(folder / "raw", copies)
    command = [
        "-m",
        "clutchbook",
        "build",
        "--allow-open",
        "--raw",
        str(folder / "raw"),
        "--out",
        str(folder / "out"),
    ]
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, [sys.executable, *command], os.environ), 0)
    if status:
        sys.exit(f"the build of {copies} copies failed")
    return {
        "seconds": time.perf_counter() - start,
        "processor seconds": usage.ru_utime + usage.ru_stime,
        "MB of memory": usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--copies", type=int, default=10)
    copies = parser.parse_args().copies
    with TemporaryDirectory() as name:
        one, many = measure(Path(name, "one"), 1), measure(Path(name, "many"), copies)
    limit = ALLOWANCE * copies
    for name, small in one.items():
        print(f"{small:.1f} -> {many[name]:.1f} {name}: {many[name] / small:.1f} times (limit {limit:g})")
    return int(any(many[name] > limit * small for name, small in one.items()))


if __name__ == "__main__":
    sys.exit(main())
