"""Compiles the controller's logic for a Cortex-M, and checks what it needs from outside."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SKIP = 77
COMPILER = "arm-none-eabi-gcc"
ALLOWED = {"memcpy", "memset", "memcmp"}


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def main(include, *sources):
    if not shutil.which(COMPILER):
        print(f"{COMPILER} is not installed")
        return SKIP
    # With only the compiler's own headers, including one of libc's fails.
    own_headers = output(COMPILER, "-print-file-name=include").strip()
    with tempfile.TemporaryDirectory() as folder:
        linked = Path(folder) / "controller.o"
        output(
            COMPILER, "-mcpu=cortex-m3", "-mthumb", "-Os", "-std=c11", "-ffreestanding", "-nostdinc",
            "-isystem", own_headers, "-I", include, "-Wall", "-Wextra", "-Wpedantic", "-Werror",
            "-Wno-missing-field-initializers", "-Wstack-usage=2048", "-nostdlib", "-r", "-o", linked, *sources,
        )
        needed = {line.split()[-1] for line in output("arm-none-eabi-nm", "-u", linked).splitlines()}
        print(output("arm-none-eabi-size", linked))
    if needed - ALLOWED:
        print("Needs more than", ", ".join(sorted(ALLOWED)) + ":", ", ".join(sorted(needed - ALLOWED)))
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
