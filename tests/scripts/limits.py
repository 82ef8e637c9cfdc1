#!/usr/bin/env python3
"""Grammars at the limits: thousands of tokens, a table of several pages, and more than a compiler evaluates."""

import os
import shlex
import subprocess
from pathlib import Path

SCRATCH = Path(os.environ["AUGUR_SCRATCH"])
COMPILER = [os.environ["CXX"], *shlex.split(os.environ["AUGUR_CXXFLAGS"]), "-O0", "-fno-sanitize=all"]
WORKBENCH = Path(os.environ["AUGUR_BIN"]) / "workbench"


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL, check=False)


IS_CLANG = "clang" in run(COMPILER[0], "--version").stdout


def write(name, text):
    (SCRATCH / name).write_text(text)
    return SCRATCH / name


def check_many_tokens_in_text():
    def grammar(count):
        return write("many.ebnf", "%skip / /\nS -> (K ';')* ;\nK -> " + " | ".join(f"'k{n}_word'" for n in range(count)))

    assert run(WORKBENCH, "parse", grammar(4092), write("sound.txt", "k0_word ; k4091_word ;")).returncode == 0
    refused = run(WORKBENCH, "parse", grammar(4092), write("damaged.txt", "k4091_word ; ;"))
    assert "or one of 4083 more, found ';'" in refused.stderr, refused.stderr
    assert "the limit is 4094" in run(WORKBENCH, "check", grammar(4093)).stderr


def check_many_tokens_in_types():
    """More tokens than a set holds in itself, more alternatives than Clang folds, and two pages of cells."""
    groups = [", ".join(f'"k{n}"' for n in range(first, first + 260)) for first in range(0, 1040, 260)]
    options = ", ".join(f'opt("k{n}")' for n in range(260))
    source = write("many.cpp", f"""
        #include <augur/augur.hpp>
        using namespace augur::dsl;
        struct word : rule<> {{ static constexpr auto derives = {" | ".join(f"alt({group})" for group in groups)}; }};
        struct start : rule<> {{ static constexpr auto derives = seq(sym<word>, "=", {options}); }};
        struct language : grammar<start, skip<" ">> {{}};
        static_assert(augur::first<language, word>.size() == 1040);
        int main() {{
            const augur::error fault = augur::validate<language>("=").errors().at(0);
            return augur::validate<language>("k1039 = k0 k259") && !augur::validate<language>("k1 = k259 k0") &&
                   fault.expected.size() == 1040 && fault.expected.contains("'k1039'") ? 0 : 1;
        }}""")
    built = run(*COMPILER, source, "-o", SCRATCH / "many")
    assert built.returncode == 0, built.stderr[:3000]
    assert run(SCRATCH / "many").returncode == 0


def check_hopeless_factoring():
    """Factoring gives up before the compiler does, even where each step has many actions to move."""
    rules = ['struct r0 : rule<int> { static constexpr auto derives = seq(sym<a>, sym<a>).map_with(f<0>); };']
    for n in range(1, 9):
        ways = f'sym<r{n - 1}>.map_with(f<1>) | seq(sym<r{n - 1}>, "x").map_with(f<2>)'
        rules.append(f"struct r{n} : rule<int> {{ static constexpr auto derives = {ways}; }};")
    source = write("hopeless.cpp", f"""
        #include <augur/core.hpp>
        using namespace augur::dsl;
        template <int N> constexpr auto f = [](augur::scope<>&, auto...) {{ return N; }};
        struct a : token<"a", int> {{}};
        {" ".join(rules)}
        struct top : rule<int> {{ static constexpr auto derives = sym<r8> | seq(sym<a>, "y"); }};
        static_assert(!augur::is_ll1<grammar<top, rewrite>>);""")
    built = run(*COMPILER, "-fsyntax-only", source)
    assert built.returncode == 0, built.stderr[:3000]


def check_a_thousand_rules():
    """They build at the default limit, which they come close to with Clang alone."""
    source = write("thousand.cpp", run("python3", "benchmarks/build_cost/generate_grammar.py", "1000").stdout)
    assert "struct rule_999 " in source.read_text()
    built = run(*COMPILER, "-fsyntax-only", source)
    assert built.returncode == 0, built.stderr[:3000]


def check_one_error_past_the_limit():
    flag, limit = ("-fconstexpr-steps=", 10_000) if IS_CLANG else ("-fconstexpr-ops-limit=", 150_000)
    failed = run(*COMPILER, f"{flag}{limit}", "-fsyntax-only", "benchmarks/build_cost/augur_json.cpp")
    errors = [line for line in failed.stderr.splitlines() if "error:" in line]
    assert len(errors) == 1 and flag in errors[0], failed.stderr[:3000]


check_many_tokens_in_text()
check_many_tokens_in_types()
check_hopeless_factoring()
if IS_CLANG:
    check_a_thousand_rules()
check_one_error_past_the_limit()
