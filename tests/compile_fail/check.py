#!/usr/bin/env python3
"""usage: check.py SOURCE [COMPILER_FLAG...]

Checks that a user's mistake gets one short, readable error from $CXX.

SOURCE must compile as it is. With -DMISTAKE it must fail with one error, within the limits below, and the
output must hold each phrase that SOURCE gives in a comment `// expect: PHRASE`. AUGUR_ONLY_MISTAKES=1
leaves out the first build.

A file may have more mistakes, each in a comment `// with MACRO: PHRASE`. With that macro defined, the first ten lines
must hold the phrase. A mistake that the compiler words itself may have a second error: `// with MACRO, twice: PHRASE`.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

MAX_LINES = 30
MAX_BYTES = 4500
REMEDY_LINES = 10

EXPECTATION = re.compile(r"// expect:(.*)")
VARIANT = re.compile(r"// with (\w+)(, twice)?:(.*)")
PLACE = re.compile(r"([\w/]+\.cpp):(\d+): (?:rule|token|type|grammar text) ")
UNREADABLE_ESCAPE = re.compile(r"\\[^']")


def compile_source(source, flags):
    """Returns whether the source compiles, and the bytes that the compiler printed."""
    command = [*shlex.split(os.environ.get("CXX", "g++")), *flags, "-fsyntax-only", source]
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env={**os.environ, "LC_ALL": "C"}, check=False
    )
    return done.returncode == 0, done.stdout


def normalised(text):
    """Removes the differences in how compilers space and quote a report."""
    return " ".join(text.replace("\\'", "'").replace("`", "'").split())


def faults(output, phrases, most_errors=1, within=MAX_LINES):
    """Yields each way in which the compiler's output for the mistake falls short."""
    text = output.decode(errors="replace")
    # A compiler quotes source lines, and an expectation must not be met by its own comment.
    lines = VARIANT.sub("", EXPECTATION.sub("", text)).splitlines()
    errors = sum("error:" in line for line in lines)
    if not 1 <= errors <= most_errors:
        yield f"{errors} lines have 'error:', and the limit is {most_errors}"
    if len(lines) > MAX_LINES:
        yield f"the output has {len(lines)} lines, and the limit is {MAX_LINES}"
    if len(output) > MAX_BYTES:
        yield f"the output has {len(output)} bytes, and the limit is {MAX_BYTES}"
    if escape := UNREADABLE_ESCAPE.search(text):
        yield f"the output has the backslash escape {escape.group()}"
    remaining = iter(lines[:within])
    for phrase in phrases:
        if not any(phrase in normalised(line) for line in remaining):
            yield f"no further line of the first {within} says: {phrase}"
    if any(phrase.startswith(("rule ", "token ")) for phrase in phrases):
        place = PLACE.search(text)
        if not place or "struct " not in Path(place[1]).read_text(encoding="utf-8").splitlines()[int(place[2]) - 1]:
            yield "the output does not give the line of the struct at fault"


def reject(source, output, reasons):
    sys.exit(output.decode(errors="replace") + "\n".join(f"{source}: {reason}" for reason in reasons))


def main(source, *flags):
    text = Path(source).read_text(encoding="utf-8")
    phrases = [normalised(phrase) for phrase in EXPECTATION.findall(text)]
    mistakes = [("MISTAKE", phrases, 1, MAX_LINES)] if phrases else []
    for macro, twice, phrase in VARIANT.findall(text):
        mistakes.append((macro, [normalised(phrase)], 2 if twice else 1, REMEDY_LINES))
    if not mistakes or not all(all(wanted) for _, wanted, _, _ in mistakes):
        reject(source, b"", ["needs a comment '// expect: PHRASE', and none may be empty"])

    if not os.environ.get("AUGUR_ONLY_MISTAKES"):
        compiles, output = compile_source(source, flags)
        if not compiles:
            reject(source, output, ["does not compile without the mistake"])

    for macro, *expected in mistakes:
        compiles, output = compile_source(source, [*flags, f"-D{macro}"])
        if compiles:
            reject(source, output, [f"compiles with {macro}"])
        if reasons := list(faults(output, *expected)):
            reject(source, output, [f"with {macro}, {reason}" for reason in reasons])
        print(output.decode(errors="replace"), end="")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
