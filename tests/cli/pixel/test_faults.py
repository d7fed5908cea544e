"""simulate and diagnose."""

import json
import random
import unittest
from pathlib import Path

from harness import PANEL, PANELS, Case, grays, rgb_of, subject


class Faults(Case):
    def seen(self, levels, *fields, expects="vesa-24"):
        panel = json.loads((PANELS / f"{PANEL}.json").read_text())
        panel["link"].update(mapping=expects, bits_per_color=int(expects[-2:]) // 3)
        Path("panel.json").write_text(json.dumps(panel))
        image = self.ppm(len(levels), 1, grays(*levels))
        done = self.ctl("simulate", *subject(len(levels), 1, *fields, panel="panel.json"), "--image", image)
        return list(rgb_of(done.stdout)[::3])

    def test_mappings(self):
        levels = [63, 64, 128, 255]
        for sent, six_bits in (("vesa-24", [63, 0, 0, 63]), ("jeida-24", [15, 16, 32, 63])):
            self.assertEqual([n >> 2 for n in self.seen(levels, f"mapping={sent}", expects="jeida-18")], six_bits)
        self.assertEqual(self.seen([64, 128, 192, 0], "mapping=vesa-24", expects="jeida-24"), [1, 2, 3, 0])
        self.assertEqual(self.seen([1, 2, 3, 128], "mapping=jeida-24"), [64, 128, 192, 32])
        self.assertEqual(self.seen([255, 255], "mapping=jeida-18"), [63, 63])

    def test_swapped_links(self):
        self.assertEqual(self.seen([10, 20, 30, 40, 50, 60], "swap=true"), [20, 10, 40, 30, 60, 50])

    def test_lost_de_is_said(self):
        words = ["simulate", *subject(4, 1), "--pattern=white"]
        self.assertIn(b"DE is lost", self.ctl(*words, "--fault=lane-dead:2").stderr)
        self.assertEqual(self.ctl(*words, "--fault=lane-dead:1").stderr, b"")
        self.refused("links-swapped", *words, "--fault=links-swaped")
        self.assertIn(b"lane-dead:2", self.ctl("simulate", "--list").stdout)

    def test_diagnose(self):
        rgb = random.Random(3).randbytes(32 * 8 * 3)
        words = ["diagnose", "--sent", self.ppm(32, 8, rgb), "--seen"]
        swapped = bytes(rgb[(i // 3 ^ 1) * 3 + i % 3] for i in range(len(rgb)))
        rotated = bytes((level >> 2 | level << 6) & 255 for level in rgb)
        for fault, seen in (("links-swapped", swapped), ("jeida-as-vesa", rotated)):
            for panel in ([PANEL], []):
                done = self.ctl(*words, self.ppm(32, 8, seen, "seen.ppm"), *panel, "--json", status=1)
                self.assertEqual(json.loads(done.stdout)["faults"][0]["name"], fault)
        self.assertIn(b"[jeida-as-vesa]", self.ctl(*words, "seen.ppm", PANEL, status=1).stdout)
        self.assertEqual(json.loads(self.ctl(*words, "in.ppm", "--json").stdout)["verdict"], "no-fault")
        self.refused("32×8", *words, self.ppm(1, 1, grays(0), "small.ppm"))


if __name__ == "__main__":
    unittest.main()
