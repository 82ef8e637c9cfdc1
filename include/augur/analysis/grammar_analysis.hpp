#pragma once

#include <augur/analysis/analysed.hpp>
#include <augur/analysis/example.hpp>
#include <augur/grammar/describe.hpp>
#include <augur/support/literal_vector.hpp>
#include <augur/support/span.hpp>

#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace augur {
namespace detail {

/// All that there is to ask about a grammar.
struct grammar_facts {
    analysed_grammar grammar;
    findings found;
    rule_names names;
    slice<char> report;
};

/// In a constant expression this stops the build, and the compiler prints its name.
template <class = on_demand>
[[noreturn]] void the_grammar_has_no_such_symbol_or_alternative([[maybe_unused]] std::string_view name) {
#if defined(__cpp_exceptions)
    throw std::out_of_range("augur: the grammar has no such symbol or alternative: " + std::string(name));
#else
    std::abort();
#endif
}

} // namespace detail

/// The narrowest class that a grammar is in.
enum class grammar_kind : unsigned char {
    simple, ///< every alternative starts with its own terminal
    q,      ///< the same, or is empty
    ll1,
    none,
};

/// One reason that a grammar is not LL(1).
class conflict {
public:
    conflict_kind kind;
    std::string_view rule; ///< the user's rule that it is in
    token_set tokens;      ///< in conflict; empty unless it is about table cells
    /// The rule's name where the grammar text first defines it; empty for C++ types.
    augur::span span;

    constexpr conflict(const detail::grammar_facts& facts, detail::u32 index)
        : kind(facts.found.all[index].kind), rule(facts.grammar.owner_name(facts.found.all[index].rule)),
          tokens(facts.grammar.show_set(facts.found.tokens_of(index))),
          span(place_of_rule(facts.grammar, facts.found.all[index].rule)), facts_(&facts), index_(index) {}

    /// The written alternatives in conflict, or the one that holds the construct at fault.
    template <class = detail::on_demand>
    constexpr detail::literal_vector<std::size_t> alternatives() const {
        detail::literal_vector<std::size_t> numbers;
        for (const detail::production_id rival : facts_->found.rivals_of(index_)) {
            const detail::u32 number = facts_->grammar.sets.flat.productions[rival].from.alternative;
            if (number != detail::none && (numbers.empty() || numbers.back() != number))
                numbers.push_back(number);
        }
        return numbers;
    }

    /// The spellings of a shortest input that leads to the choice, and then of a token of the conflict. At
    /// most the last 10,000; empty unless it is about table cells.
    template <class = detail::on_demand>
    constexpr detail::literal_vector<std::string_view> example() const {
        detail::literal_vector<std::string_view> spellings;
        if (tokens.empty()) return spellings;
        const detail::example found =
            detail::example_finder(facts_->grammar.sets)
                .find(facts_->found.all[index_].rule, facts_->found.tokens_of(index_),
                      kind != conflict_kind::first_first, 9'999);
        for (const detail::terminal_id earlier : found.before)
            spellings.push_back(facts_->grammar.written.spelling(earlier));
        spellings.push_back(facts_->grammar.written.spelling(found.token));
        return spellings;
    }

private:
    static constexpr augur::span place_of_rule(const detail::analysed_grammar& grammar, detail::u32 rule) {
        const detail::named_rule& owner = grammar.written.rules[grammar.sets.flat.rules[rule].owner];
        return {owner.place, owner.place + owner.length};
    }

    const detail::grammar_facts* facts_; // kept alive by `tokens`
    detail::u32 index_;
};

/// The sets, table and conflicts of a grammar, after any rewriting. Rules go by name, and alternatives count
/// from 0. A name or number that the grammar lacks throws std::out_of_range, or fails the build.
class grammar_analysis {
public:
    constexpr explicit grammar_analysis(const detail::grammar_facts& facts)
        : facts_(&facts), owner_(facts.grammar.owner) {}

    /// The rules that the start rule reaches, helpers too: each of the user's, followed by those made from
    /// it.
    template <class = detail::on_demand>
    constexpr detail::literal_vector<std::string_view> rules() const {
        detail::literal_vector<std::string_view> names;
        for (const detail::rule_id rule : detail::listed_rules(flat())) names.push_back(facts_->names[rule]);
        return names;
    }

    /// Every terminal that can reach the parser, and `$`.
    constexpr token_set terminals() const {
        detail::terminal_bits set(grammar().table.words);
        for (detail::u32 id = 0; id < flat().header.terminal_count; ++id)
            if (grammar().written.terminals[id].skipped == detail::skipping::never) detail::set_bit(set, id);
        return grammar().make_set(set);
    }

    /// The tokens in use that have only a name, as `%token NAME` gives. A grammar with any cannot parse.
    constexpr token_set tokens_without_regex() const {
        detail::terminal_bits set(grammar().table.words);
        for (detail::u32 id = 0; grammar().written.settings.from_text && id < flat().productions.size; ++id)
            for (const detail::item step : flat().body(id))
                if (step.kind == detail::item_kind::terminal &&
                    grammar().written.terminals[step.number].kind == detail::terminal_kind::abstract)
                    detail::set_bit(set, step.number);
        return grammar().make_set(set);
    }

    /// Whether it has the option `bytes`, so that its input need not be UTF-8.
    constexpr bool reads_bytes() const { return grammar().written.settings.bytes; }

    /// How many alternatives a rule has; 0 if it was dropped.
    constexpr std::size_t alternatives(std::string_view rule) const {
        return flat().rules[find_rule(rule)].count;
    }

    constexpr bool nullable(std::string_view rule) const { return sets().derives.nullable[find_rule(rule)]; }

    /// FIRST of a symbol. It never holds the empty string: ask `nullable`.
    constexpr token_set first(std::string_view symbol) const { return first({symbol}); }

    /// FIRST of one alternative.
    constexpr token_set first(std::string_view rule, std::size_t alternative) const {
        return first_of(flat().body(find_production(rule, alternative)));
    }

    /// FIRST of a string of rules and terminals.
    constexpr token_set first(std::initializer_list<std::string_view> symbols) const {
        detail::buffer<detail::item> string;
        for (const std::string_view symbol : symbols) {
            const detail::u32 terminal = grammar().written.find_terminal(symbol);
            if (terminal != detail::none)
                string.push({detail::item_kind::terminal, terminal});
            else
                string.push({detail::item_kind::rule, find_rule(symbol)});
        }
        return first_of(string);
    }

    constexpr token_set follow(std::string_view rule) const {
        return grammar().show_set(sets().follow[find_rule(rule)]);
    }

    /// The tokens on which an alternative applies, before `prefer` settles any conflict.
    constexpr token_set select(std::string_view rule, std::size_t alternative) const {
        detail::terminal_bits set(grammar().table.words);
        sets().add_select(set, find_production(rule, alternative));
        return grammar().make_set(set);
    }

    /// The alternative in a cell of the table; nothing if the cell is empty, or its token does not decide.
    constexpr std::optional<std::size_t> predict(std::string_view rule, std::string_view terminal) const {
        const detail::flat_rule& row = flat().rules[find_rule(rule)];
        const detail::u32 column = grammar().written.find_terminal(terminal);
        if (column == detail::none) detail::the_grammar_has_no_such_symbol_or_alternative(terminal);
        const detail::production_id found = grammar().table.predict(row, column);
        if (found == detail::no_production || flat().is_guarded(found)) return std::nullopt;
        for (detail::u32 later = found + 1; later < row.first + row.count; ++later)
            if (detail::has_bit(grammar().table[later], column)) return std::nullopt;
        return found - row.first;
    }

    /// Whether it has no conflict, though it may need guards or `look_ahead`.
    constexpr bool can_parse() const {
        return facts_->found.all.size == 0 && grammar().written.mistakes.size == 0;
    }

    constexpr bool is_ll1() const { return can_parse() && !grammar().table.looks_further(flat()); }

    template <class = detail::on_demand>
    constexpr detail::literal_vector<conflict> conflicts() const {
        detail::literal_vector<conflict> all;
        all.reserve(facts_->found.all.size);
        for (detail::u32 index = 0; index < facts_->found.all.size; ++index) all.push_back({*facts_, index});
        return all;
    }

    constexpr grammar_kind kind() const {
        if (!is_ll1()) return grammar_kind::none;
        grammar_kind narrowest = grammar_kind::simple;
        for (detail::u32 id = 0; id < flat().productions.size; ++id) {
            const detail::slice<detail::item> body = flat().body(id);
            if (detail::first_symbol(body) == body.size)
                narrowest = grammar_kind::q;
            else if (body[detail::first_symbol(body)].kind == detail::item_kind::rule)
                return grammar_kind::ll1;
        }
        return grammar().table.has_preferences ? grammar_kind::ll1 : narrowest;
    }

    /// The text that a failed build shows; empty if there is nothing to say. It lives as long as the grammar.
    constexpr std::string_view report() const { return {facts_->report.data, facts_->report.size}; }

    constexpr explicit operator const detail::grammar_facts&() const { return *facts_; }

private:
    constexpr const detail::analysed_grammar& grammar() const { return facts_->grammar; }
    constexpr const detail::grammar_sets& sets() const { return facts_->grammar.sets; }
    constexpr const detail::flat_grammar& flat() const { return facts_->grammar.sets.flat; }

    constexpr detail::rule_id find_rule(std::string_view name) const {
        for (detail::u32 rule = 0; rule < flat().rules.size && !name.empty(); ++rule)
            if (facts_->names[rule] == name) return detail::rule_id{rule};
        detail::the_grammar_has_no_such_symbol_or_alternative(name);
    }

    constexpr detail::production_id find_production(std::string_view rule, std::size_t alternative) const {
        const detail::flat_rule& found = flat().rules[find_rule(rule)];
        if (alternative >= found.count) detail::the_grammar_has_no_such_symbol_or_alternative(rule);
        return detail::production_id{found.first + static_cast<detail::u32>(alternative)};
    }

    constexpr token_set first_of(detail::slice<detail::item> string) const {
        detail::terminal_bits set(grammar().table.words);
        detail::add_first(set, string, sets().derives, sets().first);
        return grammar().make_set(set);
    }

    const detail::grammar_facts* facts_;
    detail::keep_alive owner_;
};

namespace detail {

constexpr const grammar_facts& facts_of(const grammar_analysis& analysis) {
    return analysis.operator const grammar_facts&();
}

} // namespace detail
} // namespace augur
