// pl0 [--list] [--steps=N] FILE: compiles a PL/0 program to bytecode, and runs or lists that.

#include "common/diagnostics.hpp"
#include "pl0/command_line.hpp"
#include "pl0/grammar.hpp"
#include "pl0/interpreter.hpp"
#include "pl0/listing.hpp"

namespace {

enum exit_status { success, bad_source, bad_arguments, run_time_error };

// [compile]
std::optional<pl0::program> compile(std::string_view text, std::string_view file) {
    pl0::compiler state;
    const auto parsed = augur::parse<pl0::language>(text, state, {.recovery = augur::recovery::repair});
    for (const augur::error& error : parsed.errors())
        example::print(augur::render(error, text, file), stderr);
    if (!parsed) return std::nullopt;
    return std::move(state.procedures);
}
// [/compile]

exit_status run(const pl0::command_line& asked) {
    const std::string_view file = example::shown_path(asked.path);
    const std::optional<std::string> text = example::read_file(asked.path);
    const std::optional<pl0::program> program = text ? compile(*text, file) : std::nullopt;
    if (!program) return bad_source;
    if (asked.wants_listing) {
        pl0::print_listing(*program);
        return success;
    }
    const std::optional<augur::error> fault = pl0::interpreter(*program).run(asked.max_steps);
    if (!fault) return success;
    static_cast<void>(std::fflush(stdout)); // so that the error comes after the output, even in one file
    example::print(augur::render(*fault, *text, file), stderr);
    return run_time_error;
}

} // namespace

int main(int count, char** arguments) {
    const std::optional<pl0::command_line> asked = pl0::read_command_line({arguments + 1, arguments + count});
    if (asked && !asked->wants_help) return run(*asked);
    example::print(pl0::usage, asked ? stdout : stderr);
    return asked ? success : bad_arguments;
}
