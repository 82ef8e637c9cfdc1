#!/usr/bin/env python3
"""The example `c`: cases, real files, and copies of those with one slip.

With AUGUR_FULL=1 it takes every source of libstb-dev and of zlib's examples, and many more slips.
"""

import os
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from programs import ExampleTest, headings, run_tests, scratch

FULL = os.environ.get("AUGUR_FULL", "0") != "0"
STB = Path("/usr/include/stb")
ZLIB = Path("/usr/share/doc/zlib1g-dev/examples")
FEW = ("stb_rect_pack.h", "stb_ds.h", "zpipe.c")

SOUND = """
typedef int T; void f(void){ for(int T=0;;) if(T); T x; }
typedef int T; struct s {int T;}; void f(struct s*p){ T: p->T; goto T; }
typedef int T; void f(void){ { T T = sizeof T, u[T]; T = 1; } T x; }
typedef int T; void f(int T); T x; void g(int T){ T = 1; } T y;
typedef int T; int (*f(int T))(int) { T = 1; return 0; }
typedef int T; int (*f(int a))(int T) { T x; return 0; }
typedef int T; void f(int (T), T x); void g(int (*T)) { *T = 1; }
typedef int T; void f(void){ enum { a = (T)1, T, b = T + 1 }; }
typedef int T; void f(void){ if (sizeof(enum { T })) (void)T; T x; }
typedef int T; void f(int a){ if (a) (void)sizeof(enum { T }); else { T x; } }
typedef int T; int f(enum { T } x) { return T; } T y;
typedef int T; struct s { unsigned T:3; const T:3; }; struct T { T T; } v = { .T = 1 };
typedef int T, A[sizeof(T)]; void f(void){ long T; T = 1; typedef char A; A c; }
int x; void f(void){ { typedef int x; x y; } x = 1; }
typedef int T; void f(void){ int x = ({ int T = 1; T; }); T y = (T){1}, z = sizeof (T){1}; }
main(argc, argv) int argc; char **argv; { static n; return n; }
int (*f(a))() register a; { return 0; } g() {}
_Atomic(int) a; _Atomic int b; _Alignas(8) _Thread_local int c; _Static_assert(1, "a" "b");
int f(int n, int a[static const 1], int b[*], ...); int g = _Generic(1, int: 1, default: 2);
struct s { int a }; int __seg_fs *p; void f(void){ for (__extension__ int i = __builtin_has_attribute(int, packed);;); }
int a<:2:> = <% 1 %>; int b __attribute__((unsigned));
int a[9] = { [0] = 1, [2 ... 3] = 2, [5] 3, }; struct { int m; } s = { m: 1 }; int e[] = {};
int x __attribute__((mode(QI), aligned(__alignof__(long)))); int f(void) __asm__("g") __attribute__((const));
void f(int a){ __asm__ volatile goto ("" : : [n] "r"(a) : "cc" : l); l: __extension__ typeof(a) b = a ?: 1; }
void f(int a){ __label__ l; void *p = &&l; goto *p; switch (a) { case 1 ... 2: __attribute__((fallthrough)); default: ; } l: ; }
struct s { int a[2]; }; int f(__builtin_va_list v){ return __builtin_va_arg(v, int) + __builtin_offsetof(struct s, a[1]); }
double d = 0x1.8p3 + 1e-3f + .5L + 1.f32 + 0b1 + 017ull + L'a' + '\\''; const char *s = u8"\\"", \\u00e9, $;
""".strip().split("\n")

UNSOUND = """
typedef int T; void f(void){ int T; T x; }
typedef int T; void f(int T){ T x; }
typedef int T; void f(void){ for(int T=0;;) { T x; } }
typedef int T; void f(int T, T x);
typedef int T; void f(void){ T = 1; }
typedef int T; int x = T;
void f(void){ typedef int T; } T x;
enum e { a b };
int x { }
int x = 08;
int f(void) int g(void);
void f(void){ if (1) int x; }
""".strip().split("\n")

PIECE = re.compile(
    rb"""(?P<blank> \s+ | \#[^\n]* ) | (?:u8|[LuU])?(?: "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*' )
       | \.?\d(?:[eEpP][+-]|[\w.])* | \w+ | \.\.\. | <<=? | >>=? | [-+*/%&|^<>=!]= | -> | \+\+ | -- | && | \|\| | .""",
    re.VERBOSE,
)
KINDS = ("dropped", "added", "replaced", "exchanged")


def gcc(*arguments, given=b""):
    return subprocess.run(["gcc", "-w", "-xc", *arguments], input=given, capture_output=True, check=False)


def gcc_takes(text):
    return gcc("-fsyntax-only", "-fpreprocessed", "-", given=text).returncode == 0


def real_sources():
    """The name and preprocessed text of each source that gcc takes."""
    for path in sorted([*STB.glob("*.[ch]"), *ZLIB.glob("*.c")]):
        if not FULL and path.name not in FEW:
            continue
        macros = sorted(set(re.findall(r"#\s*if.*?\b(\w+_(?:IMPLEMENTATION|DEFINE))\b", path.read_text("latin-1"))))
        for macro in macros or ["NONE"]:
            done = gcc("-E", f"-D{macro}", f"-I{path.parent}", path)
            if done.returncode == 0 and gcc_takes(done.stdout):
                yield f"{path.stem}.{macro}.i", done.stdout


def with_slip(text, tokens, kind, dice):
    at = dice.randrange(len(tokens) - 1)
    (begin, end), (after, last) = tokens[at], tokens[at + 1]
    other = text[slice(*dice.choice(tokens))]
    if kind == "exchanged":
        return b" ".join((text[:begin], text[after:last], text[end:after], text[begin:end], text[last:]))
    middle = {"dropped": b"", "added": other + b" " + text[begin:end], "replaced": other}[kind]
    return b" ".join((text[:begin], middle, text[end:]))


class Cases(ExampleTest):
    program = "c"

    def test_sound(self):
        for text in SOUND:
            with self.subTest(text):
                self.expect(self.launch("-", given=text))

    def test_unsound(self):
        for text in UNSOUND:
            with self.subTest(text):
                self.expect_one_error(self.launch("-", given=text))

    def test_gcc_agrees_with_the_cases(self):
        if not shutil.which("gcc"):
            self.skipTest("needs gcc")
        for text in SOUND + UNSOUND:
            self.assertEqual(gcc_takes(text.encode()), text in SOUND, text)

    def test_a_missing_semicolon_before_a_typedef_is_one_error(self):
        text = "int f(void)\ntypedef int T;\n" + "T g(T x) { T y = (T)x; return y; }\n" * 100
        self.expect_messages(self.launch("-", given=text), "2:1: error: missing ';' before 'typedef'")

    def test_directives(self):
        self.expect(self.launch("-", given='# 1 "a.c"\nint\n#pragma once\nx; /* c */ // d'))
        self.expect(self.launch("-", given='int // c\r# 1 "a.c"\rx;\r'))
        outcome = self.launch("-", given="#include <a.h>\nint x;")
        self.expect_messages(outcome, "1:1: error: this needs the preprocessor: '#include <a.h>'")

    def test_tree(self):
        self.expect(
            self.launch("--tree", "-", given="int x = 1 + 2;"),
            output='(translation_unit (external_declaration (declaration_specifiers (type_specifier "int")) '
            '(declarator "x") "=" (assignment_expression (unary_expression "1") "+" '
            '(unary_expression "2")) ";"))\n',
        )

    def test_depth_is_limited(self):
        outcome = self.launch("-", given="int x = " + "(" * 100_000)
        self.assertEqual(outcome.status, 1)
        self.assertIn("nested too deeply", outcome.errors)

    def test_command_line(self):
        self.expect_help()
        self.assertEqual(self.launch("--recovery", "hope", "-").status, 2)
        self.assertEqual(self.launch("absent.i").status, 1)


class RealFiles(ExampleTest):
    program = "c"

    @classmethod
    def setUpClass(cls):
        cls.sources = dict(real_sources()) if shutil.which("gcc") else {}

    def setUp(self):
        if not self.sources:
            self.skipTest("needs gcc, and libstb-dev or zlib1g-dev")

    def test_accepted(self):
        for name, text in self.sources.items():
            (scratch() / name).write_bytes(text)
        self.expect(self.launch(*self.sources))
        print(f"{len(self.sources)} files are accepted", file=sys.stderr)

    def test_one_slip_is_one_error(self):
        dice = random.Random(14)
        counts = Counter()
        for name, text in self.sources.items():
            tokens = [found.span() for found in PIECE.finditer(text) if not found["blank"]]
            for number, kind in enumerate(KINDS * (15 if FULL else 10)):
                copy = with_slip(text, tokens, kind, dice)
                outcome = self.launch("-", given=copy)
                self.assertIn(outcome.status, (0, 1))
                errors = len(headings(outcome.errors))
                counts[min(errors, 2)] += 1
                if errors > 1:
                    (scratch() / f"{number}.{kind}.{name}").write_bytes(copy)
                # gcc 12 takes a keyword in place of the first closing parenthesis of an attribute.
                is_balanced = copy.count(b"(") - copy.count(b")") == text.count(b"(") - text.count(b")")
                if errors > 0 and is_balanced and number < (16 if FULL else 4):
                    self.assertFalse(gcc_takes(copy), f"{name}\n{outcome.errors}")
        print(f"{counts[1]} of {counts[1] + counts[2]} refused copies have one error", file=sys.stderr)
        self.assertGreater(counts[1], counts[0])
        self.assertGreaterEqual(counts[1] / (counts[1] + counts[2]), 0.95 if FULL else 0.9)


if __name__ == "__main__":
    run_tests()
