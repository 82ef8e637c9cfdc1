// indent [FILE...]: prints the settings in each file under their full names. With none, it shows two samples.

#include "common/diagnostics.hpp"
#include "indent/grammar.hpp"
#include "indent/lexer.hpp"

#include <span>
#include <string_view>

namespace {

constexpr std::string_view sample = R"(name = demo
window:
    size:
        width = 80   # columns
        height = 24
    title = Hello
)";

constexpr std::string_view faulty_sample = R"(window:
    width 80
    height = 24
        title = Hello
)";

bool flatten(std::string_view text, std::string_view file, std::FILE* complaints) {
    augur::machine<indent::language> parser({.recovery = augur::recovery::repair});
    const std::optional<augur::error> bad_line =
        indent::tokenize(text, [&](const indent::token& next) { parser.feed(next); });
    if (bad_line) {
        // The input is not ended here, since the parser would complain of the sections left open.
        for (const augur::error& error : parser.errors())
            example::print(augur::render(error, text, file), complaints);
        example::print(augur::render(*bad_line, text, file), complaints);
        return false;
    }
    const augur::result<indent::settings> parsed = parser.finish();
    for (const augur::error& error : parsed.errors())
        example::print(augur::render(error, text, file), complaints);
    if (!parsed) return false;
    for (const std::string& setting : parsed.value()) example::print(setting + '\n');
    return true;
}

void demonstrate() {
    for (const std::string_view text : {sample, faulty_sample}) {
        example::print("--- input\n" + std::string(text) + "--- output\n");
        flatten(text, "sample", stdout);
    }
}

} // namespace

int main(int count, char** arguments) {
    if (count == 1) demonstrate();
    bool all_fine = true;
    for (const std::string_view path : std::span(arguments + 1, arguments + count)) {
        if (path == "--help") {
            example::print("usage: indent [FILE...]\nPrints indented settings under their full names.\n");
        } else {
            const std::optional<std::string> text = example::read_file(path);
            all_fine = text && flatten(*text, example::shown_path(path), stderr) && all_fine;
        }
    }
    return all_fine ? 0 : 1;
}
