#pragma once

// TOML's tokens. Many match the same text, as `1979-05-27`, `1e3` and `true` are also keys, but no two of
// those can come at the same place.

#include "toml/literals.hpp"

#include <augur/augur.hpp>

namespace toml_example::syntax {
using namespace augur::dsl;

struct newline : token<R"(\r?\n)", void> {
    static constexpr auto expected_as = "a line end";
};

struct unquoted_key : token<R"([\w-]+)", std::string> {
    static constexpr auto shown_as = "bare key";
};

struct basic_string
    : token<R"("([^"\\\0-\x08\n-\x1F\x7F]|\\["\\bfnrt]|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8})*")",
            std::string> {
    static constexpr auto shown_as = "string";
    static auto convert(std::string_view text) { return unescape(inside_quotes(text)); }
};

struct ml_basic_string : token<R"("""("{0,2}([^"\\\0-\x08\v-\x1F\x7F]|\r\n|\\[ \t]*\r?\n|)"
                               R"(\\["\\bfnrt]|\\u[[:xdigit:]]{4}|\\U[[:xdigit:]]{8}))*"{3,5})",
                               std::string> {
    static constexpr auto shown_as = "multi-line string";
    static auto convert(std::string_view text) { return unescape(inside_triple_quotes(text)); }
};

struct literal_string : token<R"('[^'\0-\x08\n-\x1F\x7F]*')", std::string> {
    static constexpr auto shown_as = "literal string";
    static std::string convert(std::string_view text) { return std::string(inside_quotes(text)); }
};

struct ml_literal_string : token<R"('''('{0,2}([^'\0-\x08\v-\x1F\x7F]|\r\n))*'{3,5})", std::string> {
    static constexpr auto shown_as = "multi-line literal string";
    static std::string convert(std::string_view text) { return inside_triple_quotes(text); }
};

struct integer
    : token<R"([+-]?(0|[1-9](_?\d)*)|0x[[:xdigit:]](_?[[:xdigit:]])*|0o[0-7](_?[0-7])*|0b[01](_?[01])*)",
            std::int64_t> {
    static constexpr auto shown_as = "64-bit integer";
    static auto convert(std::string_view text) { return read_integer(text); }
};

struct floating
    : token<R"([+-]?((0|[1-9](_?\d)*)(\.\d(_?\d)*|(\.\d(_?\d)*)?[eE][+-]?\d(_?\d)*)|inf|nan))", double> {
    static constexpr auto shown_as = "float";
    static auto convert(std::string_view text) { return read_float(text); }
};

struct full_date_time
    : token<R"(\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)?)", date_time> {
    static constexpr auto shown_as = "date and time";
    static auto convert(std::string_view text) { return read_date_time(text); }
};

struct local_date : token<R"(\d{4}-\d\d-\d\d)", date> {
    static constexpr auto shown_as = "date";
    static auto convert(std::string_view text) { return read_date(text); }
};

struct local_time : token<R"(\d\d:\d\d:\d\d(\.\d+)?)", time> {
    static constexpr auto shown_as = "time";
    static auto convert(std::string_view text) { return read_time(text); }
};

} // namespace toml_example::syntax
