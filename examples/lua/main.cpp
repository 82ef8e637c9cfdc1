// lua [--ast] [--recovery MODE] FILE...: reports every syntax error of each Lua 5.4 file.

#include "common/tree_tool.hpp"
#include "lua/parser.hpp"
#include "lua/printer.hpp"

namespace {

bool check(std::string_view path, const example::tree_request& asked) {
    const std::optional<std::string> text = example::read_file(path, augur::source_bytes::allow);
    if (!text) return false;
    const lua::parsed_file file = lua::parse(*text, asked.recovery);
    example::print_errors(file.errors, *text, example::shown_path(path));
    if (asked.wants_tree) example::print(lua::to_text(file.tree));
    return file.errors.empty();
}

} // namespace

int main(int count, char** arguments) {
    return example::check_files(example::usage_of("lua", "Lua 5.4", "--ast"), "--ast",
                                {arguments + 1, arguments + count}, check);
}
