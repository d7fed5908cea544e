"""Sums the TAP results in meson's testlog.json into one closing line."""

import json
import re
import sys
from collections import Counter


def count(program: dict) -> Counter[str]:
    counts: Counter[str] = Counter()
    for line in program.get("stdout", "").splitlines():
        if re.match(r"not ok\b", line):
            counts["failed"] += 1
        elif re.match(r"ok\b", line):
            counts["skipped" if "# SKIP" in line else "passed"] += 1
    result = program["result"]
    if result not in ("OK", "SKIP"):
        # A crash, a leak or a time-out fails the program without printing "not ok".
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["passed" if result == "OK" else "skipped"] = 1
    return counts


def main(path: str) -> int:
    with open(path, encoding="utf-8") as log:
        total = sum((count(json.loads(line)) for line in log), Counter())
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
