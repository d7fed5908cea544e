"""How fast panelctl (the first argument) refuses what is too big, and how its cost grows with a file."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path[:0] = [str(Path(__file__).resolve().parents[2] / "tests" / name) for name in ("limits", "data")]
import inputs
from support import scratch_environment

MEMORY_CAP = 1024 * inputs.MIB


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def measure(command: str, content: str | int, expected_status: int) -> tuple[float, float]:
    """Processor seconds and peak MiB."""
    with tempfile.TemporaryDirectory() as folder:
        path = inputs.write(Path(folder, "input"), content)
        environment = scratch_environment(folder)
        report = Path(folder, "time")
        # GNU time, because a child of this process would inherit its peak.
        done = subprocess.run(
            ["time", "-qo", report, "-f", "%U %S %M", sys.argv[1], *command.split(), path],
            env=environment, preexec_fn=cap_memory, capture_output=True, check=False,
        )
        if done.returncode != expected_status:
            sys.exit(f"{command}: exit status {done.returncode}: {done.stderr.decode()}")
        user, system, kib = map(float, report.read_text().split())
    return max(user + system, 0.01), kib / 1024


for name, (command, content, _) in inputs.PAST_THE_LIMIT.items():
    print("refuse {:<22} {:5.2f} s {:6.0f} MiB".format(name, *measure(command, content, 2)))
for name, (command, make) in inputs.SCALABLE.items():
    (seconds, mib), (more_seconds, more_mib) = (measure(command, make(scale), 0) for scale in (1, 10))
    print(f"ten times the {name:<15} {more_seconds / seconds:4.1f} x the time, {more_mib / mib:4.1f} x the memory")
