#pragma once

// The command line.

#include <augur/generate.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace workbench {

inline constexpr std::string_view usage = R"(usage: workbench COMMAND [OPTION...] [GRAMMAR [INPUT]]
Works on a file of grammar text, with no compile in between.

  check   GRAMMAR          says whether it is LL(1), and if not, why
  sets    GRAMMAR          nullable, FIRST and FOLLOW of each rule
  table   GRAMMAR          the predictive table
  rewrite GRAMMAR          the grammar without left recursion and common starts
  diagram GRAMMAR          transition diagrams, as Graphviz DOT
  cpp     GRAMMAR          the grammar as augur's C++ types
  parse   GRAMMAR INPUT    says whether the input is in the language
  trace   GRAMMAR INPUT    each move of the parser
  tree    GRAMMAR INPUT    the parse tree
  html    GRAMMAR [INPUT]  a page with railroad diagrams, and the input as a sample
  generate GRAMMAR         random sentences that the parser accepts, one to a line

  --rewrite        as if the grammar had %rewrite
  --markdown       sets, table: as Markdown
  --rule NAME      diagram: only that rule
  --dot            tree: as Graphviz DOT
  --recovery MODE  parse, trace, tree, html: none (the default), panic or repair
  --seed N         generate: which sentences; 0 by default
  --count N        generate: how many; 1 by default
  --size N         generate: about how many tokens in each; 30 by default, or 500 with --cover
  --cover          generate: few sentences that use every alternative
  --sample T=TEXT  generate: a text for the token T, in place of its regex; may be repeated
  --into FOLDER    generate: each sentence exactly, as 1.txt, 2.txt and so on in that folder
  --help           this text

A file that is '-', or is needed and left out, is standard input.
The exit status is 0 if all is fine, 1 for a bad grammar or input, and 2 for a bad call.
)";

enum class input_use : unsigned char { never, optional, always };

struct command {
    std::string_view name;
    input_use input = input_use::never;
    std::array<std::string_view, 6> own_options{};
};

inline constexpr command commands[] = {
    {"check"},
    {"sets", input_use::never, {"--markdown"}},
    {"table", input_use::never, {"--markdown"}},
    {"rewrite"},
    {"diagram", input_use::never, {"--rule"}},
    {"cpp"},
    {"parse", input_use::always},
    {"trace", input_use::always},
    {"tree", input_use::always, {"--dot"}},
    {"html", input_use::optional},
    {"generate", input_use::never, {"--seed", "--count", "--size", "--cover", "--sample", "--into"}}};

/// The options of `generate`.
struct generating {
    std::uint64_t seed = 0;
    std::optional<std::size_t> count;
    std::optional<std::size_t> size;
    bool cover = false;
    std::vector<augur::token_samples> samples;
    std::string_view folder;
};

struct call {
    std::string fault; ///< what is wrong with it, if anything
    bool help = false;
    std::string_view command;
    std::vector<std::string_view> files; ///< the grammar, and perhaps an input
    bool rewrite = false;
    bool markdown = false;
    bool dot = false;
    std::string_view rule;
    augur::options settings;
    generating sentences;
};

class call_reader {
public:
    explicit call_reader(std::span<char* const> arguments) : arguments_(arguments) {}

    call run() {
        for (bool options_ended = false; !arguments_.empty();) {
            const std::string_view word = take();
            if (options_ended || !word.starts_with('-') || word == "-")
                call_.files.push_back(word);
            else if (word == "--")
                options_ended = true;
            else
                read_option(word);
        }
        if (call_.files.empty()) return refuse("no command was given"), call_;
        call_.command = call_.files.front();
        call_.files.erase(call_.files.begin());
        const command* const known = std::ranges::find(commands, call_.command, &command::name);
        if (known == std::end(commands))
            refuse("there is no command " + quoted(call_.command));
        else
            fit_to(*known);
        return call_;
    }

private:
    static std::string quoted(std::string_view word) { return std::string("'").append(word) + "'"; }

    void refuse(const std::string& why) {
        if (call_.fault.empty()) call_.fault = why;
    }

    std::string_view take() {
        const std::string_view word = arguments_.front();
        arguments_ = arguments_.subspan(1);
        return word;
    }

    /// The value of `--name=value` or `--name value`.
    std::string_view value_of(std::string_view word, std::string_view name) {
        const std::string_view value = word != name         ? word.substr(name.size() + 1)
                                       : arguments_.empty() ? ""
                                                            : take();
        if (value.empty()) refuse(std::string(name) + " needs a value");
        return value;
    }

    void read_option(std::string_view word) {
        const std::string_view name = word.substr(0, word.find('='));
        options_.push_back(name);
        if (word == "--help" || word == "-h")
            call_.help = true;
        else if (word == "--rewrite")
            call_.rewrite = true;
        else if (word == "--markdown")
            call_.markdown = true;
        else if (word == "--dot")
            call_.dot = true;
        else if (name == "--rule")
            call_.rule = value_of(word, name);
        else if (name == "--recovery")
            read_recovery(value_of(word, name));
        else if (word == "--cover")
            call_.sentences.cover = true;
        else if (name == "--seed")
            call_.sentences.seed = number_of<std::uint64_t>(word, name);
        else if (name == "--count")
            call_.sentences.count = number_of<std::size_t>(word, name);
        else if (name == "--size")
            call_.sentences.size = number_of<std::size_t>(word, name);
        else if (name == "--sample")
            read_sample(value_of(word, name));
        else if (name == "--into")
            call_.sentences.folder = value_of(word, name);
        else
            refuse("there is no option " + quoted(word));
    }

    template <class Number>
    Number number_of(std::string_view word, std::string_view name) {
        const std::string_view digits = value_of(word, name);
        Number value = 0;
        const std::from_chars_result read =
            std::from_chars(digits.data(), digits.data() + digits.size(), value);
        if (read.ec != std::errc() || read.ptr != digits.data() + digits.size())
            refuse(std::string(name) + " needs a whole number, not " + quoted(digits));
        return value;
    }

    void read_sample(std::string_view given) {
        const std::size_t sign = given.find('=');
        if (sign == std::string_view::npos) return refuse("--sample needs TOKEN=TEXT, not " + quoted(given));
        call_.sentences.samples.push_back(
            {std::string(given.substr(0, sign)), {std::string(given.substr(sign + 1))}});
    }

    void read_recovery(std::string_view mode) {
        if (mode == "none")
            call_.settings.recovery = augur::recovery::none;
        else if (mode == "panic")
            call_.settings.recovery = augur::recovery::panic;
        else if (mode == "repair")
            call_.settings.recovery = augur::recovery::repair;
        else
            refuse("--recovery is none, panic or repair, not " + quoted(mode));
    }

    void fit_to(const command& wanted) {
        const bool takes_input = wanted.input != input_use::never;
        for (const std::string_view option : options_)
            if (option != "--rewrite" && std::ranges::count(wanted.own_options, option) == 0 &&
                !(option == "--recovery" && takes_input))
                refuse(std::string(wanted.name) + " does not take " + std::string(option));
        if (call_.sentences.cover && call_.sentences.count)
            refuse("--cover makes as many sentences as it needs, so it takes no --count");
        if (call_.files.size() > (takes_input ? 2U : 1U))
            refuse(std::string(wanted.name) +
                   (takes_input ? " takes a grammar and one input" : " takes one grammar"));
        while (call_.files.size() < (wanted.input == input_use::always ? 2U : 1U))
            call_.files.emplace_back("-");
        if (std::ranges::count(call_.files, "-") > 1)
            refuse("the grammar and the input cannot both be standard input");
        call_.rewrite = call_.rewrite || wanted.name == "rewrite";
    }

    std::span<char* const> arguments_;
    std::vector<std::string_view> options_;
    call call_;
};

} // namespace workbench
