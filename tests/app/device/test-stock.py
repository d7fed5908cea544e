"""Bench set-ups and an emulated stock board, in the real window."""

import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing


def from_menu(app, device, *titles):
    app.wait_active(containing("Panelbench"))
    app.click(device)
    for title in titles:
        app.press(app.find(title, re.compile("menu item"), device.parent))


def make_set_up(app, device):
    from_menu(app, device, "Bench Set-Ups…")
    app.wait_active("Bench Set-Ups")
    app.press("New…")
    app.wait_active("Bench Set-Up")
    app.type("left-bench")
    app.find("Choose an adapter.", "label")
    app.set_text(app.find(containing("Adapter: ch341a"), "text"), "ch341a")
    app.find(containing("5 V"), "label")
    app.key("alt+a")
    app.press(app.find(containing("INA226"), "menu item"))
    shunt = app.find("Shunt", "text")
    app.set_text(shunt, "a lot")
    app.find(containing("must be a number"), "label")
    app.screenshot("set-up-editor")
    app.set_text(shunt, "0,025")
    app.press("Save")
    app.wait_active("Bench Set-Ups")
    app.find("Edit left-bench")
    app.screenshot("set-up-list")
    (saved,) = (app.home / "config/panelbench/setups").iterdir()
    assert "0.025" in saved.read_text()
    app.key("Escape")


def test_set_up_and_lasting_write(app):
    app.start().open_panel("B101EW05")
    device = app.find(re.compile("^Device: "), "push button")
    make_set_up(app, device)

    from_menu(app, device, "Simulated Stock Boards", containing("24C02"))
    app.find("Device: Simulated: eeprom, Connected", within=device.parent)
    app.key("ctrl+p")
    question = app.find("Write to the Board?")
    app.screenshot("stock-question")
    assert not list(app.home.rglob("backups/*")), "nothing may happen before the answer"
    app.press(app.find("Write", "push button", question))
    app.wait_active("Push Result")
    backup = Path(app.find(containing(str(app.home)), "label").name)
    app.screenshot("stock-pushed")
    assert backup.stat().st_size == 256


driver.main(test_set_up_and_lasting_write)
