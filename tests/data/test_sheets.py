"""The shipped panels match the tables in the text of their datasheets, where that is at hand."""

import re
import unittest

from support import PANELS, ROOT, figures, lookup, main

FOLDER = ROOT.parent / "shared/datasheets"
CHI_MEI = ("M170E5-L08", "M190E5-L0A", "M220Z1-L01", "V296W1-L01")
CHUNGHWA = ("CLAA170EA10",)
CELL = r"\t\(?([-+]?[\d.]+|-+|—|)\)?"

# A member, a pattern for the cells before its min, typ and max, and the size of the sheet's unit.
CHI_MEI_ROWS = [
    ("timing.link_clock_hz", r"Clock\tFrequency\t\S+", 1e6),
    ("timing.htotal_clocks", r"\tTotal\tT_?h", 1),
    ("timing.vtotal_lines", r"\tTotal\tT_?v", 1),
    ("timing.frame_rate_hz", r"\tFrame Rate\t\S+", 1),
    ("power.vcc_v", r"Power Supply Voltage\t\S+", 1),
    ("supply.ripple_mv", r"Ripple Voltage\t\S+", 1),
    ("link.common_mode_v", r"common input voltage\t\S+", 1),
    ("backlight.lamp_current_ma", r"Lamp Current\t\S+", 1),
    ("backlight.lamp_voltage_v", r"Lamp Input Voltage\t\S+", 1),
    ("backlight.lamp_frequency_khz", r"Operating Frequency\t\S+", 1),
    ("backlight.power_w", r"Power Consumption\t\S+", 1),
]
CHUNGHWA_ROWS = [
    ("timing.link_clock_hz", r"DCLK\tFrequency\t\S+", 1e6),
    ("timing.htotal_clocks", r"Horizontal Total Time\t\S+", 1),
    ("timing.vtotal_lines", r"Vertical Total Time\t\S+", 1),
    ("timing.frame_rate_hz", r"Vertical Frame Rate\t\S+", 1),
    ("power.vcc_v", r"Voltage for LCD\tVcc", 1),
    ("supply.currents.0.current_ma", r"Current for LCD\t\S+", 1),
    ("supply.ripple_mv", r"Ripple Voltage\t\S+", 1),
    ("supply.inrush_ma", r"Inrush Current\t\S+", 1000),
    ("link.swing_mv", r"Differential Input Voltage\t\S+", 1),
    ("link.common_mode_v", r"\tVCM", 1),
    ("link.termination_ohm", r"\tZm", 1),
    ("backlight.lamp_current_ma", r"operating current\t\S+", 1),
    ("backlight.lamp_frequency_khz", r"Inverter Frequency\t\S+", 1),
    ("backlight.power_w", r"\tWL", 1),
]
CURRENT_ROWS = {"white": "Current\tWhite", "black": "\n\tBlack", "vertical-stripe": "\tVertical Stripe"}
ABSOLUTE_ROWS = {
    "vcc_v": "Power Supply Voltage",
    "logic_v": "Logic Input Voltage",
    "lamp_voltage_v": "Lamp Voltage",
    "lamp_current_ma": "Lamp Current",
    "lamp_frequency_khz": "Lamp Frequency",
}


def sheet(name):
    text = (FOLDER / f"{name}.txt").read_text(encoding="utf-8")
    return text.replace("2.5K", "2500").replace(" _", "_")


def row(text, heading, columns=3, scale=1):
    cells = re.search(heading + CELL * columns + r"\t", text).groups()
    return tuple(round(float(cell) * scale, 6) if re.search(r"\d", cell) else None for cell in cells)


@unittest.skipUnless(FOLDER.is_dir(), "the datasheets are absent")
class Sheets(unittest.TestCase):
    def test_pinouts(self):
        for name in CHI_MEI + CHUNGHWA:
            printed = re.findall(r"^(\d+)\t(\S+)\t(.*)", sheet(name), re.M)
            printed = [line for line in printed if line[1].isupper()]
            start = next(i for i, line in enumerate(printed) if line[1] in ("RXO0-", "NC"))
            pins = PANELS[name]["connectors"][0]["pins"]
            for pin, (number, signal, purpose) in zip(pins, printed[start : start + 30], strict=True):
                with self.subTest(panel=name, pin=number):
                    self.assertEqual((pin["number"], pin["name"]), (int(number), signal))
                    self.check_purpose(pin, purpose.lower())

    def check_purpose(self, pin, purpose):
        self.assertEqual(pin["kind"] == "ground", purpose == "ground")
        self.assertEqual(pin["kind"] == "supply", "power supply" in purpose)
        self.assertEqual(pin["kind"] == "lvds-clock", "clock" in purpose)
        if "lvds " in purpose.replace("sellvds", "") or "(lvds)" in purpose:
            self.assertEqual(pin["polarity"], "+" if "positive" in purpose else "-")
            self.assertEqual(pin["link"], int("even" in purpose))
            lane = re.search(r"channel [oe]?(\d)", purpose)
            self.assertEqual(pin.get("lane"), lane and int(lane[1]))

    def test_timing_and_electrical_tables(self):
        for names, rows in ((CHI_MEI, CHI_MEI_ROWS), (CHUNGHWA, CHUNGHWA_ROWS)):
            for name in names:
                for path, heading, scale in rows:
                    with self.subTest(panel=name, path=path):
                        printed = row(sheet(name), heading, 3, scale)
                        self.assertEqual(figures(lookup(PANELS[name], path)), printed)

    def test_supply_currents(self):
        for name, scale in (("M170E5-L08", 1), ("M190E5-L0A", 1000), ("V296W1-L01", 1000)):
            supply = PANELS[name]["supply"]
            self.assertEqual(figures(supply["inrush_ma"]), row(sheet(name), r"Rush Current\t\S+", 3, 1000))
            for current in supply["currents"]:
                heading = CURRENT_ROWS[current["pattern"]] if current["refresh_hz"] == 60 else "=4.5V"
                self.assertEqual(figures(current["current_ma"]), row(sheet(name), heading, 3, scale), name)

    def test_absolute_ratings(self):
        for name in CHI_MEI:
            for key, heading in ABSOLUTE_ROWS.items():
                least, _, most = figures(PANELS[name]["absolute"][key])
                self.assertEqual((least, most), row(sheet(name), heading + r"\t\S+", 2), (name, key))


if __name__ == "__main__":
    main()
