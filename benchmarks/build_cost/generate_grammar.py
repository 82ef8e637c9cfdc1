#!/usr/bin/env python3
"""Prints a C++ program that validates its argument against a seeded LL(1) grammar.

The rules form a tree, so each is reachable, and are made from the leaves up, so each part knows
the tokens that it starts with and those that must not follow it. Where two parts would clash, a
keyword or a punctuation mark is put in. Recursion is always optional and inside brackets, where
it can clash with nothing.
"""

import argparse
import random
from dataclasses import dataclass, replace

# These, and the closing brackets, never start a part or continue a finished one.
DELIMITERS = [";", ":", "=", "->"]
SEPARATORS = [",", ",", ",", ".", "+", "*", "|"]
BRACKETS = ["()", "[]", "{}"]

PROGRAM = """\
// A generated LL(1) grammar of {rules} rules and {keywords} keywords.

#include <augur/core.hpp>

namespace generated {{

using namespace augur::dsl;

struct identifier : token<"[a-z_][a-z0-9_]*"> {{}};
struct number : token<"[0-9]+"> {{}};

{declarations}

{definitions}

struct language : grammar<rule_0, skip<R"([ \\t\\r\\n]+)">> {{}};

}} // namespace generated

int main(int argc, char** argv) {{
    if (argc != 2) {{
        return 2;
    }}
    return augur::validate<generated::language, augur::{engine}>(std::string_view(argv[1])) ? 0 : 1;
}}
"""


@dataclass(frozen=True)
class Part:
    """A piece of a rule: its C++, one text that it matches, and what LL(1) needs to know of it."""

    code: str
    sample: str
    first: frozenset
    must_not_follow: frozenset = frozenset()
    nullable: bool = False


def literal(text):
    return Part(f'"{text}"', text, frozenset([text]))


IDENTIFIER = Part("sym<identifier>", "some_name", frozenset(["<identifier>"]))
NUMBER = Part("sym<number>", "42", frozenset(["<number>"]))


def call(function, parts):
    return f"{function}({', '.join(part.code for part in parts)})"


def sequence(parts):
    if len(parts) == 1:
        return parts[0]
    first, must_not_follow, nullable = frozenset(), frozenset(), True
    for part in parts:
        assert not must_not_follow & part.first
        first |= part.first if nullable else frozenset()
        must_not_follow = part.must_not_follow | (must_not_follow if part.nullable else frozenset())
        nullable = nullable and part.nullable
    sample = " ".join(part.sample for part in parts if part.sample)
    return Part(call("seq", parts), sample, first, must_not_follow, nullable)


def optional(part):
    return Part(call("opt", [part]), part.sample, part.first, part.must_not_follow | part.first, True)


class Grammar:
    """A grammar of `size` rules, with three keywords to every ten rules by default. Rule 0 is the start."""

    def __init__(self, size, seed=1, keywords=None):
        self.random = random.Random(seed)
        self.uses = dict.fromkeys(self.invent_words(keywords or size * 3 // 10), 0)
        self.parents = [None] + [self.random.randint(n // 4, (n - 1) // 2) for n in range(1, size)]
        self.rules = {}
        for number in reversed(range(size)):
            self.rules[number] = self.make_rule(number)

    def program(self, engine):
        numbers = range(len(self.rules))
        return PROGRAM.format(
            rules=len(self.rules),
            keywords=sum(1 for uses in self.uses.values() if uses),
            declarations="\n".join(f"struct rule_{n};" for n in numbers),
            definitions="\n".join(
                f"struct rule_{n} : rule<> {{\n    static constexpr auto derives = {self.rules[n].code};\n}};"
                for n in numbers
            ),
            engine=engine,
        )

    def sentence(self):
        """A text in the language. Its brackets are balanced, as those of every such text are."""
        return self.rules[0].sample

    def chance(self, probability):
        return self.random.random() < probability

    def invent_words(self, count):
        words = {}
        while len(words) < count:
            letters = range(self.random.randint(2, 9))
            words["".join(self.random.choice("aeiou" if at % 2 else "bcdfglmnprstw") for at in letters)] = None
        return list(words)

    def keyword(self, taken=frozenset()):
        """The least used keyword that is not taken, so that all of them come to be used."""
        word = min((word for word in self.uses if word not in taken), key=self.uses.get)
        self.uses[word] += 1
        return literal(word)

    def symbol(self, number):
        return replace(self.rules[number], code=f"sym<rule_{number}>")

    def make_rule(self, number):
        children = [self.symbol(child) for child, parent in enumerate(self.parents) if parent == number]
        groups = [[] for _ in range(self.random.choice([1, 1, 1, 2, 2, 3, 4]))]
        for at, child in enumerate(children):
            groups[at % len(groups)].append(child)

        alternatives, first = [], frozenset()
        for group in groups:
            parts = self.make_parts(number, group or [self.operand()])
            # Keeping FIRST sets small leaves a free keyword for every later alternative.
            lead = parts[0]
            needs_keyword = lead.nullable or lead.first & first or len(lead.first) > len(self.uses) // 5
            if needs_keyword or self.chance(0.4):
                parts.insert(0, self.keyword(first))
            alternatives.append(sequence(parts))
            first |= alternatives[-1].first

        if len(alternatives) == 1:
            body = alternatives[0]
        else:
            must_not_follow = frozenset().union(*(part.must_not_follow for part in alternatives))
            body = Part(call("alt", alternatives), self.random.choice(alternatives).sample, first, must_not_follow)
        return optional(body) if number > 0 and self.chance(0.05) else body

    def make_parts(self, number, operands):
        """Parts that can stand in sequence, and that hold all the operands."""
        wanted = [self.decorate(operand) for operand in operands]
        if self.chance(0.3):
            wanted.append(self.decorate(self.operand()))
        if self.chance(0.12):
            wanted.append(self.recursion(number))

        parts = wanted[:1]
        for part in wanted[1:]:
            if sequence(parts).must_not_follow & part.first or self.chance(0.3):
                parts.append(self.delimiter())
            parts.append(part)
        return parts

    def operand(self):
        """A token, or a rule that is made already."""
        if self.rules and self.chance(0.35):
            return self.symbol(self.random.choice(list(self.rules)))
        return IDENTIFIER if self.chance(0.65) else NUMBER

    def delimiter(self):
        return literal(self.random.choice(DELIMITERS))

    def bracketed(self, part):
        opening, closing = self.random.choice(BRACKETS)
        return sequence([literal(opening), part, literal(closing)])

    def decorate(self, part):
        """The part as it is, or under opt, many or list, or in brackets."""
        kind = self.random.choices(["plain", "opt", "many", "list", "brackets"], [50, 15, 12, 13, 10])[0]
        if kind == "plain":
            return part
        if kind == "brackets":
            return self.bracketed(part)
        if kind == "opt":
            return optional(sequence([self.keyword(), part]))
        if part.nullable:
            part = sequence([self.keyword(), part])
        return self.repeated(part) if kind == "many" else self.separated(part)

    def repeated(self, part):
        if part.must_not_follow & part.first:
            part = sequence([part, self.delimiter()])
        return replace(optional(part), code=call("many", [part]))

    def separated(self, part):
        separator = literal(self.random.choice(SEPARATORS))
        if part.must_not_follow & separator.first:
            part = self.bracketed(part)
        sample = f"{part.sample} {separator.sample} {part.sample}" if len(part.sample) < 100 else part.sample
        return Part(call("list", [part, separator]), sample, part.first, part.must_not_follow | separator.first)

    def recursion(self, number):
        """An optional use, in brackets, of this rule or of one above it in the tree."""
        while number > 0 and self.chance(0.6):
            number = self.parents[number]
        unmade = Part(f"sym<rule_{number}>", "", frozenset())
        return replace(optional(self.bracketed(unmade)), sample="")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("rules", type=int, help="the number of rules, 20 or more")
    parser.add_argument("--engine", choices=["table_driven", "descent"], default="table_driven")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sentence", action="store_true", help="print a text that the program accepts instead")
    arguments = parser.parse_args()
    if arguments.rules < 20:
        parser.error("a grammar needs 20 rules or more, to have enough keywords")

    grammar = Grammar(arguments.rules, arguments.seed)
    print(grammar.sentence() if arguments.sentence else grammar.program(arguments.engine).rstrip())


if __name__ == "__main__":
    main()
