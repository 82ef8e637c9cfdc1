#pragma once

#include <augur/augur.hpp>

#include <cmath>
#include <functional>

namespace calculator {
using namespace augur::dsl;

struct number : token<R"([0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)", double> {};
struct expression;

struct atom : rule<double> {
    static constexpr auto derives = sym<number> | seq("(", sym<expression>, ")");
};

constexpr double divide(augur::scope<>& at, double dividend, double divisor) {
    if (divisor != 0) return dividend / divisor;
    at.fail("division by zero");
    return 0;
}

inline double power(augur::scope<>& at, double base, double exponent) {
    const double value = std::pow(base, exponent);
    if (!std::isfinite(value)) at.fail("this power is not a finite real number");
    return value;
}

// [operators]
struct expression : rule<double> {
    static constexpr auto expected_as = "an expression";
    static constexpr auto derives =
        operators(sym<atom>, //
                  infix_right(op_with("^", power)), prefix(op("-", std::negate{}), op("+", std::identity{})),
                  infix_left(op("*", std::multiplies{}), op_with("/", divide)),
                  infix_left(op("+", std::plus{}), op("-", std::minus{})));
};
// [/operators]

struct language : grammar<expression, skip<R"([ \t\r\n]+)">> {};

} // namespace calculator
