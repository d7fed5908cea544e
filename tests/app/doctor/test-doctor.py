"""From a wrong picture to its fix, in the real window."""

import json
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing

PANEL = "M220Z1-L01"
PANEL_FILE = Path(__file__).resolve().parents[3] / "data/panels" / f"{PANEL}.json"


def open_doctor(app):
    app.open_panel(PANEL)
    app.show_page("Patterns")
    app.press(app.find("Picture Wrong?", "push button"))
    app.wait_active("Picture Doctor")


def test_swapped_links_are_explained_and_fixed(app):
    app.start()
    open_doctor(app)
    compare = app.find(containing("Captured Frame"), "push button")
    app.wait(lambda: app.has_state(compare, "sensitive"), "the picture to be drawn")
    app.click(app.find(re.compile("links swapped", re.IGNORECASE), "label"))

    pins = json.loads(PANEL_FILE.read_text())["connectors"][0]["pins"]
    first_pin = next(pin["name"] for pin in pins if "lane" in pin)
    app.find(containing(first_pin), "label")
    app.screenshot("doctor-fault")
    app.press("Apply Fix")

    app.wait_active(containing("Panelbench"))
    app.show_page("Link")
    swap = app.find("Swap links", "check box")
    app.wait(lambda: app.has_state(swap, "checked"), "the links to be swapped")
    app.key("ctrl+z")
    app.wait(lambda: not app.has_state(swap, "checked"), "one undo to take the fix back")


driver.main(test_swapped_links_are_explained_and_fixed)
