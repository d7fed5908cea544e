#!/usr/bin/env python3
"""Compares what panelctl exports for each panel with its source, as cc, dtc or edid-decode reads that.

It shares no code with the programs that write the files, so that one mistake cannot pass both.
"""

import argparse
import functools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Facts = dict[str, Any]
MEMBERS = {
    "pixel_clock_hz": "link_clock_hz",
    "hfront_porch": "hfront_porch_clocks",
    "hsync_len": "hsync_clocks",
    "hback_porch": "hback_porch_clocks",
    "vfront_porch": "vfront_porch_lines",
    "vsync_len": "vsync_lines",
    "vback_porch": "vback_porch_lines",
}
FIGURES = ("hactive", "vactive", *MEMBERS)
DELAYS = ("vcc_to_signal_ms", "signal_to_backlight_ms", "backlight_off_to_signal_off_ms", "off_time_ms")


def run(*command: str | Path, given: str = "") -> str:
    return subprocess.run(command, input=given, capture_output=True, text=True, check=True).stdout


@functools.cache
def driver_table(tree: Path) -> dict[str, Facts]:
    """Compiles the driver's own tables into print-driver.c."""
    text = (tree / "drivers/gpu/drm/panel/panel-simple.c").read_text(encoding="utf-8")
    start = re.search(r"^static const struct (drm_display_mode|display_timing) \w+ =", text, re.M)
    assert start
    tables = text[start.start() : text.index("MODULE_DEVICE_TABLE(of, platform_of_match)")]
    program = Path(__file__).with_name("print-driver.c.in").read_text(encoding="utf-8")
    unused = {name for name in re.findall(r"\b(?:DRM|DISPLAY|MEDIA)_\w+", tables) if name not in program}
    source = program.replace("@TABLES@", tables)
    with tempfile.TemporaryDirectory() as folder:
        run("cc", "-xc", "-", "-o", f"{folder}/print", *(f"-D{name}=0" for name in unused), given=source)
        table: dict[str, Facts] = dict(map(json.loads, run(f"{folder}/print").splitlines()))
    dual = (tree / "Documentation/devicetree/bindings/display/panel/panel-simple-lvds-dual-ports.yaml").read_text()
    return {name: facts | {"links": 1 + (name in dual.split())} for name, facts in table.items()}


def from_board(tree: Path, path: str, compatible: str) -> Facts:
    flags = ("-P", "-nostdinc", "-undef", "-D__DTS__", "-xassembler-with-cpp", f"-I{tree}/include")
    source = run("cpp", *flags, tree / path)
    if "/dts-v1/" not in source:
        source = "/dts-v1/; /plugin/;" + (source if "/ {" in source else "/ { panel {" + source + "}; };")
    with tempfile.NamedTemporaryFile() as blob:
        run("dtc", "-q", "-o", blob.name, "-", given=source)

        def get(node: str, key: str, kind: str = "u") -> list[str]:
            return run("fdtget", "-d", "", "-t", kind, blob.name, node, key).split()

        nodes = ["/"]
        while compatible not in get(node := nodes.pop(0), "compatible", "s"):
            nodes += [f"{node.rstrip('/')}/{name}" for name in run("fdtget", "-l", blob.name, node).split()]
        facts: Facts = {"mapping": get(node, "data-mapping", "s")[0], "delays": [0] * 4}
        facts["size"] = [int(get(node, f"{side}-mm")[0]) for side in ("width", "height")]
        for key in FIGURES:
            name = "clock-frequency" if key == "pixel_clock_hz" else key.replace("_", "-")
            facts[key] = [int(cell) for cell in get(f"{node}/panel-timing", name) * 3][:3]
        levels = (get(f"{node}/panel-timing", f"{axis}sync-active") for axis in "hv")
        facts["polarity"] = [level == ["1"] if level else None for level in levels]
        facts["links"] = 1 + (b"dual-lvds-even-pixels" in blob.read())
    return facts


def from_edid(clone: Path, path: str) -> Facts:
    dump = run("git", "-C", clone, "show", f"HEAD:{path}")
    edid = bytearray.fromhex("".join(line for line in dump.splitlines() if re.fullmatch(r"(\w\w ?){16}", line)))
    # edid-decode reads the last descriptor as SPWG's only after two timings and with SPWG's tag.
    edid[72:90], edid[111] = edid[54:72], 0xFE
    edid[127] = -sum(edid[:127]) % 256
    text = run("edid-decode", given=edid.hex(" "))
    hactive, vactive, mhz, *size = re.findall(r"DTD 1: +(\d+)x(\d+) .* ([\d.]+) MHz.*?(\d+) mm x (\d+) mm", text)[0]
    h, v = (re.findall(rf"{a}front +(\d+) {a}sync +(\d+) {a}back +(\d+)(?: {a}pol (.))?", text)[0] for a in "HV")
    values = (hactive, vactive, round(float(mhz) * 1e6), *h[:3], *v[:3])
    return {key: [int(value)] * 3 for key, value in zip(FIGURES, values, strict=True)} | {
        "size": list(map(int, size)),
        "polarity": [{"P": True, "N": False}.get(axis[3]) for axis in (h, v)],
        "links": next(map(int, re.findall(r"LVDS Channels: (\d+)", text)), None),
        "mapping": None,
        "bits": next(map(int, re.findall(r"Bits per primary color channel: (\d+)", text)), None),
        "delays": [0] * 4,
    }


def differences(config: Facts, source: Facts) -> list[str]:
    panel, links = config["panel"], config["link"]["count"]
    pairs = {key: (config["mode"][key], source[key][1]) for key in FIGURES}
    for key, member in MEMBERS.items():
        limit, scale = panel["timing"][member], 1 if key[0] == "v" else links
        expected = source[key] if len(set(source[key])) > 1 else source[key][:1]
        pairs[member] = [limit[end] * scale for end in ("min", "typ", "max") if end in limit], expected
    pairs["links"] = links, source["links"]
    pairs["delays"] = [config["power"][k] if k in panel.get("power", ()) else 0 for k in DELAYS], source["delays"]
    # A file may leave these out where its sources disagree, but may not change them.
    if "mapping" in panel["link"]:
        pairs["mapping"] = config["link"]["mapping"], source["mapping"]
    if "bits_per_color" in panel["link"]:
        by_mapping = 6 if source["mapping"] == "jeida-18" else 8
        pairs["bits"] = panel["link"]["bits_per_color"], source.get("bits", by_mapping)
    if "active_width_mm" in panel.get("geometry", ()):
        pairs["size"] = [panel["geometry"][f"active_{side}_mm"] for side in ("width", "height")], source["size"]
    for key, level in zip(("hsync_positive", "vsync_positive"), source["polarity"], strict=True):
        if key in panel["timing"]:
            pairs[key] = config["mode"][key], level
    return [f"{key} is {ours}, not {theirs}" for key, (ours, theirs) in pairs.items() if ours != theirs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("panelctl", "linux_tree", "edid_clone", "folder"):
        parser.add_argument(name, type=Path)
    options = parser.parse_args()
    checked = wrong = 0
    for path in sorted(options.folder.glob("*.json")):
        kind, *where = json.loads(path.read_bytes())["origin"]["title"].split(", ")
        if kind.startswith("EDID"):
            source = from_edid(options.edid_clone, where[0])
            twin = from_edid(options.edid_clone, where[-1])
            source["links"] = twin["links"] if all(twin[key] == source[key] for key in FIGURES) else None
        elif kind != "Linux":
            continue
        elif where[0].endswith(".c"):
            source = driver_table(options.linux_tree)[where[1]]
        else:
            source = from_board(options.linux_tree, *where)
        found = differences(json.loads(run(options.panelctl, "export", path, "--format", "json")), source)
        for difference in found:
            print(f"{path.stem}: {difference}")
        checked, wrong = checked + 1, wrong + bool(found)
    print(f"{checked} panels checked, {wrong} differ from their source")
    sys.exit(wrong > 0 or checked == 0)


if __name__ == "__main__":
    main()
