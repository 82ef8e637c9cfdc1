#!/usr/bin/env python3
"""Runs the workbench as a user would, and hands what it prints to dot, an XML parser and the compiler."""

import os
import re
import shlex
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

WORKBENCH = Path(os.environ["AUGUR_BIN"]) / "workbench"
SCRATCH = Path(os.environ["AUGUR_SCRATCH"])
SAMPLES = Path(__file__).resolve().parents[2] / "examples" / "workbench"
EXPRESSION, DANGLING_ELSE, QUERY = (SAMPLES / f"{name}.ebnf" for name in ("expression", "dangling_else", "query"))

# Names that C++ or augur has a use for, and literals and regexes that some format has a use for.
AWKWARD = r"""
%token token /[A-Za-z]+/
%token EOF /\)"[0-9]\/\?\?=/
%token NULL /[x-z]!?/
%priority NULL 1
%token spare /@/
%token abstract
%skip / +/
%skip_first /#!/
%nocase 'get' 'end'
%soft 'get'
%rewrite
list -> list ',' class | class ;
class -> E' | E_prime | a-b | a_b | größe | derives | language | errno ;
E' -> '<script>' | '</svg>' '&amp;' ;
E_prime -> '|' '"' '`' '\\' ;
a-b -> '??/' | '\x01' '\x007' | 'é' ;
a_b -> EOF+ | NULL ;
größe -> 'if' class [ %prefer 'else' class ] ;
derives -> 'get' token 'end' ;
language -> ( '1' | '2' ) | '(' %empty ')' ;
errno -> '=' token ;
never -> 'reserved' abstract ;
"""
ACCEPTED = ["<script>, </svg> &amp;", '|"`\\', "??/,\x01\x007,é", ')"1/??=)"2/??=', "x", "#! if if 1 else 2",
            "GET get End", "= get", "( )"]
REFUSED = ["", "1,", "= x", "= reserved", "= end", "@", "1 #!", "\x01", "if 1 else"]


def run(*arguments, given=""):
    data = given if isinstance(given, bytes) else given.encode()
    done = subprocess.run([WORKBENCH, *arguments], input=data, capture_output=True, check=False)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def saved(name, text):
    path = SCRATCH / name
    path.write_text(text, encoding="utf-8")
    return path


class Workbench(unittest.TestCase):
    def output(self, *arguments, given=""):
        status, out, err = run(*arguments, given=given)
        self.assertEqual((status, err), (0, ""), arguments)
        return out

    def drawn_texts(self, graph):
        done = subprocess.run(["dot", "-Tsvg"], input=graph.encode(), capture_output=True, check=True)
        self.assertEqual(done.stderr, b"")
        return {text.text for text in ElementTree.fromstring(done.stdout).iterfind(".//{*}text")}

    def test_commands(self):
        self.assertIn("usage: workbench", self.output("--help"))
        self.assertEqual(self.output("check", given="S -> 'a' S | 'b'"), "<stdin>: LL(1), and a simple grammar\n")
        self.assertIn("T'    yes       '*'     '+' ')' $\n", self.output("sets", EXPRESSION))
        self.assertIn("| `F` | `id` | *synch* |", self.output("table", "--markdown", EXPRESSION))
        self.assertEqual(self.output("parse", EXPRESSION, given="a"), "<stdin>: accepted\n")
        self.assertIn("accepted", self.output("parse", QUERY, SAMPLES / "query.txt"))
        self.assertTrue(self.output("trace", EXPRESSION, SAMPLES / "expression.txt").endswith("accept\n"))
        self.assertEqual(self.output("tree", EXPRESSION, "-", given="a+b"), '(E (E (T (F "a"))) "+" (T (F "b")))\n')

    def test_rewriting_needs_no_directive(self):
        grammar = "S -> S 'a' | 'b' # no line end"
        self.assertEqual(self.output("rewrite", given=grammar), "S -> 'b' S' ;\nS' -> 'a' S' | %empty ;\n")
        self.assertEqual(run("check", given=grammar)[0], 1)
        self.assertEqual(run("check", "--rewrite", given=grammar)[0], 0)

    def test_recovery(self):
        self.assertEqual(run("tree", EXPRESSION, given="(a b")[:2], (1, ""))
        status, out, err = run("tree", "--recovery=repair", EXPRESSION, given="(a")
        self.assertEqual((status, out), (1, """(E (T (F "(" (E (T (F "a"))) (%missing ')'))))\n"""))
        self.assertTrue(err.startswith("<stdin>:1:3: error: "), err)
        self.assertIn("pop T", run("trace", "--recovery", "panic", EXPRESSION, given="a + + b")[1])

    def test_warnings(self):
        status, out, err = run("rewrite", given="E -> T + T\nT -> 'n'")
        self.assertEqual((status, err.count("warning")), (0, 1))
        self.assertTrue(err.startswith("<stdin>:1:8: warning: this '+' repeats"), err)
        self.assertIn("E -> T", out)

    def test_generate(self):
        sentences = self.output("generate", QUERY, "--count", "5", "--size=20", "--seed", "3")
        self.assertEqual(len(set(sentences.splitlines())), 5)
        self.assertEqual(sentences, self.output("generate", QUERY, "--count", "5", "--size=20", "--seed", "3"))
        self.assertNotEqual(sentences, self.output("generate", QUERY, "--count", "5", "--size=20"))
        self.assertEqual(self.output("generate", EXPRESSION, "--size", "1", "--sample", "id=x"), "x\n")
        folder = SCRATCH / "corpus"
        folder.mkdir()
        grammar = saved("awkward.ebnf", AWKWARD)
        self.assertEqual(self.output("generate", "--cover", "--into", folder, grammar), "")
        trees = "".join(self.output("tree", grammar, file) for file in folder.iterdir())
        for rule in ("E'", "E_prime", "a-b", "a_b", "größe", "derives", "language", "errno"):
            self.assertIn(f"({rule} ", trees)
        self.assertEqual(run("generate", "--cover", given="S -> %prefer 'a' | 'a' 'b'"),
                         (0, "a\n", "<stdin>: warning: no sentence was found that uses S -> 'a' 'b'\n"))

    def test_only_public_names_are_used(self):
        unread, read = [*SAMPLES.glob("*.[ch]pp")], set()
        while unread:
            read.add(source := unread.pop())
            code = source.read_text(encoding="utf-8")
            self.assertNotRegex(code, r"\bdetail\b|AUGUR_DETAIL|facts_of|<augur/\w+/|using namespace augur", source)
            unread += {SAMPLES.parent / path for path in re.findall(r'#include "(.*)"', code)} - read
        self.assertIn(SAMPLES.parent / "common" / "diagnostics.hpp", read)

    def test_a_page_shows_the_start_of_a_large_sample(self):
        page = self.output("html", EXPRESSION, "-", given="a+b*(c+d)+" * 10_000 + "a")
        self.assertEqual(page.split('id="tree"')[1].count("<rect"), 120_000)
        self.assertEqual(page.split('id="trace"')[1].count("-&gt;") + page.count(" match "), 5000)
        self.assertIn("Only the first 5,000 steps are shown.", page)
        self.assertIn("Only the first 120,000 nodes are drawn.", page)

    def test_files_as_people_save_them(self):
        text = QUERY.read_text(encoding="utf-8").replace("\n", "\r\n")
        for encoding in ("utf-8-sig", "utf-16"):
            self.assertEqual(self.output("sets", given=text.encode(encoding)), self.output("sets", QUERY))
        raw = saved("raw.ebnf", "%bytes\n%token high /[\\x80-\\xFF]/\nS -> high ;")
        self.assertIn("accepted", self.output("parse", raw, given=b"\xe9"))

    def test_bad_files(self):
        for arguments, given, message in [
            (["check", DANGLING_ELSE], "", "example: 'if' name 'then' 'if'"),
            (["table", DANGLING_ELSE], "", "conflict: 'else' statement / %empty"),
            (["parse", DANGLING_ELSE], "f()", "the grammar is not LL(1)"),
            (["html", DANGLING_ELSE, "-"], "f()", "<h2>Conflicts</h2>"),
            (["rewrite"], "S -> ( 'a'", "<stdin>:1:6: error: this '(' is never closed"),
            (["cpp"], "%left '+'\n%left X\nS -> S '+' S %prec X | 'n'", "different precedence"),
            (["cpp"], "%token id\nS -> id", "token id has no regex"),
            (["parse", EXPRESSION], "a +", "<stdin>:1:4: error: expected"),
            (["parse", EXPRESSION], "a\u00a0+ b", "(a no-break space)"),
            (["parse", EXPRESSION], b"caf\xe9", "not UTF-8"),
            (["generate", DANGLING_ELSE], "", "the grammar is not LL(1)"),
            (["generate"], "%token id /[a-z]+/\nS -> id id", "no sentence was found"),
            (["generate", EXPRESSION, "--sample", "id=1"], "", "is not read as one token id"),
            (["generate", EXPRESSION, "--into", SCRATCH / "absent"], "", "cannot write the file"),
            (["sets", SCRATCH / "absent"], "", "cannot read the file"),
        ]:
            with self.subTest(arguments):
                status, out, err = run(*arguments, given=given)
                self.assertEqual(status, 1)
                self.assertIn(message, out + err)

    def test_bad_calls(self):
        for arguments in [[], ["draw"], ["check", "--loud"], ["check", "--dot"], ["sets", "--recovery=panic"],
                          ["check", EXPRESSION, EXPRESSION], ["parse"], ["parse", EXPRESSION, "--recovery"],
                          ["parse", EXPRESSION, "--recovery=maybe"], ["diagram", EXPRESSION, "--rule", "G"],
                          ["generate", "--size=-1"], ["generate", "--seed", "1x"], ["generate", "--sample", "id"],
                          ["generate", "--cover", "--count=2"], ["check", "--seed=1"]]:
            with self.subTest(arguments):
                status, out, err = run(*arguments)
                self.assertEqual((status, out), (2, ""))
                self.assertIn("--help", err)

    def test_dot_shows_every_label_as_it_is(self):
        grammar = saved("drawn.ebnf", AWKWARD)
        odd = {"'|'", "'\"'", "'`'", r"'\\'", "'</svg>'", "'&amp;'", "E'", "größe"}
        self.assertLessEqual(odd, self.drawn_texts(self.output("diagram", grammar)))
        tree = self.output("tree", "--dot", grammar, given='|"`\\, if </svg>&amp;')
        self.assertLessEqual(odd, self.drawn_texts(tree))
        self.assertEqual(self.drawn_texts(self.output("diagram", EXPRESSION, "--rule", "T")),
                         {"T", "F", "T'", "0", "1", "2"})

    def test_the_page_is_well_formed_and_self_contained(self):
        grammar = saved("<img src=x>.ebnf", AWKWARD)
        page = ElementTree.fromstring(self.output("html", grammar, "-", given="<script>, </svg>&amp;,\x01\x007"))
        ours = "html head meta title style body h1 h2 h3 p i nav a section article div pre code table tr th td"
        self.assertEqual({element.tag for element in page.iter()}, {*ours.split(), "svg", "g", "path", "rect", "text"})
        self.assertEqual(page.findtext(".//h1"), "<img src=x>")
        self.assertLessEqual({"<script>", "</svg>", "&amp;", '"', "\\", "größe"}, {t.text for t in page.iter("text")})
        targets = {"#" + element.get("id") for element in page.iterfind(".//*[@id]")}
        self.assertLessEqual({link.get("href") for link in page.iter("a")}, targets)

    def test_cpp_compiles_and_accepts_the_same_language(self):
        grammar = saved("time.ebnf", AWKWARD)
        saved("generated.hpp", self.output("cpp", grammar))
        source = saved("main.cpp", """
            #include "generated.hpp"
            int main() {
                const std::string input = augur::read_source(stdin).value();
                const auto parsed = augur::parse_tree<time_grammar::language>(input);
                if (parsed) std::puts(augur::to_sexpr(parsed.value()).c_str());
                return parsed ? 0 : 1;
            }""")
        compiler = shlex.split(os.environ["CXX"]) + shlex.split(os.environ["AUGUR_CXXFLAGS"])
        subprocess.run([*compiler, source, "-o", SCRATCH / "generated"], check=True)
        for text in ACCEPTED + REFUSED:
            with self.subTest(text):
                compiled = subprocess.run([SCRATCH / "generated"], input=text.encode(), capture_output=True, check=False)
                self.assertEqual(compiled.returncode, 0 if text in ACCEPTED else 1)
                self.assertEqual((compiled.returncode, compiled.stdout.decode()), run("tree", grammar, given=text)[:2])


if __name__ == "__main__":
    unittest.main()
