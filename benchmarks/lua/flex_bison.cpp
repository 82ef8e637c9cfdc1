// flex -Cf with bison, scanning the text in place. Both are in one translation unit, so that the
// compiler may optimise across them.

#include "harness/contender.hpp"
#include "lua/first_line.hpp"

#define YY_DECL static int yylex()
YY_DECL;
static void yyerror(const char*) {}

#include <parser.inc>
#include <scanner.inc>

namespace {

bool validate(bench::source& input) {
    const std::size_t start = bench::start_of_lua(input.text());
    // flex counts the two zero bytes that it needs at the end.
    YY_BUFFER_STATE buffer = yy_scan_buffer(input.data() + start, input.size() - start + 2);
    BEGIN(INITIAL);
    const bool sound = yyparse() == 0;
    yy_delete_buffer(buffer);
    return sound;
}

const bench::entrant entry(bench::role::baseline, "flex -Cf with bison", validate);

} // namespace
