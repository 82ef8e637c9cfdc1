#!/usr/bin/env python3
"""Prints augur as one header, which needs only Boost.Hana and the standard library.

usage: tools/make_single_header.py [HEADER...] > augur.hpp

It has the given headers, such as core.hpp; by default, all of those at the top of include/augur.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LIBRARY = ROOT / "include" / "augur"
INCLUDE = re.compile(r"#include <augur/(.+)>")


def write(name, written, out):
    """Adds a header's lines, with those of each header of augur in place of its first #include."""
    if name in written:
        return
    written.add(name)
    lines = (LIBRARY / name).read_text(encoding="utf-8").splitlines()
    for line in lines:
        if include := INCLUDE.fullmatch(line):
            write(include[1], written, out)
        elif line != "#pragma once":
            out.append(line)
    if any(line.startswith("#line ") for line in lines):
        out.append(f'#line {len(out) + 2} "augur.hpp"')


def main():
    names = sys.argv[1:] or sorted(header.name for header in LIBRARY.glob("*.hpp"))
    if missing := [name for name in names if not (LIBRARY / name).is_file()]:
        sys.exit(f"there is no header {missing[0]}\n{__doc__}")
    licence = (ROOT / "LICENSE").read_text(encoding="utf-8").splitlines()
    out = ["// augur as one header, made by tools/make_single_header.py.", "//"]
    out += [f"// {line}".rstrip() for line in licence] + ["", "#pragma once"]
    written = set()
    for name in names:
        write(name, written, out)
    sys.stdout.buffer.write("".join(f"{line}\n" for line in out).encode())


if __name__ == "__main__":
    main()
