// clang-format off
// expect: rule call is not LL(1): FIRST/FOLLOW conflict on ',' in list(...)
// expect:   in 0: call -> '(' list( id, ',' ) [ ',' ] ')'
// expect:   0: go on with ',' id
// expect:   1: stop repeating
// expect:   example: '(' id . ','
// expect:   ',' can follow list(...) because list(...) is followed by [ ',' ] in call
// expect:   add the option rewrite to the grammar, and augur fixes this itself
// expect:   two tokens settle it: add the option look_ahead<2>
// expect:   to take ',' here, wrap the separator of list(...) in prefer(...)
// expect:   but then this is refused: '(' id ',' ')'
// clang-format on

#include <augur/core.hpp>

using namespace augur::dsl;

struct id : token<"[a-z]+"> {};

struct call : rule<> {
#ifdef MISTAKE
    static constexpr auto derives = seq("(", list(sym<id>, ","), opt(","), ")");
#else
    static constexpr auto derives = seq("(", list(sym<id>, ",", trailing), ")");
#endif
};

struct language : grammar<call> {};
static_assert(augur::check<language>);
