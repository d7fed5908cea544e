"""Checks that panelctl imports every timing in Linux's board device trees as fdtget reads it.

Usage: check-linux-timings.py LINUX-SOURCE PANELCTL

Each board is imported compiled, decompiled and as preprocessed source. Needs cpp, dtc and fdtget.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

FIGURES = {
    "clock-frequency": "pixel_clock_hz",
    "hactive": "hactive",
    "hfront-porch": "hfront_porch",
    "hsync-len": "hsync_len",
    "hback-porch": "hback_porch",
    "vactive": "vactive",
    "vfront-porch": "vfront_porch",
    "vsync-len": "vsync_len",
    "vback-porch": "vback_porch",
}
POLARITIES = {"hsync-active": "hsync_positive", "vsync-active": "vsync_positive"}
INCLUDE = re.compile(r'(?:#\s*include|/include/)\s*["<]([^">]+)[">]')

Mode = tuple[str | int | None, ...]  # the node's name, the figures, the polarities, the limits


@dataclass
class Timing:
    path: str
    mode: Mode | None  # None if a figure is missing, or the clock or a size is 0
    preferred: bool


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def boards_with_timings(linux: Path) -> list[Path]:
    """The sources that mention hactive, themselves or through any chain of includes."""
    prefixes = linux / "scripts/dtc/include-prefixes"
    included_by = defaultdict(list)
    pending = []
    for path in linux.glob("arch/*/boot/dts/**/*.dts*"):
        text = path.read_text(errors="replace")
        if "hactive" in text:
            pending.append(path)
        for name in INCLUDE.findall(text):
            for folder in (path.parent, prefixes):
                if (folder / name).exists():
                    included_by[(folder / name).resolve()].append(path)
    found = set(pending)
    while pending:
        more = set(included_by[pending.pop().resolve()]) - found
        found |= more
        pending += more
    return sorted(path for path in found if path.suffix in (".dts", ".dtso"))


def timing_paths(decompiled: str) -> list[str]:
    names, paths = [], []
    for line in map(str.strip, decompiled.splitlines()):
        if line.endswith(" {"):
            names.append(line.split()[-2])
        elif line == "};":
            names.pop()
        elif line.startswith("hactive = "):
            paths.append("/" + "/".join(names[1:]))
    return paths


def read_cells(blob: Path, *queries: tuple[str, str]) -> list[list[int]]:
    """The cells of each (node, property); empty where it is absent."""
    words = (word for query in queries for word in query)
    lines = run("fdtget", "-t", "u", "-d", "", blob, *words).stdout.splitlines()
    if len(lines) != len(queries):
        raise RuntimeError(f"fdtget could not read {queries}")
    return [[int(cell) for cell in line.split()] for line in lines]


def read_timing(blob: Path, path: str) -> Timing:
    parent, name = path.rsplit("/", 1)
    own = ((path, key) for key in (*FIGURES, *POLARITIES, "phandle"))
    *figures, hsync, vsync, phandle, native = read_cells(blob, *own, (parent or "/", "native-mode"))
    preferred = bool(native) and native == phandle
    if any(len(cells) not in (1, 3) for cells in figures):
        return Timing(path, None, preferred)
    typical = dict(zip(FIGURES, (cells[len(cells) // 2] for cells in figures), strict=True))
    if 0 in (typical["clock-frequency"], typical["hactive"], typical["vactive"]):
        return Timing(path, None, preferred)
    ranges = (cells[::2] if len(cells) == 3 and cells == sorted(cells) else (None, None) for cells in figures)
    limits = (bound for bounds in ranges for bound in bounds)
    return Timing(path, (name, *typical.values(), any(hsync), any(vsync), *limits), preferred)


def compare(panelctl: Path, file: Path, timings: list[Timing]) -> str | None:
    """How the import differs from fdtget's reading, if it does."""
    expected = [timing.mode for timing in timings if timing.mode]
    result = run(panelctl, "import", "--json", file)
    if result.returncode != (0 if expected else 2):
        return f"exit {result.returncode}: {result.stderr.strip()}"
    if not expected:
        return None
    limits = (f"{side}_{key}" for key in FIGURES.values() for side in ("min", "max"))
    keys = ("name", *FIGURES.values(), *POLARITIES.values(), *limits)
    modes = [tuple(mode.get(key) for key in keys) for mode in json.loads(result.stdout)["modes"]]
    if Counter(modes) != Counter(expected):
        return f"imported {modes}, but fdtget reads {expected}"
    if len({timing.path.rsplit("/", 1)[0] for timing in timings}) == 1:
        first = next((timing for timing in timings if timing.preferred), timings[0])
        if first.mode and modes[0] != first.mode:
            return f"{modes[0]} is first, but {first.path} is the native mode"
    return None


def check_board(linux: Path, panelctl: Path, board: Path) -> Counter[str]:
    name = board.relative_to(linux)
    with tempfile.TemporaryDirectory() as folder:
        source, blob, decompiled = (Path(folder, file) for file in ("source.dts", "tree.dtb", "back.dts"))
        cpp = ("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp")
        for command in (
            (*cpp, "-I", linux / "scripts/dtc/include-prefixes", board, "-o", source),
            ("dtc", "-q", "-i", board.parent, "-o", blob, source),
            ("dtc", "-q", "-I", "dtb", "-o", decompiled, blob),
        ):
            result = run(*command)
            if result.returncode:
                print(f"{name}: not compiled: {result.stderr.strip()}")
                return Counter({"boards not compiled": 1})
        timings = [read_timing(blob, path) for path in timing_paths(decompiled.read_text())]
        counts = Counter({"boards": 1, "timings": len(timings)})
        for timing in timings:
            if not timing.mode:
                print(f"{name}: {timing.path} is incomplete, and must be refused")
                counts["incomplete timings"] += 1
        forms = {"compiled": blob, "decompiled": decompiled}
        if "/include/" not in source.read_text(errors="replace"):  # dtc reads those files, not cpp
            forms["source"] = source
        for form, file in forms.items():
            counts[f"{form} imports"] += 1
            if difference := compare(panelctl, file, timings):
                print(f"{name}, {form}: {difference}")
                counts["differences"] += 1
        return counts


def main() -> int:
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        return 2
    linux, panelctl = (Path(argument).resolve() for argument in sys.argv[1:])
    total = Counter({"boards": 0, "timings": 0, "differences": 0})
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for counts in pool.map(partial(check_board, linux, panelctl), boards_with_timings(linux)):
            total.update(counts)
    print(", ".join(f"{count} {what}" for what, count in total.items()))
    return int(bool(total["differences"] or total["boards not compiled"] or not total["timings"]))


if __name__ == "__main__":
    sys.exit(main())
