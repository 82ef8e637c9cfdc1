#pragma once

#include <charconv>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>

namespace pl0 {

inline constexpr std::string_view usage = R"(usage: pl0 [--list] [--steps=N] FILE
Compiles a PL/0 program and runs it. FILE may be - for standard input.
  --list     prints the bytecode and does not run it
  --steps=N  stops the program with an error after N instructions
The exit status is 1 for an error in the source, 2 for one in the arguments, and 3 for one at run time.
)";

struct command_line {
    std::string_view path;
    bool wants_help = false;
    bool wants_listing = false;
    std::uint64_t max_steps = std::numeric_limits<std::uint64_t>::max();
};

/// Nothing if the arguments do not follow `usage`.
inline std::optional<command_line> read_command_line(std::span<char*> arguments) {
    constexpr std::string_view steps = "--steps=";
    command_line asked;
    for (const std::string_view argument : arguments) {
        if (argument == "--help") {
            asked.wants_help = true;
        } else if (argument == "--list") {
            asked.wants_listing = true;
        } else if (argument.starts_with(steps)) {
            const char* const end = argument.data() + argument.size();
            const auto [stop, status] = std::from_chars(argument.data() + steps.size(), end, asked.max_steps);
            if (status != std::errc() || stop != end) return std::nullopt;
        } else if (asked.path.empty() && (argument == "-" || !argument.starts_with('-'))) {
            asked.path = argument;
        } else {
            return std::nullopt;
        }
    }
    if (asked.path.empty() && !asked.wants_help) return std::nullopt;
    return asked;
}

} // namespace pl0
