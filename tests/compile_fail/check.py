#!/usr/bin/env python3
"""usage: check.py SOURCE [COMPILER_FLAG...]

Checks that a user's mistake gets one short, readable error from $CXX.

SOURCE must compile as it is. With -DMISTAKE it must fail with one error, within the limits below, and the
output must hold each phrase that SOURCE gives in a comment `// expect: PHRASE`. AUGUR_ONLY_MISTAKES=1
leaves out the first build.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

MAX_LINES = 30
MAX_BYTES = 4000

EXPECTATION = re.compile(r"// expect:(.*)")
STRING_LITERAL = re.compile(r'"((?:[^"\\\n]|\\.)*)"')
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


def readings(text):
    """The output as printed, and the report put together from the string template arguments that carry it."""
    # A compiler quotes source lines, and an expectation must not be met by its own comment.
    text = EXPECTATION.sub("", text)
    return normalised(text), normalised(" ".join(STRING_LITERAL.findall(text)))


def faults(output, phrases):
    """Yields each way in which the compiler's output for the mistake falls short."""
    text = output.decode(errors="replace")
    lines = text.splitlines()
    errors = sum("error:" in line for line in lines)
    if errors != 1:
        yield f"{errors} lines have 'error:', and exactly one should"
    if len(lines) > MAX_LINES:
        yield f"the output has {len(lines)} lines, and the limit is {MAX_LINES}"
    if len(output) > MAX_BYTES:
        yield f"the output has {len(output)} bytes, and the limit is {MAX_BYTES}"
    if escape := UNREADABLE_ESCAPE.search(text):
        yield f"the output has the backslash escape {escape.group()}"
    texts = readings(text)
    for phrase in phrases:
        if not any(phrase in reading for reading in texts):
            yield f"the output does not say: {phrase}"


def reject(source, output, reasons):
    sys.exit(output.decode(errors="replace") + "\n".join(f"{source}: {reason}" for reason in reasons))


def main(source, *flags):
    phrases = [normalised(phrase) for phrase in EXPECTATION.findall(Path(source).read_text(encoding="utf-8"))]
    if not phrases or not all(phrases):
        reject(source, b"", ["needs a comment '// expect: PHRASE', and none may be empty"])

    if not os.environ.get("AUGUR_ONLY_MISTAKES"):
        compiles, output = compile_source(source, flags)
        if not compiles:
            reject(source, output, ["does not compile without the mistake"])

    compiles, output = compile_source(source, [*flags, "-DMISTAKE"])
    if compiles:
        reject(source, output, ["compiles with the mistake"])
    if reasons := list(faults(output, phrases)):
        reject(source, output, reasons)
    print(output.decode(errors="replace"), end="")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
