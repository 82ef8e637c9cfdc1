// Validation of Lua 5.4 from an array of tokens, which flex has made before the clock starts.

#include "lua/inputs.hpp"

int main(int argc, char** argv) {
    return bench::run_program(argc, argv, [](const bench::arguments& given) {
        bench::run_suite(bench::lua_suite("Lua from an array of tokens", given), given);
    });
}
