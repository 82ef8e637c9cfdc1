// flex -Cf with bison, scanning the text in place. Both are in one translation unit, so that the
// compiler may optimise across them.

#include "harness/contender.hpp"

#define YY_DECL static int yylex()
YY_DECL;
static void yyerror(const char*) {}

#include <parser.inc>
#include <scanner.inc>

namespace {

bool validate(bench::source& input) {
    // flex counts the two zero bytes that it needs at the end.
    YY_BUFFER_STATE buffer = yy_scan_buffer(input.data(), input.size() + 2);
    const bool sound = yyparse() == 0;
    yy_delete_buffer(buffer);
    return sound;
}

const bench::entrant entry(bench::role::peer, "flex -Cf with bison", validate);

} // namespace
