#!/usr/bin/env bash
# Looks in object files for what a parser must not cost: writable tables, work at start-up, or any trace of a parse
# that was done in a constant expression.
set -euo pipefail
cd "$AUGUR_SCRATCH"

# Sanitizers add initialisers and writable data of their own.
read -ra compiler <<<"$CXX"
for flag in $AUGUR_CXXFLAGS; do
    [[ $flag == -f*sanitize* ]] || compiler+=("$flag")
done

cat >grammar.hpp <<'END'
#include <augur/augur.hpp>
using namespace augur::dsl;
struct number : token<"[0-9]+", int> {};
struct name : token<"[a-z]+"> {};
struct sum : rule<int> {
    static constexpr auto derives =
        list(sym<number> | seq("let", sym<name>).as(0), "+").fold(0, [](int x, int y) { return x + y; });
};
struct language : grammar<sum> {};
END
cat >constant.cpp <<'END'
#include "grammar.hpp"
int three() {
    constexpr int value = augur::parse<language>("1+2").value();
    return value;
}
END
cat >running.cpp <<'END'
#include "grammar.hpp"
int run(std::string_view text) {
    return augur::parse<language>(text, {.recovery = augur::recovery::repair}).value() +
           augur::parse<language, augur::descent>(text).value();
}
const augur::token_set* first_tokens() { return &augur::first<language, sum>; }
const augur::grammar_analysis* facts() { return &augur::analysis<language>; }
END

fail() {
    echo "$1" >&2
    exit 1
}

"${compiler[@]}" -O2 -c constant.cpp
if nm -C constant.o | grep augur; then fail "a parse in a constant expression leaves code or data"; fi
# Unoptimised, GCC keeps a few scalar constants whose types name a lambda.
"${compiler[@]}" -O0 -c constant.cpp
if nm -C constant.o | grep augur | grep -E '^[0-9a-f ]{16} [^r] |fitted_field'; then
    fail "unoptimised, a parse in a constant expression leaves code or tables"
fi

"${compiler[@]}" -O1 -c running.cpp
objdump -h running.o >sections
grep -q '\.rodata.*fitted_field' sections || fail "the tables are not where this test looks for them"
if grep -E '\.init_array|\.ctors' sections; then fail "there is a static initialiser"; fi
# .data.rel.ro holds pointers that the loader fills in, and is then read-only.
if grep -E ' \.(data|bss|tbss|tdata)' sections | grep -vE '\.data\.rel\.ro|DW\.ref| 00000000 +0+ +0+ '; then
    fail "there is writable data"
fi
echo "no initialiser, no writable data, and no parser left by a constant expression"
