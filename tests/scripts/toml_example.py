#!/usr/bin/env python3
"""Runs the toml example on cases of its own and on toml-test. Exits with 77 if only the former could run."""

import json
import os
import re
import unittest
from pathlib import Path

from programs import ExampleTest, run_tests

CONFORMANCE = Path(os.environ["AUGUR_SHARED_DATA"]).resolve() / "toml-conformance"


def plain(tagged):
    """Tagged JSON with each scalar as a pair of its type and one spelling of its value."""
    if isinstance(tagged, list):
        return [plain(element) for element in tagged]
    if not isinstance(tagged.get("type"), str):
        return {name: plain(content) for name, content in tagged.items()}
    kind, text = tagged["type"], tagged["value"]
    if kind == "float":
        text = float(text).hex()
    elif "time" in kind:
        text = re.sub(r"[+-]00:00$", "Z", re.sub(r"\.\d+", lambda digits: digits[0].rstrip("0").rstrip("."), text))
    return kind, text


def integer(number):
    return "integer", str(number)


class TomlTest(ExampleTest):
    program = "toml"

    def values(self, *arguments, given=""):
        outcome = self.launch(*arguments, given=given)
        self.assertEqual((outcome.status, outcome.errors), (0, ""))
        return plain(json.loads(outcome.output))


class OwnCases(TomlTest):
    def test_output(self):
        output = '{"a":[{"type":"bool","value":"true"},{}],"b":{"c":{"type":"string","value":"\\n"}}}\n'
        self.expect(self.launch(given='b.c = "\\n" # text\r\na = [\n  true, # more\n  {},\n]'), output=output)

    def test_tokens_depend_on_the_place(self):
        self.assertEqual(
            self.values(given="a = [[1]]\n1.2a = 1.2\ntrue = true\n1979-05-27 = 1979-05-27\n[[t]]\n[[t]]\ninf = inf"),
            {
                "a": [[integer(1)]],
                "1": {"2a": ("float", (1.2).hex())},
                "true": ("bool", "true"),
                "1979-05-27": ("date-local", "1979-05-27"),
                "t": [{}, {"inf": ("float", "inf")}],
            },
        )

    def test_scalars(self):
        for text, value in [
            ("-9_223_372_036_854_775_808", integer(-(2**63))),
            ("0x7fff_ffff_ffff_ffff", integer(2**63 - 1)),
            ("0o17", integer(15)),
            ("0b101", integer(5)),
            ("-0.0", ("float", "-0x0.0p+0")),
            ("+1_0e-1", ("float", (1.0).hex())),
            ("1e-999", ("float", "0x0.0p+0")),
            ("-nan", ("float", "nan")),
            ("2000-02-29 23:59:60.1234567891-00:30", ("datetime", "2000-02-29T23:59:60.123456789-00:30")),
            ("0001-01-01t00:00:00", ("datetime-local", "0001-01-01T00:00:00")),
            ("07:32:00.05", ("time-local", "07:32:00.05")),
            (r'"\u00e9\U0001F600\\u"', ("string", "é\U0001f600\\u")),
            ('"""\r\na\\r\r\n b\\ \r\n\n  c"""""', ("string", 'a\r\n bc""')),
            ("'''\n\\n''''", ("string", "\\n'")),
        ]:
            with self.subTest(text):
                self.assertEqual(self.values(given=f"x = {text}"), {"x": value})

    def test_tables_that_may_be_extended(self):
        self.assertEqual(
            self.values(given="[a.b.c]\n[a]\nb.x = 1\n[a.b.d]\n[[e]]\n[e.f]\n[[e]]\n[e.f]"),
            {"a": {"b": {"c": {}, "x": integer(1), "d": {}}}, "e": [{"f": {}}, {"f": {}}]},
        )

    def test_redefinitions_are_refused_at_their_place(self):
        closed = ", which cannot be extended here"
        for text, place, what in [
            ("a.b = 1\na . 'b' = 2", "2:5", "a value"),
            ("a = 1\n[a.b]", "2:2", "a value" + closed),
            ("[a]\n[a]", "2:2", "a table with a header"),
            ("a.b = 1\n[a]", "2:2", "a table of dotted keys"),
            ("[a.b]\n[a]\nb.c = 1", "3:1", "a table with a header" + closed),
            ("[a.b]\n[[a]]", "2:3", "a table"),
            ("a = []\n[[a]]", "2:3", "an array"),
            ("[[a]]\n[a]", "2:2", "an array of tables"),
            ("a = {}\n[a.b]", "2:2", "an inline table" + closed),
            ("a = [{ b = {}, b.c = 1 }]", "1:16", "an inline table" + closed),
        ]:
            with self.subTest(text):
                self.expect_messages(self.launch(given=text), f"{place}: error: this key is already defined as {what}")

    def test_other_mistakes(self):
        for text, message in [
            ("a =\n1", "1:4: error: expected a value, found"),
            ("a = 1 b = 2", "1:7: error: expected a line end or end of input, found 'b'"),
            ("a = { b = 1, }", "1:14: error: expected a key, found '}'"),
            ('a = "b', "1:5: error: unterminated string"),
            ("a = 9223372036854775808", "1:5: error: '9223372036854775808' is not a valid 64-bit integer"),
            ("a = 1e999", "1:5: error: '1e999' is not a valid float"),
            ("a = 1900-02-29", "1:5: error: '1900-02-29' is not a valid date"),
            (r'a = "\uD800"', "is not a valid string"),
            ("\ufeffa = 1".encode("utf-16-le"), "1:1: error: the encoding is not UTF-8"),
            ("a = " + "[" * 200_000, "nested too deeply"),
            ("a." * 200_000 + "a = 1", "1:513: error: keys nest too deeply: the limit is 256 parts"),
            ("a.a.a.a = {" * 100, "keys nest too deeply"),
        ]:
            with self.subTest(text[:40]):
                outcome = self.launch(given=text)
                self.assertIn(message, outcome.errors.partition("\n")[0])
                self.assertEqual((outcome.status, outcome.output), (1, ""))

    def test_unreadable_paths(self):
        for path, why in [("none.toml", "No such file or directory"), (".", "Is a directory")]:
            self.expect(self.launch(path), 1, "", f"{path}: error: cannot read the file: {why}\n")

    def test_help(self):
        self.expect_help()


@unittest.skipUnless(CONFORMANCE.is_dir(), "the shared data is absent")
class Conformance(TomlTest):
    def test_accepts(self):
        paths = sorted((CONFORMANCE / "valid").rglob("*.toml"))
        self.assertEqual(len(paths), 210)
        for path in paths:
            with self.subTest(str(path.relative_to(CONFORMANCE))):
                self.assertEqual(self.values(path), plain(json.loads(path.with_suffix(".json").read_bytes())))

    def test_rejects(self):
        paths = sorted((CONFORMANCE / "invalid").rglob("*.toml"))
        self.assertEqual(len(paths), 499)
        for path in paths:
            with self.subTest(str(path.relative_to(CONFORMANCE))):
                self.expect_one_error(self.launch(path))


if __name__ == "__main__":
    run_tests()
