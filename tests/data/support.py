"""The shipped data, its schemas, a scratch home, and a TAP report for unittest."""

import copy
import json
import os
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[2]


def load(path):
    def refuse_repeats(members):
        result = dict(members)
        if len(result) != len(members):
            raise ValueError(f"{path} repeats a member among {list(result)}")
        return result

    return json.loads(path.read_text(encoding="utf-8"), object_pairs_hook=refuse_repeats)


CATALOGUE = {path.stem: load(path) for path in sorted((ROOT / "data/panels").glob("*.json"))}
# The panels typed from whole datasheets. The rest have little but a timing.
PANELS = {name: CATALOGUE[name] for name in ("CLAA170EA10", "M170E5-L08", "M190E5-L0A", "M220Z1-L01", "V296W1-L01")}
SCHEMAS = {kind: load(ROOT / f"data/schemas/{kind}.schema.json") for kind in ("panel", "config")}


def objects(node, path=""):
    """Yields every object in a document, with its dotted path."""
    if isinstance(node, dict):
        yield path, node
        children = node.items()
    else:
        children = enumerate(node) if isinstance(node, list) else ()
    for key, child in children:
        yield from objects(child, f"{path}.{key}".lstrip("."))


def lookup(node, path):
    for key in filter(None, path.split(".")):
        node = node[int(key)] if isinstance(node, list) else node[key]
    return node


def figures(limit):
    return tuple(limit.get(key) for key in ("min", "typ", "max"))


def closed(schema):
    """A copy that refuses unknown members, which in our own files are typing mistakes."""
    schema = copy.deepcopy(schema)
    for _, node in list(objects(schema)):
        if node.get("type") == "object" and "properties" in node:
            node["additionalProperties"] = False
    return schema


def problems(kind, document, strict=False):
    schemas = {f"file:///{name}.schema.json": closed(s) if strict else s for name, s in SCHEMAS.items()}
    address = f"file:///{kind}.schema.json"
    resolver = jsonschema.RefResolver(address, schemas[address], store=schemas)
    validator = jsonschema.Draft202012Validator(schemas[address], resolver=resolver)
    return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(document)]


def scratch_environment(folder):
    """This process's environment, with `folder` in place of the user's own panels, set-ups and virtual boards."""
    return os.environ | {f"XDG_{kind}_HOME": str(folder) for kind in ("DATA", "STATE", "CACHE", "CONFIG")}


def german_environment(folder):
    """What makes a program German, with the locale compiled into `folder`. None without the locale's sources."""
    command = ["localedef", "-i", "de_DE", "-f", "UTF-8", f"{folder}/de_DE.UTF-8"]
    if shutil.which("localedef") is None or subprocess.run(command, capture_output=True, check=False).returncode:
        return None
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}


def main():
    """Runs the calling script's tests, with one TAP line for each."""
    groups = unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"])
    tests = [test for group in groups for test in group]
    print(f"1..{len(tests)}")
    status = 0
    for number, test in enumerate(tests, 1):
        result = unittest.TestResult()
        test.run(result)
        for case, trace in result.errors + result.failures:
            print(case, trace, sep="\n", file=sys.stderr)
            status = 1
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        verdict = "ok" if result.wasSuccessful() else "not ok"
        print(f"{verdict} {number} {test.id().removeprefix('__main__.')}{skip}")
    sys.exit(status)
