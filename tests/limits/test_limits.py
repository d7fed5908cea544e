"""panelctl (the first argument) refuses what is past its limits, and a failed save loses nothing."""

import os
import resource
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import inputs

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "data"))
from support import main, scratch_environment


class Limits(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def panelctl(self, *arguments, **options):
        environment = scratch_environment(self.folder)
        # ASan cannot start under an address-space limit, so it keeps the cap itself.
        environment["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":hard_rss_limit_mb=1024"
        return subprocess.run([sys.argv[1], *arguments], env=environment, capture_output=True, text=True, **options)

    def test_refusals_name_the_limit(self):
        for name, (command, content, says) in inputs.PAST_THE_LIMIT.items():
            done = self.panelctl(*command.split(), inputs.write(self.folder / "input", content))
            self.assertEqual(done.returncode, 2, (name, done.stderr))
            self.assertIn(says, done.stderr.replace(str(self.folder), ""), name)

    def test_large_files_are_read(self):
        for name, (command, content) in inputs.SCALABLE.items():
            done = self.panelctl(command, inputs.write(self.folder / "input", content(1)))
            self.assertEqual(done.returncode, 0, (name, done.stderr))

    def save_with_room_for_100_bytes(self, on_overflow):
        def restrict():
            signal.signal(signal.SIGXFSZ, on_overflow)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        path = self.folder / "bench.json"
        self.assertEqual(self.panelctl("solve", "M220Z1-L01", "--refresh", "60", "-o", path).returncode, 0)
        before = path.read_bytes()
        done = self.panelctl("solve", path, "--refresh", "75", "-o", path, preexec_fn=restrict)
        self.assertEqual(path.read_bytes(), before)
        return done

    def test_no_room_keeps_the_old_file(self):
        done = self.save_with_room_for_100_bytes(signal.SIG_IGN)
        self.assertEqual(done.returncode, 2)
        self.assertIn("bench.json: cannot be written", done.stderr)
        self.assertEqual([path.name for path in self.folder.glob("bench*")], ["bench.json"])

    def test_kill_while_saving_keeps_the_old_file(self):
        self.assertEqual(self.save_with_room_for_100_bytes(signal.SIG_DFL).returncode, -signal.SIGXFSZ)


main()
