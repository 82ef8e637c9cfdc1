#pragma once

// The stages that a grammar type goes through in the compiler. Each is a constant evaluation of its own,
// since the compilers limit the steps of one, and each runs only if something asks for its result. load.hpp
// is the same journey at run time.

#include <augur/analysis/findings.hpp>
#include <augur/analysis/look_ahead.hpp>
#include <augur/dsl/language.hpp>
#include <augur/grammar/lower.hpp>
#include <augur/lexer/build_automaton.hpp>
#include <augur/rewrite/left_factor.hpp>
#include <augur/rewrite/left_recursion.hpp>

namespace augur {

/// A grammar type made from grammar text. It has no values.
template <detail::fixed_string Text>
struct ebnf : detail::augur_declared {
    constexpr ebnf(std::source_location where = std::source_location::current()) noexcept
        : augur_declared{where} {}
};

namespace detail {

template <fixed_string Text>
constexpr std::string_view text_of_grammar(const ebnf<Text>*) {
    return Text.view();
}

template <class Grammar>
concept text_grammar = requires(const Grammar* grammar) { text_of_grammar(grammar); };

/// A `grammar<...>`, an `ebnf<...>`, or a struct derived from one.
template <class Grammar>
concept true_grammar = typed_grammar<Grammar> || text_grammar<Grammar>;

/// A rule passes for one, so that the report can say what to write.
template <class Grammar>
concept grammar_type = true_grammar<Grammar> || requires(const Grammar* rule) { base_of(rule); };

template <class Rule>
struct rule_as_language {
    using context = void;
    using value = value_of<Rule>;
    using symbols = type_list<>;
    using operations = type_list<>;

    static constexpr written_store compute() {
        grammar_builder out;
        const std::string_view name = unqualified(qualified_name<Rule>());
        out.add_mistake(text(name) << " is no grammar, but one of its symbols; write grammar<" << name
                                   << ", skip<...>>, or augur::entry<G, " << name
                                   << "> for a rule of the grammar G");
        return static_cast<written_store&&>(out.grammar);
    }
};

/// It is defined in ebnf_reading.hpp, which <augur/core.hpp> leaves out.
template <class Grammar>
struct ebnf_reading;

template <class Grammar>
struct text_language {
    using context = void;
    using value = void;
    using symbols = type_list<>;
    using operations = type_list<>;

    static constexpr std::string_view source() {
        return text_of_grammar(static_cast<const Grammar*>(nullptr));
    }
    static constexpr written_store compute() {
        static_assert(requires { sizeof(ebnf_reading<Grammar>); }, "ebnf needs <augur/augur.hpp>");
        return ebnf_reading<Grammar>::read(source());
    }
};

template <grammar_type Grammar>
using language_of = std::conditional_t<
    text_grammar<Grammar>, text_language<Grammar>,
    std::conditional_t<typed_grammar<Grammar>, typed_language<Grammar>, rule_as_language<Grammar>>>;

template <class Written>
struct lowering_stage {
    static constexpr flat_store compute() { return lower(computed<Written>); }
};

template <class Untidy>
struct tidy_stage {
    static constexpr flat_store compute() { return tidy(computed<Untidy>); }
};

template <class Flat>
struct derivations_stage {
    static constexpr auto compute() { return find_derivations(computed<Flat>); }
};

template <class Flat>
struct first_stage {
    static constexpr auto compute() { return find_first(computed<Flat>, computed<derivations_stage<Flat>>); }
};

template <class Flat>
struct follow_stage {
    static constexpr auto compute() {
        return find_follow(computed<Flat>, computed<derivations_stage<Flat>>, computed<first_stage<Flat>>);
    }
};

template <class Flat>
inline constexpr grammar_sets sets_of{computed<Flat>, computed<derivations_stage<Flat>>,
                                      computed<first_stage<Flat>>, computed<follow_stage<Flat>>};

template <class Flat>
struct table_stage {
    static constexpr auto compute() { return build_table(sets_of<Flat>); }
};

template <class Flat, u32 Tokens, u32 Index>
struct proof_stage {
    static constexpr auto compute() {
        const predictive_table& table = computed<table_stage<Flat>>;
        return prove_rule(sets_of<Flat>, table, table.unsettled[Index], Tokens, max_proof_effort);
    }
};

template <class Flat, u32 Tokens>
struct proved_table_stage {
    template <u32... Is>
    static constexpr auto apply(indices<Is...>) {
        const basic_proof<slice> proofs[] = {computed<proof_stage<Flat, Tokens, Is>>...};
        return with_proofs(computed<table_stage<Flat>>, {proofs, sizeof...(Is)});
    }
    static constexpr auto compute() {
        return apply(indices_below<computed<table_stage<Flat>>.unsettled.size>{});
    }
};

/// The stage that has the table after `look_ahead`, which is left out if it has nothing to do.
template <class Flat, u32 Tokens>
using final_table_stage = std::conditional_t<(Tokens > 0 && computed<table_stage<Flat>>.unsettled.size > 0 &&
                                              can_be_walked(sets_of<Flat>)),
                                             proved_table_stage<Flat, Tokens>, table_stage<Flat>>;

template <class Flat, class Table>
struct findings_stage {
    static constexpr auto compute() { return find_conflicts(sets_of<Flat>, computed<Table>); }
};

template <class Flat>
struct unrolling_stage {
    static constexpr flat_store compute() {
        return remove_left_recursion(computed<Flat>, computed<derivations_stage<Flat>>,
                                     computed<first_stage<Flat>>);
    }
};

template <class Flat>
struct factor_plan_stage {
    static constexpr auto compute() { return plan_factoring(sets_of<Flat>, computed<table_stage<Flat>>); }
};

template <class Written, class Flat, u32 Index, u32 Divisor>
struct factoring_attempt;

/// Effort only estimates the compiler's steps. If those run out first, a shorter attempt gives up in time.
template <class Written, class Flat, u32 Index>
using patch_stage =
    factoring_attempt<Written, Flat, Index, can_evaluate<factoring_attempt<Written, Flat, Index, 1>> ? 1 : 8>;

/// How many of the rules before number `Index` of the plan were too much for factoring.
template <class Written, class Flat, u32 Index>
inline constexpr u32 given_up_before =
    given_up_before<Written, Flat, Index - 1> +
    (was_given_up(computed<patch_stage<Written, Flat, Index - 1>>) ? 1 : 0);
template <class Written, class Flat>
inline constexpr u32 given_up_before<Written, Flat, 0> = 0;

template <class Written, class Flat, u32 Index, u32 Divisor>
struct factoring_attempt {
    static constexpr flat_store compute() {
        const factor_plan& plan = computed<factor_plan_stage<Flat>>;
        u32 effort = 0;
        return left_factor(computed<Written>, sets_of<Flat>, plan, plan.rules[Index],
                           factoring_allowance(given_up_before<Written, Flat, Index>) / Divisor, effort);
    }
};

template <class Written, class Flat>
struct factoring_stage {
    template <u32... Is>
    static constexpr flat_store apply(indices<Is...>) {
        const flat_grammar patches[] = {computed<patch_stage<Written, Flat, Is>>...};
        return apply_patches(computed<Flat>, {patches, sizeof...(Is)});
    }
    static constexpr flat_store compute() {
        return apply(indices_below<computed<factor_plan_stage<Flat>>.rules.size>{});
    }
};

/// The stage that has the flat grammar after the rewritings that are asked for. One with nothing to do is
/// left out.
template <class Written, bool Unroll, bool Factor, class Flat = tidy_stage<lowering_stage<Written>>>
constexpr auto rewritten_stage() {
    if constexpr (Unroll) {
        constexpr bool is_needed = computed<first_stage<Flat>>.left_recursive.contains(true);
        return rewritten_stage<Written, false, Factor,
                               std::conditional_t<is_needed, tidy_stage<unrolling_stage<Flat>>, Flat>>();
    } else if constexpr (Factor) {
        constexpr bool is_needed = computed<factor_plan_stage<Flat>>.rules.size > 0;
        return std::conditional_t<is_needed, tidy_stage<factoring_stage<Written, Flat>>, Flat>{};
    } else {
        return Flat{};
    }
}

template <class Written>
struct automaton_stage {
    static constexpr auto compute() { return build_automaton(computed<Written>); }
};

template <class Grammar>
struct compiled {
    using language = language_of<Grammar>;
    using written = language;
    using as_written = tidy_stage<lowering_stage<written>>;
    static constexpr grammar_settings settings = computed<written>.settings;
    using flat = decltype(rewritten_stage<written, settings.remove_left_recursion, settings.left_factor>());
    using table = final_table_stage<flat, settings.look_ahead>;
    using findings = findings_stage<flat, table>;
    using automaton = automaton_stage<written>;

    static constexpr const grammar_sets& sets = sets_of<flat>;

    static constexpr bool looks_further = computed<table>.looks_further(computed<flat>);
    static constexpr bool is_evaluated =
        can_evaluate<written> && (computed<flat>.rules.size > 0 || computed<written>.mistakes.size > 0) &&
        can_evaluate<derivations_stage<flat>> && can_evaluate<first_stage<flat>> &&
        can_evaluate<follow_stage<flat>> && can_evaluate<table> && can_evaluate<findings>;
    static constexpr bool can_parse =
        is_evaluated && computed<written>.mistakes.size == 0 && computed<findings>.all.size == 0;
};

template <class Grammar>
inline constexpr analysed_grammar analysis_of{computed<language_of<Grammar>>, compiled<Grammar>::sets,
                                              computed<typename compiled<Grammar>::table>, nullptr};

template <class Grammar>
struct names_stage {
    static constexpr auto compute() {
        return name_rules(computed<language_of<Grammar>>, compiled<Grammar>::sets.flat);
    }
};

} // namespace detail
} // namespace augur
