#pragma once

// What a grammar's page says of each rule as it was written.

#include <augur/analysis/grammar_analysis.hpp>
#include <augur/report/railroad.hpp>
#include <augur/report/sheet.hpp>

#include <string>
#include <vector>

namespace augur::detail {

inline std::string rule_link(const written_grammar& written, u32 rule) {
    return "<a href=\"#" + rule_anchor(rule) + "\">" + html_code(written.name(rule)) + "</a>";
}

inline std::string part_as_text(const written_grammar& written, node_id part) {
    text out;
    part_writer(out, written).alternative(part);
    return std::string(out.view());
}

/// A rule in the notation of grammar text; if that is long, with a line for each alternative.
inline std::string rule_as_text(const written_grammar& written, u32 rule) {
    const auto joined_by = [&](const std::string& bar) {
        std::string out = std::string(written.name(rule)) + " -> ";
        const node_id first = written.nodes[written.rules[rule].body].child;
        for (node_id at = first; at != no_node; at = written.nodes[at].next)
            out.append(at == first ? "" : bar).append(part_as_text(written, at));
        return out;
    };
    std::string line = joined_by(" | ");
    if (display_width(line) <= 100) return line;
    return joined_by("\n" + std::string(display_width(written.name(rule)) + 2, ' ') + "| ");
}

inline sheet precedence_sheet(const written_grammar& written, node_id operators) {
    constexpr const char* kinds[] = {"infix, groups to the left", "infix, groups to the right",
                                     "infix, does not chain", "prefix", "postfix"};
    sheet rows{{{"Level, from the tightest"}, {"Operators"}, {"Kind"}}};
    for (node_id level = written.child(operators, 1); level != no_node; level = written.nodes[level].next) {
        sheet_cell members{.between = " / "};
        for (const node_id op : parts_of(written, level)) members.codes.push_back(part_as_text(written, op));
        rows.push_back({{std::to_string(rows.size())}, members, {kinds[written.nodes[level].number]}});
    }
    return rows;
}

class rule_articles {
public:
    explicit rule_articles(const grammar_facts& facts)
        : written_(facts.grammar.written), users_(written_.rules.size), expressions_(written_.rules.size),
          has_conflict_(written_.rules.size) {
        for (const finding& found : facts.found.all)
            has_conflict_[facts.grammar.sets.flat.rules[found.rule].owner] = true;
        order_.push_back(written_.settings.start);
        for (u32 rule = 0; rule < written_.rules.size; ++rule) {
            if (rule != written_.settings.start) order_.push_back(rule);
            survey(rule, written_.rules[rule].body);
        }
    }

    std::string run() const {
        std::string out = "<p>";
        for (const u32 rule : order_)
            out.append(rule == order_[0] ? "" : ", ").append(rule_link(written_, rule));
        out += "</p>\n";
        for (const u32 rule : order_) out += article(rule);
        return out;
    }

private:
    void survey(u32 rule, node_id id) {
        const node part = written_.nodes[id];
        if (part.kind == part_kind::operators) expressions_[rule].push_back(id);
        if (part.kind == part_kind::rule &&
            (users_[part.number].empty() || users_[part.number].back() != rule))
            users_[part.number].push_back(rule);
        for (node_id at = part.child; at != no_node; at = written_.nodes[at].next) survey(rule, at);
    }

    std::string article(u32 rule) const {
        std::string out = "<article id=\"" + rule_anchor(rule) + "\">\n<h3>" + html_code(written_.name(rule));
        if (has_conflict_[rule]) out += R"( <a class="conflict" href="#conflicts">conflict</a>)";
        out += "</h3>\n<div class=\"wide\">" + railroad(written_).diagram(rule) + "</div>\n";
        out += html_block(rule_as_text(written_, rule));
        for (const node_id operators : expressions_[rule])
            out += sheet_as_html(precedence_sheet(written_, operators));
        return out + "<p class=\"note\">" + uses_of(rule) + "</p>\n</article>\n";
    }

    std::string uses_of(u32 rule) const {
        const bool is_start = rule == written_.settings.start;
        if (users_[rule].empty()) return is_start ? "The start rule." : "No rule uses it.";
        std::string out = is_start ? "The start rule. Used by " : "Used by ";
        for (const u32 user : users_[rule])
            out.append(user == users_[rule][0] ? "" : ", ").append(rule_link(written_, user));
        return out + ".";
    }

    const written_grammar& written_;
    std::vector<u32> order_;
    // By rule:
    std::vector<std::vector<u32>> users_;
    std::vector<std::vector<node_id>> expressions_;
    std::vector<bool> has_conflict_;
};

} // namespace augur::detail
