#pragma once

// Stops the build of a bad grammar, with its report.

#include <augur/analysis/report.hpp>
#include <augur/lexer/hidden_blanks.hpp>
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
inline constexpr bool is_too_large =
    !compiled<Grammar>::is_evaluated || !can_evaluate<typename compiled<Grammar>::automaton>;

template <class Grammar>
inline constexpr bool is_sound = !is_too_large<Grammar> && compiled<Grammar>::can_parse &&
                                 computed<token_mistakes_stage<Grammar>>.mistakes.size == 0;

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

template <std::derived_from<augur_declared> Type>
    requires std::is_default_constructible_v<Type>
constexpr std::source_location declared_at() {
    Type made;
    return made.augur_declared_at;
}

/// `file:line: `, or nothing for a type that is not the user's own struct.
template <class Type, class Otherwise = void>
constexpr text place_in_source() {
    text out;
    if constexpr (requires {
                      sizeof(Type);
                      typename number_constant<declared_at<Type>().line()>;
                  }) {
        const std::string_view file = declared_at<Type>().file_name();
        for (const char c : file) out << (c == '\\' ? '/' : c);
        (out << ':').number(declared_at<Type>().line()) << ": ";
        if (file == std::source_location::current().file_name()) out = text();
    }
    if constexpr (!std::is_void_v<Otherwise>)
        if (out.empty()) out = place_in_source<Otherwise>();
    return out;
}

template <class Grammar, class... Symbols>
constexpr buffer<text> places_in_source(type_list<Symbols...>) {
    const text all[] = {place_in_source<Grammar>(), place_in_source<Symbols, Grammar>()...};
    return buffer<text>({all, 1 + sizeof...(Symbols)});
}

template <class Grammar, bool HasPlaces = false>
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
        buffer<text> places;
        if constexpr (HasPlaces) places = places_in_source<Grammar>(typename stages::language::symbols{});
        text out = write_report({analysis_of<Grammar>,
                                 {entries, sizeof...(Is)},
                                 count,
                                 {scanner.mistakes, scanner.chars},
                                 list_soft_keywords(computed<typename stages::automaton>.terminals),
                                 computed<typename stages::as_written>,
                                 source,
                                 computed<typename stages::findings>.all,
                                 places});
        if (!HasPlaces)
            write_hidden_blank_notes(out, analysis_of<Grammar>.written, computed<typename stages::automaton>);
        return {out.chars};
    }
    static constexpr basic_chars<buffer> compute() {
        return write(indices_below<(count < affordable ? count : affordable)>{});
    }
};

template <class Grammar>
struct report_on {
    static constexpr std::string_view get() {
        return {computed<report_stage<Grammar, true>>.chars.data,
                computed<report_stage<Grammar, true>>.chars.size};
    }
};

struct grammar_accepted {
    static void stop() {}
};

template <class Grammar, class... Rules>
auto refusal_for(type_list<Rules...>)
    -> std::conditional_t<sizeof...(Rules) == 0, grammar_refused<report_on<Grammar>>,
                          left_to_the_compiler<Rules...>>;

template <class Grammar, bool HasNoReport = is_sound<Grammar> || is_too_large<Grammar>,
          class Symbols = typename language_of<Grammar>::symbols>
struct judging {
    using type = grammar_accepted;
};
template <class Grammar, class... Symbols>
struct judging<Grammar, false, type_list<Symbols...>> {
    using type = decltype(refusal_for<Grammar>(
        joined<std::conditional_t<has_broken_derives<Symbols>(), type_list<Symbols>, type_list<>>...>{}));
};

/// Naming its `stop` fails the build, unless the grammar is sound. That function is instantiated once and
/// last, so there is one error however often the grammar is used, and what uses it compiles as usual.
template <class Grammar>
using verdict_on = typename judging<Grammar>::type;

} // namespace detail

/// `static_assert(augur::check<G>)` fails the build with the report if G cannot become a parser. Every parser
/// does this first.
template <detail::grammar_type Grammar>
inline constexpr bool check = (static_cast<void>(&detail::verdict_on<Grammar>::stop), true);

/// Whether a grammar is LL(1), after any rewriting and `prefer`: one that needs guards or `look_ahead` is
/// not, though `check` passes. It only answers, and never fails the build.
template <detail::true_grammar Grammar>
inline constexpr bool is_ll1 =
    detail::compiled<Grammar>::can_parse && !detail::compiled<Grammar>::looks_further;

} // namespace augur
