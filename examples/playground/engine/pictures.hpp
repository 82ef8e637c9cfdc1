#pragma once

// The parts of `to_html`, a page at a time. The public interface gives them only as one whole document, so
// this reads augur::detail, which a program that is not shipped with the library should leave alone.

#include "playground/engine/answer.hpp"
#include "playground/engine/json.hpp"

#include <augur/html.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace playground {

namespace inner = augur::detail;

/// One of the library's tables. Its rows count from the one under the headings.
class sheet {
public:
    static sheet of_sets(const augur::grammar_analysis& grammar) {
        return sheet(inner::sets_sheet(inner::facts_of(grammar)));
    }

    /// A grid, or if that would be too wide, a list with a row for each different entry of a rule.
    static sheet of_predictions(const augur::grammar_analysis& grammar) {
        return sheet(inner::table_sheet(inner::facts_of(grammar)));
    }

    json page(std::size_t row) const {
        return json::object({{"headings", cells_of(rows_[0])},
                             {"rows", page_with(row, rows_.size() - 1, rows_per_page,
                                                [&](std::size_t at) { return cells_of(shown_row(at)); })}});
    }

    /// Where the predictive table has its entry for a terminal and the rule at that place in `rules()`; null
    /// for a blank cell that a list leaves out.
    json find(std::size_t rule, std::string_view terminal) const {
        const std::string shown = inner::short_name(terminal);
        const auto names_terminal = [&](const inner::sheet_cell& cell) {
            return std::ranges::find(cell.codes, shown) != cell.codes.end();
        };
        const auto place = [](std::size_t row, std::size_t column) {
            return json::object({{"row", row}, {"column", column}});
        };
        for (std::size_t column = 1; column < rows_[0].size(); ++column)
            if (names_terminal(rows_[0][column])) return place(rule, column);
        std::size_t rules_begun = 0;
        for (std::size_t row = 1; row < rows_.size(); ++row) {
            if (!rows_[row][0].codes.empty()) ++rules_begun;
            if (rules_begun == rule + 1 && names_terminal(rows_[row][1])) return place(row - 1, 2);
        }
        return {};
    }

private:
    explicit sheet(inner::sheet rows) : rows_(std::move(rows)) {}

    /// A list names each rule once. A page that starts among a rule's rows names it again.
    inner::sheet_row shown_row(std::size_t row) const {
        inner::sheet_row cells = rows_[row + 1];
        if (row % rows_per_page == 0)
            while (cells[0].codes.empty() && row > 0) cells[0] = rows_[row--][0];
        return cells;
    }

    static json cells_of(const inner::sheet_row& row) {
        std::vector<json> cells;
        for (const inner::sheet_cell& cell : row)
            cells.push_back(
                json::object({{"words", cell.words},
                              {"code", cut(inner::with_codes("", cell, inner::visible), max_line_bytes)},
                              {"conflict", cell.mark == inner::cell_mark::conflict}}));
        return cells;
    }

    inner::sheet rows_;
};

/// A page of railroad diagrams, of the rules as they were written. In their SVG, a rule links to `#rule-N`,
/// where N is its place in this list. A diagram that is too large is null.
inline json railroad_page(const augur::grammar_analysis& grammar, std::size_t rule) {
    const inner::written_grammar& written = inner::facts_of(grammar).grammar.written;
    return page_with(rule, written.rules.size, diagrams_per_page, [&](std::size_t index) {
        const auto id = static_cast<inner::u32>(index);
        const std::string svg = inner::railroad(written).diagram(id);
        return json::object({{"rule", cut(written.name(id), max_symbol_bytes)},
                             {"svg", svg.size() <= max_diagram_bytes ? json(svg) : json()}});
    });
}

/// A tree as SVG, with a `g` element for each node in the order of `nodes()`; null if it is too large.
inline json tree_picture(const augur::tree& tree) {
    if (tree.size() > max_drawn_nodes) return {};
    const std::string svg = inner::tree_as_svg(tree, max_drawn_nodes);
    return svg.size() <= 4 * max_diagram_bytes ? json(svg) : json();
}

/// What a node's box says in that picture.
inline std::string node_label(const augur::tree::node& node) {
    return cut(inner::label_of(node), 2 * max_symbol_bytes);
}

} // namespace playground
