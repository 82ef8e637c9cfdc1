#!/usr/bin/env python3
"""Runs the lua example on exact cases. Where luac5.4 is installed, it confirms each verdict."""

import os
import shutil
import unittest

import lua_mutants
from programs import ExampleTest, scratch

CHAIN = 20_000 if "-fsanitize" in os.environ.get("AUGUR_CXXFLAGS", "") else 1_000_000


def lines(*each):
    return "".join(f"{line}\n" for line in each)


class LuaTest(ExampleTest):
    program = "lua"

    def confirm(self, source, is_sound):
        if shutil.which("luac5.4"):
            path = scratch() / "case.lua"
            path.write_bytes(source.encode() if isinstance(source, str) else source)
            self.assertEqual(lua_mutants.ask_luac(path) is None, is_sound, "luac disagrees")

    def expect_tree(self, source, *tree):
        with self.subTest(source):
            self.confirm(source, True)
            self.expect(self.launch("--ast", "-", given=source), output=lines(*tree))

    def expect_values(self, *cases):
        for source, value in cases:
            self.expect_tree(f"return {source}", f"(return {value})")

    def expect_errors(self, source, *messages, recovery="repair"):
        with self.subTest(source):
            self.confirm(source, False)
            self.expect_messages(self.launch("--recovery", recovery, "-", given=source), *messages)

    def expect_refused(self, *sources):
        for source in sources:
            with self.subTest(source):
                self.confirm(source, False)
                outcome = self.launch("--recovery", "none", "-", given=source)
                self.assertRegex(outcome.errors, r"^<stdin>:\d+:\d+: error: ")
                self.assertEqual(outcome.status, 1)


class Tokens(LuaTest):
    def test_numerals(self):
        self.expect_values(
            ("3, 007, 0xff, 0XA", "3 7 255 10"),
            ("3., .5, 3.25, 1e2, 25E-2, 1.e+1", "3.0 0.5 3.25 100.0 0.25 10.0"),
            ("0x.8, 0xA., 0x1p4, 0X1.8P-1", "0.5 10.0 16.0 0.75"),
            ("9223372036854775807, 9223372036854775808, 1e999", "9223372036854775807 9223372036854775808.0 inf"),
            ("0xffffffffffffffff, 0x10000000000000002", "-1 2"),
            ("0xe+1, 1 ..2, a..1", "(+ 14 1) (.. 1 2) (.. a 1)"),
        )

    def test_malformed_numerals(self):
        for text in "1.2.3", "3x", "1..2", "1...2", "0x", "0x.", "1e", "1e+", "1e+5x", "0x1p", "0x1p-1f", ".5_", "1f":
            self.expect_errors(f"a = {text}", f"1:5: error: malformed number: '{text}'")
        self.expect_refused("if a == 1then end", "a = 3x = 4")

    def test_escapes(self):
        self.expect_values(
            (r'''"\a\b\f\n\r\t\v\\\"\'"''', r'''"\x07\x08\x0C\n\x0D\t\x0B\\\"'"'''),
            (r"""'"', "'", ''""", r'''"\"" "'" ""'''),
            (r"'\0\65\0661\255\25x\9\x41\xfF0'", r'"\x00AB1\xFF\x19x\tA\xFF0"'),
            (r"'\u{0}\u{000000000041}\u{e9}\u{20AC}'", r'"\x00A\xC3\xA9\xE2\x82\xAC"'),
            (r"'\u{10FFFF}\u{7FFFFFFF}'", r'"\xF4\x8F\xBF\xBF\xFD\xBF\xBF\xBF\xBF\xBF"'),
            ("'a\\\nb\\\r\nc\\\n\rd\\\re'", r'"a\nb\nc\nd\ne"'),
            ("'a\\z \r\n\t\v\f b\\z'", '"ab"'),
        )

    def test_bad_escapes(self):
        bad = r"\q \256 \300 \999 \x4 \xg0 \u41 \u{} \u{41 \u{80000000} \u{100000000} \X41".split()
        self.expect_refused(*(f"a = {quote}{escape}{quote}" for escape in bad for quote in "'\""))
        self.expect_refused("a = 'b\\\n\nc'", "a = 'b\rc'", "a = 'b\\")

    def test_long_brackets(self):
        self.expect_values(
            ("[[]], [[a\\n]], [[[[]]", r'"" "a\\n" "[["'),
            ("[==[]]]=]]===]]==]", '"]]]=]]===]"'),
            ("[[\r\na\r\nb\n\rc\r\rd]], [[\n\n]]", r'"a\nb\nc\n\nd" "\n"'),
            ("1 --[=[ ]] \n ]=] + 2 --[= is a short comment\n + 3 --[", "(+ (+ 1 2) 3)"),
        )
        self.expect_errors("a = [=[ ]]", "1:5: error: unterminated string")
        self.expect_errors("f() --[[ ]=]", "1:5: error: unterminated long comment")
        self.expect_refused("a = [=b", "a = t[[1]")

    def test_the_start_of_a_file(self):
        self.expect_tree("")
        self.expect_tree("#!/usr/bin/lua")
        self.expect_tree("\ufeff# anything\nreturn #t", "(return (# t))")
        self.expect_refused(" #!/usr/bin/lua", "\n#!/usr/bin/lua")

    def test_text_may_be_in_any_encoding_but_names_are_ascii(self):
        self.expect_tree(b"return '\xe9\0' -- \xff", r'(return "\xE9\x00")')
        self.expect_refused("é = 1")


class Syntax(LuaTest):
    def test_precedence_and_association(self):
        self.expect_values(
            (
                "a or b and c < d | e ~ f & g << h .. i + j * -k ^ l",
                "(or a (and b (< c (| d (~ e (& f (<< g (.. h (+ i (* j (- (^ k l))))))))))))",
            ),
            ("a * b / c // d % e", "(% (// (/ (* a b) c) d) e)"),
            ("a - b + c, a >> b << c", "(+ (- a b) c) (<< (>> a b) c)"),
            ("a < b > c <= d >= e ~= f == g", "(== (~= (>= (<= (> (< a b) c) d) e) f) g)"),
            ("a .. b .. c, a ^ b ^ c", "(.. a (.. b c)) (^ a (^ b c))"),
            ("2 ^ -3 * 4, not #~a == b", "(* (^ 2 (- 3)) 4) (== (not (# (~ a))) b)"),
            ("nil, true, false, (...)", "nil true false (parentheses ...)"),
        )

    def test_calls_and_assignments(self):
        self.expect_tree("a.b[c]:d 'e' {} ()", '(call (call (method-call (index (member a b) c) d "e") (table)))')
        self.expect_tree(
            "a, f().b, (c)[1] = 1, 2", "(assign (targets a (member (call f) b) (index (parentheses c) 1)) 1 2)"
        )
        self.expect_refused("a", "a.b", "(a)", "f() = 1", "(a) = 1", "a, f() = 1", "a:b = 1", "a:b.c()", "'s':len()")

    def test_a_parenthesis_continues_a_call(self):
        self.expect_tree("a = f\n(g)()", "(assign (targets a) (call (call f g)))")
        self.expect_tree("f()\n(g)()", "(call (call (call f) g))")
        self.expect_tree("a = f;(g)()", "(assign (targets a) f)", "(call (parentheses g))")
        self.expect_tree("a = 1 (g)()", "(assign (targets a) 1)", "(call (parentheses g))")

    def test_tables(self):
        self.expect_values(
            (
                "{a = 1; a, [a] = 2, a == 3, a.b, a 's',}",
                '(table (named a 1) a (keyed a 2) (== a 3) (member a b) (call a "s"))',
            ),
            ("{a * b + c, a ^ b ^ c}", "(table (+ (* a b) c) (^ a (^ b c)))"),
        )
        self.expect_refused("t = {,}", "t = {a,,}", "t = {a.b = 1}", "t = {(a) = 1}", "t = {[a]}")

    def test_functions(self):
        self.expect_tree("function a.b:c(d, e, ...) end", "(define-method a b c (function (parameters d e ...)))")
        self.expect_tree("function a.b(...) end", "(define a b (function (parameters ...)))")
        self.expect_tree("local function f() return; end", "(define-local f (function (parameters)", "  (return)))")
        self.expect_values(("function(a, b) end", "(function (parameters a b))"))
        self.expect_refused(
            "function f(a,) end", "function f(..., a) end", "function a:b.c() end", "local function a.b() end"
        )

    def test_statements(self):
        self.expect_tree(
            ";;local a <const>, b <close>, c = 1; ::top:: while a do break end repeat goto top until b do end",
            "(local (names a<const> b<close> c) 1)",
            "(label top)",
            "(while a",
            "  (break))",
            "(repeat",
            "  (goto top) (until b))",
            "(do)",
        )
        self.expect_tree("for i = 1, 2, 3 do end for i = 1, 2 do end", "(for i 1 2 3)", "(for i 1 2)")
        self.expect_tree(
            "for k, v in a, b do end for k in a do end", "(for-in (names k v) a b)", "(for-in (names k) a)"
        )
        self.expect_tree("if a then elseif b then else f() end", "(if (when a) (when b) (else", "  (call f)))")
        self.expect_refused("return 1 f()", "return;;", "for a, b = 1, 2 do end", "goto = 1", "local a <const>= 1")
        self.expect_errors(
            "local a <constant> = 1", "1:9: error: unknown attribute: there are only <const> and <close>"
        )


class Recovery(LuaTest):
    def test_a_clear_repair_is_named(self):
        self.expect_errors("a = (1 + 2\nb = 3", "2:1: error: missing ')' before 'b'")
        self.expect_errors("if a f() end", "1:6: error: missing 'then' before 'f'")
        self.expect_errors("while a do", "1:11: error: missing 'end' at end of input")
        self.expect_errors("while a then f() end", "1:9: error: expected 'do' in place of 'then'")
        self.expect_errors("a = = 1", "1:5: error: unexpected '=', expected an expression")
        self.expect_errors("t[]i = 1", "1:3: error: ']' should come after 'i'")

    def test_an_unclear_one_is_not(self):
        self.expect_errors("a = 1 +", "1:8: error: expected an expression, found end of input")
        self.expect_errors("t = {1 2}", "1:8: error: expected an operator, ';', ',' or '}', found '2'")

    def test_a_lost_opening_does_not_make_its_end_an_error(self):
        self.expect_errors(
            "a == 1 then f() else g() end", "1:3: error: expected arguments, '.', ':', ',', '=' or '[', found '=='"
        )

    def test_each_bad_token_is_reported(self):
        self.expect_errors(
            "a = 3x + '\\q' .. \"b\nc = 1",
            "1:5: error: malformed number: '3x'",
            r"1:10: error: invalid escape in string: ''\q''",
            "1:18: error: unterminated string: '\"b'",
        )

    def test_modes(self):
        first, second = "1:5: error: expected an expression, found ';'", "2:5: error: expected an expression, found ';'"
        self.expect_errors("a = ;\nb = ;", first, recovery="none")
        self.expect_errors("a = ;\nb = ;", first, second, recovery="panic")
        self.expect_errors("a = ;\nb = ;", first, second, recovery="repair")

    def test_the_tree_keeps_what_is_sound(self):
        outcome = self.launch("--ast", "-", given="f(1 + ) g(2) local 3 = 4; t[]i = 5 h(6")
        tree = "(call f <error>)", "(call g 2)", "<error>", "(assign (targets (index t i)) 5)", "(call h 6)"
        self.assertEqual((outcome.status, outcome.output), (1, lines(*tree)))


class Size(LuaTest):
    def expect_long(self, source, tree):
        outcome = self.launch("--ast", "-", given=source)
        self.assertEqual((outcome.status, outcome.errors), (0, ""))
        self.assertTrue(outcome.output == tree, "the tree differs")

    def test_long_chains(self):
        self.expect_long("return a" + "+1" * CHAIN, "(return " + "(+ " * CHAIN + "a" + " 1)" * CHAIN + ")\n")
        self.expect_long("a" + ".b" * CHAIN + "()", "(call " + "(member " * CHAIN + "a" + " b)" * CHAIN + ")\n")

    def test_deep_nesting(self):
        self.expect_long("return " + "{" * 1000 + "}" * 1000, "(return" + " (table" * 1000 + ")" * 1001 + "\n")
        for opening in "return " + "(" * CHAIN, "do " * CHAIN:
            for recovery in "none", "repair":
                outcome = self.launch("--ast", "--recovery", recovery, "-", given=opening)
                self.assertEqual((outcome.status, outcome.errors.count("nested too deeply")), (1, 1))


class CommandLine(LuaTest):
    def test_every_file_is_read(self):
        (scratch() / "good.lua").write_text("f()")
        (scratch() / "bad.lua").write_text("f(a\n")
        self.expect(self.launch("good.lua", "good.lua"))
        errors = lines(
            "bad.lua:2:1: error: missing ')' at end of input",
            "",
            "^",
            "bad.lua:1:2: note: what starts here needs its ')'",
            "f(a",
            " ^",
            "absent.lua: error: cannot read the file: No such file or directory",
        )
        self.expect(
            self.launch("--ast", "bad.lua", "absent.lua", "good.lua"), 1, lines("(call f a)", "(call f)"), errors
        )

    def test_bad_arguments(self):
        for arguments in [], ["--ast"], ["--tree", "-"], ["-", "--recovery"], ["--recovery", "luck", "-"]:
            outcome = self.launch(*arguments)
            self.assertEqual((outcome.status, outcome.output), (2, ""))
            self.assertRegex(outcome.errors, "^usage: lua ")

    def test_help(self):
        self.expect_help()


if __name__ == "__main__":
    unittest.main()
