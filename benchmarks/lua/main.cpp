// Validation of Lua 5.4: the syntax alone, without the rules on labels, `break` and constants.

#include "lua/inputs.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::run_suite(bench::lua_suite("Lua validation", given), given);
    });
}
