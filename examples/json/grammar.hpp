#pragma once

// JSON, as RFC 8259 has it.

#include "json/unescape.hpp"
#include "json/value.hpp"

#include <augur/augur.hpp>

namespace json {
namespace syntax {
using namespace augur::dsl;
using example::in_arena;

struct number : token<R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)", double> {};

struct string : token<R"("([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")"> {};

/// The text of a string, decoded into the arena.
constexpr auto text = sym<string>.map_with(
    [](augur::scope<example::arena>& at, std::string_view quoted) { return unescape(at.context, quoted); });

struct value;

struct member : rule<json::member> {
    static constexpr auto derives = seq(text, ":", sym<value>);
};

struct object : rule<json::object> {
    static constexpr auto derives = seq("{", in_arena<json::member>(list(sym<member>, ",").or_empty()), "}");
};

struct array : rule<json::array> {
    static constexpr auto derives = seq("[", in_arena<json::value>(list(sym<value>, ",").or_empty()), "]");
};

struct value : rule<json::value> {
    static constexpr auto expected_as = "a value";
    static constexpr auto derives = text | sym<number> | sym<object> | sym<array> | lit("true").as(true) |
                                    lit("false").as(false) | lit("null").as(nullptr);
};

struct language : grammar<value, context<example::arena>, skip<R"([ \t\r\n]+)">> {};

} // namespace syntax

using syntax::language;

} // namespace json
