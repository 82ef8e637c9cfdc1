// toml [FILE]: reads TOML 1.0 from a file or standard input, and prints its values as tagged JSON.

#include "common/diagnostics.hpp"
#include "toml/grammar.hpp"
#include "toml/tagged_json.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

namespace {

// The parser needs no native stack for nesting, but printing a value and freeing it do.
constexpr std::size_t max_depth = 1000;

/// Unlike `augur::read_source`, this converts no UTF-16, which TOML forbids.
std::optional<std::string> read_bytes(const std::string& path) {
    std::FILE* const file = path == "-" ? stdin : std::fopen(path.c_str(), "rb");
    std::string bytes;
    char block[16384];
    while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0)
        bytes.append(block, std::fread(block, 1, sizeof block, file));
    const bool has_failed = file == nullptr || std::ferror(file) != 0;
    if (has_failed)
        example::print(std::string(example::shown_path(path)) +
                           ": error: cannot read the file: " + std::strerror(errno) + "\n",
                       stderr);
    if (file != nullptr && file != stdin) static_cast<void>(std::fclose(file));
    if (has_failed) return std::nullopt;
    return bytes;
}

} // namespace

int main(int count, char** arguments) {
    const std::string path = count > 1 ? arguments[1] : "-";
    if (path == "--help" || count > 2) {
        example::print("usage: toml [FILE]\nPrints the values of a TOML 1.0 file, or of standard input, as "
                       "tagged JSON.\n",
                       count > 2 ? stderr : stdout);
        return count > 2 ? 2 : 0;
    }
    const std::optional<std::string> text = read_bytes(path);
    if (!text) return 1;
    toml_example::document read;
    const augur::result<void> parsed =
        augur::parse<toml_example::language>(*text, read, {.max_depth = max_depth});
    if (parsed) example::print(toml_example::to_tagged_json(read.root) + "\n");
    example::print_errors(parsed.errors(), *text, example::shown_path(path));
    return parsed ? 0 : 1;
}
