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


def show_view(app, page, title):
    app.press(app.find(title, re.compile("button"), page))


def current_ma(app, page, picture):
    """The supply current with that picture on screen. This panel's sheet gives it as TBD."""
    app.find(f"{picture}: no limit given", "label", page)
    return int(app.wait(lambda: (chart := app.lookup(CURRENT, within=page)) and CURRENT.match(chart.name), "a current")[1])


def break_and_fix(app):
    app.show_page("Power")
    app.set_text("Supply voltage", "6.25")
    app.find(re.compile(r"^Findings: \d+ error"))
    app.key("ctrl+p")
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

    app.key("ctrl+p")
    app.wait_active("Push Result")
    result = app.find("Push Result", "dialog")
    app.find(f"Supply voltage: {vcc} V, {vcc} V, ✓ Same", within=result)
    assert app.lookup(containing("Differs"), within=result) is None
    app.screenshot("push")
    app.press(button(app, "Power On", result))

    page = show_monitor(app)
    app.find("Panel: On", "label", page)
    app.find("Simulated", "label", page)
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
    app.key("F5")
    show_view(app, page, "Backlight")
    app.find(re.compile(r"^Lamp 16 current: .*Within limits"), within=page)
    app.screenshot("monitor-sixteen")
    app.key("ctrl+w")
    app.wait_exit()

    app.start().open_panel(PANEL)
    page = show_monitor(app)
    app.find(containing("holds a configuration for V296W1-L01"), "label", page)
    app.find("Panel: Off", "label", page)


def device_button(app):
    return button(app, re.compile("^Device: "))


def from_menu(app, device, *titles):
    """The menu belongs to its button, which spares a search of the whole window."""
    app.wait_active(containing("Panelbench"))
    app.click(device)
    for title in titles:
        app.press(app.find(title, re.compile("menu item"), device.parent))


def read_cursors(app, page):
    """Cursor A goes to the start, before the supply has risen, and B stays on the lit panel."""
    app.click(app.find(re.compile("^Supply voltage: "), within=page))
    app.key("0", "b", "a", *["Left"] * 100)
    app.find(re.compile(r"^Cursors: +A 0 s +B [\d.]+ m?s"), "label", page)
    app.find(re.compile(r"B ≈?(4\.9|5\.0)\d +Δ "), "label", page)


def test_fault_sequence_cursors_and_recording(app):
    app.start().open_panel(PANEL)
    page, device, log = show_monitor(app), device_button(app), app.home / "run.csv"
    from_menu(app, device, "Backlight Fault", "Open lamp or LED string")
    app.press(button(app, containing("Record to CSV"), page))
    app.choose_file("Record to CSV", log)
    app.find(re.compile(r"Recording .* to .*run\.csv"), "label", page)
    app.press(button(app, "Power On", page))
    app.find(re.compile(r"^Lamp 2 current was .*a lamp is dark"), "label", page)
    app.screenshot("fault")

    # Changing the board ends the recording.
    from_menu(app, device, "No Simulated Fault")
    app.press(button(app, "Clear Fault and Power On", page))
    app.find("Panel: On", "label", page)
    app.find("No alarms", "label", page)
    read_cursors(app, page)
    assert app.has_state(app.find("Pause Charts", within=page), "pressed")
    app.screenshot("cursors")
    show_view(app, page, "Sequence")
    app.find("✓ pass", "label", page)
    app.screenshot("sequence")

    app.press(button(app, "Open Recording", page))
    app.choose_file("Open Recording", log)
    app.find(containing("Recording of a simulated panel: run.csv"), "label", page)
    app.find(containing("a lamp is dark"), "label", page)
    app.find(re.compile(r"^Supply voltage: 0\.\d+ to 5\.\d+ V, recorded"), within=page)
    app.screenshot("recording")


def test_firmware_then_a_plain_display(app):
    app.start().open_panel(PANEL)
    device = device_button(app)
    from_menu(app, device, "Update Firmware…")
    app.choose_file("Open Firmware Image", Path(app.program).parent.parent / "virtual/virtual-demo.dfu")
    question = app.find("Update Firmware?")
    app.find(containing("-demo"), "label", question)
    app.screenshot("firmware")
    app.press(button(app, "Update", question))
    result = app.find("Firmware Updated")
    app.find(containing("-demo"), "label", result)
    app.press(button(app, "Close", result))

    from_menu(app, device, "Plain USB display (simulated)")
    app.find("Simulated GUD", "label", device)
    app.press(button(app, "Push"))
    result = app.find("Push Result", "dialog")
    app.find("Accepted, but not verified", "label", result)
    app.screenshot("plain-push")
    app.press(button(app, "Power On", result))
    app.wait_active(containing("Panelbench"))
    app.click(button(app, "Device: Simulated GUD, On", device))
    for title in "Read from Board", "Store on Board", "Update Firmware…":
        assert app.lookup(title, "menu item", device.parent) is None, title
    app.screenshot("plain-menu")
    app.press(app.find("Save Traffic Log…", "menu item", device.parent))
    log = app.home / "usb.txt"
    app.choose_file("Save Traffic Log", log)
    app.wait(log.exists, "the traffic log")
    assert "open virtual:gud" in log.read_text()
    from_menu(app, device, "Board Information")
    app.find(containing("plain USB display"), "label")
    app.screenshot("plain-information")


driver.main(
    test_pick_fix_export_push_watch,
    test_sixteen_lamps_and_closing_while_lit,
    test_fault_sequence_cursors_and_recording,
    test_firmware_then_a_plain_display,
)
