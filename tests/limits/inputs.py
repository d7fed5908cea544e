"""Files at and past the size and nesting limits, and the panelctl commands that read them."""

import json
from pathlib import Path

MIB = 1024 * 1024
PANEL = json.loads((Path(__file__).resolve().parents[2] / "data/panels/M220Z1-L01.json").read_text())
MODELINE = 'Modeline "m%d" 65.00 1024 1048 1184 1344 768 771 777 %d -hsync -vsync\n'
TIMING = (
    "panel-timing { clock-frequency = <%s>; hactive = <1024>; vactive = <768>; hfront-porch = <24>; hsync-len = <136>;"
    " hback-porch = <160>; vfront-porch = <3>; vsync-len = <6>; vback-porch = <29>; };\n"
)
SHEET = "Resolution 1024 x 768 pixels\nItem  Symbol  Min  Typ  Max  Unit\nClock frequency  Fc  50  65  80  MHz\n"

# Name: (command, content or the size of an empty file, what the refusal says).
PAST_THE_LIMIT = {
    "document size": ("check", 2048 * MIB, "4"),
    "document nesting": ("check", '{"a":' + "[" * MIB, "64"),
    "import size": ("import", 32 * MIB, "16"),
    "device-tree nesting": ("import", "/dts-v1/;\n/ {" + "a {" * MIB + TIMING % 65000000, "64"),
    "expression nesting": ("import", TIMING % ("(" * MIB + "1" + ")" * MIB), "nest"),
    "datasheet size": ("datasheet", 2048 * MIB, "64"),
    "firmware size": ("flash --dry-run --device virtual", 2048 * MIB, "64"),
}

# Name: (command, content at a scale). Scale 1 is a large real file.
SCALABLE = {
    "document": ("check", lambda n: json.dumps(PANEL | {"extra": {f"k{i}": [i] for i in range(5000 * n)}})),
    "X log": ("import", lambda n: "".join(MODELINE % (i, 800 + i) + "(II) noise\n" * 50 for i in range(100 * n))),
    "device tree": (
        "import",
        lambda n: "/dts-v1/;\n/ {\n" + "".join(f"n{i}: node@{i} {{ reg = <{i}>; }};\n" for i in range(5000 * n))
        + "panel {\n" + TIMING % 65000000 + "};\n};\n",
    ),
    "datasheet text": ("datasheet", lambda n: SHEET + "Keep the module dry, below 50 C and 90 % RH.\n" * 1500 * n),
}


def write(path, content):
    with path.open("w") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(content)
    return path
