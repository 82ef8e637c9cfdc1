#pragma once

// Reading files and showing errors, as every example does it.

#include <augur/augur.hpp>

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace example {

inline void print(std::string_view text, std::FILE* stream = stdout) {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stream));
}

/// Prints each error in the form that editors jump to.
inline void print_errors(const std::vector<augur::error>& errors, std::string_view text,
                         std::string_view file) {
    for (const augur::error& error : errors) print(augur::render(error, text, file), stderr);
}

/// The name of a file in messages; "-" is standard input.
inline std::string_view shown_path(std::string_view path) { return path == "-" ? "<stdin>" : path; }

/// A file as UTF-8, or nothing after saying why not.
inline std::optional<std::string> read_file(std::string_view path,
                                            augur::source_bytes others = augur::source_bytes::refuse) {
    augur::result<std::string> source =
        path == "-" ? augur::read_source(stdin, others) : augur::read_source(path, others);
    if (source) return std::move(source).value();
    if (source.has_value())
        print_errors(source.errors(), source.value(), shown_path(path));
    else
        print(std::string(shown_path(path)) + ": error: " + source.errors().front().message() + "\n", stderr);
    return std::nullopt;
}

} // namespace example
