#pragma once

// TOML 1.0. The rules have the names and the shapes of those in the specification's ABNF.

#include "toml/document.hpp"
#include "toml/tokens.hpp"

#include <augur/augur.hpp>

namespace toml_example {
namespace syntax {

struct simple_key : rule<std::string> {
    static constexpr auto expected_as = "a key";
    static constexpr auto derives = sym<unquoted_key> | sym<basic_string> | sym<literal_string>;
};

/// Its value is the number of its parts.
struct key : rule<std::size_t> {
    static constexpr auto derives = list(sym<simple_key>.map_with(document::push_key_part), ".")
                                        .fold(std::size_t{0}, [](std::size_t parts) { return parts + 1; });
};

struct val;

struct keyval : rule<> {
    static constexpr auto derives = seq(sym<key>, "=", sym<val>).map_with(document::assign);
};

constexpr auto newlines = many(sym<newline>);

struct array_values : rule<std::vector<value>> {
    static constexpr auto derives = list(seq(sym<val>, newlines), seq(",", newlines), trailing).or_empty();
};

struct array : rule<toml_example::array> {
    static constexpr auto derives =
        seq("[", newlines, sym<array_values>, "]").map([](std::vector<value> elements) {
            return toml_example::array{std::move(elements), origin::literal};
        });
};

struct inline_table : rule<table> {
    static constexpr auto derives =
        seq(lit("{").map_with(document::open_inline_table), opt(list(sym<keyval>, ",")),
            lit("}").map_with(document::close_inline_table));
};

struct val : rule<value> {
    static constexpr auto expected_as = "a value";
    static constexpr auto derives = sym<basic_string> | sym<ml_basic_string> | sym<literal_string> |
                                    sym<ml_literal_string> | lit("true").as(true) | lit("false").as(false) |
                                    sym<array> | sym<inline_table> | sym<full_date_time> | sym<local_date> |
                                    sym<local_time> | sym<floating> | sym<integer>;
};

struct std_table : rule<> {
    static constexpr auto derives = seq("[", sym<key>, "]").map_with(document::open_table);
};

struct array_table : rule<> {
    static constexpr auto derives = seq("[[", sym<key>, "]]").map_with(document::append_table);
};

struct expression : rule<> {
    static constexpr auto derives = sym<keyval> | sym<std_table> | sym<array_table> | eps;
};

struct toml : rule<> {
    static constexpr auto derives = list(sym<expression>, sym<newline>);
};

struct language : grammar<toml, contextual_tokens, context<document>, skip<R"([ \t]+)">,
                          skip<R"(#[^\0-\x08\n-\x1F\x7F]*)">> {};

} // namespace syntax

using syntax::language;

} // namespace toml_example
