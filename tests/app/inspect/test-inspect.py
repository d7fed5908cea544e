"""An acceptance test from its start to its report, in the real window."""

import json
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

import driver
from driver import containing


def saved_rows(app, key):
    """The results of a step, by key, in the file that the window keeps."""
    files = (app.home / "state/panelbench/inspections").glob("*.json")
    steps = [step for file in files for step in json.loads(file.read_text())["steps"] if step["key"] == key]
    return {row["key"]: row for step in steps for row in step["results"]}


def test_an_inspection_is_judged_kept_and_reported(app):
    app.start()
    app.open_panel("M220Z1-L01")
    app.show_page("Inspect")
    start = app.find("Start Inspection", "push button")
    app.screenshot("inspect-start")
    app.press(start)
    steps = app.find("Steps")
    app.type("CM-22Z11-A-6-J-TN-1-TN-2-6CV-0042")
    app.wait(lambda: "Himax" in json.dumps(saved_rows(app, "label")), "the label to be decoded")
    app.screenshot("inspect-label")

    app.key("alt+n")
    app.press("Run This Step")
    app.wait(lambda: saved_rows(app, "sequence"), "the sequence to be judged")
    app.find(containing("(simulated)"), "list item", steps)
    app.screenshot("inspect-automatic")

    steps.querySelection().selectChild(app.find(containing("Optical figures"), "list item", steps).getIndexInParent())
    app.click(app.find("White, point 7", "text"))
    for reading in ("300", "290", "280", "270", "260", "250", "240", "0,75"):
        app.type(reading)
        app.key("Return")
    app.wait(lambda: saved_rows(app, "optics").get("contrast_ratio", {}).get("value") == 400, "300 over 0.75")
    rows = saved_rows(app, "optics")
    outcomes = [rows[key]["outcome"] for key in ("center_luminance_cd_m2", "contrast_ratio", "uniformity")]
    assert outcomes == ["pass", "fail", "incomplete"], outcomes
    app.screenshot("inspect-optical")

    app.key("alt+d")
    report = app.home / "report.pdf"
    app.choose_file("Save Report", report)
    app.wait(report.exists, "the report")
    assert report.read_bytes().startswith(b"%PDF")

    app.open_panel("V296W1-L01")
    resume = app.find("Resume", "push button")
    app.screenshot("inspect-resume")
    app.press(resume)
    app.wait_active("M220Z1-L01 – Panelbench")
    app.find("Fail (simulated)", "label")


driver.main(test_an_inspection_is_judged_kept_and_reported)
