#!/usr/bin/env python3
"""Writes a panel file for each laptop panel whose EDIDs give its model and its LVDS link count.

The EDIDs come from a git clone of github.com/linuxhw/EDID (CC BY 4.0).
"""

import argparse
import io
import re
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from panel_file import Panel, diagonal_in, fixed, write

# An SPWG descriptor has seven characters for the model, so makers drop their prefix or a zero. For each
# vendor: the maker, the short names that still tell one model, and how to write those in full.
LG = ("LG Display", r"(\d{3}(?:W[A-Z0-9]|X0)[A-Z1-9])", r"LP\1")
VENDORS = {
    "AUO": ("AU Optronics", r"(B\d{3}[A-Z][WG])([1-9])", r"\g<1>0\2"),
    "CMO": ("Chi Mei Optoelectronics", r"(N\d{3}[A-Z]\d)", r"\1"),
    "CPT": ("Chunghwa Picture Tubes", r"(\d{3}[A-Z]{2})([1-9])", r"CLAA\g<1>0\2"),
    "HSD": ("HannStar", r"(\d{3}[A-Z]{3}\d)", r"HSD\1"),
    "LGD": LG,
    "LPL": LG,
    "SEC": ("Samsung", r"(\d{3}[PUWX][A-Z1-9])", r"LTN\1"),
}
# The endings of LG's and Chi Mei's LVDS variants.
LVDS_SUFFIX = rb"-(?:[TS]L[A-Z0-9]{2}|L[0-9][0-9A-Z](?![0-9A-Z]))"
MOST_SINGLE_LINK_HZ = 85_000_000
Dumps = dict[str, bytes]


def git(clone: Path, *arguments: str, given: str = "") -> bytes:
    command = ["git", "-C", str(clone), *arguments]
    return subprocess.run(command, input=given.encode(), stdout=subprocess.PIPE, check=True).stdout


def read_dumps(clone: Path) -> Dumps:
    """The base block of each dump from the vendors above, where its checksum is right."""
    listing = git(clone, "ls-tree", "-r", "HEAD", "Digital").decode()
    files = re.findall(rf"(\w+)\t(.*/(?:{'|'.join(VENDORS)})[0-9A-F]{{4}}/.*)", listing)
    stream = io.BytesIO(git(clone, "cat-file", "--batch", given="\n".join(blob for blob, _ in files)))
    dumps = {}
    for _, path in files:
        text = stream.read(int(stream.readline().split()[2]) + 1).decode("latin-1")
        edid = bytes.fromhex("".join(re.findall(r"^(?:[0-9a-f]{2} ){15}[0-9a-f]{2}$", text, re.M)[:8]))
        if len(edid) == 128 and sum(edid) % 256 == 0:
            dumps[path] = edid
    return dumps


def short_name(edid: bytes) -> str:
    return edid[101:108].decode("latin-1").strip() if edid[90:95] == b"\0\0\0\xfe\0" else ""


def lvds_links(edid: bytes) -> int | None:
    """SPWG's channel count. Dell's variant has tag 0, and other values there for embedded DisplayPort."""
    spwg = edid[108:113] in (b"\0\0\0\xfe\0", bytes(5)) and edid[122] <= 1 and edid[123:126] == b"\n  "
    return edid[121] if spwg and edid[121] in (1, 2) else None


def agreed_links(dumps: Dumps) -> int | None:
    counts = {lvds_links(edid) for edid in dumps.values()}
    return counts.pop() if len(counts) == 1 else None


def figures(edid: bytes) -> dict[str, int]:
    dtd = edid[54:72]
    mode = {
        "pixelclock": (dtd[0] | dtd[1] << 8) * 10_000,
        "hactive": dtd[2] | dtd[4] >> 4 << 8,
        "vactive": dtd[5] | dtd[7] >> 4 << 8,
        "hfront_porch": dtd[8] | dtd[11] >> 6 << 8,
        "hsync_len": dtd[9] | (dtd[11] >> 4 & 3) << 8,
        "vfront_porch": dtd[10] >> 4 | (dtd[11] >> 2 & 3) << 4,
        "vsync_len": dtd[10] & 15 | (dtd[11] & 3) << 4,
    }
    for axis, blanking in (("h", dtd[3] | (dtd[4] & 15) << 8), ("v", dtd[6] | (dtd[7] & 15) << 8)):
        mode[f"{axis}back_porch"] = blanking - mode[f"{axis}front_porch"] - mode[f"{axis}sync_len"]
    return mode


def objection(dumps: Dumps, links: int | None) -> str | None:
    """Why the dumps of one part cannot be trusted."""
    edid = next(iter(dumps.values()))
    mode = figures(edid)
    if any(other[20] & 15 == 5 for other in dumps.values()):
        return "a dump says embedded DisplayPort"
    if not links:
        return "its dumps give no one link count"
    if any(other[54:66] != edid[54:66] for other in dumps.values()):
        return "its dumps have different modes"
    if (links == 1) != (mode["pixelclock"] <= MOST_SINGLE_LINK_HZ):
        return "its clock does not suit its link count"
    if min(mode.values()) <= 0 or any(value % links for key, value in mode.items() if key[0] == "h"):
        return "a porch is empty, or cannot be shared between two links"
    return None


def new_panel(name: str, maker: str, dumps: Dumps, links: int, revision: str) -> Panel:
    path, edid = next(iter(dumps.items()))
    origin = {"title": f"EDID collection of linux-hardware.org (CC BY 4.0), {path}", "revision": revision}
    panel = Panel(name, maker, origin, "derived", "EDID", {k: fixed(v) for k, v in figures(edid).items()})
    panel.links = links
    panel.diagonal_in = int(re.findall(r"\d{3}", name)[0]) / 10
    panel.note("info", "geometry.diagonal_in", "Read from the part number.")
    size_mm = edid[66] | edid[68] >> 4 << 8, edid[67] | (edid[68] & 15) << 8
    if abs(diagonal_in(size_mm) / panel.diagonal_in - 1) < 0.03:
        panel.size_mm = size_mm
    else:
        panel.note("contradiction", "geometry", "The EDID's size does not suit the part number, and is left out.")
    if all(other[19] == 4 and other[20] >> 4 & 7 == 1 for other in dumps.values()):
        panel.bits = 6
    if all(other[71] & 0x1E == edid[71] & 6 | 0x18 for other in dumps.values()):
        panel.polarity = {"hsync_positive": bool(edid[71] & 2), "vsync_positive": bool(edid[71] & 4)}
    panel.note("info", "link", "An EDID does not give the mapping.")
    return panel


def model_panel(name: str, maker: str, dumps: Dumps, revision: str) -> Panel:
    edid = next(iter(dumps.values()))
    panel = new_panel(name, maker, dumps, edid[121], revision)
    parts = ", ".join(sorted({other[95:100].decode("latin-1") for other in dumps.values()}))
    text = (
        f"The EDID names it {short_name(edid)}, in a field of seven characters, and gives no variant. "
        f"Laptop maker's part: {parts}. Other variants may differ, so compare your panel's own EDID."
    )
    panel.note("reading", "id", text)
    text = f"The EDID's SPWG descriptor (byte 0x79) gives the number of LVDS channels as {panel.links}."
    panel.note("reading", "link.count", f"{text} Dumps that give it: {len(dumps)}.")
    return panel


def variant_panels(name: str, maker: str, spwg: Dumps, named: Dumps, revision: str) -> Iterator[Panel]:
    """Variants named in full, whose one mode is exactly that of an SPWG dump of their model."""
    variants: dict[str, Dumps] = defaultdict(dict)
    for path, edid in named.items():
        if match := re.search(name.encode() + LVDS_SUFFIX, edid):
            variants[match[0].decode()][path] = edid
    for variant, dumps in sorted(variants.items()):
        timing = next(iter(dumps.values()))[54:66]
        twins = {path: edid for path, edid in spwg.items() if edid[54:66] == timing}
        links = agreed_links(twins)
        if not links or objection(dumps | twins, links):
            continue
        panel = new_panel(variant, maker, dumps, links, revision)
        panel.origin["title"] += f", {next(iter(twins))}"
        text = (
            "Its own EDID gives no link count. The second one in the origin, an SPWG EDID of the same model "
            f"with exactly this mode, gives the number of LVDS channels as {links}."
        )
        panel.note("reading", "link.count", text)
        yield panel


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clone", type=Path, help="a git clone of the collection")
    parser.add_argument("folder", type=Path, help="where the panel files go")
    options = parser.parse_args()
    revision = git(options.clone, "log", "-1", "--abbrev=12", "--format=%as, commit %h").decode().strip()
    everything = read_dumps(options.clone)

    models: dict[tuple[str, str], Dumps] = defaultdict(dict)
    for path, edid in everything.items():
        maker, pattern, in_full = VENDORS[path.split("/")[2][:3]]
        if match := re.fullmatch(pattern, short_name(edid)):
            models[match.expand(in_full), maker][path] = edid
    for (name, maker), dumps in sorted(models.items()):
        named = {path: edid for path, edid in everything.items() if name.encode() in edid}
        if reason := objection(dumps | named, agreed_links(dumps)):
            print(f"left out {name} as a whole: {reason}")
            panels = list(variant_panels(name, maker, dumps, named, revision))
        else:
            panels = [model_panel(name, maker, dumps, revision)]
        for panel in panels:
            write(panel, options.folder)


if __name__ == "__main__":
    main()
