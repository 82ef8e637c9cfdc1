// json [FILE...]: reads each file, or standard input, into a value, and prints that as compact JSON.

#include "common/diagnostics.hpp"
#include "json/grammar.hpp"
#include "json/print.hpp"

#include <span>
#include <string>
#include <string_view>

namespace {

// The parser takes any depth on a small native stack, but printing a value does not.
constexpr std::size_t max_depth = 1000;

bool echo(std::string_view path) {
    const std::optional<std::string> text = example::read_file(path);
    if (!text) return false;
    example::arena memory;
    const augur::result<json::value> parsed =
        augur::parse<json::language, augur::descent>(*text, memory, {.max_depth = max_depth});
    if (parsed) example::print(json::to_text(parsed.value()) + "\n");
    example::print_errors(parsed.errors(), *text, example::shown_path(path));
    return static_cast<bool>(parsed);
}

} // namespace

int main(int count, char** arguments) {
    bool all_fine = count > 1 || echo("-");
    for (const std::string_view path : std::span(arguments + 1, arguments + count)) {
        if (path == "--help")
            example::print("usage: json [FILE...]\nPrints each file, or standard input, as compact JSON.\n"
                           "Values may nest " +
                           std::to_string(max_depth) + " deep.\n");
        else
            all_fine = echo(path) && all_fine;
    }
    return all_fine ? 0 : 1;
}
