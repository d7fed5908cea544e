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


def close_message(app):
    app.press(app.find("Close", "push button"))


def test_flash_restore_and_meter(app):
    app.start().open_panel("B101EW05")
    device, image = app.find(re.compile("^Device: "), "push button"), app.home / "board.bin"
    from_menu(app, device, "Simulated Stock Boards", containing("RTD2660"))
    app.find("Device: Simulated: rtd2660, Connected", within=device.parent)
    from_menu(app, device, "Back Up…")
    app.choose_file("Save Backup", image)
    app.find("Backup Saved")
    close_message(app)
    original = image.read_bytes()
    changed = original[:-1] + bytes([original[-1] ^ 1])
    image.write_bytes(changed)

    from_menu(app, device, "Flash Image…")
    app.choose_file("Open Image", image)
    question = app.find("Flash This Image?")
    app.screenshot("stock-flash")
    app.press(app.find("Flash", "push button", question))
    app.find("Image Flashed")
    app.screenshot("stock-flashed")
    close_message(app)

    from_menu(app, device, "Restore…")
    question = app.find("Restore This Backup?")
    app.screenshot("stock-restore")
    app.press(app.find("Restore", "push button", question))
    app.find("Backup Restored")
    close_message(app)
    assert {path.read_bytes() for path in app.home.rglob("backups/*/*.bin")} == {original, changed}

    from_menu(app, device, "Simulated Stock Boards", containing("INA226"))
    app.show_page("Monitor")
    app.find(re.compile(r"^Supply current: [1-9]"), within=app.find("Readings and Events"))
    app.screenshot("stock-meter")


def test_bridge_pattern_and_status(app):
    app.start().open_panel("AA104XD12")
    device = app.find(re.compile("^Device: "), "push button")
    from_menu(app, device, "Simulated Stock Boards", containing("SN65DSI84"))
    app.find("Device: Simulated: sn65dsi84, Connected", within=device.parent)
    app.key("ctrl+p")
    app.wait_active("Push Result")
    app.key("Escape")

    from_menu(app, device, "Test Pattern")
    app.press(app.find("Turn Off", "push button", app.find("Test Pattern Is On")))
    app.find("The test pattern is off", "label")
    from_menu(app, device, "Board Status")
    app.find(containing("PLL"), "label", app.find("Board Status", "dialog"))
    app.screenshot("stock-status")


driver.main(test_set_up_and_lasting_write, test_flash_restore_and_meter, test_bridge_pattern_and_status)
