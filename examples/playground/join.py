#!/usr/bin/env python3
"""usage: join.py ENGINE.wasm OUT.html

Joins page/index.html, the files that it names, the samples and the compiled engine into one page.
"""

import base64
import hashlib
import json
import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
MAX_BYTES = 1_500_000
PLACEHOLDER = re.compile(
    r'<link rel="stylesheet" href="(?P<style>[^"]+)">|<script (?P<attributes>[^>]*?) ?src="(?P<script>[^"]+)"></script>'
)


def read(path):
    return path.read_text(encoding="utf-8")


def samples():
    """The menu, with the text of each file in place of its name."""
    menu = json.loads(read(HERE / "samples" / "menu.json"))
    for group in menu:
        for sample in group["samples"]:
            for part in ("grammar", "input"):
                if name := sample.pop(f"{part}_file", None):
                    sample[part] = read(HERE / "samples" / name)
    return json.dumps(menu).replace("<", r"\u003c")


def join(engine):
    made = {"engine.wasm": base64.b64encode(engine).decode(), "samples.json": samples()}
    hashes = []

    def inlined(match):
        name = match["style"] or match["script"]
        text = made.get(name) or read(HERE / "page" / name)
        if re.search(r"</(script|style)|<!--", text, re.IGNORECASE):
            sys.exit(f"join.py: {name} has text that would end its element early")
        if match["style"]:
            return f"<style>{text}</style>"
        if match["attributes"]:
            return f"<script {match['attributes']}>{text}</script>"
        hashes.append(f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'")
        return f"<script>{text}</script>"

    page = PLACEHOLDER.sub(inlined, read(HERE / "page" / "index.html"))
    return page.replace("SCRIPT_HASHES", " ".join(hashes), 1).encode()


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    page = join(Path(sys.argv[1]).read_bytes())
    if len(page) > MAX_BYTES:
        sys.exit(f"join.py: the page has {len(page):,} bytes, and may have {MAX_BYTES:,}")
    out = Path(sys.argv[2])
    try:
        out.parent.mkdir(parents=True, exist_ok=True)
        out.write_bytes(page)
    except OSError as fault:
        sys.exit(f"cannot write {out}: {fault.strerror}")
    print(f"{out.resolve().as_uri()} ({len(page) // 1000} kB)")


if __name__ == "__main__":
    main()
