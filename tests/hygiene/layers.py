#!/usr/bin/env python3
"""Checks that each folder of include/augur includes only from the folders beneath it."""

import re
import sys
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "include" / "augur"

# A layer may include these, and all that these may.
BUILDS_ON = {
    "support": [],
    "grammar": ["support"],
    "dsl": ["grammar"],
    "text": ["grammar"],
    "analysis": ["grammar"],
    "rewrite": ["grammar", "analysis"],
    "cpp": ["analysis"],
    "lexer": ["grammar"],
    "place": ["analysis", "lexer"],
    "layout": ["place"],
    "program": ["place"],
    "engine": ["layout", "program"],
    "ahead": ["engine"],
    "recovery": ["engine"],
    "values": ["engine", "dsl"],
    "tree": ["engine", "dsl"],
    "report": ["recovery", "tree"],
    "parse": ["dsl", "text", "rewrite", "ahead", "recovery", "values", "tree"],
    "generate": ["parse"],
}

INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]*)')


def reach(layer):
    return {layer}.union(*map(reach, BUILDS_ON[layer]))


def layer_of(header):
    """The header's folder, or None for one at the top, which joins the layers and may include any."""
    folders = header.parts[:-1]
    return folders[0] if folders else None


def fault(layer, delimiter, path):
    """Says what is wrong with a header of the layer including the path, if anything is."""
    if delimiter == '"' or ".." in Path(path).parts:
        return f"write the include of {path} as <augur/folder/file.hpp>"
    if not path.startswith("augur/"):
        return None
    included = Path(path).relative_to("augur")
    if not (LIBRARY / included).is_file():
        return f"<{path}> does not exist"
    if layer and layer_of(included) not in reach(layer):
        return f"{layer}/ may not include <{path}>, only from: {', '.join(sorted(reach(layer)))}"
    return None


def faults(header):
    layer = layer_of(header.relative_to(LIBRARY))
    if layer and layer not in BUILDS_ON:
        yield f"{header}:1: error: {layer}/ is not one of the layers in {Path(__file__).name}"
        return
    for number, line in enumerate(header.read_text(encoding="utf-8").splitlines(), 1):
        if (include := INCLUDE.match(line)) and (reason := fault(layer, *include.groups())):
            yield f"{header}:{number}: error: {reason}"


def main():
    headers = sorted(LIBRARY.rglob("*.hpp"))
    if not headers:
        sys.exit(f"no headers in {LIBRARY}")
    if found := [message for header in headers for message in faults(header)]:
        sys.exit("\n".join(found))
    print(f"{len(headers)} headers keep to their layers")


if __name__ == "__main__":
    main()
