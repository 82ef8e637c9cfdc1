// A JSON validator of the program's argument. -DENGINE=descent chooses the other engine.

#include <augur/core.hpp>

#ifndef ENGINE
#define ENGINE table_driven
#endif

namespace json {

using namespace augur::dsl;

struct string : token<R"re("([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*")re", void> {};
struct number : token<R"re(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+\-]?[0-9]+)?)re", void> {};

struct value;

struct array : rule<> {
    static constexpr auto derives = seq("[", opt(list(sym<value>, ",")), "]");
};
struct member : rule<> {
    static constexpr auto derives = seq(sym<string>, ":", sym<value>);
};
struct object : rule<> {
    static constexpr auto derives = seq("{", opt(list(sym<member>, ",")), "}");
};
struct value : rule<> {
    static constexpr auto derives =
        alt(sym<string>, sym<number>, sym<array>, sym<object>, "true", "false", "null");
};

struct language : grammar<value, skip<R"([ \t\r\n]+)">> {};

} // namespace json

int main(int argc, char** argv) {
    if (argc != 2) {
        return 2;
    }
    return augur::validate<json::language, augur::ENGINE>(std::string_view(argv[1])) ? 0 : 1;
}
