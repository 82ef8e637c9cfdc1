#!/usr/bin/env python3
"""Runs the json example on cases of its own and on JSONTestSuite. Exits with 77 if only the former could run."""

import json
import os
import unittest
from pathlib import Path

from programs import ExampleTest, run_tests, scratch

CONFORMANCE = Path(os.environ["AUGUR_SHARED_DATA"]).resolve() / "json-conformance"
MAX_DEPTH = 1000


def value_of(text):
    """A form that compares as the example's values do: numbers are doubles, and members are kept in order."""

    def number(digits):
        return "number", float(digits).hex()

    return json.loads(text, parse_int=number, parse_float=number, object_pairs_hook=lambda pairs: ("object", pairs))


class JsonTest(ExampleTest):
    program = "json"

    def launch_on(self, contents):
        (scratch() / "a.json").write_bytes(contents)
        return self.launch("a.json")


class OwnCases(JsonTest):
    def test_output_is_compact(self):
        text = ' { "a" : [ 1 , -2.5e1, true , false, null ] , "a" : { } , "" : [ ] }\r\n'
        self.expect(self.launch(given=text), output='{"a":[1,-25,true,false,null],"a":{},"":[]}\n')

    def test_escapes(self):
        text = r'"\"\\\/\b\f\n\r\t\u0000\u001F\u0041\u00e9\u07FF\u0800\u20AC"'
        self.expect(self.launch(given=text), output=r'"\"\\/\b\f\n\r\t\u0000\u001f' + 'Aé\u07ff\u0800€"\n')

    def test_surrogates(self):
        for escaped, meant in [
            (r"\uD83D\uDE00", "\U0001f600"),
            (r"\ud800\udc00\udbff\udfff", "\U00010000\U0010ffff"),
            (r"\ud83d", "\ufffd"),
            (r"\ude00\ud83d", "\ufffd\ufffd"),
            (r"\ud83d\u0041", "\ufffdA"),
            (r"\ud83d\ud83d\ude00", "\ufffd\U0001f600"),
        ]:
            with self.subTest(escaped):
                self.expect(self.launch(given=f'"{escaped}"'), output=f'"{meant}"\n')

    def test_files_with_a_byte_order_mark(self):
        text = '["é€\U0001f600"]'
        for encoding in ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]:
            with self.subTest(encoding):
                self.expect(self.launch_on(f"\ufeff{text}".encode(encoding)), output=text + "\n")
                outcome = self.launch_on('\ufeff["é",]'.encode(encoding))
                self.expect_messages(outcome, "1:6: error: expected a value, found ']'")

    def test_other_encodings_are_refused(self):
        for contents, why in [
            ("[1, 2]".encode("utf-16-le"), "this looks like UTF-16 or UTF-32"),
            ('"é"'.encode("latin-1"), "byte 0xE9 is no character there"),
        ]:
            with self.subTest(contents):
                message = f"1:2: error: the encoding is not UTF-8: {why}; save the text as UTF-8"
                self.expect_messages(self.launch_on(contents), message)

    def test_unreadable_paths_do_not_stop_the_next(self):
        errors = (
            "none.json: error: cannot read the file: No such file or directory\n"
            ".: error: cannot read the file: Is a directory\n"
        )
        self.expect(self.launch("none.json", ".", "-", given="1"), 1, "1\n", errors)

    def test_deep_nesting(self):
        self.assertIn(f"nest {MAX_DEPTH} deep", self.launch("--help").output)
        for opening, closing in [("[", "]"), ('{"a":', "}")]:
            with self.subTest(opening):
                deepest = opening * (MAX_DEPTH - 1) + "1" + closing * (MAX_DEPTH - 1)
                self.expect(self.launch(given=deepest), output=deepest + "\n")
                for extra in [1, 200_000]:
                    outcome = self.launch(given=opening * extra + deepest + closing * extra)
                    self.assertIn(f"nested too deeply: the limit, max_depth, is {MAX_DEPTH}\n", outcome.errors)
                    self.assertEqual((outcome.status, outcome.output), (1, ""))

    def test_help(self):
        self.expect_help()


@unittest.skipUnless(CONFORMANCE.is_dir(), "the shared data is absent")
class Conformance(JsonTest):
    def test_accepts(self):
        paths = sorted(CONFORMANCE.glob("y_*.json"))
        self.assertEqual(len(paths), 95)
        for path in paths:
            with self.subTest(path.name):
                outcome = self.launch(path)
                self.assertEqual((outcome.status, outcome.errors), (0, ""))
                self.assertEqual(value_of(outcome.output), value_of(path.read_bytes()))

    def test_rejects(self):
        paths = sorted(CONFORMANCE.glob("n_*.json"))
        self.assertEqual(len(paths), 188)
        for path in paths:
            with self.subTest(path.name):
                self.expect_one_error(self.launch(path))


if __name__ == "__main__":
    run_tests()
