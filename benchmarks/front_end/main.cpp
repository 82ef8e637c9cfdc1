// Lua 5.4 as a compiler reads it: into the example's AST, or into a parse tree, with repair on unless a row
// says otherwise. Freeing is not timed.

#include "lua/inputs.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::run_suite(bench::lua_suite("Lua into an AST or a tree", given), given);
    });
}
