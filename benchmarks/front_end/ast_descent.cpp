#include "front_end/parsers.hpp"
#include "lua/grammar.hpp"

bench::lua_ast bench::ast_by_descent(std::string_view text, augur::recovery recovery) {
    example::arena memory;
    auto body = augur::parse<lua::language, augur::descent>(text, memory, {.recovery = recovery});
    return {std::move(memory), std::move(body)};
}
