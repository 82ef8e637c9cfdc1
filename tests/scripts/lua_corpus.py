#!/usr/bin/env python3
"""Holds the lua example against luac on real files and on copies with mistakes, and measures its recovery.

LUA_SEED and LUA_COPIES choose another sample. Exits with 77 if luac5.4, lua-penlight or luarocks is missing.
"""

import collections
import functools
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

import lua_mutants
from programs import headings, scratch

SEED = int(os.environ.get("LUA_SEED", 1))
COPIES = int(os.environ.get("LUA_COPIES", 300 if "-fsanitize" in os.environ.get("AUGUR_CXXFLAGS", "") else 3000))
FILES = lua_mutants.installed_files()


@functools.cache
def sources():
    return [source for source in map(lua_mutants.read_source, FILES) if len(source.tokens) > 1]


def save(name, text):
    path = scratch() / f"{name}.lua"
    path.write_bytes(text)
    return path


def find_errors(paths, recovery):
    """For each path, its errors as (line, column, message)."""
    found = collections.defaultdict(list)
    program = Path(os.environ["AUGUR_BIN"]).resolve() / "lua"
    for first in range(0, len(paths), 500):
        batch = [str(path.resolve()) for path in paths[first : first + 500]]
        done = subprocess.run([program, "--recovery", recovery, *batch], capture_output=True, check=False)
        if done.returncode != (1 if done.stderr else 0):
            raise AssertionError(f"exit status {done.returncode} after {done.stderr[-2000:]}")
        for heading in headings(done.stderr.decode()):
            path, line, column, message = re.fullmatch(r"(.+?):(\d+):(\d+): error: (.*)", heading).groups()
            found[path].append((int(line), int(column), message))
    return {path: found[str(path.resolve())] for path in paths}


def share(truths):
    truths = list(truths)
    return 100 * sum(truths) / len(truths)


class RealFiles(unittest.TestCase):
    def test_all_are_accepted(self):
        self.assertGreater(len(FILES), 100)
        for recovery in "none", "repair":
            self.assertEqual({path: errors for path, errors in find_errors(FILES, recovery).items() if errors}, {})


class OneMistake(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        copies = enumerate(lua_mutants.single_mistakes(sources(), SEED, COPIES))
        cls.kinds = {save(number, text): kind for number, (kind, text) in copies}
        refusals = {path: lua_mutants.ask_luac(path) for path in cls.kinds}
        cls.sound = [path for path, refusal in refusals.items() if not refusal]
        cls.wrong = [path for path, refusal in refusals.items() if refusal and refusal.is_about_syntax]
        cls.errors = {mode: find_errors(cls.sound + cls.wrong, mode) for mode in ("none", "panic", "repair")}
        print(f"\nseed {SEED}: of {COPIES} copies, luac finds {len(cls.sound)} sound and {len(cls.wrong)} wrong")

    def test_verdicts_agree_with_luac(self):
        self.assertGreater(len(self.sound), COPIES / 50)
        self.assertGreater(len(self.wrong), COPIES / 2)
        for errors in self.errors.values():
            self.assertEqual([path for path in self.sound if errors[path]], [])
            self.assertEqual([path for path in self.wrong if not errors[path]], [])

    def test_recovery_does_not_move_the_first_error(self):
        for path in self.wrong:
            self.assertEqual(len({errors[path][0][:2] for errors in self.errors.values()}), 1, path)

    def test_nearly_all_get_exactly_one_error(self):
        def with_one_error(mode, kinds):
            return share(len(self.errors[mode][path]) == 1 for path in self.wrong if self.kinds[path] in kinds)

        print(f"{'exactly one error':20}  repair   panic")
        for label, kinds in [*((kind, [kind]) for kind in lua_mutants.KINDS), ("all", lua_mutants.KINDS)]:
            print(f"  {label:18}{with_one_error('repair', kinds):7.1f}%{with_one_error('panic', kinds):7.1f}%")
        self.assertGreaterEqual(with_one_error("repair", lua_mutants.KINDS), 98.5)


class TwoMistakes(unittest.TestCase):
    """A recovery that gave up after the first error would score 100% above, and nothing here."""

    def measure(self, label, nearest, farthest):
        """Uses the pairs in which luac finds each mistake, when it is alone, on the line where it was made."""
        paths = []
        for number, pair in enumerate(lua_mutants.pairs_of_mistakes(sources(), SEED, COPIES // 6, nearest, farthest)):
            refusals = (lua_mutants.ask_luac(save("alone", text)) for text in pair.alone)
            if all(it and it.is_about_syntax and it.line == line for it, line in zip(refusals, pair.lines)):
                paths.append(save(f"{label}{number}", pair.together))
        print(f"\n{len(paths)} copies with two {label} mistakes: one error, two, more")
        counts = {}
        for mode in "repair", "panic":
            counts[mode] = [min(len(errors), 3) for errors in find_errors(paths, mode).values()]
            print(f"  {mode:8}" + "".join(f"{share(n == wanted for n in counts[mode]):7.1f}%" for wanted in (1, 2, 3)))
        return counts["repair"]

    def test_distant_mistakes_are_both_reported(self):
        counts = self.measure("distant", 50, 5000)
        self.assertGreaterEqual(share(count >= 2 for count in counts), 95)
        self.assertGreaterEqual(share(count == 2 for count in counts), 94)

    def test_close_mistakes_are_mostly_both_reported(self):
        self.assertGreaterEqual(share(count == 2 for count in self.measure("close", 5, 15)), 90)


if __name__ == "__main__":
    if not FILES or not shutil.which("luac5.4"):
        print("skipped: this needs the Debian packages lua5.4, lua-penlight and luarocks")
        sys.exit(77)
    unittest.main()
