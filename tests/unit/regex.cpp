#include "support/dice.hpp"
#include "support/helpers.hpp"

#include <augur/unicode.hpp>

#include <fstream>
#include <sstream>

using namespace test;
using namespace augur::dsl;
namespace detail = augur::detail;

namespace {

/// The text of each token, with `|` after it; or the errors of the grammar or of the input.
std::string split(const std::string& grammar_text, std::string_view input) {
    const augur::result<augur::loaded_grammar> read = augur::load(grammar_text);
    if (!read) return errors_of(read);
    const augur::result<augur::tree> parsed = read.value().parse_tree(input);
    if (!parsed) return errors_of(parsed);
    std::string out;
    for (const augur::tree::node leaf : parsed.value().root().children()) out.append(leaf.text()) += '|';
    return out;
}

std::string one_token(std::string_view regex) { return "%token t /" + std::string(regex) + "/\nS -> t"; }

/// Those of the texts that the regex matches whole.
std::string matched(std::string_view regex, std::initializer_list<std::string_view> texts) {
    const augur::loaded_grammar language = loaded(one_token(regex));
    std::vector<std::string_view> found;
    for (const std::string_view text : texts)
        if (language.validate(text)) found.push_back(text);
    return joined(found);
}

std::string utf8(unsigned code) { return std::string(detail::encode_utf8(code).view()); }

struct name : token<R"(\p{XID_Start}\p{XID_Continue}*)"> {};
struct quoted : token<R"("[^"]*")"> {};
struct names : rule<int> {
    static constexpr auto derives =
        many(sym<name>.as(1) | sym<quoted>.as(10) | lit("→").as(100) | lit("für").as(1000))
            .fold(0, [](int sum, int next) { return sum + next; });
};
struct words : grammar<names, skip<R"(\p{White_Space}+)">, skip<R"(/\*(.|\n)*?\*/)">> {};

} // namespace

TEST_CASE("Unicode names, in a grammar type") {
    CHECK_BOTH(augur::parse<words>("größe 变量").value() == 2);
    CHECK_BOTH(augur::parse<words>("a→𐐀é\u3000/* ü */für fürs \"变→\"/**/").value() == 1113);
    CHECK(augur::parse<words, augur::descent>("a→𐐀é\u3000/* ü */für fürs \"变→\"/**/").value() == 1113);
    CHECK(errors_of(augur::validate<words>("ab€")).starts_with("2: expected "));
    CHECK(errors_of(augur::validate<words>("ab€")).ends_with("found '€'"));
    CHECK(augur::parse<words>("größe € 变量", repair).value() == 2);

    constexpr std::string_view pieces[] = {"a",
                                           "1",
                                           " ",
                                           "é",
                                           "变",
                                           "𐐀",
                                           "→",
                                           "€",
                                           "für",
                                           "\"",
                                           "\u0301",
                                           "\u3000",
                                           "/*",
                                           "*/",
                                           "\xC3",
                                           "\xE0\x9F\xBF",
                                           "\xED\xA0\x80",
                                           "\xF0\x9F"};
    const augur::loaded_grammar twin = loaded(augur::to_text(augur::analysis<words>));
    dice random(1);
    for (int round = 0; round < 5000; ++round) {
        std::string input;
        for (std::size_t count = random.below(7); count > 0; --count)
            input += repeated(pieces[random.below(std::size(pieces))], random.one_in(8) ? 20 : 1);
        CAPTURE(input);
        const augur::result<int> by_table = augur::parse<words>(input);
        const augur::result<int> by_descent = augur::parse<words, augur::descent>(input);
        REQUIRE(errors_of(by_table) == errors_of(twin.validate(input)));
        REQUIRE(errors_of(by_table) == errors_of(by_descent));
        if (by_table) REQUIRE(by_table.value() == by_descent.value());
    }
}

TEST_CASE("properties combine with ranges and with each other") {
    const auto all = {std::string_view("a"), {"Z"}, {"7"}, {"é"}, {"É"}, {"٣"}, {"→"}, {"𐐀"}};
    CHECK(matched(R"(\p{Lu})", all) == "Z É 𐐀");
    CHECK(matched(R"(\P{Letter})", all) == "7 ٣ →");
    CHECK(matched(R"([\pN→a])", all) == "a 7 ٣ →");
    CHECK(matched(R"([^\p{Lu}é\d])", all) == "a ٣ →");
    CHECK(matched(R"([^\P{L}\p{Ll}É])", all) == "Z 𐐀");
    CHECK(split("%token a /\\p{Lu}/\n%token b /[é→]/\nS -> { a | b }", "É→é") == "É|→|é|");
    CHECK(has(split("%token a /x\\p{Ll}/\n%token b /x[é→]/\nS -> a b", ""), "both match 'xé'"));
    CHECK(has(split("%token a /\\p{Zl}/\nS -> a '\u2028'", ""), "token a can never win"));
    CHECK(has(split(one_token(R"(\p{Cs})"), ""), "matches no text"));
    CHECK(split("%token n /\\p{L}+/\n%soft 'été'\n%nocase 'çà-ok'\n%skip / /\nS -> n 'été' 'çà-ok'",
                "été été çà-OK") == "été|été|çà-OK|");
}

TEST_CASE("the properties are those of the Unicode Character Database") {
    std::ifstream about("/usr/share/unicode/PropList.txt");
    std::string line;
    if (!std::getline(about, line) || !has(line, augur::unicode_version)) {
        MESSAGE("skipped: it needs unicode-data ", std::string(augur::unicode_version));
        return;
    }
    for (const auto& [file, property] : {std::pair("DerivedCoreProperties.txt", "XID_Start"),
                                         {"DerivedCoreProperties.txt", "XID_Continue"},
                                         {"PropList.txt", "White_Space"},
                                         {"extracted/DerivedGeneralCategory.txt", "Lu"},
                                         {"extracted/DerivedGeneralCategory.txt", "Cn"}}) {
        std::vector<bool> has_it(detail::last_code_point + 2);
        for (std::ifstream data(std::string("/usr/share/unicode/") + file); std::getline(data, line);) {
            if (line.starts_with('#') || !has(line, std::string("; ") + property + " ")) continue;
            const std::size_t low = std::stoul(line, nullptr, 16);
            const std::size_t dots = line.find("..");
            const std::size_t high =
                dots < line.find(';') ? std::stoul(line.substr(dots + 2), nullptr, 16) : low;
            for (std::size_t code = low; code <= high; ++code) has_it[code] = true;
        }
        std::string input;
        for (unsigned code = 1; code <= detail::last_code_point; ++code)
            if (!detail::is_surrogate(code) &&
                (code % 97 == 0 || has_it[code] != has_it[code - 1] || has_it[code] != has_it[code + 1]))
                input += utf8(code) + (has_it[code] ? "+" : "-");
        const std::string braced = std::string("{") + property + "}";
        CAPTURE(braced);
        REQUIRE(has(input, "+"));
        CHECK(errors_of(loaded(one_token(("(\\p" + braced).append("\\+|\\P").append(braced).append("-)+")))
                            .validate(input))
                  .empty());
    }
}

TEST_CASE("properties and lazy repeats, where tokens depend on the place") {
    const std::string language = R"(%contextual
        %token name /\p{XID_Start}\p{XID_Continue}*/
        %token rest /.+?;/
        %token unit /\p{Sc}|\p{Ll}+/
        %reserved name
        %skip / /
        S -> { name '=' rest | 'für' name | '1' %glued unit })";
    CHECK(split(language, "größe=变 für;für 变量 1€ fürs=é;1µm") ==
          "größe|=|变 für;|für|变量|1|€|fürs|=|é;|1|µm|");
    CHECK(split(language, "für für").starts_with("5: expected name"));
    CHECK(has(split("%contextual %token a /\\p{Ll}/ %token b /[é→]/ S -> a | b", ""), "both match 'é'"));
}

TEST_CASE("false starts over wide characters take linear time") {
    const augur::loaded_grammar language = loaded("%token long /a?\\p{L}+!/\nS -> { 'a' | 'é' | long }");
    CHECK(language.validate("a" + repeated("é", 100'000)));
}

TEST_CASE("classes spelt out as 1,400 ranges load, and with a property the classes are limited") {
    std::ostringstream ranges;
    std::ostringstream literals;
    for (unsigned i = 0; i < 1400; ++i) ranges << utf8(0x4E00 + 5 * i) << '-' << utf8(0x4E02 + 5 * i);
    for (unsigned i = 0; i < 300; ++i) literals << " '" << utf8(0x4E00 + i) << '\'';
    CHECK(matched("[" + ranges.str() + "]+", {"\u4E00\u4E07", "\u4E03", "\u4E02"}) == "\u4E00\u4E07 \u4E02");
    CHECK(matched("[" + ranges.str() + "]\\p{N}", {"\u4E07٣", "\u4E03٣"}) == "\u4E07٣");
    CHECK(has(split(one_token("\\p{N}") + literals.str(), ""), "tells apart too many characters"));
}

TEST_CASE("a lazy repeat ends its token at the first whole match") {
    CHECK(split(R"(%token c /\/\*(.|\n)*?\*\// S -> { c | 'x' })", "/*a\n**/x/**/") == "/*a\n**/|x|/**/|");
    CHECK(split("%token t /<.+?>/ S -> { t }", "<>><b>") == "<>>|<b>|");
    CHECK(split("%token t /(a|<.*?>)b+/ S -> { t | 'b' }", "abb<>bb") == "abb|<>b|b|");
    CHECK(split("%token t /a{2,3}?/ S -> { t }", "aaaa") == "aa|aa|");
    CHECK(split("%token t /<.*?>/ %token u /<>+!/ S -> { t | u }", "<>>!<>") == "<>>!|<>|");
    CHECK(has(split(one_token("a*?"), ""), "matches the empty text"));
}

TEST_CASE("any case") {
    CHECK(matched("(?i)a[b-c]", {"AB", "aC", "ad"}) == "AB aC");
    CHECK(matched("(a(?i)b|c)d", {"aBd", "Abd", "Cd", "abD"}) == "aBd Cd");
    CHECK(matched("(?i:a(?-i:b)c)(?:d)", {"AbCd", "ABcd", "abcD"}) == "AbCd");
    CHECK(matched("(?i)[^a[:digit:]]", {"a", "A", "1", "b"}) == "b");
    CHECK(matched("(?i)[[:upper:]]", {"a", "A", "\u212A", "ſ"}) == "a A");
    CHECK(matched("(?i)[éσĂ-Ą]", {"É", "Σ", "ς", "ā", "ă", "ą", "Ć", "E"}) == "É Σ ς ă ą");
    CHECK(split("%bytes %token t /(?i)a\\xE9/ S -> t", "A\xE9") == "A\xE9|");
    CHECK(!loaded("%bytes %token t /(?i)\\xE9/ S -> t").validate("\xC9"));
}

TEST_CASE("the flag i, and the name i") {
    CHECK(split("%token a /a/i b /b/i\n%skip /x/i\nS -> a b", "AXB") == "A|B|");
    CHECK(split("%token a /a/i\nS -> a i ; i -> 'x'", "Ax") == "A|x|");
    CHECK(split("%token a /a/i\n%token i /x/\nS -> a i", "Ax") == "A|x|");
    CHECK(split("%token a /a/i /x/\nS -> a i", "ax") == "a|x|");
    CHECK(!loaded("%token a /a/i /x/\nS -> a i").validate("Ax"));
    CHECK(split("%skip /x/i -> 'a'", "xa") == "a|");
    CHECK(sorted(loaded("%token a /a/i\nS -> a | i").analysis().first("S")) == "a i");
    CHECK(split("%token t /ab(/i S -> t", "").starts_with("12: token t has a bad regex, at position 3:"));
    CHECK(has(split("%token t /*a/i S -> t", ""), "nothing before this"));
    CHECK(loaded(augur::to_text(loaded("%token t /a/i S -> t").analysis())).validate("A"));
}

TEST_CASE("POSIX classes are those of the C locale") {
    using test_function = int (*)(int);
    for (const auto& [name, is_member] :
         std::initializer_list<std::pair<std::string, test_function>>{{"alnum", isalnum},
                                                                      {"alpha", isalpha},
                                                                      {"blank", isblank},
                                                                      {"cntrl", iscntrl},
                                                                      {"digit", isdigit},
                                                                      {"graph", isgraph},
                                                                      {"lower", islower},
                                                                      {"print", isprint},
                                                                      {"punct", ispunct},
                                                                      {"space", isspace},
                                                                      {"upper", isupper},
                                                                      {"xdigit", isxdigit},
                                                                      {"ascii", isascii}}) {
        const augur::loaded_grammar language = loaded(one_token("[[:" + name + ":]]"));
        for (int code = 0; code < 256; ++code)
            REQUIRE(static_cast<bool>(language.validate(utf8(static_cast<unsigned>(code)))) ==
                    (is_member(code) != 0));
    }
    CHECK(matched("[[:word:]/]+", {"a_/1", "-"}) == "a_/1");
    CHECK(matched("[:alpha:]", {":", "l", "b"}) == ": l");
}

TEST_CASE("escapes") {
    CHECK(matched(R"(\u00e9\u00410|\uD83D\uDE00)", {"éA0", "😀", "é"}) == "éA0 😀");
    CHECK(loaded(one_token(R"(\0[\0-\x01])")).validate(std::string_view("\0\0", 2)));
}

TEST_CASE("mistakes in the regex are named") {
    for (const auto& [regex, phrase] : {std::pair(R"(\p{Greek})", "a property is"),
                                        {R"(\p{L)", "a property is"},
                                        {R"(\p)", "a property is"},
                                        {R"(\u12)", "four hexadecimal digits"},
                                        {R"(\u{})", "four hexadecimal digits"},
                                        {R"(\uD83Dx)", "not a Unicode character"},
                                        {R"(\uD83D\u0041)", "not a Unicode character"},
                                        {R"(\012)", "no octal"},
                                        {"(?=a)", "the only '(?' forms"},
                                        {"(?i", "the only '(?' forms"},
                                        {"(?i:a", "never closed"},
                                        {"a*??", "cannot be repeated"},
                                        {"a++", "cannot be repeated"},
                                        {"[[:alfa:]]", "a class is named"},
                                        {"[[:alpha]]", "a class is named"}})
        CHECK_MESSAGE(has(split(one_token(regex), ""), phrase), std::string(regex));
    CHECK(has(split("%bytes " + one_token("\\p{L}"), ""), "no Unicode properties"));
    CHECK(has(split(one_token("\\p{L}") + " '\\xFF'", ""), "is not UTF-8"));
}
