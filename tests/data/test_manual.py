"""The manual's links lead somewhere, and its commands run with panelctl (the first argument)."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from support import ROOT, main, scratch_environment

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# Examples that need the reader's own files or hardware.
NEEDS_MORE = re.compile(
    r"board\.dtb|panel\.dtsi|Xorg|edid\.bin|--readings|datasheet | panel\.json|--frames"
    r"|panelctl (push|read|power|run|flash|backup|restore|status|test-pattern|inspect)\b(?!.*--device virtual)"
)
FINDS_A_FAULT = re.compile(r"fault=|^panelctl diagnose|# refused")


def commands(page):
    for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S):
        for line in block.splitlines():
            if line.startswith("panelctl ") and not NEEDS_MORE.search(line):
                yield re.sub(r"--duration \d+", "--duration 1", line)


class Manual(unittest.TestCase):
    def test_links(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")

    def test_commands(self):
        """In one folder, the README first, since other pages use the file that it makes."""
        folder = self.enterContext(tempfile.TemporaryDirectory())
        environment = scratch_environment(folder)
        environment["PATH"] = f"{Path(sys.argv[1]).resolve().parent}:{os.environ['PATH']}"
        lines = [line for page in PAGES for line in commands(page)]
        self.assertGreater(len(lines), 30)
        for line in lines:
            done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=folder, env=environment,
                                  stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
            with self.subTest(line):
                self.assertEqual(done.returncode, 1 if FINDS_A_FAULT.search(line) else 0, done.stderr)


main()
