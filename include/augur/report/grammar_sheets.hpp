#pragma once

// The sets and the predictive table of a grammar.

#include <augur/analysis/grammar_analysis.hpp>
#include <augur/recovery/recovering_parser.hpp>
#include <augur/report/sheet.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace augur::detail {

/// A table may show a name many times over, so a very long one is cut.
inline std::string short_name(std::string_view name) { return std::string(abridged(name).view()); }

/// The terminals of a set, in the order that people list them.
inline std::vector<u32> listed_terminals(const u64* set, u32 words) {
    std::vector<u32> members;
    for (u32 id = next_listed(set, words, none); id != none; id = next_listed(set, words, id))
        members.push_back(id);
    return members;
}

inline sheet_cell set_cell(const analysed_grammar& grammar, const u64* set) {
    sheet_cell cell;
    for (const u32 id : listed_terminals(set, grammar.table.words))
        cell.codes.push_back(short_name(grammar.written.spelling(id)));
    return cell;
}

inline sheet sets_sheet(const grammar_facts& facts) {
    const grammar_sets& sets = facts.grammar.sets;
    sheet rows{{{"Rule"}, {"Nullable"}, {"FIRST"}, {"FOLLOW"}}};
    for (const rule_id rule : listed_rules(sets.flat))
        rows.push_back({code_cell(short_name(facts.names[rule])),
                        {sets.derives.nullable[rule] ? "yes" : "no"},
                        set_cell(facts.grammar, sets.first[rule]),
                        set_cell(facts.grammar, sets.follow[rule])});
    return rows;
}

/// Lays out the predictive table: as the textbook's grid while that fits a page, and otherwise with a row for
/// each different entry of a rule, since a real language's grid is hundreds of columns wide and mostly empty.
class table_layout {
public:
    explicit table_layout(const grammar_facts& facts) : facts_(facts), flat_(facts.grammar.sets.flat) {
        terminal_bits seen(max_terminal_words);
        for (u32 id = 0; id < flat_.header.terminal_count; ++id)
            if (facts.grammar.written.terminals[id].skipped == skipping::never) set_bit(seen, id);
        columns_ = listed_terminals(seen, facts.grammar.table.words);
    }

    sheet run() const {
        if (columns_.size() > widest_grid / 3) return list();
        sheet rows = grid();
        return width_of(rows) <= widest_grid ? rows : list();
    }

private:
    static constexpr std::size_t widest_grid = 120;

    /// What is in a cell: productions, or if there are none, perhaps the mark for panic mode.
    struct entry {
        std::vector<u32> productions;
        bool synch;
        bool is_proved = false;

        bool operator==(const entry&) const = default;
    };

    entry entry_at(rule_id rule, u32 terminal) const {
        entry found{{}, false, facts_.grammar.table.is_proved(rule, terminal)};
        for (u32 id = flat_.rules[rule].first; id < flat_.end_of(rule); ++id)
            if (has_bit(facts_.grammar.table[id], terminal)) found.productions.push_back(id);
        found.synch = found.productions.empty() && synchronises(facts_.grammar, rule, terminal);
        return found;
    }

    sheet_cell cell_of(const entry& shown) const {
        if (shown.synch) return {.words = "synch", .mark = cell_mark::synch};
        sheet_cell cell{.between = " / "};
        std::size_t unguarded = 0;
        for (const u32 id : shown.productions) {
            std::string guards;
            for (u32 guard = flat_.productions[id].guard; guard != none;
                 guard = flat_.rules[guard].next_guard)
                guards.append(name_of_guard(guard, flat_, facts_.names).view()).append(" ");
            unguarded += guards.empty() ? 1U : 0U;
            std::string body;
            for (const item step : flat_.body(id))
                if (is_symbol(step))
                    body.append(body.empty() ? "" : " ")
                        .append(short_name(name_of(step, facts_.grammar.written, facts_.names)));
            cell.codes.push_back(guards + (body.empty() ? "%empty" : body));
        }
        if (shown.is_proved) {
            cell.words = "look ahead:";
        } else if (unguarded < 2 && unguarded < cell.codes.size()) {
            cell.words = "guarded:";
        } else if (unguarded > 1) {
            cell.words = "conflict:";
            cell.mark = cell_mark::conflict;
        }
        return cell;
    }

    sheet grid() const {
        sheet rows{{{"Rule"}}};
        for (const u32 terminal : columns_)
            rows[0].push_back(code_cell(short_name(facts_.grammar.written.spelling(terminal))));
        for (const rule_id rule : listed_rules(flat_)) {
            rows.push_back({code_cell(short_name(facts_.names[rule]))});
            for (const u32 terminal : columns_) rows.back().push_back(cell_of(entry_at(rule, terminal)));
        }
        return rows;
    }

    static std::size_t width_of(const sheet& rows) {
        std::size_t total = 0;
        for (std::size_t column = 0; column < rows[0].size(); ++column) {
            std::size_t widest = 0;
            for (const sheet_row& row : rows)
                widest =
                    (std::max)(widest, display_width(with_codes(row[column].words, row[column], visible)));
            total += widest + (column > 0 ? 2 : 0);
        }
        return total;
    }

    sheet list() const {
        sheet rows{{{"Rule"}, {"Next token"}, {"Entry"}}};
        for (const rule_id rule : listed_rules(flat_)) {
            const std::size_t top = rows.size();
            std::vector<entry> entries;
            sheet_cell synch_tokens;
            for (const u32 terminal : columns_) {
                const entry found = entry_at(rule, terminal);
                const std::string spelling = short_name(facts_.grammar.written.spelling(terminal));
                if (found.synch) synch_tokens.codes.emplace_back(spelling);
                if (found.productions.empty()) continue;
                std::size_t place = 0;
                while (place < entries.size() && entries[place] != found) ++place;
                if (place == entries.size()) {
                    entries.push_back(found);
                    rows.push_back({{}, {}, cell_of(found)});
                }
                rows[top + place][1].codes.emplace_back(spelling);
            }
            // The end of input is in some production's cell or else synchronises, so every rule has a row.
            if (!synch_tokens.codes.empty()) rows.push_back({{}, synch_tokens, cell_of({{}, true})});
            rows[top][0] = code_cell(short_name(facts_.names[rule]));
        }
        return rows;
    }

    const grammar_facts& facts_;
    const flat_grammar& flat_;
    std::vector<u32> columns_;
};

inline sheet table_sheet(const grammar_facts& facts) { return table_layout(facts).run(); }

} // namespace augur::detail
