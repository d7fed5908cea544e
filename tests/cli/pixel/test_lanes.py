"""pack, against words worked by hand and against sigrok's reading of the VCD."""

import random
import re
import unittest

from harness import PANEL, Case, grays, subject

VESA = "R0 R1 R2 R3 R4 R5 G0 G1 G2 G3 G4 G5 B0 B1 B2 B3 B4 B5 HS VS DE R6 R7 G6 G7 B6 B7 --".split()


class Lanes(Case):
    def pack(self, rgb, *fields):
        width = len(rgb) // 3
        return self.ctl("pack", *subject(width, 1, *fields), "--image", self.ppm(width, 1, rgb)).stdout.hex(" ")

    def test_words_worked_by_hand(self):
        pixel = bytes([0b10000001, 0b01000011, 0b00100100])
        self.assertEqual(self.pack(pixel, "count=1"), "41 01 49 06")
        self.assertEqual(self.pack(pixel, "count=1", "mapping=jeida-24"), "20 28 42 0d")
        self.assertEqual(self.pack(pixel, "count=1", "mapping=jeida-18"), "20 28 42")
        self.assertEqual(self.pack(pixel, "count=1", "mirror=true"), "41 40 49 30")

    def test_the_first_pixel_goes_first_unless_swapped(self):
        self.assertEqual(self.pack(bytes([1, 0, 0, 2, 0, 0])), "01 00 40 00 02 00 40 00")
        self.assertEqual(self.pack(bytes([1, 0, 0, 2, 0, 0]), "swap=true"), "02 00 40 00 01 00 40 00")

    def test_frc_makes_up_the_low_bits_over_four_frames(self):
        image = self.ppm(1, 1, grays(9))
        words = ["pack", *subject(1, 1, "count=1", "mapping=jeida-18"), "--image", image, "--frames=4"]
        for options, total in (([], 8), (["--frc"], 9)):
            self.assertEqual(sum(word & 63 for word in self.ctl(*words, *options).stdout[::3]), total)

    def receive(self, link):
        """As a receiver does: a word starts two slots before the clock rises."""
        lines = self.tool("sigrok-cli", "-I", "vcd", "-i", "out.vcd", "-O", "bits:width=0").decode()
        wires = {}
        for name, bits in re.findall(r"^(?:lvds\.)?(\w+):([01 ]+)$", lines, re.MULTILINE):
            wires[name] = wires.get(name, "") + bits.replace(" ", "")
        rises = [match.end() - 1 for match in re.finditer("01", wires[f"link{link}_clk"])]
        slot = (rises[-1] - rises[0]) / (len(rises) - 1) / 7
        words = []
        for rise in rises:
            times = [round(rise + (1.5 - bit) * slot) for bit in range(7)]
            bits = [int(wires[f"link{link}_d{lane}"][time]) for lane in range(4) for time in times]
            words.append(dict(zip(VESA, bits, strict=True)))
        return words, len(wires["de"])

    def test_sigrok_reads_the_pixels_and_the_timing_back(self):
        rgb = random.Random(2).randbytes(8 * 2 * 3)
        self.ctl("pack", *subject(8, 2), "--image", self.ppm(8, 2, rgb), "--lines=0-5", "-o", "out.vcd")
        for link in (1, 2):
            words, samples = self.receive(link)
            seen = [sum(word[f"{c}{i}"] << i for i in range(8)) for word in words if word["DE"] for c in "RGB"]
            self.assertEqual(seen, [level for i, level in enumerate(rgb) if i // 3 % 2 == link - 1])
            control = {name: "".join(str(word[name]) for word in words) for name in ("DE", "HS", "VS")}
            self.assertEqual(control["DE"], "0000011110" * 2 + "0" * 40)
            self.assertEqual(control["HS"], "1100000000" * 6)
            self.assertEqual(control["VS"], "1" * 30 + "0" * 20 + "1" * 10)
            self.assertAlmostEqual(samples, 60 / 54e6 / 100e-12, delta=1)

    def test_sync_is_low_for_a_panel_that_wants_it(self):
        self.ctl("pack", *subject(8, 2, panel="M220Z1-L01"), "--pattern=white", "-o", "out.vcd")
        words, _ = self.receive(1)
        self.assertEqual([sum(word[name] for word in words) for name in ("DE", "HS", "VS")], [8, 0, 0])

    def test_refusals(self):
        self.refused("0-5", "pack", *subject(8, 2), "--pattern=white", "--lines=0-6", "-o", "out.vcd")
        self.refused(".vcd", "pack", PANEL, "--pattern=white", "--lines=0-1")


if __name__ == "__main__":
    unittest.main()
