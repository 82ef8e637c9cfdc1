#pragma once

// The rows of the predictive table, by number. The public interface goes by name, and the rows for two like
// brackets, such as two of `[ ',' ]`, have one name. So this reads augur::detail, as pictures.hpp does.

#include <augur/augur.hpp>

#include <cstddef>
#include <limits>
#include <string_view>
#include <vector>

namespace playground {

namespace inner = augur::detail;

/// A row is a place in `grammar_analysis::rules()`, so the start rule's is 0.
class table_rows {
public:
    /// Stands for a terminal.
    static constexpr std::size_t no_row = std::numeric_limits<std::size_t>::max();

    explicit table_rows(const augur::grammar_analysis& grammar)
        : facts_(inner::facts_of(grammar)), flat_(facts_.grammar.sets.flat),
          rules_(inner::listed_rules(flat_)), rows_(flat_.rules.size, no_row) {
        for (inner::u32 row = 0; row < rules_.size; ++row) rows_[rules_[row]] = row;
        for (inner::u32 id = 0; id < flat_.productions.size; ++id)
            inner::write_production(texts_.emplace_back(), id, facts_.grammar.written, flat_, facts_.names);
    }

    /// Whether the cell of a row for a terminal has any production.
    bool has_entry(std::size_t row, std::string_view terminal) const {
        for (inner::u32 id = rule_at(row).first; id < rule_at(row).first + rule_at(row).count; ++id)
            if (is_in_cell(id, terminal)) return true;
        return false;
    }

    /// Whether that cell has the production that a step expands by.
    bool predicts(std::size_t row, std::string_view terminal, const augur::step& expansion) const {
        const inner::u32 id = find_production(row, terminal, expansion);
        return id != inner::none && is_in_cell(id, terminal);
    }

    /// The row of each symbol that an expansion produces.
    std::vector<std::size_t> produced(std::size_t row, std::string_view terminal,
                                      const augur::step& expansion) const {
        std::vector<std::size_t> rows;
        if (const inner::u32 id = find_production(row, terminal, expansion); id != inner::none)
            for (const inner::item part : flat_.body(id))
                if (inner::is_symbol(part))
                    rows.push_back(part.kind == inner::item_kind::rule ? rows_[part.number] : no_row);
        rows.resize(expansion.produced.size(), no_row);
        return rows;
    }

private:
    const inner::flat_rule& rule_at(std::size_t row) const {
        return flat_.rules[rules_[static_cast<inner::u32>(row)]];
    }

    bool is_in_cell(inner::u32 production, std::string_view terminal) const {
        const inner::u32 column = facts_.grammar.written.find_terminal(terminal);
        return column != inner::none && inner::has_bit(facts_.grammar.table[production], column);
    }

    /// Of productions that read alike, it gives the one in the terminal's cell.
    inner::u32 find_production(std::size_t row, std::string_view terminal,
                               const augur::step& expansion) const {
        inner::u32 found = inner::none;
        if (row == no_row) return found;
        for (inner::u32 id = rule_at(row).first; id < rule_at(row).first + rule_at(row).count; ++id)
            if (texts_[id].view() == expansion.text && (found == inner::none || !is_in_cell(found, terminal)))
                found = id;
        return found;
    }

    const inner::grammar_facts& facts_;
    const inner::flat_grammar& flat_;
    inner::buffer<inner::rule_id> rules_; ///< by row
    std::vector<std::size_t> rows_;       ///< by rule
    std::vector<inner::text> texts_;      ///< by production
};

} // namespace playground
