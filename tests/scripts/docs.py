#!/usr/bin/env python3
"""Checks that the code in README.md and docs/*.md is what its sources say, and that relative links resolve.

The line before each ```cpp fence must be `<!-- from: PATH -->`, for a whole file, or `<!-- from: PATH#NAME -->`,
for its lines between `// [NAME]` and `// [/NAME]`. Other fences may have such a line too. PATH starts at the
project's root. Common indentation and the markers of nested parts are left out. `PATH#expect` is the message that
a compile-fail test expects.
"""

import argparse
import re
import sys
import textwrap
from pathlib import Path
from urllib.parse import unquote

FENCE = re.compile(
    r"^(?P<opening>(?P<indent> *)(?P<ticks>`{3,}|~{3,}) *(?P<language>[\w+]*).*\n)"
    r"(?P<code>(?:.*\n)*?)"
    r"(?P<closing> *(?P=ticks)[`~]* *$|\Z)",
    re.MULTILINE,
)
ORIGIN = re.compile(r"\s*<!-- from: (?P<path>[^\s#]+)(?:#(?P<name>\S+))? -->\s*")
MARKER = re.compile(r"\s*// \[/?[\w-]+\]\s*")
CODE_SPAN = re.compile(r"(`+).+?\1")
LINK = re.compile(r"""\]\(<?([^\s)>]+)|^ *\[[^\]^]+\]: +<?([^\s>]+)|\b(?:src|href)="([^"]+)""", re.MULTILINE)
EXPECTATION = "// expect: "
SCHEME = re.compile(r"[a-zA-Z][\w+.-]*:")


class Fault(Exception):
    pass


def excerpt(root, path, name):
    if not (root / path).is_file():
        raise Fault(f"there is no file {path}")
    lines = (root / path).read_text(encoding="utf-8").splitlines()
    if name == "expect":
        lines = [line.removeprefix(EXPECTATION) for line in lines if line.startswith(EXPECTATION)]
        if not lines:
            raise Fault(f"{path} expects no message")
    elif name:
        opening, closing = f"// [{name}]", f"// [/{name}]"
        bare = [line.strip() for line in lines]
        if bare.count(opening) != 1 or bare.count(closing) != 1 or bare.index(opening) > bare.index(closing):
            raise Fault(f"{path} needs one line '{opening}' and, after it, one line '{closing}'")
        lines = lines[bare.index(opening) + 1 : bare.index(closing)]
    return textwrap.dedent("".join(f"{line}\n" for line in lines if not MARKER.fullmatch(line)))


def line_of(match):
    return match.string.count("\n", 0, match.start()) + 1


def wanted_code(root, fence):
    """What a fence should hold."""
    if not fence["closing"]:
        raise Fault("this fence is never closed")
    line_before = fence.string[: fence.start()].removesuffix("\n").rpartition("\n")[2]
    if origin := ORIGIN.fullmatch(line_before):
        return textwrap.indent(excerpt(root, origin["path"], origin["name"]), fence["indent"])
    if fence["language"].lower() in ("cpp", "c++"):
        raise Fault("C++ needs '<!-- from: PATH#NAME -->' on the line before its fence")
    return fence["code"]


def check_fences(root, text, update):
    """Returns the text with its fences refreshed, and the faults as (line, message)."""
    faults = []

    def refreshed(fence):
        try:
            code = wanted_code(root, fence)
        except Fault as fault:
            faults.append((line_of(fence), str(fault)))
            return fence[0]
        if code != fence["code"] and not update:
            faults.append((line_of(fence), "this differs from its source; tests/scripts/docs.py --update copies it"))
        return fence["opening"] + code + fence["closing"]

    return FENCE.sub(refreshed, text), faults


def without_fences(text):
    """The lines keep their numbers."""
    return FENCE.sub(lambda fence: "\n" * fence[0].count("\n"), text)


def anchors(page):
    """The names that a forge such as GitHub gives to a page's headings."""
    found = set()
    for heading in re.findall(r"^#+ +(.*)", without_fences(page.read_text(encoding="utf-8")), re.MULTILINE):
        slug = re.sub(r"[^\w -]", "", heading.strip().lower()).replace(" ", "-")
        name, repeats = slug, 0
        while name in found:
            repeats += 1
            name = f"{slug}-{repeats}"
        found.add(name)
    return found


def check_links(root, page, text):
    for link in LINK.finditer(CODE_SPAN.sub("", without_fences(text))):
        address = link[link.lastindex]
        if SCHEME.match(address):
            continue
        path, _, anchor = unquote(address).partition("#")
        target = root / path[1:] if path.startswith("/") else page.parent / path if path else page
        if not target.exists():
            yield line_of(link), f"the link {address} leads to no file"
        elif anchor and target.suffix == ".md" and anchor not in anchors(target):
            yield line_of(link), f"the link {address} leads to no heading"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--update", action="store_true", help="rewrite the fences from their sources")
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parents[2], help="the project")
    asked = parser.parse_args()

    pages = [*asked.root.glob("README.md"), *sorted(asked.root.glob("docs/*.md"))]
    complaints = [] if pages else [f"{asked.root}: there are no pages to check"]
    for page in pages:
        text = page.read_text(encoding="utf-8")
        fresh, faults = check_fences(asked.root, text, asked.update)
        if asked.update and fresh != text:
            page.write_text(fresh, encoding="utf-8")
        faults += check_links(asked.root, page, text)
        complaints += [f"{page.relative_to(asked.root)}:{line}: {message}" for line, message in sorted(faults)]
    if complaints:
        sys.exit("\n".join(complaints))


if __name__ == "__main__":
    main()
