#!/usr/bin/env python3
"""Writes a panel file for each LVDS panel that a Linux source tree describes well enough."""

import argparse
import re
from collections.abc import Iterator
from pathlib import Path

from panel_file import PER_LINK, VERTICAL, Panel, Triplet, diagonal_in, fixed, write

DRIVER = "drivers/gpu/drm/panel/panel-simple.c"
BINDINGS = "Documentation/devicetree/bindings/display/panel"
DUAL_BINDING = "panel-simple-lvds-dual-ports.yaml"
MOST_SINGLE_LINK_HZ = 80_000_000
FIGURES = ("hactive", "vactive", *PER_LINK, *VERTICAL)
MAPPINGS = {"RGB666_1X7X3_SPWG": "jeida-18", "RGB888_1X7X4_JEIDA": "jeida-24", "RGB888_1X7X4_SPWG": "vesa-24"}
DELAYS = {
    "prepare": "vcc_to_signal_ms",
    "enable": "signal_to_backlight_ms",
    "disable": "backlight_off_to_signal_off_ms",
    "unprepare": "off_time_ms",
}
# Other makers are their vendor prefix with a capital.
MAKERS = {
    "auo": "AU Optronics",
    "boe": "BOE",
    "chunghwa": "Chunghwa Picture Tubes",
    "dlc": "DLC Display",
    "edt": "Emerging Display Technologies",
    "hannstar": "HannStar",
    "koe": "Kaohsiung Opto-Electronics",
    "kyo": "Kyocera",
    "lg": "LG Display",
    "lincolntech": "Lincoln Technology Solutions",
    "logictechno": "Logic Technologies",
    "multi-inno": "Multi-Inno",
    "nec": "NEC",
    "nlt": "NLT Technologies",
    "nvd": "New Vision Display",
    "sgd": "Solomon Goldentek Display",
    "urt": "United Radiant Technology",
    "yes-optoelectronics": "Yes Optoelectronics",
}
LEFT_OUT = {
    "satoz,sat050at40h12r2": "it may be a parallel RGB panel",
    "tbs,a711-panel": "it names a tablet, not a panel",
    "vivax,tpc9150-panel": "it names a tablet, not a panel",
}


def read_code(path: Path) -> str:
    return re.sub(r"/\*.*?\*/", "", path.read_text(encoding="utf-8"), flags=re.S)


def number(expression: str) -> int:
    if not re.fullmatch(r"\s*\d+(\s*[-+]\s*\d+)*\s*", expression):
        raise ValueError(f"{expression} is not a sum of numbers")
    return sum(map(int, re.findall(r"[-+]?\d+", re.sub(r"\s", "", expression))))


def triplet(cells: list[str]) -> Triplet:
    least, typical, most = map(number, cells * 3 if len(cells) == 1 else cells)
    return least, typical, most


def members(body: str) -> dict[str, str]:
    """Every designated initialiser, nested ones too."""
    return {key: value.strip("{}& ") for key, value in re.findall(r"\.(\w+)\s*=\s*(\{[^.}]*\}|[^,{]+)", body)}


def driver_figures(timing: dict[str, str]) -> dict[str, Triplet]:
    if "pixelclock" in timing:
        return {key: triplet(timing[key].split(",")) for key in FIGURES}
    figures = {"pixelclock": number(timing["clock"]) * 1000}
    for axis in "hv":
        active, start, end, total = (number(timing[axis + e]) for e in ("display", "sync_start", "sync_end", "total"))
        parts = {"active": active, "front_porch": start - active, "sync_len": end - start, "back_porch": total - end}
        figures |= {axis + part: value for part, value in parts.items()}
    return {key: fixed(value) for key, value in figures.items()}


def new_panel(compatible: str, path: str, revision: str, figures: dict[str, Triplet]) -> Panel:
    vendor, part = compatible.split(",")
    origin = {"title": f"Linux, {path}, {compatible}", "revision": revision}
    return Panel(part.upper(), MAKERS.get(vendor, vendor.capitalize()), origin, "linux", Path(path).name, figures)


def driver_panels(tree: Path, revision: str) -> Iterator[tuple[str, Panel]]:
    text = read_code(tree / DRIVER)
    found = re.findall(r"^static const struct \w+ (\w+)(?:\[\])? =\s*\{(.*?)^\};", text, re.S | re.M)
    structs = {name: members(body) for name, body in found}
    entries = re.findall(r'\.compatible = "([^"]+)",\s*\.data = &(\w+)', text)
    for compatible, symbol in entries:
        desc = structs.get(symbol, {})
        if desc.get("connector_type") != "DRM_MODE_CONNECTOR_LVDS":
            continue
        timing = structs[desc.get("timings") or desc["modes"]]
        panel = new_panel(compatible, DRIVER, revision, driver_figures(timing))
        panel.mapping = MAPPINGS[desc["bus_format"].removeprefix("MEDIA_BUS_FMT_")]
        panel.size_mm = number(desc["width"]), number(desc["height"])
        panel.delays_ms = {member: number(desc[key]) for key, member in DELAYS.items() if key in desc}
        for axis in "HV":
            if flag := re.search(rf"_[PN]{axis}SYNC|_{axis}SYNC_(HIGH|LOW)", timing.get("flags", "")):
                panel.polarity[f"{axis.lower()}sync_positive"] = flag[1] == "HIGH" or flag[0][1] == "P"
        if others := [name for name, shared in entries if shared == symbol and name != compatible]:
            panel.note("info", "timing", f"Linux uses the same figures for {' and '.join(others)}.")
        yield compatible, panel


def board_panels(tree: Path, revision: str) -> Iterator[tuple[str, Panel]]:
    """The panel-lvds nodes that name their panel. One without a timing has no figures."""
    for path in sorted(tree.glob("arch/*/boot/dts/**/*.dts*")):
        if b'", "panel-lvds"' not in path.read_bytes():
            continue
        # A node ends at the first closing brace that is indented less than its properties.
        pattern = r'^(\t+)compatible = "([^"]+)", "panel-lvds";\n((?:\1.*\n|\n|\s*$)*)'
        for _, compatible, node in re.findall(pattern, read_code(path), re.M):
            cells = {key.replace("-", "_"): value.split() for key, value in re.findall(r"([\w-]+) = <(.*?)>", node)}
            cells["pixelclock"] = cells.get("clock_frequency", [])
            figures = {key: triplet(cells[key]) for key in FIGURES if cells.get(key)}
            panel = new_panel(compatible, str(path.relative_to(tree)), revision, figures)
            panel.mapping = re.findall(r'data-mapping = "(.*?)"', node)[0]
            panel.size_mm = number(cells["width_mm"][0]), number(cells["height_mm"][0])
            for axis in "hv":
                if level := cells.get(f"{axis}sync_active"):
                    panel.polarity[f"{axis}sync_positive"] = level == ["1"]
            if "dual-lvds-odd-pixels" in node:
                panel.links = 2
                panel.note("reading", "link.count", f"Two links: {path.name} gives it odd and even pixel ports.")
            yield compatible, panel


def settle_links(panel: Panel, compatible: str, dual_binding: str) -> bool:
    clock_hz = panel.figures["pixelclock"][1]
    if f"- {compatible}\n" in dual_binding:
        panel.links = 2
        panel.note("reading", "link.count", f"Two links: the binding {DUAL_BINDING} lists it.")
    elif panel.links == 1:
        text = f"One link: Linux gives it no second port, and {clock_hz / 1e6:g} MHz is a single link's clock."
        panel.note("reading", "link.count", text)
        return clock_hz <= MOST_SINGLE_LINK_HZ
    return True


def settle_size(panel: Panel, compatible: str, bindings: str) -> None:
    """Takes the diagonal that a binding's comment gives, unless the millimetres contradict it."""
    stated = re.search(rf'#[^\n]*?([\d.]+)(?:"|.inch)[^\n]*\n\s*- {re.escape(compatible)}\n', bindings)
    inches = float(stated[1]) if stated else None
    if inches and panel.size_mm and abs(diagonal_in(panel.size_mm) / inches - 1) > 0.05:
        text = f"Linux gives both {inches:g} inches and {panel.size_mm[0]} by {panel.size_mm[1]} mm."
        panel.note("contradiction", "geometry", f"{text} The millimetres are left out.")
        panel.size_mm = None
    panel.diagonal_in = inches
    if compatible == "innolux,ee101ia-01d":
        text = "The board gives a 12.1-inch size, but the part number says 10.1 inches. The size is left out."
        panel.notes.append({"kind": "contradiction", "text": text})
        panel.size_mm = None


def compare_mapping(panel: Panel, board: Panel) -> None:
    if not panel.mapping or not board.mapping or board.mapping == panel.mapping:
        return
    text = f"{panel.section} gives {panel.mapping}, but {board.section} gives {board.mapping}."
    if panel.mapping.split("-")[0] == board.mapping.split("-")[0]:
        panel.note("contradiction", "link", f"{text} They agree on the upper six bits; the first is used.")
    else:
        panel.note("contradiction", "link", f"{text} The mapping is left out.")
        panel.mapping = None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tree", type=Path, help="a Linux source tree")
    parser.add_argument("revision", help="its version")
    parser.add_argument("folder", type=Path, help="where the panel files go")
    options = parser.parse_args()
    bindings = {path.name: path.read_text("utf-8") for path in sorted((options.tree / BINDINGS).glob("*.yaml"))}

    panels = dict(driver_panels(options.tree, options.revision))
    for compatible, board in board_panels(options.tree, options.revision):
        if compatible in panels:
            compare_mapping(panels[compatible], board)
        elif board.figures:
            board.note("info", "link", "This is how one board drives it. A select pin may change the mapping.")
            panels[compatible] = board
    for compatible, panel in panels.items():
        if compatible in LEFT_OUT or not settle_links(panel, compatible, bindings[DUAL_BINDING]):
            print(f"left out {compatible}: {LEFT_OUT.get(compatible, 'its link count is not stated')}")
            continue
        settle_size(panel, compatible, "".join(bindings.values()))
        if panel.mapping:
            panel.bits = int(panel.mapping[-2:]) // 3
        write(panel, options.folder)


if __name__ == "__main__":
    main()
