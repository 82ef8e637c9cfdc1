#pragma once

// JSON, as RFC 8259 has it.

#include "json/unescape.hpp"
#include "json/value.hpp"

#include <augur/augur.hpp>

namespace json {
namespace syntax {
using namespace augur::dsl;

struct number : token<R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)", double> {};

struct string : token<R"("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")", std::string> {
    static std::string convert(std::string_view quoted) { return unescape(quoted); }
};

struct value;

struct member : rule<json::member> {
    static constexpr auto derives = seq(sym<string>, ":", sym<value>);
};

constexpr auto or_empty = [](auto elements) {
    return elements ? std::move(*elements) : typename decltype(elements)::value_type();
};

struct object : rule<json::object> {
    static constexpr auto derives = seq("{", opt(list(sym<member>, ",")), "}").map(or_empty);
};

struct array : rule<json::array> {
    static constexpr auto derives = seq("[", opt(list(sym<value>, ",")), "]").map(or_empty);
};

struct value : rule<json::value> {
    static constexpr auto expected_as = "a value";
    static constexpr auto derives = sym<string> | sym<number> | sym<object> | sym<array> |
                                    lit("true").as(true) | lit("false").as(false) | lit("null").as(nullptr);
};

struct language : grammar<value, skip<R"([ \t\r\n]+)">> {};

} // namespace syntax

using syntax::language;

} // namespace json
