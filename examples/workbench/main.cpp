// workbench COMMAND [OPTION...] [GRAMMAR [INPUT]]: works on a file of grammar text. See --help.

#include "common/diagnostics.hpp"
#include "workbench/call.hpp"
#include "workbench/cpp_writer.hpp"

#include <augur/augur.hpp>
#include <augur/dot.hpp>
#include <augur/generate.hpp>
#include <augur/html.hpp>
#include <augur/tables.hpp>

#include <algorithm>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace workbench {
namespace {

using example::print;

enum status : int { fine, bad_file, bad_call };

status refuse_call(const std::string& why) {
    print("workbench: " + why + "; see workbench --help\n", stderr);
    return bad_call;
}

/// A file's name without its folders and its extension; empty for standard input.
std::string_view stem_of(std::string_view path) {
    if (path == "-") return {};
    path.remove_prefix(path.find_last_of('/') + 1);
    return path.substr(0, path.find_last_of('.'));
}

std::optional<augur::loaded_grammar> load_file(std::string_view path, bool rewrite) {
    const std::optional<std::string> text = example::read_file(path);
    if (!text) return std::nullopt;
    augur::result<augur::loaded_grammar> loaded = augur::load(*text);
    if (loaded)
        for (const augur::error& doubt : loaded.value().warnings())
            print(augur::render(doubt, *text, example::shown_path(path), {.label = "warning"}), stderr);
    // Only a sound text is added to, so that a mistake at its end is reported as it is in the file.
    if (loaded && rewrite) loaded = augur::load(*text + "\n%rewrite");
    example::print_errors(loaded.errors(), *text, example::shown_path(path));
    if (!loaded) return std::nullopt;
    return std::move(loaded).value();
}

/// One call, once its grammar is loaded.
class job {
public:
    job(const call& asked, const augur::loaded_grammar& grammar)
        : asked_(asked), grammar_(grammar), analysis_(grammar.analysis()) {}

    status run() const {
        if (asked_.command == "check") return check();
        const status shown = asked_.files.size() > 1 ? work_on_input() : show_grammar();
        if (shown == bad_call || analysis_.can_parse()) return shown;
        complain("the grammar is not LL(1)");
        print(analysis_.report(), stderr);
        return bad_file;
    }

private:
    std::string file_name(std::size_t index) const {
        return std::string(example::shown_path(asked_.files[index]));
    }

    void complain(const std::string& why) const { print(file_name(0) + ": error: " + why + "\n", stderr); }

    /// Says whether every token in use can be scanned, and if not, complains.
    bool check_spelling() const {
        const augur::token_set unspelt = analysis_.tokens_without_regex();
        if (unspelt.empty()) return true;
        const std::string name(*unspelt.begin());
        complain("token " + name + " has no regex, and so is for analysis only; write %token " + name +
                 " /regex/");
        return false;
    }

    status check() const {
        constexpr const char* verdicts[] = {": LL(1), and a simple grammar\n", ": LL(1), and a q-grammar\n",
                                            ": LL(1)\n", ": not LL(1)\n"};
        const bool looks_ahead = analysis_.can_parse() && !analysis_.is_ll1();
        print(file_name(0) + (looks_ahead ? ": LL(1) but for the choices that look ahead\n"
                                          : verdicts[static_cast<std::size_t>(analysis_.kind())]));
        print(analysis_.report());
        return analysis_.can_parse() ? fine : bad_file;
    }

    status show_grammar() const {
        const auto format = asked_.markdown ? augur::table_format::markdown : augur::table_format::text;
        if (asked_.command == "diagram") return show_diagram();
        if (asked_.command == "cpp") return show_cpp();
        if (asked_.command == "generate")
            return analysis_.can_parse() && check_spelling() ? generate() : bad_file;
        print(asked_.command == "sets"      ? augur::sets_table(analysis_, format)
              : asked_.command == "table"   ? augur::parse_table(analysis_, format)
              : asked_.command == "rewrite" ? augur::to_text(analysis_)
                                            : augur::to_html(analysis_, {.title = stem_of(asked_.files[0])}));
        return fine;
    }

    status show_diagram() const {
        if (!asked_.rule.empty() && std::ranges::count(analysis_.rules(), asked_.rule) == 0)
            return refuse_call("the start rule leads to no rule '" + std::string(asked_.rule) + "'");
        print(asked_.rule.empty() ? augur::to_dot(analysis_) : augur::to_dot(analysis_, asked_.rule));
        return fine;
    }

    status show_cpp() const {
        // With its ending, the namespace cannot clash with a global name such as `time`.
        const std::string stem(asked_.files[0] == "-" ? "my" : stem_of(asked_.files[0]));
        const cpp_header header = write_cpp(analysis_, stem + "_grammar");
        if (!header.fault.empty()) return complain(header.fault), bad_file;
        print(header.text);
        return fine;
    }

    status generate() const {
        const generating& wanted = asked_.sentences;
        augur::generator source(grammar_, {.seed = wanted.seed, .samples = wanted.samples});
        if (wanted.cover) return show_coverage(wanted.size ? source.cover(*wanted.size) : source.cover());
        for (std::size_t done = 0; done < wanted.count.value_or(1) && std::ferror(stdout) == 0; ++done) {
            const augur::result<std::string> sentence =
                wanted.size ? source.next(*wanted.size) : source.next();
            if (!sentence) return complain(sentence.errors().front().message()), bad_file;
            if (!put_out(sentence.value(), done + 1)) return bad_file;
        }
        return fine;
    }

    status show_coverage(const augur::result<augur::coverage>& found) const {
        if (!found) return complain(found.errors().front().message()), bad_file;
        std::size_t number = 0;
        for (const std::string& sentence : found.value().sentences)
            if (!put_out(sentence, ++number)) return bad_file;
        for (const std::string& alternative : found.value().missed)
            print(file_name(0) + ": warning: no sentence was found that uses " + alternative + "\n", stderr);
        return fine;
    }

    /// Says whether it could, and if not, complains.
    bool put_out(const std::string& sentence, std::size_t number) const {
        if (asked_.sentences.folder.empty()) return print(sentence + "\n"), true;
        const std::string path = std::string(asked_.sentences.folder) + "/" + std::to_string(number) + ".txt";
        std::FILE* const file = std::fopen(path.c_str(), "wb");
        if (file != nullptr) print(sentence, file);
        const bool is_whole = file != nullptr && std::ferror(file) == 0;
        if (file != nullptr && std::fclose(file) == 0 && is_whole) return true;
        print(path + ": error: cannot write the file; its folder must exist\n", stderr);
        return false;
    }

    status work_on_input() const {
        if (!analysis_.can_parse() || !check_spelling()) {
            // The page is where conflicts are best seen, so it is made even though there can be no sample.
            if (asked_.command == "html") show_grammar();
            return bad_file;
        }
        const std::optional<std::string> input =
            example::read_file(asked_.files[1], analysis_.reads_bytes() ? augur::source_bytes::allow
                                                                        : augur::source_bytes::refuse);
        if (!input) return bad_file;
        const std::vector<augur::error> errors = asked_.command == "parse"   ? parse(*input)
                                                 : asked_.command == "trace" ? show_trace(*input)
                                                 : asked_.command == "tree"  ? show_tree(*input)
                                                                             : show_page(*input);
        example::print_errors(errors, *input, file_name(1));
        return errors.empty() ? fine : bad_file;
    }

    std::vector<augur::error> parse(std::string_view input) const {
        const augur::result<void> parsed = grammar_.validate(input, asked_.settings);
        if (parsed) print(file_name(1) + ": accepted\n");
        return parsed.errors();
    }

    std::vector<augur::error> show_trace(std::string_view input) const {
        const augur::steps trace = grammar_.trace(input, asked_.settings);
        print(augur::trace_table(trace));
        return trace.errors();
    }

    std::vector<augur::error> show_tree(std::string_view input) const {
        const augur::result<augur::tree> parsed = grammar_.parse_tree(input, asked_.settings);
        if (parsed.has_value())
            print(asked_.dot ? augur::to_dot(parsed.value()) : augur::to_sexpr(parsed.value()) + "\n");
        return parsed.errors();
    }

    std::vector<augur::error> show_page(std::string_view input) const {
        const augur::result<augur::tree> parsed = grammar_.parse_tree(input, asked_.settings);
        // The page shows only the first 5,000 steps, and all those of a large input would take much memory.
        std::size_t length = 65'536;
        augur::steps trace = grammar_.trace(input.substr(0, length), asked_.settings);
        while (trace.size() < 50'000 && length < input.size())
            trace = grammar_.trace(input.substr(0, length *= 2), asked_.settings);
        print(augur::to_html(analysis_, {.title = stem_of(asked_.files[0]),
                                         .tree = parsed.has_value() ? &parsed.value() : nullptr,
                                         .trace = &trace}));
        return parsed.errors();
    }

    const call& asked_;
    const augur::loaded_grammar& grammar_;
    const augur::grammar_analysis& analysis_;
};

status answer(const call& asked) {
    if (asked.help) return print(usage), fine;
    if (!asked.fault.empty()) return refuse_call(asked.fault);
    const std::optional<augur::loaded_grammar> grammar = load_file(asked.files[0], asked.rewrite);
    return grammar ? job(asked, *grammar).run() : bad_file;
}

} // namespace
} // namespace workbench

int main(int count, char** arguments) {
    using namespace workbench;
    const status ended = answer(call_reader({arguments + 1, arguments + count}).run());
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return ended;
    print("workbench: the output could not be written\n", stderr);
    return bad_file;
}
