#pragma once

// A sound grammar type as the engines see it.

#include <augur/analysis/empty_steps.hpp>
#include <augur/lexer/dense.hpp>
#include <augur/lexer/tuned_scanner.hpp>
#include <augur/parse/check.hpp>
#include <augur/place/tables.hpp>
#include <augur/program/parser_tables.hpp>
#include <augur/program/static_program.hpp>

namespace augur::detail {

template <class Symbol>
constexpr scan_function scan_function_of() {
    if constexpr (symbol_traits<Symbol>::kind == symbol_kind::scanned)
        return [](std::string_view rest) -> std::optional<std::size_t> { return Symbol::scan(rest); };
    else
        return nullptr;
}

template <class Symbol>
constexpr remedy_function remedy_function_of() {
    if constexpr (has_remedy<Symbol>)
        return [](const empty_cell& cell) -> remedy { return Symbol::on_empty_cell(cell); };
    else
        return nullptr;
}

/// The user's own functions that a parser calls even when it only validates.
template <class Grammar, class Symbols = typename language_of<Grammar>::symbols>
struct hooks;
template <class Grammar, class... Symbols>
struct hooks<Grammar, type_list<Symbols...>> {
    static constexpr bool any_scan =
        count_true({(symbol_traits<Symbols>::kind == symbol_kind::scanned)...}) > 0;
    static constexpr bool any_refined = count_true({refined_symbol<Symbols>...}) > 0;
    static constexpr bool any_remedy = count_true({has_remedy<Symbols>...}) > 0;
    static constexpr bool any_external = count_true({external_token<Symbols>...}) > 0;

    static constexpr auto scans = [] {
        fitted<scan_function, any_scan ? computed<language_of<Grammar>>.terminals.size : 0> by_terminal{};
        if constexpr (any_scan) {
            const scan_function by_declaration[] = {scan_function_of<Symbols>()...};
            for (u32 id = 0; id < computed<language_of<Grammar>>.terminals.size; ++id)
                if (const u32 number = computed<language_of<Grammar>>.terminals[id].declaration;
                    number != none)
                    by_terminal.data[id] = by_declaration[number];
        }
        return by_terminal;
    }();

    static constexpr auto remedies = [] {
        if constexpr (any_remedy)
            return fitted<remedy_function, sizeof...(Symbols)>{{remedy_function_of<Symbols>()...}};
        else
            return fitted<remedy_function, 0>{};
    }();
};

/// For each declaration, whether its value is ever set aside.
template <u32 Declarations>
constexpr fitted<bool, Declarations> find_set_aside(const flat_grammar& flat) {
    fitted<bool, Declarations> found{};
    for (const item step : flat.items)
        if (step.kind == item_kind::set_aside) found.data[step.number] = true;
    return found;
}

template <class Grammar>
inline constexpr auto set_aside_in =
    find_set_aside<language_of<Grammar>::symbols::size>(compiled<Grammar>::sets.flat);

constexpr bool has_soft_keywords(const automaton& scanner) {
    for (const scanned_terminal& current : scanner.terminals)
        if (current.softens_to != none) return true;
    return false;
}

template <class Stages>
struct places_stage {
    static constexpr auto compute() {
        return build_place_tables(computed<typename Stages::written>, Stages::sets,
                                  computed<typename Stages::automaton>);
    }
};

template <class Stages>
struct dense_stage {
    static constexpr auto compute() { return build_dense_table(computed<typename Stages::automaton>); }
};

template <class Grammar>
struct runnable : compiled<Grammar> {
    using stages = compiled<Grammar>;
    using language = typename stages::language;

    static_assert(
        find_unspelt_token(computed<language>, stages::sets.flat) == none,
        "a %token with no regex is for analysis only: give each token a regex to parse with this grammar");

    static_assert(!stages::can_parse || find_rule_with_too_many_empty_steps(stages::sets) == none,
                  "this grammar could expand more than 250,000 rules that match nothing for one token");

    static constexpr bool has_soft_keywords = detail::has_soft_keywords(computed<typename stages::automaton>);

    static constexpr bool is_placed = computed<typename stages::automaton>.outcomes.size > 0;

    static constexpr bool has_layout = computed<typename stages::written>.settings.has_layout();

    /// If not, `parse` is `validate`.
    static constexpr bool builds_anything =
        language::operations::size > 0 || !std::is_void_v<typename language::value>;

    static constexpr bool is_set_aside(u32 declaration) { return set_aside_in<Grammar>.data[declaration]; }

    static constexpr layout_header layout = computed<layout_stage<typename stages::automaton>>.header;
    static constexpr bool can_overshoot = is_placed || !layout.is_straight || layout.can_overshoot;

    static constexpr parser_tables tables{analysis_of<Grammar>,
                                          computed<verdicts_stage<stages>>,
                                          computed<typename stages::automaton>,
                                          hooks<Grammar>::scans.data,
                                          hooks<Grammar>::remedies,
                                          can_overshoot,
                                          can_overshoot ? find_prospects<> : nullptr};
};

} // namespace augur::detail
