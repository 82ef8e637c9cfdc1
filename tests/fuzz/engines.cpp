// Any bytes, on every engine, with and without recovery.

#include "fuzz/fuzzing.hpp"
#include "support/logging_grammar.hpp"
#include "support/lossless.hpp"
#include "json/grammar.hpp"

using fuzz::require;

namespace {

template <class Grammar, class... Context>
void try_engines(std::string_view input, Context... context) {
    const augur::options plain{.max_depth = 200};
    const augur::result<void> valid = augur::validate<Grammar>(input, plain);
    require(valid.errors() == augur::validate<Grammar, augur::descent>(input, plain).errors(),
            "the engines validate alike");
    const auto parsed = augur::parse<Grammar>(input, context..., plain);
    require(parsed.errors() == augur::parse<Grammar, augur::descent>(input, context..., plain).errors(),
            "the engines parse alike");

    for (const augur::recovery recovery : {augur::recovery::panic, augur::recovery::repair}) {
        const augur::options settings{.recovery = recovery, .max_depth = 200};
        const auto recovered = augur::parse<Grammar>(input, context..., settings);
        require(static_cast<bool>(recovered) == static_cast<bool>(parsed),
                "recovery finds an error exactly if there is one");
        for (const augur::error& error : recovered.errors())
            require(error.span.end <= input.size() && !augur::render(error, input, "f").empty(),
                    "errors lie in the input");
        const augur::result<augur::tree> tree = augur::parse_tree<Grammar>(input, settings);
        require(static_cast<bool>(tree) == static_cast<bool>(valid),
                "a tree is sound exactly if its input is");
        require(!tree.has_value() || test::put_together(tree.value()) == input, "a tree loses nothing");
    }
}

void try_queue(std::string_view input) {
    if (input.find_first_of("@#") != std::string_view::npos || input.size() > 2000) return;
    std::string logs[2];
    const auto table = augur::parse<logging::program>(input, logs[0]);
    const auto queued = augur::parse<logging::large_program, augur::descent>(input, logs[1]);
    require(logs[0] == logs[1] && table.has_value() == queued.has_value(), "reading ahead changes nothing");
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try_engines<json::language>(fuzz::as_text(data, size), example::arena());
    try_engines<logging::program>(fuzz::as_text(data, size), std::string());
    try_queue(fuzz::as_text(data, size));
    return 0;
}
