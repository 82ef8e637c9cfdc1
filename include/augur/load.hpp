#pragma once

// Grammar text at run time, through the same stages as compiled.hpp.

#include <augur/analysis/empty_steps.hpp>
#include <augur/analysis/grammar_analysis.hpp>
#include <augur/grammar/lower.hpp>
#include <augur/lexer/build_automaton.hpp>
#include <augur/lexer/hidden_blanks.hpp>
#include <augur/parse/run_text.hpp>
#include <augur/place/mistakes.hpp>
#include <augur/program/loaded_program.hpp>
#include <augur/rewrite/analysed_store.hpp>
#include <augur/support/input_text.hpp>
#include <augur/support/made_once.hpp>
#include <augur/text/read_grammar.hpp>
#include <augur/text/warnings.hpp>
#include <augur/tree/steps.hpp>
#include <augur/tree/tree_sink.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace augur {
namespace detail {

template <class = on_demand>
struct dense_store {
    basic_dense_table<buffer> table;

    explicit dense_store(const automaton& scanner) : table(build_dense_table(scanner)) {}
};

/// All that a loaded grammar owns, and the views of it that the algorithms read.
template <class = on_demand>
struct loaded_block : shared_block {
    written_store written;
    basic_automaton<buffer> scanner;
    analysed_store<> as_written;
    analysed_store<> analysed;
    basic_place_tables<buffer> places =
        build_place_tables(view_of(written), analysed.sets(), view_of(scanner));
    place_tables places_view = view_of(places);
    basic_findings<buffer> found;
    basic_rule_names<buffer> names;
    text report;
    grammar_facts facts;
    basic_verdicts<buffer> judged{};
    parser_tables tables;
    made_once<dense_store<>> dense;
    made_once<loaded_program<>> programs[static_cast<int>(sink_kind::trace) + 1]; ///< by kind of sink
    text hindrance; ///< why it cannot parse; empty if it can
    std::vector<error> warnings;

    loaded_block(written_store&& read, basic_automaton<buffer>&& built)
        : written(std::move(read)), scanner(std::move(built)), as_written(lower(view_of(written))),
          analysed(as_written.finished(view_of(written), written.settings.remove_left_recursion,
                                       written.settings.left_factor)),
          found(find_conflicts(analysed.sets(), view_of(analysed.table))),
          names(name_rules(view_of(written), view_of(analysed.flat))),
          facts{{view_of(written), analysed.sets(), view_of(analysed.table), this},
                view_of(found),
                view_of(names),
                {}},
          tables{facts.grammar, {}, view_of(scanner), nullptr, {}} {
        destroy = [](shared_block* block) { delete static_cast<loaded_block*>(block); };
        report =
            report_at_run_time(facts.grammar, facts.found, as_written, list_soft_keywords(scanner.terminals));
        write_hidden_blank_notes(report, facts.grammar.written, tables.scanner);
        facts.report = report.chars;
        hindrance = find_hindrance();
        if (hindrance.empty()) judged = find_verdicts(analysed.sets(), view_of(analysed.table));
        tables.judged = view_of(judged);
    }

    const loaded_program<>& program_for(sink_kind kind) const {
        return programs[static_cast<int>(kind)].get(tables, kind);
    }

    template <class Sink, class = this_target>
    outcome run(std::string_view input, const options& settings, Sink& out) const {
        if (!hindrance.empty()) return failed_with({error_kind::grammar, {0, 0}, hindrance});
        const loaded_program<>& code = program_for(Sink::kind);
        const dense_table cells = view_of(dense.get(tables.scanner).table);
        layout_source<dense_scanning<>, 0> source(tables, input, places_view, cells, {cells});
        return run_on_text<true, void>(tables, code.whole(), code.table(), source, out, settings);
    }

    text find_hindrance() const {
        if (found.all.size > 0)
            return text("this grammar cannot parse: ") << report.view().substr(0, report.view().find('\n'));
        if (const u32 rule = find_rule_with_too_many_empty_steps(facts.grammar.sets); rule != none)
            return text("this grammar cannot parse: rule ")
                   << abridged(facts.grammar.owner_name(rule))
                   << " expands too many rules that match nothing: the limit is 250,000 for one token";
        const u32 unspelt = find_unspelt_token(facts.grammar.written, facts.grammar.sets.flat);
        if (unspelt == none) return {};
        return text("this grammar cannot parse: token ")
               << written.spelling(unspelt) << " has no regex, and so is for analysis only";
    }
};

template <class = on_demand>
outcome outcome_of(const mistake_list& mistakes, error_kind kind) {
    outcome how;
    for (const mistake& found : mistakes.all)
        how.errors.emplace_back(kind, span{found.place, found.place + found.length},
                                view_of(mistakes.chars, found.message));
    return how;
}

} // namespace detail

/// A grammar that was read at run time. Copies share it, it never changes, and so threads may share it too.
class loaded_grammar {
public:
    template <class Unused>
    explicit loaded_grammar(detail::loaded_block<Unused>* block)
        : block_(block), analysis_(block->facts), warnings_(&block->warnings) {}

    const grammar_analysis& analysis() const& { return analysis_; }
    grammar_analysis analysis() && { return analysis_; }

    /// The places where the text probably means something other than what was read, in their order. Each
    /// span is in the grammar text.
    const std::vector<error>& warnings() const& { return *warnings_; }
    std::vector<error> warnings() && { return *warnings_; }

    // As the functions of these names for grammar types. With conflicts, each gives one
    // `error_kind::grammar`.

    template <class Unused = detail::on_demand, class = detail::this_target>
    result<void> validate(std::string_view text, const options& settings = {}) const {
        detail::no_sink out;
        return result<void>(block<Unused>().run(text, settings, out));
    }

    template <detail::text_input Text, class = detail::this_target>
    result<tree> parse_tree(Text&& text, const options& settings = {}) const {
        tree made;
        detail::outcome how = build_tree(made, std::forward<Text>(text), settings);
        return detail::with_tree(std::move(how), made);
    }

    template <detail::text_input Text, class = detail::this_target>
    result<void> parse_tree_into(tree& made, Text&& text, const options& settings = {}) const {
        return result<void>(build_tree(made, std::forward<Text>(text), settings));
    }

    template <class Unused = detail::on_demand, class = detail::this_target>
    steps trace(std::string_view text, const options& settings = {}) const {
        detail::trace_sink<Unused> out(block<Unused>().facts.grammar, block<Unused>().facts.names, text);
        return out.finish(block<Unused>().run(text, settings, out));
    }

    template <class Unused = detail::on_demand>
    token_set expected_after(std::string_view prefix) const {
        const auto& owned = block<Unused>();
        if (!owned.hindrance.empty()) return {};
        detail::layout_source<detail::plain_scanning, 0> source(owned.tables, prefix, owned.places_view, {});
        const auto& code = owned.program_for(detail::sink_kind::nothing);
        return detail::find_expected_after(owned.tables, code.whole(), code.table(), source);
    }

    template <detail::u8_text Text, class = detail::this_target>
    result<void> validate(const Text& text, const options& settings = {}) const {
        return validate<detail::when_used<detail::on_demand, Text>>(detail::as_text(text), settings);
    }
    template <detail::u8_text Text, class = detail::this_target>
    steps trace(const Text& text, const options& settings = {}) const {
        return trace<detail::when_used<detail::on_demand, Text>>(detail::as_text(text), settings);
    }
    template <detail::u8_text Text>
    token_set expected_after(const Text& prefix) const {
        return expected_after<detail::when_used<detail::on_demand, Text>>(detail::as_text(prefix));
    }

private:
    /// Its type depends on the caller's parameter, so that it is compiled only when it is used.
    template <class Unused>
    const detail::loaded_block<Unused>& block() const {
        return static_cast<const detail::loaded_block<Unused>&>(*block_);
    }

    template <class Text, class Unused = detail::on_demand, class = detail::this_target>
    detail::outcome build_tree(tree& made, Text&& given, const options& settings) const {
        static_assert(std::is_reference_v<Text> || std::is_trivially_destructible_v<Text>,
                      "a tree views the text that it was parsed from, and this string is a temporary: keep "
                      "it in a variable");
        const std::string_view text = detail::as_text(given);
        detail::tree_sink<detail::leaves_in_text> out(made, block<Unused>().facts.grammar, text, {});
        return out.finish(block<Unused>().run(text, settings, out));
    }

    const detail::shared_block* block_; // kept alive by `analysis_`
    grammar_analysis analysis_;
    const std::vector<error>* warnings_; // in the block
};

/// Reads grammar text. A mistake in it, or in its tokens, is an error whose span is in `text`. A grammar with
/// conflicts loads, so that they can be looked at.
template <class Unused = detail::on_demand>
result<loaded_grammar> load(std::string_view text) {
    using namespace detail;
    written_store written = read_grammar(text);
    if (written.mistakes.size > 0) {
        const bool is_encoding = text.size() <= max_grammar_text && find_encoding_fault(text) < text.size();
        return result<loaded_grammar>(outcome_of({written.mistakes, written.chars},
                                                 is_encoding ? error_kind::encoding : error_kind::grammar));
    }
    basic_automaton<buffer> scanner = build_automaton(view_of(written));
    if (scanner.mistakes.size > 0)
        return result<loaded_grammar>(outcome_of({scanner.mistakes, scanner.chars}, error_kind::grammar));
    auto* const block = new loaded_block<>(std::move(written), std::move(scanner));
    loaded_grammar grammar(block);
    if (block->found.all.size == 0)
        if (const auto faults = find_place_mistakes(block->facts.grammar, block->tables.scanner);
            faults.mistakes.size > 0)
            return result<loaded_grammar>(outcome_of({faults.mistakes, faults.chars}, error_kind::grammar));
    block->warnings = warning_finder<Unused>(text).run();
    return {outcome{{}, text.size(), true}, std::move(grammar)};
}

template <detail::u8_text Text>
result<loaded_grammar> load(const Text& text) {
    return load<detail::when_used<detail::on_demand, Text>>(detail::as_text(text));
}

} // namespace augur
