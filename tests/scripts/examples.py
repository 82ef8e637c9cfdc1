#!/usr/bin/env python3
"""Runs the calculator, pl0, indent and duration examples as a user would."""

import collections
import operator
import random
import re
import unittest

from programs import ROOT, ExampleTest, scratch

SAMPLES = ROOT / "examples" / "pl0"


def lines(*each):
    return "".join(f"{line}\n" for line in each)


class Calculator(ExampleTest):
    program = "calculator"

    def test_values(self):
        outcome = self.launch("9 - 4 - 3", "2 ^ 3 ^ 2", "-2 ^ 2", "2 ^ -1", "(1 + 2) * 1.5e1", "8 / 4 / 2")
        self.expect(outcome, output=lines(2, 512, -4, 0.5, 45, 1))

    def test_an_error_does_not_stop_the_next_expression(self):
        errors = lines("expression:1:5: error: expected an expression, found ')'", "1 + )", "    ^")
        self.expect(self.launch("1 + )", "2"), 1, "2\n", errors)

    def test_refused_values(self):
        self.expect_messages(
            self.launch("7 + 1 / 0", "(-1) ^ 0.5", "1e999"),
            "1:5: error: division by zero",
            "1:1: error: this power is not a finite real number",
            "1:1: error: '1e999' is out of range for number",
        )

    def test_demonstration(self):
        outcome = self.launch()
        self.assertIn("> 2 ^ 3 ^ 2\n512\n", outcome.output)
        self.assertEqual((outcome.status, outcome.errors), (0, ""))

    def test_help(self):
        self.expect_help()


class Pl0Test(ExampleTest):
    program = "pl0"

    def execute(self, source, *flags, given=""):
        (scratch() / "a.pl0").write_text(source, encoding="utf-8")
        return self.launch(*flags, "a.pl0", given=given)


class Pl0Programs(Pl0Test):
    def test_samples(self):
        self.expect(self.launch(SAMPLES / "primes.pl0"), output=lines(2, 3, 5, 7, 11, 13, 17, 19, 23, 29))
        self.expect(self.launch(SAMPLES / "power.pl0", given=" -3\n13"), output=lines((-3) ** 13))

    def test_arithmetic(self):
        source = "begin ! 9 - 4 - 3; ! 2 + 3 * 4; ! (2 + 3) * 4; ! -7 / 2; ! +24 / 4 / 2; ! 2 * -3; ! -1 + 2 end."
        self.expect(self.execute(source), output=lines(2, 14, 20, -3, 3, -6, 1))

    def test_conditions(self):
        signs = {"=": "eq", "#": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}
        cases = [(f"{n} {sign} 2", getattr(operator, signs[sign])(n, 2)) for sign in signs for n in (1, 2, 3)]
        cases += [(f"odd {n}", n % 2 == 1) for n in range(-3, 3)]
        body = ";".join(f"if {condition} then ! {at}" for at, (condition, _) in enumerate(cases))
        holding = [at for at, (_, holds) in enumerate(cases) if holds]
        self.expect(self.execute(f"begin {body} end."), output=lines(*holding))

    def test_case_and_comments(self):
        source = "{ é (* } VAR Ending; (*) } **) Begin ENDING := 1; ! ending;; eNd.{}"
        self.expect(self.execute(source), output="1\n")

    def test_a_name_means_what_it_did_where_it_was_written(self):
        source = """var x;
            procedure show; ! x;
            procedure hide; var x; begin ! x; x := 2; call show; ! x end;
            begin x := 1; call hide; call hide; ! x end."""
        self.expect(self.execute(source), output=lines(0, 1, 2, 0, 1, 2, 1))

    def test_listing(self):
        source = "var n; procedure down; n := n - 1; while n > 0 do call down."
        listing = lines(
            "main (variables: 1)",
            "   0  load 0",
            "   1  push 0",
            "   2  greater",
            "   3  jump_unless 6",
            "   4  call down",
            "   5  jump 0",
            "   6  leave",
            "down (variables: 0)",
            "   0  load 0 (1 out)",
            "   1  push 1",
            "   2  subtract",
            "   3  store 0 (1 out)",
            "   4  leave",
        )
        self.expect(self.execute(source, "--list"), output=listing)

    def test_arguments(self):
        self.expect_help()
        self.expect(self.launch("-", given="! 1."), output="1\n")
        missing = "none.pl0: error: cannot read the file: No such file or directory\n"
        self.expect(self.launch("none.pl0"), 1, errors=missing)
        usage = self.launch("--help").output
        for arguments in [[], ["--list"], ["a", "b"], ["--what", "a"], ["--steps=", "a"], ["--steps=1x", "a"]]:
            with self.subTest(arguments):
                self.expect(self.launch(*arguments), 2, errors=usage)


class Pl0Errors(Pl0Test):
    def test_the_tutorial_shows_what_its_sample_gives(self):
        outcome = self.launch("-", given=(SAMPLES / "mistakes.pl0").read_text(encoding="utf-8"))
        self.expect_messages(
            outcome,
            "2:8: error: 'N' is already declared in this block",
            "5:5: error: missing ';' before 'n'",
            "5:14: error: expected an expression, found ';'",
            "6:5: error: 'limit' is a constant, not a variable",
            "7:14: error: missing 'then' before '!'",
            "7:16: error: 'total' is not declared",
        )
        self.assertIn(outcome.errors, (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8"))

    def test_misused_names(self):
        self.expect_messages(
            self.execute("var x; procedure p; var y; ; begin ! 1; call x; p := 1; ? p; ! p; ! y end."),
            "1:46: error: 'x' is a variable, not a procedure",
            "1:49: error: 'p' is a procedure, not a variable",
            "1:59: error: 'p' is a procedure, not a variable",
            "1:64: error: 'p' is a procedure, and has no value",
            "1:69: error: 'y' is not declared",
        )

    def test_one_mistake_gives_one_error(self):
        for source, message in [
            ("var x; procedure ; var x; x := 1; x := 2.", "1:18: error: missing name before ';'"),
            ("var x; procedure p var x; x := 1; x := 2.", "1:20: error: missing ';' before 'var'"),
            ("const a = ; ! a.", "1:11: error: missing number before ';'"),
            ("const a = 2147483648; ! a.", "1:11: error: '2147483648' is out of range for number"),
            ("var x; x = 1.", "1:10: error: expected ':=' in place of '='"),
            ("! 1 (*) open", "1:5: error: unterminated comment"),
            ("! 1", "1:4: error: missing '.' at end of input"),
        ]:
            with self.subTest(source):
                self.expect_messages(self.execute(source), message)

    def test_deep_nesting(self):
        self.expect(self.execute(f"! {'(' * 2000}1{')' * 2000}."), output="1\n")
        outcome = self.execute(f"! {'(' * 50_000}1{')' * 50_000}.")
        self.assertIn("nested too deeply", outcome.errors)
        self.assertEqual((outcome.status, outcome.output), (1, ""))

    def test_a_run_time_error_points_at_its_source(self):
        errors = lines("a.pl0:2:7: error: division by zero", "! 1 + 6 / 0; ! 2 end.", "      ^~~~~")
        self.expect(self.execute("begin ! 1;\n! 1 + 6 / 0; ! 2 end."), 3, "1\n", errors)

    def test_overflow(self):
        least = "(-2147483647 - 1)"
        self.expect(self.execute(f"begin ! {least}; ! 2147483646 + 1 end."), output=lines(-(2**31), 2**31 - 1))
        for expression in ["2147483647 + 1", f"{least} - 1", "65536 * 32768", f"{least} / -1", f"-{least}"]:
            with self.subTest(expression):
                message = "1:3: error: overflow: the result does not fit in 32 bits"
                self.expect_messages(self.execute(f"! {expression}."), message, status=3)

    def test_runaway_programs(self):
        message = "1:14: error: stack overflow: too many unfinished calls"
        self.expect_messages(self.execute("procedure p; call p; call p."), message, status=3)
        message = "1:7: error: the program has used up its steps"
        self.expect_messages(self.execute("while 1 = 1 do.", "--steps=1000"), message, status=3)

    def test_bad_input(self):
        for given, why in [
            (" \n", "there is no more input"),
            ("12x", "the input is not a 32-bit integer"),
            ("2147483648", "the input is not a 32-bit integer"),
        ]:
            with self.subTest(given):
                self.expect_messages(self.execute("var x; ? x.", given=given), f"1:8: error: {why}", status=3)


class Pl0Damage(Pl0Test):
    COPIES = 600
    STRANGERS = ["$", "é", "{", "(*", "(", ")", "odd", "procedure", "const", "99999999999", "0", "unknown"]

    @staticmethod
    def tokens_of(sample):
        text = re.sub(r"\{.*?\}|\(\*.*?\*\)", "", (SAMPLES / sample).read_text(encoding="utf-8"))
        return re.findall(r"\w+|[:<>]=|\S", text)

    def damaged(self, original, dice):
        tokens = list(original)
        for _ in range(dice.choice([1, 1, 1, 2, 4, 16])):
            at = dice.randrange(len(tokens) + 1)
            dropped, added = dice.choice([(1, 0), (0, 1), (1, 1), (1, 1), (4, 0), (0, 3)])
            tokens[at : at + dropped] = dice.choices(original + self.STRANGERS, k=added)
        return " ".join(tokens[: dice.randrange(len(tokens))] if dice.random() < 0.1 else tokens)

    def test_damaged_programs_never_crash_and_those_with_errors_never_run(self):
        dice = random.Random(1976)
        originals = [self.tokens_of("primes.pl0"), self.tokens_of("power.pl0")]
        statuses = collections.Counter()
        for _ in range(self.COPIES):
            source = self.damaged(dice.choice(originals), dice)
            outcome = self.execute(source, "--steps=20000", given="3 13")
            statuses[outcome.status] += 1
            with self.subTest(source):
                self.assertIn(outcome.status, (0, 1, 3), outcome.errors)
                errors = r"(a\.pl0:1:\d+: (error|note): .+\n.*\n *\^~*\n)" + {0: "{0}", 1: "+", 3: ""}[outcome.status]
                self.assertRegex(outcome.errors, rf"\A{errors}\Z")
                if outcome.status == 1:
                    self.assertEqual(outcome.output, "")
        self.assertGreater(statuses[1], self.COPIES * 0.8)
        self.assertGreater(statuses[0], 0)


class Indent(ExampleTest):
    program = "indent"

    def test_demonstration(self):
        outcome = self.launch()
        flattened = lines("name = demo", "window.size.width = 80", "window.size.height = 24", "window.title = Hello")
        errors = lines(
            "sample:2:11: error: missing '=' before a word",
            "    width 80",
            "          ^~",
            "sample:4:1: error: expected a word or DEDENT, found INDENT",
            "        title = Hello",
            "^~~~~~~~",
        )
        results = [part.partition("--- output\n")[2] for part in outcome.output.split("--- input\n")[1:]]
        self.assertEqual(results, [flattened, errors])
        self.assertEqual((outcome.status, outcome.errors), (0, ""))

    def test_layout(self):
        text = "a:\r\n  b:\r\n     c=1#one\r\n\r\n # note\r\nd:\n e:\n  f = é"
        self.expect(self.launch("-", given=text), output=lines("a.b.c = 1", "d.e.f = é"))

    def test_errors(self):
        for text, *messages in [
            ("", "1:1: error: expected a word, found end of input"),
            ("a:\n", "1:3: error: expected INDENT, found end of input"),
            ("a:\n\tb = 1\n", "2:1: error: indent with spaces, not tabs"),
            (
                "a:\n    b 1\n    c = 2\n  d = 3\n",
                "2:7: error: expected '=' or ':', found a word",
                "4:1: error: no open section has this indentation",
            ),
        ]:
            with self.subTest(text):
                self.expect_messages(self.launch("-", given=text), *messages)

    def test_help(self):
        self.expect_help()


class Duration(ExampleTest):
    program = "duration"

    def test_the_literal(self):
        self.expect(self.launch(), output='The compiler parsed "1h 30m"_duration as 5400000 ms\n')

    def test_values(self):
        outcome = self.launch("1d2h3m4s5ms", "5m", "5 ms", "4294967295d")
        self.expect(outcome, output=lines("93784005 ms", "300000 ms", "5 ms", f"{4294967295 * 86400000} ms"))

    def test_errors(self):
        self.expect_messages(
            self.launch("1h 30n", "1h 30h", "4294967296s", ""),
            "1:6: error: expected 'd', 'h', 'm', 's' or 'ms', found 'n'",
            "1:1: error: each unit must be smaller than the one before it",
            "1:1: error: '4294967296' is out of range for count",
            "1:1: error: expected count, found end of input",
        )

    def test_help(self):
        self.expect_help()


if __name__ == "__main__":
    unittest.main()
