"""The window's main job by keyboard alone, seen from outside, as a sandbox allows.

The argument is the window's program, with a panelctl beside it that shares its folders.
"""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "app"))
import driver

PANEL = "V296W1-L01"


def board():
    panelctl = Path(sys.argv[1]).with_name("panelctl")
    return subprocess.run([panelctl, "devices"], capture_output=True, text=True, check=False).stdout


def test_pick_and_light_a_panel(app):
    assert PANEL not in board()
    app.launch()
    app.wait_active(driver.containing("Panelbench"))

    def try_to_open():
        """Again and again, since from outside nothing tells when the window begins to take keys."""
        app.key("ctrl+f")
        app.type(PANEL)
        app.key("Return")

    app.wait(lambda: PANEL in app.title() or try_to_open(), "the panel to open")
    app.key("F5")
    app.wait(lambda: PANEL in board(), "the configuration to reach the board")
    app.screenshot("first-start")
    app.key("ctrl+q")
    app.wait_exit()


driver.main(test_pick_and_light_a_panel)
