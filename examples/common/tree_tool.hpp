#pragma once

// The whole of a program that checks source files and can print their trees, but for the parser.

#include "common/diagnostics.hpp"

#include <augur/parse/options.hpp>
#include <augur/report/sexpr.hpp>

#include <array>
#include <cerrno>
#include <cstring>
#include <span>

namespace example {

struct tree_tool {
    std::string_view name;     ///< of the program
    std::string_view language; ///< as in "the syntax errors of ... files"
    /// Builds the tree of `text`, and gives its errors. It may first turn `text` into UTF-8.
    std::vector<augur::error> (*parse)(augur::tree& made, std::string& text, augur::recovery recovery);
    bool decodes = false; ///< whether `parse` wants a file's bytes as they are, with any byte-order mark
};

struct tree_request {
    std::vector<std::string_view> paths;
    augur::recovery recovery = augur::recovery::repair;
    bool wants_help = false;
    bool wants_tree = false;
};

inline std::string usage_of(std::string_view program, std::string_view language, std::string_view tree_flag) {
    const std::string flag(tree_flag);
    return "usage: " + std::string(program) + " [" + flag + "] [--recovery none|panic|repair] FILE...\n" +
           "Reports the syntax errors of " + std::string(language) +
           " files. A FILE may be - for standard input.\n  " + flag + std::string(17 - flag.size(), ' ') +
           "prints each file's tree, or what recovery could save of it\n"
           "  --recovery MODE  how to go on after an error; the default is repair\n"
           "The exit status is 1 for an error in a file, and 2 for one in the arguments.\n";
}

inline std::optional<augur::recovery> recovery_named(std::string_view mode) {
    if (mode == "none") return augur::recovery::none;
    if (mode == "panic") return augur::recovery::panic;
    if (mode == "repair") return augur::recovery::repair;
    return std::nullopt;
}

/// Nothing if the arguments do not follow the usage.
inline std::optional<tree_request> read_request(std::span<char*> arguments, std::string_view tree_flag) {
    tree_request asked;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string_view argument = arguments[i];
        if (argument == "--help") {
            asked.wants_help = true;
        } else if (argument == tree_flag) {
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

/// Calls `check(path, request)` for each file that the arguments name, and gives the exit status.
template <class Check>
int check_files(std::string_view usage, std::string_view tree_flag, std::span<char*> arguments, Check check) {
    enum exit_status { success, bad_source, bad_arguments };
    const std::optional<tree_request> asked = read_request(arguments, tree_flag);
    if (!asked || asked->wants_help) {
        print(usage, asked ? stdout : stderr);
        return asked ? success : bad_arguments;
    }
    bool all_fine = true;
    for (const std::string_view path : asked->paths) all_fine = check(path, *asked) && all_fine;
    return all_fine ? success : bad_source;
}

/// As `read_file`, but it decodes nothing.
inline std::optional<std::string> read_bytes(std::string_view path) {
    std::FILE* const stream = path == "-" ? stdin : std::fopen(std::string(path).c_str(), "rb");
    std::string bytes;
    for (std::array<char, 16384> block{};
         stream != nullptr && std::feof(stream) == 0 && std::ferror(stream) == 0;)
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream));
    const bool has_failed = stream == nullptr || std::ferror(stream) != 0;
    if (has_failed)
        print(std::string(shown_path(path)) + ": error: cannot read the file: " + std::strerror(errno) + "\n",
              stderr);
    if (stream != nullptr && stream != stdin) static_cast<void>(std::fclose(stream));
    return has_failed ? std::nullopt : std::optional(std::move(bytes));
}

/// Takes the arguments of `main`, and gives its result.
inline int run(const tree_tool& tool, int count, char** arguments) {
    augur::tree made;
    const auto check = [&](std::string_view path, const tree_request& asked) {
        std::optional<std::string> text =
            tool.decodes ? read_bytes(path) : read_file(path, augur::source_bytes::allow);
        if (!text) return false;
        made = {};
        const std::vector<augur::error> errors = tool.parse(made, *text, asked.recovery);
        print_errors(errors, *text, shown_path(path));
        if (asked.wants_tree && !made.nodes().empty()) print(augur::to_sexpr(made) + "\n");
        return errors.empty();
    };
    return check_files(usage_of(tool.name, tool.language, "--tree"), "--tree",
                       {arguments + 1, arguments + count}, check);
}

} // namespace example
