#pragma once

// One page that shows all of a grammar.

#include <augur/grammar/lower.hpp>
#include <augur/grammar/tidy.hpp>
#include <augur/report/page.hpp>
#include <augur/text/write_grammar.hpp>

#include <string>
#include <string_view>

namespace augur {

/// What goes on a page besides the grammar. Nothing is kept after `to_html` returns.
struct html_options {
    /// The heading; if empty, the name of the start rule.
    std::string_view title{};
    /// A sample's tree, to be drawn under its source.
    const augur::tree* tree = nullptr;
    /// A sample's trace.
    const steps* trace = nullptr;
};

/// An HTML page that needs no other file and has no script: the conflicts, a railroad diagram of each rule as
/// it was written, the tokens, the sets, the predictive table, and the grammar before and after rewriting.
inline std::string to_html(const grammar_analysis& grammar, const html_options& extras = {}) {
    using namespace detail;
    const grammar_facts& facts = facts_of(grammar);
    const written_grammar& written = facts.grammar.written;
    // Declarations with mistakes are never lowered, so the report is all that there is to show.
    if (written.mistakes.size > 0)
        return whole_page(extras.title.empty() ? "Grammar" : extras.title, "The grammar has mistakes.",
                          {{"mistakes", "Mistakes", html_block(grammar.report())}});

    const flat_store lowered = lower(written);
    const flat_store as_written = tidy(view_of(lowered));
    const basic_rule_names<buffer> names = name_rules(written, view_of(as_written));
    const text before = write_grammar(written, view_of(as_written), view_of(names));
    const text after = write_grammar(written, facts.grammar.sets.flat, facts.names);
    return whole_page(
        extras.title.empty() ? written.name(written.settings.start) : extras.title, summary_of(grammar),
        {{"conflicts", "Conflicts", conflicts_section(grammar)},
         {"rules", "Rules", rule_articles(facts).run()},
         {"tokens", "Tokens", tokens_section(written)},
         {"sets", "Sets", sheet_as_html(sets_sheet(facts))},
         {"table", "Predictive table",
          page_note(
              "What a rule becomes on each next token. At <i>synch</i>, panic mode gives the rule up; at "
              "any token with no entry, it skips the token.") +
              sheet_as_html(table_sheet(facts))},
         {"text", "Grammar text", text_section(before, after)},
         {"tree", "Sample", extras.tree != nullptr ? tree_section(*extras.tree) : ""},
         {"trace", "Trace", extras.trace != nullptr ? trace_section(*extras.trace) : ""}});
}

} // namespace augur
