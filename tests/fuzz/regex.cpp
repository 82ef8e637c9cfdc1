// The first line is a regex, and the rest is text for its scanner.

#include "fuzz/fuzzing.hpp"

#include <augur/grammar/builder.hpp>
#include <augur/lexer/build_automaton.hpp>
#include <augur/lexer/plain_scanner.hpp>

using namespace augur::detail;
using fuzz::require;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view whole = fuzz::as_text(data, size);
    const std::string_view pattern = whole.substr(0, whole.find('\n'));
    const std::string_view input = whole.substr(pattern.size());
    grammar_builder builder;
    builder.grammar.settings.bytes = size % 2 == 1;
    builder.add_terminal(terminal_kind::pattern, "token", pattern);
    builder.literal("ab", literal_kind::any_case);
    const basic_automaton<buffer> built = build_automaton(view_of(builder.grammar));
    if (built.mistakes.size > 0) {
        require(built.mistakes[0].place <= pattern.size() + 1, "a mistake lies in the regex");
        return 0;
    }
    const automaton tables = view_of(built);
    plain_scanner scanner(tables, input);
    for (std::size_t at = 0; at < input.size();) {
        const lexeme found = scanner.next(at);
        require(found.where.begin == at && found.where.end > at && found.where.end <= input.size(),
                "scanning moves on, inside the input");
        const lexeme afresh = plain_scanner(tables, input).next(at);
        require(afresh.terminal == found.terminal && afresh.where == found.where,
                "remembered dead ends change no token");
        at = found.where.end;
    }
    return 0;
}
