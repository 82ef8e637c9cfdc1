#pragma once

// Settings in sections that nest by indentation. The value is each setting, under its full name.

#include "indent/lexer.hpp"

#include <augur/augur.hpp>

#include <string>
#include <vector>

namespace indent {

using settings = std::vector<std::string>;

namespace syntax {
using namespace augur::dsl;

struct word : external<token_kind::word, std::string> {
    static constexpr auto expected_as = "a word";
    static std::string convert(const indent::token& given) { return std::string(given.text); }
};
struct colon : external<token_kind::colon> {
    static constexpr auto shown_as = "':'";
};
struct equals : external<token_kind::equals> {
    static constexpr auto shown_as = "'='";
};
struct line_end : external<token_kind::newline> {
    static constexpr auto shown_as = "end of line";
};
struct deeper : external<token_kind::indent> {
    static constexpr auto shown_as = "INDENT";
};
struct shallower : external<token_kind::dedent> {
    static constexpr auto shown_as = "DEDENT";
};

inline settings assign(const std::string& name, const std::string& value) { return {name + " = " + value}; }

inline settings qualify(const std::string& section, settings inside) {
    for (std::string& setting : inside) setting.insert(0, section + '.');
    return inside;
}

inline settings join(settings so_far, const settings& more) {
    so_far.insert(so_far.end(), more.begin(), more.end());
    return so_far;
}

struct entries;

struct entry : rule<settings> {
    static constexpr auto derives =
        seq(sym<word>, sym<equals>, sym<word>, sym<line_end>).map(assign) |
        seq(sym<word>, sym<colon>, sym<line_end>, sym<deeper>, sym<entries>, sym<shallower>).map(qualify);
};

struct entries : rule<settings> {
    static constexpr auto derives = some(sym<entry>).fold([] { return settings(); }, join);
};

// Both kinds of entry start with a word.
struct language : grammar<entries, left_factor> {};

} // namespace syntax

using syntax::language;

} // namespace indent
