#pragma once

// Stops the build of a bad grammar, with its report.

#include <augur/analysis/report.hpp>
#include <augur/parse/compiled.hpp>
#include <augur/place/mistakes.hpp>
#include <augur/support/diagnostic.hpp>

namespace augur {
namespace detail {

template <class Grammar>
struct place_mistakes_stage {
    static constexpr auto compute() {
        return find_place_mistakes(analysis_of<Grammar>, computed<typename compiled<Grammar>::automaton>);
    }
};

/// The stage that has the mistakes in a grammar's tokens. Those that depend on the place are looked for last.
template <class Grammar, class Stages = compiled<Grammar>, class Automaton = typename Stages::automaton>
using token_mistakes_stage =
    std::conditional_t<(computed<Automaton>.outcomes.size > 0 && computed<Automaton>.mistakes.size == 0 &&
                        computed<typename Stages::findings>.all.size == 0),
                       place_mistakes_stage<Grammar>, Automaton>;

template <class Grammar>
inline constexpr bool is_sound =
    compiled<Grammar>::can_parse && computed<token_mistakes_stage<Grammar>>.mistakes.size == 0;

template <template <class> class Array>
struct basic_flags {
    Array<bool> flags;
    using fields = field_list<&basic_flags::flags>;
};

template <template <class> class Array>
struct basic_chars {
    Array<char> chars;
    using fields = field_list<&basic_chars::chars>;
};

/// Whether `rewrite` would help is found out by trying it.
template <class Grammar>
struct mended_rules_stage {
    static constexpr basic_flags<buffer> compute() {
        using stages = compiled<Grammar>;
        if constexpr (computed<typename stages::findings>.all.size == 0 ||
                      (stages::settings.remove_left_recursion && stages::settings.left_factor)) {
            return {};
        } else {
            using rewritten = decltype(rewritten_stage<typename stages::written, true, true>());
            using table = final_table_stage<rewritten, stages::settings.look_ahead>;
            return {find_mended_rules(computed<typename stages::written>, computed<rewritten>,
                                      computed<findings_stage<rewritten, table>>)};
        }
    }
};

/// A build shows only the first entries, so the others get less work.
constexpr u32 advice_allowance(u32 index) { return index < 3 ? max_proof_effort : max_proof_effort / 4; }

template <class Grammar, u32 Index>
struct outlook_stage {
    static constexpr auto compute() {
        return find_outlook(analysis_of<Grammar>, computed<typename compiled<Grammar>::findings>, Index,
                            advice_allowance(Index));
    }
};

template <class Grammar, u32 Index>
struct entry_stage {
    static constexpr basic_chars<buffer> compute() {
        using stages = compiled<Grammar>;
        // Each example is a search of the whole grammar, which has to fit in the same evaluation.
        const u32 most = advice_allowance(Index) / 2;
        const u32 taken = 4 * stages::sets.flat.items.size;
        text out;
        explain_finding(out,
                        {analysis_of<Grammar>, computed<typename stages::findings>,
                         sets_of<typename stages::as_written>, computed<mended_rules_stage<Grammar>>.flags},
                        Index, computed<outlook_stage<Grammar, Index>>,
                        search_allowance(stages::sets.flat, taken < most ? most - taken : 0));
        return {out.chars};
    }
};

template <class Grammar>
struct report_stage {
    using stages = compiled<Grammar>;
    static constexpr u32 count = computed<typename stages::findings>.all.size;
    static constexpr u32 affordable = 1 + 4'000 / (stages::sets.flat.items.size + 200);

    template <u32... Is>
    static constexpr basic_chars<buffer> write(indices<Is...>) {
        const slice<char> entries[] = {computed<entry_stage<Grammar, Is>>.chars..., {}};
        const automaton& scanner = computed<token_mistakes_stage<Grammar>>;
        std::string_view source;
        if constexpr (text_grammar<Grammar>) source = stages::language::source();
        return {write_report({analysis_of<Grammar>,
                              {entries, sizeof...(Is)},
                              count,
                              {scanner.mistakes, scanner.chars},
                              list_soft_keywords(computed<typename stages::automaton>.terminals),
                              computed<typename stages::as_written>,
                              source})
                    .chars};
    }
    static constexpr basic_chars<buffer> compute() {
        return write(indices_below<(count < affordable ? count : affordable)>{});
    }
};

template <class Grammar>
struct report_on {
    static constexpr std::string_view get() {
        return {computed<report_stage<Grammar>>.chars.data, computed<report_stage<Grammar>>.chars.size};
    }
};

struct grammar_accepted {
    using type = grammar_accepted;
    static void stop() {}
};

/// Naming its `stop` fails the build, unless the grammar is sound. That function is instantiated once and
/// last, so there is one error however often the grammar is used, and what uses it compiles as usual.
template <class Grammar>
using verdict_on = typename std::conditional_t<is_sound<Grammar>, grammar_accepted,
                                               diagnostic_for<report_on<Grammar>>>::type;

} // namespace detail

/// `static_assert(augur::check<G>)` fails the build with the report if G cannot become a parser. Every parser
/// does this first.
template <detail::grammar_type Grammar>
inline constexpr bool check = (static_cast<void>(&detail::verdict_on<Grammar>::stop), true);

/// Whether a grammar is LL(1), after any rewriting and `prefer`: one that needs guards or `look_ahead` is
/// not, though `check` passes. It only answers, and never fails the build.
template <detail::grammar_type Grammar>
inline constexpr bool is_ll1 =
    detail::compiled<Grammar>::can_parse && !detail::compiled<Grammar>::looks_further;

} // namespace augur
