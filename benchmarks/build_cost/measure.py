#!/usr/bin/env python3
"""Compiles parsers side by side, and prints what each costs in seconds, memory and code."""

import argparse
import os
import shlex
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Optional

from generate_grammar import Grammar

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
FLAGS = ["-std=c++20", "-O2", "-DNDEBUG", f"-I{ROOT / 'include'}", f"-I{ROOT / 'examples'}"]
ENGINES = {"table": "table_driven", "descent": "descent"}
SOUND_JSON = r'{"a": [1, -2.5e3, true, null], "b": {"c": "\u00e9\n"}}'


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    code_kilobytes: float


@dataclass
class Subject:
    """A file to compile. If it has a sentence, it is a whole program that must accept that text."""

    name: str
    source: Path
    sentence: Optional[str] = None
    flags: list = field(default_factory=list)
    costs: list = field(default_factory=list)
    failed: bool = False

    def best(self):
        return Cost(*map(min, zip(*self.costs)))


class BuildFailure(Exception):
    pass


def list_subjects(work):
    """Everything to compile, with the baseline first."""
    subjects = [Subject("PEGTL, JSON validator", HERE / "pegtl_json.cpp", SOUND_JSON)]
    for label, engine in ENGINES.items():
        name = f"augur {label}, JSON validator"
        subjects.append(Subject(name, HERE / "augur_json.cpp", SOUND_JSON, [f"-DENGINE={engine}"]))
    subjects.append(Subject("augur, Lua parser", ROOT / "examples" / "lua" / "parser.cpp"))
    subjects.append(Subject("augur, C parser", ROOT / "examples" / "c" / "parser.cpp"))
    subjects.append(Subject("augur, Python parser", ROOT / "examples" / "python" / "parser.cpp"))
    for size in (50, 150, 500):
        grammar = Grammar(size)
        for label, engine in ENGINES.items():
            source = work / f"rules_{size}_{label}.cpp"
            source.write_text(grammar.program(engine))
            subjects.append(Subject(f"augur {label}, {size} rules", source, grammar.sentence()))
    largest = Grammar(1000, keywords=400)
    source = work / "rules_1000_table.cpp"
    source.write_text(largest.program("table_driven"))
    subjects.append(Subject("augur table, 1000 rules", source, largest.sentence()))
    return subjects


def compile_once(compiler, subject, object_file):
    process = subprocess.Popen([*compiler, *FLAGS, *subject.flags, "-c", subject.source, "-o", object_file])
    # Only wait4 gives the time and the peak memory of this one child and those that it ran.
    _, status, usage = os.wait4(process.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise BuildFailure("does not compile")

    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    text, data = subprocess.check_output(["size", object_file], text=True).splitlines()[1].split()[:2]
    return Cost(seconds, peak_bytes / 1e6, (int(text) + int(data)) / 1e3)


def check_program(compiler, subject, object_file):
    program = object_file.with_suffix("")
    if subprocess.call([*compiler, object_file, "-o", program]) != 0:
        raise BuildFailure("does not link")
    if subprocess.call([program, subject.sentence]) != 0:
        raise BuildFailure("refused a sound text")
    if subprocess.call([program, subject.sentence + " ]"]) != 1:
        raise BuildFailure("did not refuse a damaged text")


def measure(compiler, subjects, rounds, work):
    object_file = work / "subject.o"
    for round_number in range(1, rounds + 1):
        for subject in subjects:
            if subject.failed:
                continue
            print(f"Compiling, round {round_number} of {rounds}: {subject.name}", file=sys.stderr)
            try:
                subject.costs.append(compile_once(compiler, subject, object_file))
                if subject.sentence is not None:
                    check_program(compiler, subject, object_file)
            except BuildFailure as failure:
                print(f"error: {subject.name} {failure}", file=sys.stderr)
                subject.failed = True


def print_costs(subjects, rounds):
    baseline = subjects[0]
    rows = [["Build", "Seconds", "ratio", "Peak MB", "ratio", "Code kB", "ratio"]]
    for subject in subjects:
        cells = [subject.name]
        if subject.failed:
            cells += ["failed", "-"] * 3
        else:
            for at, decimals in enumerate((2, 0, 1)):
                figure = subject.best()[at]
                ratio = "-" if baseline.failed else f"{figure / baseline.best()[at]:.2f}"
                cells += [f"{figure:.{decimals}f}", ratio]
        rows.append(cells)

    name_width, *widths = (max(map(len, column)) for column in zip(*rows))
    rows.insert(1, ["-" * name_width] + ["-" * (width - 1) + ":" for width in widths])
    print(f"## Build cost\n\nBest of {rounds} interleaved rounds. Code is the object file's text and data.", end=" ")
    print("Ratios are to PEGTL's; lower is cheaper.\n")
    for name, *figures in rows:
        print("|", " | ".join([name.ljust(name_width), *map(str.rjust, figures, widths)]), "|")
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--compiler", type=shlex.split, default=["c++"])
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--work", type=Path, required=True, help="a folder for generated sources and objects")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("--rounds needs a positive number")

    work = arguments.work.resolve()
    work.mkdir(parents=True, exist_ok=True)
    subjects = list_subjects(work)
    measure(arguments.compiler, subjects, arguments.rounds, work)
    print_costs(subjects, arguments.rounds)
    return 1 if any(subject.failed for subject in subjects) else 0


if __name__ == "__main__":
    sys.exit(main())
