#pragma once

// The textbook's expression grammar.

#include <augur/augur.hpp>

namespace expressions {
using namespace augur::dsl;

struct id : token<"[a-z]+"> {};
struct E;
struct T;
struct F;

struct E_tail : rule<> {
    static constexpr auto shown_as = "E'";
    static constexpr auto derives = seq("+", sym<T>, sym<E_tail>) | eps;
};
struct T_tail : rule<> {
    static constexpr auto shown_as = "T'";
    static constexpr auto derives = seq("*", sym<F>, sym<T_tail>) | eps;
};
struct E : rule<> {
    static constexpr auto derives = seq(sym<T>, sym<E_tail>);
};
struct T : rule<> {
    static constexpr auto derives = seq(sym<F>, sym<T_tail>);
};
struct F : rule<> {
    static constexpr auto derives = seq("(", sym<E>, ")") | sym<id>;
};

struct language : grammar<E, skip<"[ \t\r\n]+">> {};

} // namespace expressions
