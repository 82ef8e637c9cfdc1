#pragma once

#include <augur/parse/options.hpp>

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace lua {

inline constexpr std::string_view usage = R"(usage: lua [--ast] [--recovery none|panic|repair] FILE...
Reports the syntax errors of Lua 5.4 files. A FILE may be - for standard input.
  --ast            prints each file's tree, or what recovery could save of it
  --recovery MODE  how to go on after an error; the default is repair
The exit status is 1 for an error in a file, and 2 for one in the arguments.
)";

struct command_line {
    std::vector<std::string_view> paths;
    augur::recovery recovery = augur::recovery::repair;
    bool wants_help = false;
    bool wants_tree = false;
};

inline std::optional<augur::recovery> recovery_named(std::string_view mode) {
    if (mode == "none") return augur::recovery::none;
    if (mode == "panic") return augur::recovery::panic;
    if (mode == "repair") return augur::recovery::repair;
    return std::nullopt;
}

/// Nothing if the arguments do not follow `usage`.
inline std::optional<command_line> read_command_line(std::span<char*> arguments) {
    command_line asked;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string_view argument = arguments[i];
        if (argument == "--help") {
            asked.wants_help = true;
        } else if (argument == "--ast") {
            asked.wants_tree = true;
        } else if (argument == "--recovery") {
            const auto mode = ++i < arguments.size() ? recovery_named(arguments[i]) : std::nullopt;
            if (!mode) return std::nullopt;
            asked.recovery = *mode;
        } else if (argument == "-" || !argument.starts_with('-')) {
            asked.paths.push_back(argument);
        } else {
            return std::nullopt;
        }
    }
    if (asked.paths.empty() && !asked.wants_help) return std::nullopt;
    return asked;
}

} // namespace lua
