"""From a picked panel to a lit and measured one, in the real window."""

import json
import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing

PANEL = "M220Z1-L01"
CURRENT = re.compile(r"^Supply current: (\d+) mA, no limit given")


def button(app, name, within=None):
    return app.find(name, "push button", within)


def show_monitor(app):
    """Hidden pages are in the tree too, with power buttons of their own, so searches stay within this one."""
    app.show_page("Monitor")
    return app.find("Readings and Events")


def current_ma(app, page, picture):
    """The supply current with that picture on screen. This panel's sheet gives it as TBD."""
    app.find(f"{picture}: no limit given", "label", page)
    return int(app.wait(lambda: (chart := app.lookup(CURRENT, within=page)) and CURRENT.match(chart.name), "a current")[1])


def break_and_fix(app):
    app.show_page("Power")
    app.set_text("Supply voltage", "6.25")
    app.find(re.compile(r"^Findings: \d+ error"))
    app.press(button(app, "Push"))
    refusal = app.find("Could Not Push")
    app.find(containing("6.25 V"), "label", refusal)
    app.press(button(app, "Close", refusal))
    app.wait_active(containing("Panelbench"))

    finding = app.find(containing("6.25 V"), "list item")
    app.press(button(app, containing("Set to"), finding))
    app.find(re.compile(r"^Findings: (Within limits|No errors)"))
    return app.text("Supply voltage")


def export(app):
    path = app.home / "out.json"
    app.key("ctrl+e")
    app.wait_text("Preview", containing("panelbench-config"))
    app.press("Save…")
    app.choose_file("Export to File", path)
    app.wait(path.exists, "the exported file")
    app.wait_active(containing("Panelbench"))
    return json.loads(path.read_text())


def test_pick_fix_export_push_watch(app):
    app.start().open_panel(PANEL)
    vcc = break_and_fix(app)
    assert export(app)["power"]["vcc_v"] == float(vcc)

    app.press(button(app, "Push"))
    result = app.find("Push Result", "dialog")
    app.find(f"Supply voltage: {vcc} V, {vcc} V, ✓ Same", within=result)
    assert app.lookup(containing("Differs"), within=result) is None
    app.screenshot("push")
    app.press(button(app, "Power On", result))

    page = show_monitor(app)
    app.find("Panel: On", "label", page)
    app.find("Simulated", "label", page)
    app.find(re.compile(r"^Lamp 4 current: .*Within limits"), within=page)
    white = current_ma(app, page, "White")

    app.show_page("Patterns")
    app.click(app.find("Black", "label"))
    app.find("On the simulated panel at 1680 × 1050", "label")
    app.screenshot("patterns")
    app.show_page("Monitor")
    # This panel is normally white, so black takes the most current.
    app.wait(lambda: current_ma(app, page, "Black") > 1.3 * white, "the current to follow the picture")
    app.find("No alarms", "label", page)
    app.screenshot("monitor")

    app.press(button(app, "Power Off", page))
    app.find("Panel: Off", "label", page)
    app.find(containing("Supply current: 0 mA"), within=page)


def test_sixteen_lamps_and_closing_while_lit(app):
    app.start().open_panel("V296W1-L01")
    page = show_monitor(app)
    app.find("Nothing to Watch Yet", "label", page)
    app.screenshot("monitor-empty")
    app.press(button(app, "Power On", page))
    app.find(re.compile(r"^Lamp 16 current: .*Within limits"), within=page)
    app.screenshot("monitor-sixteen")
    app.key("ctrl+w")
    app.wait_exit()

    app.start().open_panel(PANEL)
    page = show_monitor(app)
    app.find(containing("holds a configuration for V296W1-L01"), "label", page)
    app.find("Panel: Off", "label", page)


def choose_fault(app, title):
    app.click(button(app, re.compile("^Device: ")))
    app.press("Simulate a Fault")
    app.screenshot("menu")
    app.press(title)


def test_fault_is_shown_and_cleared(app):
    app.start().open_panel(PANEL)
    page = show_monitor(app)
    choose_fault(app, "Open Lamp")
    app.find(containing("Simulated: Open Lamp"), "label")
    app.press(button(app, "Power On", page))
    app.find(re.compile(r"^Lamp 2 current was .*a lamp is dark"), "label", page)
    app.find("Panel: Off", "label", page)
    app.screenshot("fault")

    choose_fault(app, "No Fault")
    app.find("Simulated Board", "label")
    app.press(button(app, "Clear Fault and Power On", page))
    app.find("Panel: On", "label", page)
    app.wait(lambda: app.lookup(containing("a lamp is dark"), within=page) is None, "the fault to go")


def from_menu(app, title):
    app.wait_active(containing("Panelbench"))
    app.click(button(app, re.compile("^Device: ")))
    app.press(title)


def test_firmware_then_a_plain_display(app):
    app.start().open_panel(PANEL)
    from_menu(app, "Update Firmware…")
    app.choose_file("Open Firmware Image", Path(app.program).parent.parent / "virtual/virtual-demo.dfu")
    question = app.find("Update Firmware?")
    app.find(containing("-demo"), "label", question)
    app.screenshot("firmware")
    app.press(button(app, "Update", question))
    result = app.find("Firmware Updated")
    app.find(containing("-demo"), "label", result)
    app.press(button(app, "Close", result))

    from_menu(app, "Plain USB display (simulated)")
    app.find("Simulated GUD", "label")
    app.press(button(app, "Push"))
    result = app.find("Push Result", "dialog")
    app.find("Accepted, but not verified", "label", result)
    app.screenshot("plain-push")
    app.press(button(app, "Power On", result))
    app.wait_active(containing("Panelbench"))
    app.click(button(app, "Device: Simulated GUD, On"))
    for title in "Read from Board", "Store on Board", "Update Firmware…":
        assert not app.has_state(app.find(title, "menu item"), "sensitive"), title
    app.screenshot("plain-menu")
    app.press("Save Traffic Log…")
    log = app.home / "usb.txt"
    app.choose_file("Save Traffic Log", log)
    app.wait(log.exists, "the traffic log")
    assert "open virtual:gud" in log.read_text()
    from_menu(app, "Board Information")
    app.find(containing("plain USB display"), "label")
    app.screenshot("plain-information")


driver.main(
    test_pick_fix_export_push_watch,
    test_sixteen_lamps_and_closing_while_lit,
    test_fault_is_shown_and_cleared,
    test_firmware_then_a_plain_display,
)
