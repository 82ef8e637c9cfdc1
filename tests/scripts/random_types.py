#!/usr/bin/env python3
"""Writes random grammars as C++ types with logging actions, and runs the trials of support/typed_trials.hpp on them.

AUGUR_SEED chooses the grammars. AUGUR_SIZES lists how many rules each has: descent is fused with the scanner for a
few rules, and reads from a queue for many.
"""

import os
import random
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

SIGNS = list("()[]{}<>,;:.+-*/=!?@$%^&~|") + ["<<", "->", "::", "==", "..."]
WORDS = [first + second for first in "bcdfg" for second in ("a", "et", "ill", "ooooooooom")]


@dataclass
class Part:
    """One part in both notations."""

    cpp: str
    text: str
    first: frozenset


def sequence(parts):
    return Part(f"seq({', '.join(p.cpp for p in parts)})", " ".join(p.text for p in parts), parts[0].first)


class Grammar:
    """Choices start with different tokens or are left to rewriting, and whatever may be empty is greedy."""

    def __init__(self, seed, size):
        self.random = random.Random(seed)
        self.size = size
        self.has_soft_word = self.random.random() < 0.25
        self.spare = [f"op{letter}{other}" for letter in "abcdefgh" for other in "abcdefgh"]
        self.firsts = {}
        self.names = {rule: ("e" if rule and self.random.random() < 0.2 else "r") + str(rule) for rule in range(size)}
        self.rules = {}
        for rule in reversed(range(size)):
            self.rules[rule] = self.expression(rule) if self.names[rule][0] == "e" and rule < size - 1 else self.choice(rule)

    @staticmethod
    def literal(text):
        return Part('soft("soft")' if text == "soft" else f'lit("{text}")', f"'{text}'", frozenset([text]))

    def token(self, taken=frozenset()):
        while True:
            kind = self.random.random()
            name = self.random.choice(["number", "number", "number", "name", "quoted", "real"])
            if kind < 0.35:
                part = Part(f"sym<{name}>", name, frozenset([name]))
            elif kind < 0.45 and self.has_soft_word:
                part = self.literal("soft")
            else:
                part = self.literal(self.random.choice(SIGNS if kind < 0.85 else WORDS))
            if not part.first & taken:
                return part

    def mention(self, rule):
        return Part(f"sym<{self.names[rule]}>", self.names[rule], self.firsts.get(rule, frozenset()))

    def leader(self, rule, taken):
        later = [other for other in range(rule + 1, self.size) if not self.firsts[other] & taken]
        return self.mention(self.random.choice(later)) if later and self.random.random() < 0.3 else self.token(taken)

    def follower(self, rule, may_recurse, greedy):
        """Adds to `greedy` what a repetition goes on at: factoring would leave two at one token in conflict."""
        kind = self.random.random()
        if kind < 0.3:
            return self.token()
        rules = range(0 if may_recurse else rule + 1, self.size)
        other = self.mention(self.random.choice(rules)) if rules else self.token()
        if kind < 0.55:
            return other
        inner = sequence([self.token(greedy), other][: self.random.randint(1, 2)])
        inner.cpp += self.random.choice([".map(mixed)", ".map_with(logged<-1>)", ""])
        separator = self.literal(self.random.choice(SIGNS))
        while separator.first & greedy:
            separator = self.literal(self.random.choice(SIGNS))
        greedy |= inner.first | separator.first
        fold = self.random.choice(["", ".fold(tally{}, mixed)", ".fold_with(logged<-1>, logged<-1>)"])
        cpp, text = self.random.choice([
            (f"opt({inner.cpp})", f"[ %prefer {inner.text} ]"),
            (f"many({inner.cpp}){fold}", f"{{ %prefer {inner.text} }}"),
            (f"list({inner.cpp}, {separator.cpp}){fold}", f"{inner.text} {{ %prefer {separator.text} {inner.text} }}"),
        ])
        return Part(f"prefer({cpp})", text, frozenset())

    def choice(self, rule):
        self.names[rule] = f"r{rule}"
        alternatives, taken = [], frozenset()
        for number in range(self.random.randint(1, 3)):
            lead = self.leader(rule, taken)
            taken |= lead.first
            greedy = set()
            rest = [self.follower(rule, number > 0, greedy) for _ in range(self.random.randint(0, 2))]
            if number == 0 and rule + 1 < self.size:
                rest.append(self.mention(rule + 1))
            if self.random.random() < 0.2:  # two that factoring must merge, with values between
                one = self.token()
                alternatives.append(sequence([lead, Part("sym<number>", "number", frozenset()), self.token(one.first)]))
                rest = [Part("sym<number>.map(mixed)", "number", frozenset()), one] + rest
            alternatives.append(sequence([lead] + rest))
        self.firsts[rule] = taken
        if self.random.random() < 0.3:
            again = sequence([self.mention(rule), self.literal(self.spare.pop()), self.token()])
            alternatives.append(Part(f"prefer({again.cpp})", f"%prefer {again.text}", taken))
        return (" | ".join(f"{part.cpp}.map_with(logged<{rule}>)" for part in alternatives),
                " | ".join(part.text for part in alternatives), "")

    def expression(self, rule):
        left, right = self.spare.pop(), self.spare.pop()
        atom, name = self.names[rule + 1], self.names[rule]
        self.firsts[rule] = self.firsts[rule + 1]
        return (f'prefer(operators(sym<{atom}>, infix_right(op_with("{right}", logged<-1>)), '
                f'infix_left(op("{left}", mixed))))',
                f"%prefer {name} '{left}' {name} | %prefer {name} '{right}' {name} | {atom}",
                f"%left '{left}'\n%right '{right}'\n")

    def source(self, seed):
        lines = [f"namespace grammar_{seed} {{", "using namespace trials;"]
        lines += [f"struct {name};" for name in self.names.values()]
        text = ("%rewrite\n%skip / +/\n%token number /[0-9]+/\n%token name /[a-z]+/\n%token quoted /\"[^\"]*\"/\n"
                r"%token real /#((0|[1-9](_?\d)*)(\.\d(_?\d)*([eE]\d(_?\d)*)?|[eE]\d(_?\d)*))/" "\n")
        body = ""
        for rule in range(self.size):
            cpp, written, precedence = self.rules[rule]
            body += f"{precedence}{self.names[rule]} -> {written} ;\n"
            stands_in = "static tally recovered(augur::span at) { return {0, unsigned(at.end)}; }"
            lines.append(f"struct {self.names[rule]} : rule<{self.random.choice(['tally', 'tally', 'boxed'])}> {{\n"
                         f"    static constexpr auto derives = {cpp};\n"
                         f"    {stands_in if self.random.random() < 0.3 else ''}\n}};")
        text += ("%soft 'soft'\n" if "'soft'" in body else "") + body
        tokens = ", ".join(f"sym<{name}>" for name in ("number", "name", "quoted", "real"))
        lines += [f"struct every_token : rule<> {{ static constexpr auto derives = seq(sym<r0>, {tokens}); }};",
                  'struct language : augur::entry<grammar<every_token, skip<" +">, rewrite, context<journal>>, r0> {};',
                  f'void run() {{ try_grammar<language>(R"text({text})text", {seed}); }}', "}"]
        return "\n".join(lines)


def main():
    first = int(os.environ.get("AUGUR_SEED", "1"))
    sizes = {100 * first + i: int(size) for i, size in enumerate(os.environ.get("AUGUR_SIZES", "3 4 12").split())}
    scratch = Path(os.environ["AUGUR_SCRATCH"])
    (scratch / "grammars.cpp").write_text(
        '#include "support/typed_trials.hpp"\n'
        + "\n".join(Grammar(seed, size).source(seed) for seed, size in sizes.items())
        + "\nint main() {" + "".join(f" grammar_{seed}::run();" for seed in sizes) + " }\n")
    compiler = shlex.split(os.environ["CXX"]) + shlex.split(os.environ["AUGUR_CXXFLAGS"])
    subprocess.run([*compiler, scratch / "grammars.cpp", "-o", scratch / "grammars"], check=True)
    sys.exit(subprocess.run([scratch / "grammars"], check=False).returncode)


if __name__ == "__main__":
    main()
