"""Choosing, probing and showing a pattern, in the real window."""

import subprocess
import sys
import zlib
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing

PANEL = "M220Z1-L01"
WIDTH, HEIGHT = map(int, driver.SCREEN.split("x")[:2])


def screen():
    return subprocess.run(["import", "-silent", "-window", "root", "-depth", "8", "rgb:-"], capture_output=True, check=True).stdout


def checker(width, height, level):
    lit, dark = bytes([level] * 3), bytes(3)
    return ((lit + dark) * (width // 2) + (dark + lit) * (width // 2)) * (height // 2)


def show_page(app):
    app.show_page("Patterns")
    return app.find("Probe").parent.parent.parent


def step_to_checker_in_full_screen(app, page):
    gallery = app.find("Patterns", within=page)
    names = [thumbnail.name for thumbnail in gallery]
    gallery.querySelection().selectChild(names.index("Checker") - 1)
    app.key("alt+f")
    app.press(app.find(containing(f"{WIDTH} × {HEIGHT}"), "push button", page))
    app.wait_active("Full-Screen Pattern")
    app.key("Right")
    app.wait(lambda: screen() == checker(WIDTH, HEIGHT, 255), "the checker, pixel for pixel")


def test_choose_probe_and_fill_the_screen(app):
    app.start().open_panel(PANEL)
    page = show_page(app)
    step_to_checker_in_full_screen(app, page)
    app.key("Escape")
    app.wait_active(containing("Panelbench"))

    app.find("Level", "spin button", page).queryValue().currentValue = 0b10110001
    app.find(f"CRC {zlib.crc32(checker(1680, 1050, 0b10110001)):08x}", "label", page)
    app.screenshot("patterns-fit")
    app.click(app.find("Pattern Preview", within=page))
    app.key("Home", "Right", "Down", *["plus"] * 6)
    probe = app.find("Probe", within=page)
    for text in "Pixel 1, 1", "R 177  G 177  B 177", "Link 2 of 2, vesa-24":
        app.find(text, "label", probe)
    app.find("Lane 0: G0=1 R5=1 R4=1 R3=0 R2=0 R1=0 R0=1", within=probe)
    app.find("Lane 3: –=0 B7=1 B6=0 G7=1 G6=0 R7=1 R6=0", within=probe)
    app.screenshot("patterns-zoomed")

    saved = app.home / "panel.json"
    app.key("ctrl+s")
    app.choose_file("Save Configuration", saved)
    app.wait(saved.exists, "the saved configuration")
    app.stop()
    app.start(str(saved), GDK_SCALE="2").wait_active(containing(saved.name))
    step_to_checker_in_full_screen(app, show_page(app))


driver.main(test_choose_probe_and_fill_the_screen)
