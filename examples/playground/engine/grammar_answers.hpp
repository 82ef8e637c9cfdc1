#pragma once

#include "playground/engine/answer.hpp"
#include "playground/engine/json.hpp"
#include "playground/engine/pictures.hpp"
#include "playground/engine/source_text.hpp"

#include <augur/augur.hpp>
#include <augur/cpp.hpp>
#include <augur/generate.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace playground {

inline std::string_view verdict_on(const augur::grammar_analysis& grammar) {
    if (!grammar.can_parse()) return "not LL(1)";
    if (!grammar.is_ll1()) return "LL(1) but for the choices that look ahead";
    if (grammar.kind() == augur::grammar_kind::simple) return "LL(1), and a simple grammar";
    return grammar.kind() == augur::grammar_kind::q ? "LL(1), and a q-grammar" : "LL(1)";
}

/// A conflict in one line. The report has the rest.
inline std::string summary_of(const augur::conflict& found) {
    const std::string rule = cut(found.rule, max_symbol_bytes);
    std::string line;
    switch (found.kind) {
    case augur::conflict_kind::left_recursion: return "left recursion in " + rule;
    case augur::conflict_kind::never_ends: return rule + " derives no finite text";
    case augur::conflict_kind::empty_repetition: return "what is repeated in " + rule + " can be empty";
    case augur::conflict_kind::first_first: line = "FIRST/FIRST in " + rule; break;
    case augur::conflict_kind::first_follow: line = "FIRST/FOLLOW in " + rule; break;
    case augur::conflict_kind::two_empty: line = "two empty alternatives in " + rule; break;
    }
    line += " on";
    for (const std::string_view token : found.tokens) line.append(" ").append(token);
    return line;
}

/// All that the page asks about one grammar text. Only `check` may be asked unless it `is_loaded`.
class grammar_answers {
public:
    explicit grammar_answers(std::string text)
        : source_(std::move(text)), loaded_(augur::load(source_.bytes())) {}

    bool is_loaded() const { return loaded_.has_value(); }
    const augur::loaded_grammar& grammar() const { return loaded_.value(); }

    json check() const {
        std::vector<json> problems;
        source_.add_problems(problems, "error", loaded_.errors());
        if (!is_loaded())
            return json::object({{"verdict", "has errors"},
                                 {"good", false},
                                 {"problems", problems},
                                 {"total", loaded_.errors().size()}});
        const std::vector<augur::conflict> conflicts = analysis().conflicts();
        source_.add_problems(problems, "warning", grammar().warnings());
        for (const augur::conflict& found : conflicts)
            if (problems.size() < max_problems)
                problems.push_back(source_.problem("conflict", found.span, summary_of(found)));
        return json::object({{"verdict", verdict_on(analysis())},
                             {"good", analysis().can_parse()},
                             {"problems", problems},
                             {"total", conflicts.size() + grammar().warnings().size()}});
    }

    const sheet& table() {
        if (!table_) table_ = sheet::of_predictions(analysis());
        return *table_;
    }

    const sheet& sets() {
        if (!sets_) sets_ = sheet::of_sets(analysis());
        return *sets_;
    }

    json diagrams(std::size_t rule) const { return railroad_page(analysis(), rule); }

    json report() const {
        if (analysis().report().empty())
            return nothing("There are no conflicts, and nothing else to report.");
        return json::object({{"text", analysis().report()}});
    }

    /// The grammar after both rewritings, whether or not it asks for them.
    json rewritten() const {
        const augur::result<augur::loaded_grammar> changed =
            augur::load(std::string(source_.bytes()) + "\n%rewrite");
        if (!changed) return nothing("With %rewrite, there is an error", changed.errors()[0]);
        const std::string text = augur::to_text(changed.value().analysis());
        return json::object({{"text", text},
                             {"verdict", verdict_on(changed.value().analysis())},
                             {"inUse", text == augur::to_text(analysis())}});
    }

    json cpp() const {
        const augur::result<std::string> header = augur::to_cpp(analysis(), "my_grammar");
        if (!header) return nothing("There are no C++ types", header.errors()[0]);
        return json::object({{"text", header.value()}, {"builds", analysis().can_parse()}});
    }

    json sentence(std::size_t seed) const {
        constexpr std::size_t tokens = 15;
        // A `%bytes` grammar has sentences that an editor cannot hold.
        const auto check_encoding = [](std::string_view text) {
            return augur::decode_source(std::string(text)).errors();
        };
        const augur::result<std::string> made =
            augur::generator(grammar(), {.seed = seed, .check = check_encoding}).next(tokens);
        return made ? json::object({{"text", made.value()}})
                    : nothing("There is no sentence", made.errors()[0]);
    }

private:
    const augur::grammar_analysis& analysis() const { return grammar().analysis(); }

    source_text source_;
    augur::result<augur::loaded_grammar> loaded_;
    std::optional<sheet> table_;
    std::optional<sheet> sets_;
};

} // namespace playground
