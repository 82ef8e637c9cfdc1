// Grammar text, and after an at sign, input for it. Input that starts with a question mark also asks for a
// sentence.

#include "fuzz/fuzzing.hpp"
#include "support/lossless.hpp"

#include <augur/augur.hpp>
#include <augur/generate.hpp>

using fuzz::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view whole = fuzz::as_text(data, size);
    const std::string_view text = whole.substr(0, whole.find('@'));
    const std::string_view input = whole.substr(text.size() < size ? text.size() + 1 : size);
    const augur::result<augur::loaded_grammar> read = augur::load(text);
    for (const augur::error& error : read.errors())
        require(!augur::render(error, text, "f").empty() && error.span.begin <= text.size(),
                "a mistake lies in the text");
    if (!read) return 0;

    const augur::loaded_grammar& grammar = read.value();
    for (const augur::error& doubt : grammar.warnings())
        require(doubt.span.begin < doubt.span.end && doubt.span.end <= text.size(),
                "a warning lies in the text");
    if (input.starts_with('?')) {
        const augur::result<std::string> sentence =
            augur::generator(grammar, {.seed = size}).next(input.size());
        require(!sentence || grammar.validate(sentence.value()), "a generated sentence is accepted");
    }
    require(grammar.analysis().can_parse() || !grammar.analysis().report().empty(),
            "a bad grammar has a report");
    const augur::result<augur::loaded_grammar> again = augur::load(augur::to_text(grammar.analysis()));
    // Dropping a rule drops its literals, and so can change which token wins, but it cannot make the text
    // unreadable.
    require(again || again.errors()[0].message().starts_with("token") ||
                again.errors()[0].message().starts_with("skip") ||
                again.errors()[0].message().find("limit") != std::string::npos,
            "the printed grammar loads");
    if (again && grammar.analysis().is_ll1())
        require(again.value().analysis().is_ll1(), "the printed grammar is still LL(1)");

    for (const augur::recovery recovery : {augur::recovery::panic, augur::recovery::repair}) {
        const augur::result<augur::tree> tree = grammar.parse_tree(input, {.recovery = recovery});
        require(static_cast<bool>(tree) == static_cast<bool>(grammar.validate(input)),
                "recovery finds an error exactly if there is one");
        require(!tree.has_value() || test::put_together(tree.value()) == input, "a tree loses nothing");
        require(!augur::trace_table(grammar.trace(input.substr(0, 40), {.recovery = recovery})).empty(),
                "a trace can be shown");
    }
    return 0;
}
