"""A batch of a file the size of the national NBI, against one bare pass of Python's csv reader."""

import csv
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.inventories import NBI

MORE = (
    "HIGHWAY_DISTRICT_002", "COUNTY_CODE_003", "LAT_016", "LONG_017", "OWNER_022",
    "STRUCTURE_LEN_MT_049", "DECK_WIDTH_MT_052", "SURFACE_TYPE_108A", "DECK_AREA",
)  # fmt: skip
FIELDS = 123


def write(path, count):
    """Made up, with the real file's number of fields and about its share of culverts."""
    pick, unused = random.Random(1), FIELDS - len(NBI) - len(MORE)
    filler = ",".join(
        pick.choice(("0", "N", "99.99", "12.4", "", "2020", "1")) for _ in range(unused)
    )
    with path.open("w", newline="") as file:
        file.write(",".join((*NBI, *MORE, *(f"UNUSED{n}" for n in range(unused)))) + "\r\n")
        for n in range(count):
            built, is_culvert = pick.randint(1905, 2023), pick.random() < 0.23
            county = n * 3000 // count
            river = pick.choice(["MILL RUN"] * 28 + ["O'BRIEN FORK", "ELM, ASH CREEKS"])
            row = (
                1 + n * 52 // count, f"{n:015}", 1, f"'{river} {n % 9973}'", "",
                f"'COUNTY ROUTE {n % 7919}'", f"'{n % 97 / 10} MI N OF JUNCTION {n % 1009}'", built,
                pick.choice("1356"), "N" if is_culvert else pick.choice("345566677777889"),
                f"{pick.randint(1, 12)}{pick.randint(22, 24)}",
                pick.randint(built, 2023) if pick.random() < 0.14 else 0,
                "N" if is_culvert else pick.choice("1111111298"), pick.choice("0001"),
                county % 9, county, pick.randint(26e6, 48e6), pick.randint(70e6, 124e6),
                pick.choice(("01", "01", "02", "04")), pick.randint(60, 2000) / 10, 9.8,
                pick.choice("1166"), pick.randint(5000, 200_000) / 100, filler,
            )  # fmt: skip
            file.write(",".join(map(str, row)) + "\r\n")


def bare_pass(path):
    start = time.process_time()
    with path.open(newline="") as file:
        for _ in csv.reader(file):
            pass
    return time.process_time() - start


def batch(path, output):
    """Processor seconds and peak MB of the whole command."""
    command = [
        sys.executable,
        "-m",
        "spanlife.addin",
        "batch",
        path,
        "-o",
        output,
        "--year",
        "2025",
    ]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0
    return used.ru_utime + used.ru_stime, used.ru_maxrss / 1024


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for count in (156_250, 625_000):
            path = Path(folder, f"{count}.txt")
            write(path, count)
            for kind in ("xlsx", "csv"):
                before, (seconds, peak) = bare_pass(path), batch(path, path.with_suffix(f".{kind}"))
                passes = 2 * seconds / (before + bare_pass(path))
                print(
                    f"{count:,} rows, {path.stat().st_size / 1e6:.0f} MB, to {kind}: {seconds:.1f} "
                    f"s, or {passes:.1f} bare passes (target 6); {peak:.0f} MB (target 1,000)"
                )
