"""The shipped panels are consistent, and match figures typed apart from their files."""

import itertools
import re
import unittest

from support import CATALOGUE, PANELS, ROOT, figures, lookup, main, objects

HEADLINES = """
                  M170E5-L08      M190E5-L0A      M220Z1-L01      V296W1-L01      CLAA170EA10
pixels            1280/1024/2     1280/1024/2     1680/1050/2     1280/768/1      1280/1024/2
link_clock_hz     -/54e6/67.5e6   -/54e6/67.5e6   -/59.5e6/74.5e6 62e6/81e6/82e6  45e6/54e6/70e6
htotal_clocks     690/844/960     740/844/960     890/920/1000    1450/1688/2000  685/844/1030
vtotal_lines      1034/1066/1274  1034/1066/1274  1060/1080/1195  780/806/850     1036/1066/1400
frame_rate_hz     56/60/75        56/60/75        56/60/76        -/60/-          50/60/75
lamp_current_ma   2/6.5/7         2/7/7.5         2/7/8           4.2/4.5/4.8     7.5/8/8.5
lamps             4               4               4               16              2
strike            1260/1500       1390/1610       1900/2200       1560/1870       1100/1600
optics            9/5/20          9/5/20          13/7/60         5/5/30          9/5/20
"""


def headlines(panel):
    timing, light, optics = panel["timing"], panel["backlight"], panel["optics"]
    return {key: figures(limit) for key, limit in {**timing, **light}.items() if isinstance(limit, dict)} | {
        "pixels": (timing["hactive"], timing["vactive"], panel["link"]["count"]),
        "lamps": (light["lamp_count"],),
        "strike": (light["strike_voltage_v"]["min"], light["strike_voltage_cold_v"]["min"]),
        "optics": (len(optics["points"]), optics["center_point"], optics["warm_up_min"]),
    }


def pins_of_kind(panel, *kinds):
    for connector in panel["connectors"]:
        yield from [pin for pin in connector["pins"] if pin["kind"] in kinds] * connector["quantity"]


class Catalogue(unittest.TestCase):
    def test_ids_are_file_names(self):
        self.assertEqual([panel["id"] for panel in CATALOGUE.values()], list(CATALOGUE))
        for name in CATALOGUE:
            self.assertRegex(name, r"^[A-Z0-9][A-Z0-9-]+$")

    def test_each_maker_has_one_spelling(self):
        makers = {panel["maker"] for panel in CATALOGUE.values()}
        self.assertEqual(len({re.split(r"\W", maker)[0].lower() for maker in makers}), len(makers))

    def test_origin_and_link_count_are_accounted_for(self):
        for name in CATALOGUE.keys() - PANELS.keys():
            panel = CATALOGUE[name]
            self.assertTrue(panel["origin"]["title"] and panel["origin"]["revision"], name)
            self.assertIn(("reading", "link.count"), [(n["kind"], n.get("field")) for n in panel["notes"]], name)

    def test_no_panel_is_named_in_the_code(self):
        names = re.compile("|".join(re.escape(name.split("-")[0]) for name in PANELS), re.I)
        sources = list((ROOT / "src").rglob("*.[ch]"))
        self.assertTrue(sources)
        self.assertEqual([path for path in sources if names.search(path.read_text(encoding="utf-8"))], [])

    def test_headlines(self):
        names, *rows = map(str.split, HEADLINES.strip().splitlines())
        for key, *cells in rows:
            for name, cell in zip(names, cells, strict=True):
                expected = tuple(None if part == "-" else float(part) for part in cell.split("/"))
                self.assertEqual(headlines(PANELS[name])[key], expected, (name, key))


class Consistency(unittest.TestCase):
    def test_limits_rise_and_name_their_source(self):
        for path, limit in objects(CATALOGUE):
            if limit.keys() & {"min", "typ", "max", "source"}:
                given = [figure for figure in figures(limit) if figure is not None]
                self.assertEqual(given, sorted(given), path)
                self.assertEqual("section" in limit, limit["source"] != "assumed", path)
                self.assertTrue(given or "TBD" in limit["note"] or "no limit" in limit["note"], path)

    def test_typical_clock_is_totals_times_rate(self):
        for name, panel in CATALOGUE.items():
            typical = {key: limit["typ"] for key, limit in objects(panel["timing"]) if key}
            rate_hz = typical["link_clock_hz"] / typical["htotal_clocks"] / typical["vtotal_lines"]
            self.assertAlmostEqual(rate_hz, typical["frame_rate_hz"], delta=0.5, msg=name)

    def test_size_is_pixels_times_pitch(self):
        for name, panel in PANELS.items():
            size = panel["geometry"]
            for side, pixels in (("width", "hactive"), ("height", "vactive")):
                active_mm = size[f"active_{side}_mm"]
                expected_mm = panel["timing"][pixels] * size["pixel_pitch_mm"]
                self.assertAlmostEqual(active_mm, expected_mm, delta=0.01, msg=name)
                self.assertTrue(active_mm < size[f"bezel_{side}_mm"] < size[f"module_{side}_mm"]["typ"], name)

    def test_lamp_power_is_current_times_voltage(self):
        lamps_counted = {"M220Z1-L01": 1, "V296W1-L01": 16 / 0.8}
        for name, panel in PANELS.items():
            light = panel["backlight"]
            one_lamp_w = light["lamp_current_ma"]["typ"] * light["lamp_voltage_v"]["typ"] / 1000
            expected_w = one_lamp_w * lamps_counted.get(name, light["lamp_count"])
            self.assertAlmostEqual(light["power_w"]["typ"] / expected_w, 1, delta=0.005, msg=name)

    def test_every_lvds_wire_and_lamp_has_one_pin(self):
        for name, panel in PANELS.items():
            pins = pins_of_kind(panel, "lvds-data", "lvds-clock")
            expected = itertools.product(range(panel["link"]["count"]), (0, 1, 2, 3, None), "+-")
            self.assertCountEqual([(p["link"], p.get("lane"), p["polarity"]) for p in pins], expected, name)
            self.assertEqual(len(list(pins_of_kind(panel, "high-voltage"))), panel["backlight"]["lamp_count"])

    def test_notes_point_at_members(self):
        for panel in CATALOGUE.values():
            for note in panel["notes"]:
                self.assertIsNotNone(lookup(panel, note.get("field", "")))

    def test_operating_maximum_above_absolute_is_noted(self):
        pairs = {"lamp_current_ma": "lamp_current_ma", "strike_voltage_v": "lamp_voltage_v"}
        clashes = [
            (name, f"backlight.{key}")
            for name, panel in PANELS.items()
            for key, rating in pairs.items()
            if panel["backlight"][key].get("max", 0) > panel["absolute"][rating].get("max", float("inf"))
        ]
        self.assertEqual([name for name, _ in clashes], ["M190E5-L0A", "M220Z1-L01", "V296W1-L01"])
        for name, field in clashes:
            noted = [(note["kind"], note.get("field")) for note in PANELS[name]["notes"]]
            self.assertIn(("contradiction", field), noted)

    def test_centre_point_is_in_the_middle(self):
        for panel in PANELS.values():
            optics = panel["optics"]
            self.assertEqual(optics["points"][optics["center_point"] - 1], {"x": 0.5, "y": 0.5})

    def test_label_fields_fill_their_layout(self):
        for name, panel in PANELS.items():
            for label in panel.get("labels", ()):
                length = sum(field["length"] for field in label["fields"])
                self.assertEqual(length, len(label["layout"].replace("-", "")), name)
                alphabets = {field["kind"]: field.get("alphabet") for field in label["fields"]}
                self.assertEqual((len(set(alphabets["month"])), len(set(alphabets["day"]))), (12, 31), name)
                skipped = set("IOU") - set(alphabets["day"])
                self.assertEqual(skipped, set() if label["layout"].startswith("CM") else set("IOU"), name)


if __name__ == "__main__":
    main()
