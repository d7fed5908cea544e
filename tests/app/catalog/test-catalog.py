"""Filtering the catalogue and comparing two panels, in the real window."""

import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing


def test_filter_then_compare(app):
    app.start()
    app.open_panel("M170E5-L08")
    app.click(containing("Filter Panels"))
    clear = app.find("Clear", "push button")
    app.key("Return", "End", "Return")
    app.find(re.compile(r"^0 of \d+ panels$"), "label")
    app.screenshot("filter")
    app.press(clear)
    app.find(re.compile(r"^1 of \d+ panels$"), "label")
    app.key("Escape")

    app.show_page("Panel")
    app.key("alt+c")
    app.wait_active("Compare Panels")
    dialog = app.find("Compare Panels")
    app.type("V296W1-L01")
    app.find("V296W1-L01", "list item", dialog)
    app.key("Return")
    app.find(containing("V296W1-L01 cannot replace M170E5-L08"), "label", dialog)
    app.find("Destructive", "label", dialog)
    app.screenshot("compare")
    app.key("alt+s")
    app.find(containing("M170E5-L08 cannot replace V296W1-L01"), "label", dialog)


driver.main(test_filter_then_compare)
