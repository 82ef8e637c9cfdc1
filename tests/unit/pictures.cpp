// Tables, DOT and the HTML page.

#include "support/helpers.hpp"

#include <augur/dot.hpp>
#include <augur/html.hpp>
#include <augur/tables.hpp>

#include <functional>
#include <stdexcept>

using namespace test;
using augur::table_format;

namespace {

namespace rows {
using namespace augur::dsl;

struct number : token<"[0-9]+", int> {};
struct expr;

struct atom : rule<int> {
    static constexpr auto derives = sym<number> | seq("(", sym<expr>, ")");
};
struct expr : rule<int> {
    static constexpr auto derives =
        operators(sym<atom>, prefix(op("-", std::negate{})), infix_left(op("*", std::multiplies{})),
                  infix_left(op("+", std::plus{}), op("-", std::minus{})));
};
struct row : rule<std::vector<int>> {
    static constexpr auto derives = seq("[", list(sym<expr>, ",", trailing), "]");
};

struct language : grammar<row, skip<" +">> {};
} // namespace rows

constexpr std::string_view textbook = "%token id /[a-z]+/\n%rewrite\n"
                                      "E -> E '+' T | T ; T -> T '*' F | F ; F -> '(' E ')' | id ;";
constexpr std::string_view dangling_else = "S -> 'i' S X | 'a' ; X -> 'e' S | %empty ;";
constexpr std::string_view odd_literals = R"(größe -> '<script>' '|' '"' '`' '\\' '&lt;' '\x01' ;)";

std::size_t count(std::string_view text, std::string_view phrase) {
    std::size_t found = 0;
    for (std::size_t at = text.find(phrase); at != std::string_view::npos; at = text.find(phrase, at + 1))
        ++found;
    return found;
}

/// What is between `opening` and the next `closing`.
std::string between(std::string_view text, std::string_view opening, std::string_view closing) {
    REQUIRE_MESSAGE(has(text, opening), opening);
    text.remove_prefix(text.find(opening) + opening.size());
    return std::string(text.substr(0, text.find(closing)));
}

std::string diagram(std::string_view page, int rule) {
    return between(page, "<article id=\"rule-" + std::to_string(rule) + "\">", "</svg>");
}

/// The texts of an SVG picture, with spaces between.
std::string labels(std::string_view svg) {
    std::vector<std::string_view> all;
    for (std::size_t end = svg.find("</text>"); end != std::string_view::npos;
         end = svg.find("</text>", end + 1)) {
        const std::size_t start = svg.rfind('>', end) + 1;
        all.push_back(svg.substr(start, end - start));
    }
    return joined(all);
}

/// The edges between the states of the first rule, as `from label to`.
std::string edges(std::string_view dot) {
    const auto number = [&](const std::string& id) {
        return between(dot, "  r0_" + id + " [label=", "]").substr(0, 1);
    };
    std::string out;
    for (std::size_t at = dot.find("  r0_"); at != std::string_view::npos; at = dot.find("  r0_", at + 1)) {
        const std::string_view line = dot.substr(at, dot.find('\n', at) - at);
        if (has(line, " -> "))
            out += number(between(line, "r0_", " ")) + " " + between(line, "label=\"", "\"") + " " +
                   number(between(line, "-> r0_", " ")) + "; ";
    }
    return out;
}

} // namespace

TEST_CASE("the textbook's sets and table, as text") {
    const augur::loaded_grammar grammar = loaded(textbook);
    CHECK(augur::sets_table(grammar.analysis()) == "Rule  Nullable  FIRST   FOLLOW\n"
                                                   "E     no        id '('  ')' $\n"
                                                   "E'    yes       '+'     ')' $\n"
                                                   "T     no        id '('  '+' ')' $\n"
                                                   "T'    yes       '*'     '+' ')' $\n"
                                                   "F     no        id '('  '+' '*' ')' $\n");
    CHECK(augur::parse_table(grammar.analysis()) ==
          "Rule  id    '+'       '*'       '('        ')'     $\n"
          "E     T E'                      T E'       synch   synch\n"
          "E'          '+' T E'                       %empty  %empty\n"
          "T     F T'  synch               F T'       synch   synch\n"
          "T'          %empty    '*' F T'             %empty  %empty\n"
          "F     id    synch     synch     '(' E ')'  synch   synch\n");
}

TEST_CASE("a conflict shows all that claim the cell, until one is preferred") {
    CHECK(augur::parse_table(loaded(dangling_else).analysis(), table_format::markdown) ==
          "| Rule | `'i'` | `'a'` | `'e'` | `$` |\n"
          "|---|---|---|---|---|\n"
          "| `S` | `'i' S X` | `'a'` | *synch* | *synch* |\n"
          "| `X` |  |  | **conflict:** `'e' S` / `%empty` | `%empty` |\n");
    CHECK(augur::parse_table(loaded("S -> 'i' S X | 'a' ; X -> %prefer 'e' S | %empty ;").analysis()) ==
          "Rule  'i'      'a'  'e'    $\n"
          "S     'i' S X  'a'  synch  synch\n"
          "X                   'e' S  %empty\n");
}

TEST_CASE("a grid that is too wide becomes a list, whose cells wrap between symbols") {
    const augur::loaded_grammar grammar = loaded("S -> K 'and then some more' 'with blanks in it' | %empty ;"
                                                 "K -> 'alpha' | 'beta' | 'gamma' ;");
    CHECK(augur::parse_table(grammar.analysis()) == "Rule  Next token              Entry\n"
                                                    "S     'alpha' 'beta' 'gamma'  K 'and then some more'\n"
                                                    "                                'with blanks in it'\n"
                                                    "      $                       %empty\n"
                                                    "K     'alpha'                 'alpha'\n"
                                                    "      'beta'                  'beta'\n"
                                                    "      'gamma'                 'gamma'\n"
                                                    "      'and then some more' $  synch\n");
}

TEST_CASE("columns line up by what characters take on a screen") {
    CHECK(augur::sets_table(loaded("名前です -> é ; é -> 'x' ;").analysis()) ==
          "Rule      Nullable  FIRST  FOLLOW\n"
          "名前です  no        'x'    $\n"
          "é         no        'x'    $\n");
}

TEST_CASE("odd names and literals stay text") {
    const augur::loaded_grammar grammar = loaded(odd_literals);
    const std::string markdown = augur::parse_table(grammar.analysis(), table_format::markdown);
    CHECK(markdown.substr(0, markdown.find('\n')) ==
          R"(| Rule | `'<script>'` | `'\|'` | `'"'` | `` '`' `` | `'\\'` | `'&lt;'` | `'\x01'` | `$` |)");

    const std::string dot = augur::to_dot(grammar.analysis());
    for (const char* const label :
         {R"("größe")", R"("'<script>'")", R"("'\"'")", R"("'\\\\'")", R"("'&amp;lt;'")", R"("'\\x01'")"})
        CHECK_MESSAGE(has(dot, std::string("label=") + label + "]"), label);

    const std::string sample = "<script>|\"`\\&lt;\x01";
    const augur::tree tree = grammar.parse_tree(sample).value();
    const augur::steps trace = grammar.trace(sample);
    const std::string page = augur::to_html(grammar.analysis(), {"</title><script>", &tree, &trace});
    CHECK(labels(diagram(page, 0)) == R"(&lt;script&gt; | &quot; ` \ &amp;lt; '\x01')");
    CHECK(between(page, "<title>", "</title>") == "&lt;/title&gt;&lt;script&gt;");
    CHECK_FALSE(has(page, "<script"));
    CHECK_FALSE(has(page, "\x01"));
}

TEST_CASE("a transition diagram has a path for each alternative, and brackets are drawn inside it") {
    const auto edges_of = [](std::string_view text) {
        return edges(augur::to_dot(loaded(text).analysis(), "S"));
    };
    CHECK(edges_of("S -> '(' S ')' | %empty") == "0 '(' 1; 1 S 2; 2 ')' 3; 0 ε 3; ");
    CHECK(edges_of("S -> 'a' { ',' 'b' } [ 'c' ]") == "0 'a' 1; 1 ',' 2; 2 'b' 1; 1 ε 3; 3 'c' 4; 3 ε 4; ");
    // A loop on state 0 would let 'b' follow 'a'.
    CHECK(edges_of("S -> { 'a' } | 'b'") == "0 ε 1; 1 'a' 1; 1 ε 2; 0 'b' 2; ");

    const augur::loaded_grammar grammar = loaded(textbook);
    CHECK(count(augur::to_dot(grammar.analysis()), "subgraph") == 5);
    CHECK(count(augur::to_dot(grammar.analysis(), "E'"), "subgraph") == 1);
    CHECK_THROWS_AS(augur::to_dot(grammar.analysis(), "G"), std::out_of_range);
}

TEST_CASE("nested repetitions do not double a diagram without end") {
    const augur::loaded_grammar grammar = loaded("S -> " + repeated("( 'a' ", 40) + repeated("'b' )+ ", 40));
    CHECK(count(augur::to_dot(grammar.analysis()), " -> ") < 2000);
}

TEST_CASE("a tree as DOT, with what recovery did") {
    const augur::loaded_grammar grammar = loaded("%token id /[a-z]+/\nS -> '(' id ')' ;");
    const std::string dot = augur::to_dot(grammar.parse_tree("(ab", repair).value());
    CHECK(dot.substr(dot.find("  n0")) == R"(  n0 [label="S"];
  n0 -> n1;
  n0 -> n2;
  n0 -> n3;
  n1 [label="'('", style="filled,rounded", fillcolor="#e3f4e1"];
  n2 [label="id \"ab\"", style="filled,rounded", fillcolor="#e3f4e1"];
  n3 [label="missing ')'", style=dashed, color="#b42318"];
}
)");
    CHECK(has(augur::to_dot(grammar.parse_tree("((ab)", repair).value()), R"(label="skipped \"(\"")"));
}

TEST_CASE("a tree of any depth can be drawn") {
    constexpr std::size_t depth = 50'000;
    const augur::loaded_grammar grammar = loaded("S -> 'a' S | %empty ;");
    const std::string input(depth, 'a');
    const augur::tree tree = grammar.parse_tree(input).value();
    CHECK(count(augur::to_dot(tree), " -> ") == 2 * depth);
    const std::string page = augur::to_html(grammar.analysis(), {.tree = &tree});
    CHECK(count(between(page, "<section id=\"tree\">", "</section>"), "<rect") == 2 * depth + 1);
}

TEST_CASE("the page draws rules as they were written, and shows the rewriting") {
    const std::string page = augur::to_html(loaded(textbook).analysis());
    CHECK(labels(diagram(page, 0)) == "E + T T");
    CHECK(count(diagram(page, 0), "<a href=\"#rule-1\">") == 2);
    CHECK(has(between(page, "Before rewriting", "</pre>"), "E -&gt; E '+' T | T ;"));
    CHECK(has(between(page, "After rewriting", "</pre>"), "E' -&gt; '+' T E' | %empty ;"));
    CHECK(between(page, "<nav>", "</nav>") ==
          "\n<a href=\"#rules\">Rules</a>\n<a href=\"#tokens\">Tokens</a>\n"
          "<a href=\"#sets\">Sets</a>\n<a href=\"#table\">Predictive table</a>\n"
          "<a href=\"#text\">Grammar text</a>\n");
}

TEST_CASE("the page shows a conflict with its example") {
    const std::string page = augur::to_html(loaded(dangling_else).analysis());
    CHECK(has(between(page, "<section id=\"conflicts\">", "</table>"),
              "<td><code>'i'</code> <code>'i'</code> <code>'a'</code> <code>'e'</code></td>"));
    CHECK(count(page, "<td class=\"conflict\">") == 1);
    CHECK_FALSE(has(diagram(page, 0), "#conflicts"));
    CHECK(has(diagram(page, 1), "#conflicts"));
    CHECK_FALSE(has(page, "Before rewriting"));
}

TEST_CASE("a list in grammar text is one loop, and a long sequence wraps") {
    const auto drawn = [](const std::string& text) {
        return diagram(augur::to_html(loaded(text).analysis()), 0);
    };
    CHECK(labels(drawn("S -> 'a' { ',' 'a' }")) == "a ,");
    CHECK(labels(drawn("S -> 'a' { ',' 'b' }")) == "a , b");
    CHECK(labels(drawn("S -> 'a' [ %prefer 'b' ]")) == "a prefer b");
    const std::string wrapped = drawn("S -> 'a' [ { " + repeated("'word' ", 60) + "} 'z' ]");
    CHECK(count(wrapped, ">word<") == 60);
    CHECK(std::stoi(between(wrapped, "<svg width=\"", "\"")) <= 920);
}

TEST_CASE("a compiled grammar with operators and a list") {
    // [page]
    const augur::grammar_analysis& grammar = augur::analysis<rows::language>;
    const std::string sets = augur::sets_table(grammar, augur::table_format::markdown);
    const std::string atom = augur::to_dot(grammar, "atom");

    const augur::tree tree = augur::parse_tree<rows::language>("[1, -2 * 3]").value();
    const std::string page = augur::to_html(grammar, {.title = "Rows of numbers", .tree = &tree});
    // [/page]
    CHECK(has(sets, "| `row` | no | `'['` | `$` |\n"));
    CHECK(count(atom, " -> ") == 5);
    CHECK(labels(diagram(page, 0)) == "[ expr , , ]");
    CHECK(labels(diagram(page, 1)) == "- atom * + -");
    CHECK(has(page, "<tr><td>1</td><td><code>'-'</code></td><td>prefix</td></tr>"));
    CHECK(has(
        page,
        "<tr><td>3</td><td><code>'+'</code> / <code>'-'</code></td><td>infix, groups to the left</td></tr>"));
    CHECK(has(between(page, "<section id=\"tree\">", "</section>"), ">number &quot;3&quot;</text>"));
}
