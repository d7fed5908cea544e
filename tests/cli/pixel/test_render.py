"""render, its output, and patterns in run."""

import json
import os
import resource
import subprocess
import unittest
import zlib
from pathlib import Path

from harness import PANELCTL, Case, grays, rgb_of, subject

WHITE = ["render", *subject(8, 2), "--pattern", "white"]


class Render(Case):
    def test_list(self):
        patterns = {entry["name"]: entry for entry in json.loads(self.ctl("render", "--list", "--json").stdout)}
        self.assertIn("size", [parameter["name"] for parameter in patterns["checker"]["parameters"]])
        self.assertIn(b"size=1", self.ctl("render", "--list").stdout)

    def test_scrolling_frames_and_their_crcs(self):
        image = self.ppm(4, 1, grays(1, 2, 3, 4))
        done = self.ctl("render", *subject(4, 1), "--image", image, "--frames=2", "--scroll=1", "--crc", "-o", "f")
        frames = [grays(1, 2, 3, 4), grays(2, 3, 4, 1)]
        self.assertEqual(rgb_of(Path("f").read_bytes()), b"".join(frames))
        self.assertEqual(done.stdout.split(), [b"%08x" % zlib.crc32(frame) for frame in frames])

    def test_imagemagick_reads_what_is_written(self):
        words = ["render", *subject(33, 5), "--pattern", "color-bars"]
        raw = rgb_of(self.ctl(*words).stdout)
        self.assertEqual(self.ctl(*words, "--crc").stdout, b"%08x\n" % zlib.crc32(raw))
        for name in ("out.PNG", "out.ppm"):
            self.ctl(*words, "-o", name)
            self.assertEqual(self.tool("convert", name, "-depth", "8", "rgb:-"), raw)

    def test_refusals(self):
        self.refused("one frame", *WHITE, "--frames=2", "-o", "out.png")
        self.refused("--frames", *WHITE, "--frames=0")
        self.refused("--simd", *WHITE, "--simd=mmx")
        self.refused("SUBJECT", "render", "--pattern=white")
        self.refused("16384", "render", *subject(16385, 2), "--pattern=white")
        self.assertEqual(list(Path().glob("out*")), [])

    def test_an_unknown_level_in_the_environment_is_said(self):
        self.assertIn(b"mmx", self.ctl(*WHITE, env={**os.environ, "PANELBENCH_SIMD": "mmx"}).stderr)

    def test_a_failed_stream_keeps_the_old_file(self):
        Path("out").write_text("old")
        self.refused(
            "cannot be written", *WHITE, "--frames=100", "-o", "out",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        )  # fmt: skip
        self.assertEqual(Path("out").read_text(), "old")
        self.assertEqual(list(Path().glob(".panelctl*")), [])

    def test_a_closed_pipe_ends_it_quietly(self):
        words = [PANELCTL, *WHITE, "--frames=2000000000"]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
            self.assertEqual(child.stdout.read(4), b"\xff" * 4)
            child.stdout.close()
            self.assertEqual((child.wait(), child.stderr.read()), (0, b""))

    def test_a_datasheet_current_holds_only_for_the_usual_picture(self):
        for spec, limited in (("black", True), ("black:scroll=2", False)):
            done = self.ctl("run", "M190E5-L0A", "--device=virtual", "--duration=0.05", "--json", "--pattern", spec)
            report = json.loads(done.stdout)
            self.assertEqual((report["pattern"], "limit" in report["readings"]["icc_ma"]), (spec, limited))


if __name__ == "__main__":
    unittest.main()
