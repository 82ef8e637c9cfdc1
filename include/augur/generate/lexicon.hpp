#pragma once

// Where the text of each terminal comes from, and what the scanner makes of a text.

#include <augur/generate/options.hpp>
#include <augur/generate/token_text.hpp>
#include <augur/place/scanner.hpp>
#include <augur/program/parser_tables.hpp>

#include <optional>

namespace augur::detail {

using terminal_set = std::vector<u64>;

class lexicon {
public:
    text fault;          ///< why no sentence can be made; empty if all is well
    terminal_set usable; ///< the terminals that have a text

    lexicon(const parser_tables& tables, const std::vector<token_samples>& samples)
        : usable(tables.grammar.table.words), tables_(tables), written_(tables.grammar.written),
          entries_(written_.terminals.size) {
        for (const terminal& token : written_.terminals)
            is_external_ = is_external_ || token.kind == terminal_kind::external;
        if (!is_external_) places_ = build_place_tables(written_, tables.grammar.sets, tables.scanner);
        places_view_ = view_of(places_);
        for (const token_samples& given : samples) take_samples(given);
        for (u32 id = 0; id < written_.terminals.size; ++id)
            if (!is_always_sought(written_.terminals[id]) && has_text(plain_of(id)))
                set_bit(usable.data(), id);
    }
    lexicon(const lexicon&) = delete;
    lexicon& operator=(const lexicon&) = delete;

    /// Whether the tokens come from the user's lexer, so that there is no scanner to ask.
    bool is_external() const { return is_external_; }

    /// Sets `fault` if only the user can give the text of a terminal, and has not.
    void need(u32 id) {
        const terminal_kind kind = written_.terminals[id].kind;
        const std::string_view name = written_.spelling(plain_of(id));
        if (!needs_samples(kind) || entries_[plain_of(id)].has_samples || !fault.empty()) return;
        fault
            << "token " << name << " is "
            << (kind == terminal_kind::scanned   ? "scanned"
                : kind == terminal_kind::refined ? "refined"
                                                 : "external")
            << ", so its text cannot be made from a regex; give it samples, or an empty list to leave it out";
    }

    /// Whether asking again may give another text.
    bool varies(u32 id) const { return written_.terminals[id].kind != terminal_kind::literal; }

    /// Adds a text that the terminal matches, and says whether it could.
    bool write(u32 id, std::string& out, random_numbers& random) {
        const terminal& token = written_.terminals[id];
        entry& known = entries_[plain_of(id)];
        if (!has_text(plain_of(id))) return false;
        if (known.has_samples) {
            out += known.samples[random.below(static_cast<u32>(known.samples.size()))];
        } else if (token.kind == terminal_kind::literal) {
            const bool mixes_case = token.any_case && random.one_in(2);
            for (const char c : written_.text_of(token.pattern))
                out += mixes_case && is_letter(c) && random.one_in(2) ? static_cast<char>(c ^ 0x20) : c;
        } else {
            if (!known.sampler)
                known.sampler.emplace(written_.text_of(token.pattern), written_.settings.bytes);
            return known.sampler->write(out, random);
        }
        return true;
    }

    /// The same, for when random texts keep losing to other tokens.
    bool write_last_resort(u32 id, std::string& out) {
        entry& known = entries_[id];
        if (entries_[plain_of(id)].has_samples) return false;
        const u32 start = written_.terminals[id].glued ? tables_.scanner.header.glued_start : 0;
        if (!known.last_resort) known.last_resort = shortest_winning_text(tables_.scanner, id, start);
        out += *known.last_resort;
        return !known.last_resort->empty();
    }

    /// Whether the next token of `rest` is `id`, at `where`, when the parser expects these terminals.
    bool reads_as(std::string_view rest, const terminal_set& expected, u32 id, span where) const {
        plain_scanner plain(tables_.scanner, rest, tables_.scans);
        lexeme found{};
        if (places_view_.header.is_needed) {
            const dense_table no_table{};
            found = placed_scanner<0>(places_view_, no_table, plain).attempt(0, expected.data(), {});
        } else {
            found = plain.next(0);
            if (!has_bit(expected.data(), found.terminal))
                found.terminal = tables_.scanner.softened(found.terminal, text_at(rest, found.where));
        }
        if (found.where != where) return false;
        // A scanner gives the base of a refined token. Whether that applies is left to the parser.
        return written_.terminals[id].kind == terminal_kind::refined
                   ? found.terminal < tables_.scanner.invalid()
                   : found.terminal == id;
    }

private:
    struct entry {
        bool has_samples = false;
        std::vector<std::string> samples;
        std::optional<regex_sampler> sampler;
        std::optional<std::string> last_resort;
    };

    static bool needs_samples(terminal_kind kind) {
        return kind == terminal_kind::scanned || kind == terminal_kind::external ||
               kind == terminal_kind::refined;
    }

    u32 plain_of(u32 id) const { return written_.terminals[id].glued ? written_.terminals[id].twin : id; }

    bool has_text(u32 id) const {
        return entries_[id].has_samples ? !entries_[id].samples.empty()
                                        : !needs_samples(written_.terminals[id].kind);
    }

    void take_samples(const token_samples& given) {
        if (!fault.empty()) return;
        const u32 id = written_.find_terminal(given.token);
        if (id == none || written_.terminals[id].glued || written_.is_layout(id) ||
            (written_.terminals[id].kind != terminal_kind::pattern &&
             !needs_samples(written_.terminals[id].kind))) {
            write_excerpt(fault << "there are samples for ", given.token);
            fault << ", but the grammar has no token of that name which can take them";
            return;
        }
        entries_[id].has_samples = true;
        for (const std::string& sample : given.texts) {
            entries_[id].samples.push_back(sample);
            if (is_external_ || is_always_sought(written_.terminals[id]) || can_be(id, sample)) continue;
            write_excerpt(fault << "the sample ", sample);
            fault << " is not read as one token " << given.token;
            return;
        }
    }

    bool can_be(u32 plain, std::string_view sample) const {
        const u32 id = written_.terminals[plain].twin != none ? written_.terminals[plain].twin : plain;
        terminal_set alone(usable.size());
        set_bit(alone.data(), id);
        return reads_as(sample, alone, id, {0, sample.size()});
    }

    const parser_tables& tables_;
    const written_grammar& written_;
    std::vector<entry> entries_; // by terminal
    bool is_external_ = false;
    basic_place_tables<buffer> places_{};
    place_tables places_view_{};
};

} // namespace augur::detail
