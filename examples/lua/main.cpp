// lua [--ast] [--recovery MODE] FILE...: reports every syntax error of each Lua 5.4 file.

#include "common/diagnostics.hpp"
#include "lua/command_line.hpp"
#include "lua/parser.hpp"
#include "lua/printer.hpp"

namespace {

enum exit_status { success, bad_source, bad_arguments };

bool check(std::string_view path, const lua::command_line& asked) {
    const std::optional<std::string> text = example::read_file(path, augur::source_bytes::allow);
    if (!text) return false;
    const lua::parsed_file file = lua::parse(*text, asked.recovery);
    example::print_errors(file.errors, *text, example::shown_path(path));
    if (asked.wants_tree) example::print(lua::to_text(file.tree));
    return file.errors.empty();
}

} // namespace

int main(int count, char** arguments) {
    const std::optional<lua::command_line> asked = lua::read_command_line({arguments + 1, arguments + count});
    if (!asked || asked->wants_help) {
        example::print(lua::usage, asked ? stdout : stderr);
        return asked ? success : bad_arguments;
    }
    bool all_fine = true;
    for (const std::string_view path : asked->paths) all_fine = check(path, *asked) && all_fine;
    return all_fine ? success : bad_source;
}
