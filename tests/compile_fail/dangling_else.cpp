// clang-format off
// expect: rule else_part is not LL(1): FIRST/FOLLOW conflict on 'else'
// expect:   0: else_part -> 'else' stmt
// expect:   1: else_part -> %empty
// expect:   example: 'if' id 'then' 'if' id 'then' id . 'else'
// expect:   'else' can follow else_part because else_part ends stmt, and stmt is followed by else_part in stmt
// expect:   ambiguous, with two readings of 'if' id 'then' 'if' id 'then' id 'else' id
// expect:     by 0: stmt( 'if' id 'then' stmt( 'if' id 'then' id else_part( . 'else' id ) ) )
// expect:     by 1: stmt( 'if' id 'then' stmt( 'if' id 'then' id else_part( . ) ) else_part( 'else' id ) )
// expect:   to take 'else' here, wrap alternative 0 in prefer(...)
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct id : token<"[a-z]+"> {};
struct stmt;

struct else_part : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq("else", sym<stmt>) | eps;
#else
    static constexpr auto derives = prefer(seq("else", sym<stmt>)) | eps;
#endif
};
struct stmt : rule<> {
    static constexpr auto derives = seq("if", sym<id>, "then", sym<stmt>, sym<else_part>) | sym<id>;
};

struct language : grammar<stmt> {};
static_assert(augur::check<language>);
