"""What the window keeps between runs: unsaved edits after a crash, the last document and the recent files."""

import json
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import driver
from sheet import example_sheet

PANELCTL = sys.argv[2]


def make_document(app):
    path = app.home / "my_bench.json"
    subprocess.run([PANELCTL, "export", "M220Z1-L01", "--format", "json", "-o", path], check=True, stderr=subprocess.DEVNULL)
    return path


def supply(path):
    return json.loads(path.read_text())["power"]["vcc_v"]


def test_crash_then_restart(app):
    path, unsaved = make_document(app), app.home / "state/panelbench/unsaved"
    app.start(path, GSETTINGS_BACKEND="keyfile")
    app.wait_active("my_bench.json – Panelbench")
    app.key("alt+4")
    app.set_text("Supply voltage", "5.2")
    app.wait(lambda: [supply(copy) for copy in unsaved.glob("*.json")] == [5.2], "the journal")
    app.stop()
    assert supply(path) == 5

    app.start(GSETTINGS_BACKEND="keyfile")
    app.wait_active("• my_bench.json – Panelbench")
    app.key("ctrl+s")
    app.wait_active("my_bench.json – Panelbench")
    app.key("ctrl+q")
    app.wait_exit()
    assert supply(path) == 5.2 and not list(unsaved.iterdir())
    assert f"recent-files=['{path.as_uri()}']" in (app.home / "config/glib-2.0/settings/keyfile").read_text()

    app.start(GSETTINGS_BACKEND="keyfile")
    app.wait_active("my_bench.json – Panelbench")
    app.key("alt+4")
    app.set_text("Supply voltage", "5.3")
    app.wait(lambda: list(unsaved.glob("*.json")), "the journal")
    app.key("ctrl+q")
    app.press("Discard")
    app.wait_exit()
    assert supply(path) == 5.2 and not list(unsaved.iterdir())


def test_draft_and_its_sheet_outlive_a_crash(app):
    sheet, unsaved = app.home / "sheet.pdf", app.home / "state/panelbench/unsaved-panels"
    sheet.write_bytes(example_sheet.pdf())
    app.launch(sheet)
    app.wait_active("Review Draft")
    app.set_text("Clock, per link, maximum", "70")
    app.wait(lambda: any("70000000" in copy.read_text() for copy in unsaved.glob("*.json")), "the journal")
    app.wait(lambda: list(unsaved.glob("*.sheet")), "the sheet's copy")
    app.stop()
    sheet.unlink()

    app.launch()
    app.wait_active("Review Draft")
    app.find(re.compile("^Datasheet page"))
    app.screenshot("recovered-draft")
    app.key("ctrl+s")
    app.wait_active(f"{example_sheet.MODEL} – Panelbench")
    saved = json.loads((app.home / f"data/panelbench/panels/{example_sheet.MODEL}.json").read_text())
    assert saved["timing"]["link_clock_hz"]["max"] == 70_000_000
    reviews = {entry["field"]: entry.get("review") for entry in saved["draft"]["evidence"]}
    assert reviews["timing.link_clock_hz"] == "corrected" and saved["draft"]["reviewed"] is False
    app.wait(lambda: not list(unsaved.iterdir()), "the journal to go")


def test_stored_edits_of_version_1_open(app):
    stored = Path(__file__).resolve().parents[2] / "data/stored/1"
    for folder, name in [("unsaved", "config.json"), ("unsaved-panels", "panel-edit.json")]:
        journal = app.home / "state/panelbench" / folder
        journal.mkdir(parents=True)
        (journal / "a.origin").touch()
        (journal / "a.json").write_bytes((stored / name).read_bytes())
    app.launch()
    app.wait_active("New Panel")
    assert (app.text("Model"), app.text("Width")) == ("HALF-TYPED", "800")
    app.key("Escape")
    app.press(app.find("Discard", "push button", app.find("Discard Changes?")))
    app.wait_active(f"• {json.loads((stored / 'config.json').read_text())['panel']['id']} – Panelbench")
    app.wait(lambda: not list(journal.iterdir()), "the discarded panel's journal to go")


def test_interruption_while_lit_keeps_edits(app):
    path, unsaved = make_document(app), app.home / "state/panelbench/unsaved"
    app.start(path)
    app.wait_active("my_bench.json – Panelbench")
    app.key("alt+4")
    app.set_text("Supply voltage", "5.2")
    app.key("F5")
    app.find("Device: Simulated Board, On", "push button")
    app.process.terminate()
    app.wait_exit()
    assert [supply(copy) for copy in unsaved.glob("*.json")] == [5.2]


def test_broken_journal_is_kept(app):
    unsaved = app.home / "state/panelbench/unsaved"
    unsaved.mkdir(parents=True)
    (unsaved / "old.origin").touch()
    (unsaved / "old.json").write_text('{"format": ')
    app.launch()
    app.find(driver.containing("old.json.unreadable"), "label")
    assert (unsaved / "old.json.unreadable").read_text() == '{"format": '


def test_three_clicks_light_a_panel(app):
    app.start()
    app.find("AA104XD12", "list item")
    app.screenshot("start")
    app.press("Try an Example")
    app.wait_active("M220Z1-L01 – Panelbench")
    app.show_page("Monitor")
    app.press("Power On")
    app.find("Panel: On")


driver.main(test_three_clicks_light_a_panel, test_crash_then_restart, test_draft_and_its_sheet_outlive_a_crash,
            test_stored_edits_of_version_1_open, test_interruption_while_lit_keeps_edits,
            test_broken_journal_is_kept)
