#pragma once

// The sections of a grammar's page, and the page around them.

#include <augur/report/grammar_sheets.hpp>
#include <augur/report/page_style.hpp>
#include <augur/report/rule_articles.hpp>
#include <augur/report/trace_table.hpp>
#include <augur/report/tree_svg.hpp>
#include <augur/support/ascii.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

struct page_section {
    std::string_view id;
    std::string_view heading;
    std::string content; ///< empty to leave the section out
};

inline std::string page_note(std::string_view words) {
    return std::string("<p class=\"note\">").append(words) + "</p>\n";
}

inline std::string conflicts_section(const grammar_analysis& grammar) {
    if (grammar.can_parse()) return {};
    constexpr const char* causes[] = {
        "two alternatives start alike",  "a token can start a part, or follow it",
        "two alternatives can be empty", "left recursion",
        "it derives no finite text",     "what is repeated can be empty"};
    constexpr std::ptrdiff_t longest_example = 16;
    sheet rows{{{"Rule"}, {"Cause"}, {"Tokens"}, {"Example"}}};
    for (const conflict& found : grammar.conflicts()) {
        const std::vector<std::string_view> example = found.example();
        const bool is_cut = std::ssize(example) > longest_example;
        sheet_cell tokens;
        for (const std::string_view token : found.tokens) tokens.codes.push_back(short_name(token));
        sheet_cell input{is_cut ? "..." : ""};
        for (auto word = is_cut ? example.end() - longest_example : example.begin(); word != example.end();
             ++word)
            input.codes.push_back(short_name(*word));
        rows.push_back(
            {code_cell(short_name(found.rule)), {causes[static_cast<u8>(found.kind)]}, tokens, input});
    }
    return (rows.size() > 1 ? sheet_as_html(rows) : "") + html_block(grammar.report());
}

/// All the terminals that have more to them than their spelling.
inline std::string tokens_section(const written_grammar& written) {
    sheet rows{{{"Token"}, {"Matches"}, {"Notes"}}};
    sheet_cell any_case;
    sheet_cell soft;
    sheet_cell joining;
    for (u32 id = 1; id < written.terminals.size; ++id) {
        const terminal& token = written.terminals[id];
        if (token.glued || token.kind == terminal_kind::text_end) continue;
        if (token.kind == terminal_kind::literal) {
            const bool has_case = std::ranges::any_of(written.text_of(token.pattern), is_letter);
            if (token.any_case && has_case) any_case.codes.emplace_back(written.spelling(id));
            if (token.role != layout_role::none) joining.codes.emplace_back(written.spelling(id));
            if (token.soft) soft.codes.emplace_back(written.spelling(id));
            continue;
        }
        std::string notes;
        const auto note = [&](bool applies, std::string_view words) {
            if (applies) notes.append(notes.empty() ? "" : "; ").append(words);
        };
        note(token.skipped == skipping::anywhere, "skipped");
        note(token.skipped == skipping::at_start, "skipped at the very start");
        note(token.kind == terminal_kind::scanned, "only the opening; C++ code finds the end");
        note(token.kind == terminal_kind::external, "from another lexer");
        note(token.kind == terminal_kind::refined, "another token, where C++ code says so");
        note(token.kind == terminal_kind::abstract, "for analysis only");
        note(token.role == layout_role::line_end, "the end of a line that has a token");
        note(token.role == layout_role::indent, "before a line that is indented further");
        note(token.role == layout_role::dedent, "for each block that a line is outside of");
        note(token.reserves, "the literals that it matches are reserved words");
        note(token.priority != 0 && !token.is_layout(), "priority " + std::to_string(token.priority));
        const bool is_nameless = token.skipped != skipping::never && written.spelling(id).starts_with('/');
        rows.push_back({is_nameless ? sheet_cell{"no name"} : code_cell(written.spelling(id)),
                        code_cell(written.text_of(token.pattern)),
                        {notes}});
    }
    if (!any_case.codes.empty()) rows.push_back({{"literals"}, any_case, {"in any case"}});
    if (!soft.codes.empty()) rows.push_back({{"literals"}, soft, {"keywords only where they can come"}});
    if (!joining.codes.empty()) rows.push_back({{"literals"}, joining, {"brackets that join lines"}});
    if (written.settings.contextual)
        rows.push_back({{"all tokens"}, {}, {"looked for only where they can come"}});
    return rows.size() > 1 ? sheet_as_html(rows) : "";
}

inline std::string text_section(std::string_view before, std::string_view after) {
    if (before == after) return html_block(after);
    return "<div class=\"pair\"><div><h3>Before rewriting</h3>\n" + html_block(before) +
           "</div><div><h3>After rewriting</h3>\n" + html_block(after) + "</div></div>\n";
}

/// How much of a sample a page shows. No browser could draw all of a large one.
inline constexpr std::size_t max_page_source = 50'000;
inline constexpr std::size_t max_page_nodes = 120'000;
inline constexpr std::size_t max_page_steps = 5'000;

inline std::string tree_section(const tree& parsed) {
    std::string_view source = parsed.source();
    std::string out;
    if (source.size() > max_page_source) {
        std::size_t length = max_page_source;
        while (length > max_page_source - 3 && is_continuation(source[length])) --length;
        source = source.substr(0, length);
        out += page_note("Only the first 50,000 bytes are shown.");
    }
    if (!source.empty()) out += html_block(source);
    if (parsed.size() > max_page_nodes) out += page_note("Only the first 120,000 nodes are drawn.");
    return out + "<div class=\"wide\">" + tree_as_svg(parsed, max_page_nodes) + "</div>\n";
}

inline std::string trace_section(const steps& trace) {
    return (trace.size() > max_page_steps ? page_note("Only the first 5,000 steps are shown.") : "") +
           html_block(first_trace_rows(trace, max_page_steps));
}

inline std::string summary_of(const grammar_analysis& grammar) {
    const auto counted = [](std::size_t count, const char* noun) {
        return std::to_string(count) + noun + (count == 1 ? "" : "s");
    };
    return std::string(grammar.is_ll1()      ? "LL(1)"
                       : grammar.can_parse() ? "LL(1) but for the choices that look ahead"
                                             : "Not LL(1)") +
           ", with " + counted(facts_of(grammar).grammar.written.rules.size, " rule") + " and " +
           counted(grammar.terminals().size() - 1, " terminal") + ".";
}

inline std::string whole_page(std::string_view title, const std::string& summary,
                              const std::vector<page_section>& sections) {
    std::string links;
    std::string body;
    for (const page_section& section : sections) {
        if (section.content.empty()) continue;
        links.append("<a href=\"#").append(section.id).append("\">").append(section.heading).append("</a>\n");
        body.append("<section id=\"").append(section.id).append("\">\n<h2>").append(section.heading);
        body.append("</h2>\n").append(section.content).append("</section>\n");
    }
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n<title>" +
           html_text(title) + "</title>\n<style>" + std::string(page_style) +
           "</style>\n</head>\n<body>\n<h1>" + html_text(title) + "</h1>\n<p>" + summary + "</p>\n<nav>\n" +
           links + "</nav>\n" + body + "</body>\n</html>\n";
}

} // namespace augur::detail
