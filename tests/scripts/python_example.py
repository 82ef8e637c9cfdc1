#!/usr/bin/env python3
"""Holds the python example against ast.parse. AUGUR_FULL=1 asks for the whole standard library."""

import collections
import os
import random
import sys
import unittest

import python_mutants
from programs import ExampleTest, run_tests, scratch
from python_mutants import is_sound

IS_FULL = os.environ.get("AUGUR_FULL", "0") != "0"

# Both sound and not, with ¦ or a line end between two, and ⏎ for a line end inside one.
CASES = r'''
a = b = *c, d ¦ *a, (b, [c.d, e[0]]) = x ¦ () = [] = x ¦ f() = 1 ¦ a + b = 1 ¦ (a, 1) = x ¦ None = 1 ¦ (yield) = 1
x = yield = 1 ¦ (a for a in b) = 1 ¦ (a := 1) = 2 ¦ await a.b = 1 ¦ -a = 1 ¦ [a for a in b] = 1 ¦ {a} = 1 ¦ *a = 1
(a) += 1 ¦ a, b += 1 ¦ [a] += 1 ¦ (a,) += 1 ¦ *a += 1 ¦ a += b += c ¦ a.b: int = yield ¦ a, b: int ¦ f(): int ¦ a,: b
del a, (b, [c]), d.e, ¦ del *a ¦ del (*a,) ¦ del f() ¦ del ¦ del () ¦ for a.b, *c in d: pass ¦ for f() in d: pass
[a for 1 in b] ¦ [*a for a in b] ¦ (*a) ¦ (*a,) ¦ {**a for a in b} ¦ {a: b, **c} ¦ {a: b, c} ¦ {*a, b} ¦ {a := 1: 2}
{a := 1, b} ¦ (a.b := 1) ¦ ((a) := 1) ¦ a := 1 ¦ x[a := 1] ¦ x[a := 1 : 2] ¦ x[*a] ¦ x[::, 1:, ...] ¦ x[] ¦ x[a.b := 1]
f(a, *b, c, d=1, *e, **f, g=1,) ¦ f(a=1, b) ¦ f(**a, *b) ¦ f(**a, b) ¦ f(a.b=1) ¦ f((a)=1) ¦ f(True=1) ¦ f(a := 1)
f(a for a in b) ¦ f(a for a in b,) ¦ f(c, a for a in b) ¦ f(a=b for b in c) ¦ f(,) ¦ class A(a for a in b): pass
def f(a, /, b=1, *c: *d, e, f=1, **g: h,) -> i: pass ¦ def f(/): pass ¦ def f(*): pass ¦ def f(*, **a): pass
def f(a=1, b): pass ¦ def f(a=1, /, b): pass ¦ def f(**a, b): pass ¦ def f(*a, *b): pass ¦ def f(*a, /): pass
def f(a, /, b, /): pass ¦ def f(*a=1): pass ¦ def f(a: *b): pass ¦ lambda a, /, *, b=1: 0 ¦ lambda *: 0 ¦ lambda a=1, b: 0
a + not b ¦ not a is not b not in c ¦ 2 ** -~1 ¦ -await a ** b ¦ await await a ¦ a if b ¦ a <> b ¦ a or lambda: 1
with (a as b, c,): pass ¦ with (a, b)[0] as c, d: pass ¦ with (a as b) as c: pass ¦ with (): pass ¦ with a as f(): pass
with (yield): pass ¦ with a, : pass ¦ async with (a as *b): pass ¦ async x ¦ @a := b⏎async def f(): pass ¦ @a⏎x
try: a⏎except* B as c: d⏎else: e⏎finally: f ¦ try: a⏎except*: b ¦ try: a⏎except A: b⏎except* B: c ¦ try: a⏎else: b ¦ try: a
from ... import (a as b,) ¦ from . import a, ¦ from import a ¦ from ....a.b import * ¦ import a.b as c.d ¦ a; b; ¦ ;
match = case = _ ¦ match(a) ¦ match[a]: int ¦ match -a:⏎ case 1: pass ¦ match *a:⏎ case 1: pass ¦ match a: pass ¦ match a:⏎ b
match (a), *b:⏎ case [1, -2+3j, *_] | {"a": b, c.d: None, **e} | F(g, h=(i,)) as j if k: pass⏎ case *a, b: match = 1
match a:⏎ case *a: pass ¦ match a:⏎ case (*a): pass ¦ match a:⏎ case 1+2: pass ¦ match a:⏎ case {a: 1}: pass
match a:⏎ case {**a, 1: b}: pass ¦ match a:⏎ case {**_}: pass ¦ match a:⏎ case a as _: pass ¦ match a:⏎ case _.a: pass
match a:⏎ case A(b=1, c): pass ¦ match a:⏎ case A(b.c=1): pass ¦ match a:⏎ case _(): pass ¦ match a:⏎ case A((b)=1): pass
0_0 + 1_0.0_1e-1_0j + 0X_f + 0o7 + 0b1 + 09.5 + 09j + 1. + .1 ¦ 09 ¦ 1__0 ¦ 1_ ¦ 0x ¦ 1if a else 2 ¦ 1.a ¦ 1..a ¦ 0b2 ¦ 1e
"a" 'b' f"c" U"d" ¦ b"a" "b" ¦ Rb"a" bR'b' ¦ ur"a" ¦ b"é" ¦ "\x4" ¦ r"\x4" ¦ b"\u" ¦ "\u123" ¦ "\U00110000" ¦ "\N" ¦ "\\x"
"a⏎b" ¦ "a\⏎b" ¦ """a"⏎""b""" ¦ """a" ¦ """a"""" ¦ r"\" ¦ "\N{DASH" ¦ "\N{EN DASH}" ¦ größe = 变量 ¦ a€ ¦ $ ¦ a ? b ¦ a!r
f"{a!r:>{b}} {{ }} {c = } {d:=5} {e!=f} {'g'} {*h,} {yield}" ¦ f"{}" ¦ f"{a b}" ¦ f"}" ¦ f"{a" ¦ f"{a!x}" ¦ f"{a!r }" ¦ f""
f"{"a"}" ¦ f"""{"a"}""" ¦ f"{a⏎}" ¦ f"""{a⏎}"⏎""" ¦ f"{'\n'}" ¦ f"{a:\n}" ¦ f"""{a#⏎}""" ¦ f"{'#'}{a:#x}" ¦ f"{a:{b:{c}}}"
f"{lambda a: 1}" ¦ f"{(lambda a: 1)}" ¦ f"\N{EN DASH}" ¦ rf"\N{a b}" ¦ f"\{a}" ¦ f"{f'{a}'}" ¦ f"{a:'}" ¦ f"{a:"}" ¦ f"{*a}"
f"{a for a in b}" ¦ f"{ {1: 2}[1] }" ¦ f"{(a := 1)}" ¦ f"\x4" ¦ f"a⏎b" ¦ f"a\⏎b" ¦ bf"a" ¦ f"{a:{{}}}" ¦ f"{a=!s:^9}" ¦ f"# a"
if a:⏎  b⏎ c ¦ if a:⏎b ¦ a⏎ b ¦ if a:⏎  # b⏎⏎    c⏎ # d⏎    e ¦ a = (⏎1⏎  ) ¦ a = \⏎  1 ¦ a = \ ⏎1 ¦ a = (1⏎ ¦ a \⏎ ¦ a # \⏎b
if a:⏎  \⏎    b⏎  c ¦ if a: if b: c ¦ if a:⏎ b⏎elif c: d⏎else:⏎ e ¦ while a: b⏎else: c ¦ global a, b ¦ raise a from b
'''

BYTES = [
    b"",
    b"if a:\r\n\tb\r\n\x0c\tc\r\n",
    b"if a:\r b\r",
    b"if a:\n\tb\n        c\n",
    b"\xef\xbb\xbfa = 1",
    b"\xef\xbb\xbf# coding: latin-1\n",
    b"#!/bin/sh\n# -*- coding: ISO_8859_1 -*-\n\xe9 = '\xff'\n",
    b"a\n# coding: latin-1\n'\xff'\n",
    b"# coding: utf-8\n'\xff'\n",
    b"# coding: ascii\n'\xc3\xa9'\n",
    b"# coding: nonsense\n",
    b"a = '\0'",
    "a = 1".encode("utf-16"),
]


@unittest.skipUnless(sys.version_info[:2] == (3, 11), "the judge must be Python 3.11")
class AgainstPython(ExampleTest):
    program = "python"

    def errors_in(self, sources):
        """The first line of each error, by source."""
        names = [f"{number}.py" for number in range(len(sources))]
        for name, source in zip(names, sources):
            (scratch() / name).write_bytes(source)
        found = collections.defaultdict(list)
        for first in range(0, len(names), 200):
            outcome = self.launch(*names[first : first + 200])
            self.assertIn(outcome.status, (0, 1))
            for line in outcome.errors.split("\n"):
                if ": error: " in line:
                    found[line.partition(":")[0]].append(line)
        return [found[name] for name in names]

    def test_cases(self):
        cases = [case for line in CASES.strip().split("\n") for case in line.split(" ¦ ")]
        sources = [case.replace("⏎", "\n").encode() for case in cases] + BYTES
        for source, errors in zip(sources, self.errors_in(sources)):
            with self.subTest(source):
                self.assertEqual(not errors, is_sound(source), errors)

    def test_library(self):
        paths = python_mutants.library_files()
        paths = paths if IS_FULL else random.Random(1).sample(paths, 40)
        sources = [path.read_bytes() for path in paths]
        for path, source, errors in zip(paths, sources, self.errors_in(sources)):
            if not any("is not supported" in error for error in errors):
                with self.subTest(path):
                    self.assertEqual(not errors, is_sound(source), errors)

    def test_slips(self):
        dice = random.Random(2)
        paths = [path for path in python_mutants.library_files() if 2_000 < path.stat().st_size < 20_000]
        copies = []
        for path in dice.sample(paths, min(len(paths), 400) if IS_FULL else 20):
            source = path.read_bytes()
            if source.isascii() and is_sound(source) and len(spans := python_mutants.token_spans(source.decode())) > 1:
                for kind in python_mutants.KINDS * 4:
                    copies.append(python_mutants.with_slip(source.decode(), spans, kind, dice).encode())
        verdicts = [(is_sound(copy), len(errors)) for copy, errors in zip(copies, self.errors_in(copies))]
        agreed = sum(sound == (count == 0) for sound, count in verdicts)
        counts = [count for sound, count in verdicts if not sound]
        print(f"verdicts: {agreed} of {len(copies)}; one error: {counts.count(1)} of {len(counts)}")
        self.assertGreaterEqual(agreed, 0.995 * len(copies))
        self.assertGreaterEqual(counts.count(1), 0.9 * len(counts))


class CommandLine(ExampleTest):
    program = "python"

    def test_help(self):
        self.expect_help()

    def test_tree_has_the_fields_of_strings(self):
        outcome = self.launch("--tree", "-", given='f"{a + 1}"')
        self.assertRegex(outcome.output, r"replacement_field.*comparison.*\ba\b.*\+.*1")

    def test_messages(self):
        source = "def f(a):\n    b = g(1\n    return b\n    while b\n        c\n      d\nif e:\nf\n"
        self.expect_messages(
            self.launch("-", given=source),
            "3:5: error: missing ')' before 'return'",
            "4:12: error: missing ':' before end of line",
            "6:1: error: this dedent matches no open level of indentation",
            "8:1: error: missing indented block before 'f'",
        )
        self.expect_one_error(self.launch("--recovery", "none", "-", given=source))
        self.expect_messages(
            self.launch("-", given="f() = g(a=1, b)\n"),
            "1:1: error: this cannot be assigned to",
            "1:14: error: a positional argument cannot follow a keyword argument",
        )
        self.expect_messages(
            self.launch("-", given="# coding: koi8-r\n"),
            "1:11: error: the encoding koi8-r is not supported; use UTF-8 or Latin-1",
        )

    def test_depth_is_limited(self):
        self.assertIn("nested too deeply", self.launch("-", given="(" * 100_000).errors)


if __name__ == "__main__":
    run_tests()
