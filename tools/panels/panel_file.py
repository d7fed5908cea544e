"""Turns one source's whole-panel figures into a panel file."""

import json
import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Triplet = tuple[int, int, int]

# The file's member for each figure, under the name that Linux gives it.
PER_LINK = {
    "pixelclock": "link_clock_hz",
    "hfront_porch": "hfront_porch_clocks",
    "hsync_len": "hsync_clocks",
    "hback_porch": "hback_porch_clocks",
}
VERTICAL = {"vfront_porch": "vfront_porch_lines", "vsync_len": "vsync_lines", "vback_porch": "vback_porch_lines"}
BLANKING = ("front_porch", "sync_len", "back_porch")


@dataclass
class Panel:
    """What a source says. Clocks and horizontal figures count the whole panel."""

    name: str
    maker: str
    origin: dict[str, str]
    source: str
    section: str
    figures: dict[str, Triplet]
    links: int = 1
    mapping: str | None = None
    bits: int | None = None
    size_mm: tuple[int, int] | None = None
    diagonal_in: float | None = None
    polarity: dict[str, bool] = field(default_factory=dict)
    delays_ms: dict[str, int] = field(default_factory=dict)
    notes: list[dict[str, str]] = field(default_factory=list)

    def note(self, kind: str, member: str, text: str) -> None:
        self.notes.append({"kind": kind, "field": member, "text": text})

    def total(self, axis: str) -> int:
        return sum(self.figures[axis + part][1] for part in ("active", *BLANKING))

    def rate_hz(self) -> float:
        return self.figures["pixelclock"][1] / self.total("h") / self.total("v")


def fixed(value: int) -> Triplet:
    return value, value, value


def diagonal_in(size_mm: tuple[int, int]) -> float:
    return math.hypot(*size_mm) / 25.4


def limit(panel: Panel, figures: Triplet, links: int = 1) -> dict[str, Any]:
    if list(figures) != sorted(figures):
        raise ValueError(f"{panel.name}: {figures} does not rise")
    least, typical, most = (value / links if value % links else value // links for value in figures)
    given = {"typ": typical} if least == most else {"min": least, "typ": typical, "max": most}
    return given | {"source": panel.source, "section": panel.section}


def timing(panel: Panel) -> dict[str, Any]:
    figures, derived = panel.figures, {"source": "derived", "section": panel.section}
    if any(figures[key][1] % panel.links for key in ("hactive", *PER_LINK)):
        raise ValueError(f"{panel.name}: two links cannot share its typical mode")
    return {
        "hactive": figures["hactive"][1],
        "vactive": figures["vactive"][1],
        **{member: limit(panel, figures[key], panel.links) for key, member in PER_LINK.items()},
        "htotal_clocks": {"typ": panel.total("h") // panel.links} | derived,
        **{member: limit(panel, figures[key]) for key, member in VERTICAL.items()},
        "vtotal_lines": {"typ": panel.total("v")} | derived,
        "frame_rate_hz": {"typ": round(panel.rate_hz(), 2)} | derived,
        **panel.polarity,
    }


def geometry(panel: Panel) -> dict[str, Any]:
    size: dict[str, Any] = {"diagonal_in": panel.diagonal_in} if panel.diagonal_in else {}
    if panel.size_mm:
        size.setdefault("diagonal_in", round(diagonal_in(panel.size_mm), 1))
        size["active_width_mm"], size["active_height_mm"] = panel.size_mm
    return size


def add_common_notes(panel: Panel, ranged: bool) -> None:
    if ranged:
        text = "A figure with no minimum or maximum is one known-good value, not a range."
    else:
        text = "This is one known-good mode, not a range. The panel's real limits are not known."
    panel.note("info", "timing", text)
    if abs(panel.rate_hz() - 60) > 6:
        text = f"The source's figures give {panel.rate_hz():.0f} Hz, not the usual 60. Compare the datasheet."
        panel.note("info", "timing.frame_rate_hz", text)
    if any(value % panel.links for key in PER_LINK for value in panel.figures[key]):
        text = "An odd whole-panel limit ends in .5 for each link. The whole clocks inside it are allowed."
        panel.note("reading", "timing", text)
    if panel.size_mm and not panel.diagonal_in:
        panel.note("info", "geometry.diagonal_in", "Worked out from the width and height.")
    if panel.delays_ms:
        text = "These are the delays that Linux waits. They are known to work, and are not the panel's limits."
        panel.note("info", "power", text)
    text = "The source gives no supply voltage, pinout or backlight rating. Take them from the datasheet."
    panel.notes.append({"kind": "info", "text": text})


def document(panel: Panel) -> dict[str, Any]:
    ranged = any(least != most for least, _, most in panel.figures.values())
    add_common_notes(panel, ranged)
    size = geometry(panel)
    inches = f"{size['diagonal_in']:g}-inch panel" if size else "Panel"
    link = {"count": panel.links, "mapping": panel.mapping, "bits_per_color": panel.bits}
    members = {
        "format": "panelbench-panel",
        "version": 1,
        "id": panel.name,
        "maker": panel.maker,
        "description": f"{inches} with {'timing ranges' if ranged else 'one known-good mode'}",
        "origin": panel.origin,
        "geometry": size,
        "timing": timing(panel),
        "link": {key: value for key, value in link.items() if value},
        "power": {key: limit(panel, fixed(value)) for key, value in panel.delays_ms.items()},
        "notes": panel.notes,
    }
    return {key: value for key, value in members.items() if value}


def write(panel: Panel, folder: Path) -> None:
    """Writes a limit or a note on each line. Refuses to replace a panel that has another origin."""

    def line(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False)

    def block(value: Any) -> str:
        if isinstance(value, dict):
            return "{\n" + ",\n".join(f"    {line(key)}: {line(item)}" for key, item in value.items()) + "\n  }"
        if isinstance(value, list):
            return "[\n" + ",\n".join(f"    {line(item)}" for item in value) + "\n  ]"
        return line(value)

    path = folder / f"{panel.name}.json"
    if path.exists() and json.loads(path.read_bytes())["origin"]["title"] != panel.origin["title"]:
        raise FileExistsError(f"{path} comes from another source")
    members = ",\n".join(f"  {line(key)}: {block(value)}" for key, value in document(panel).items())
    path.write_text("{\n" + members + "\n}\n", encoding="utf-8")
