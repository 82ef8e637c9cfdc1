#pragma once

// Terminals to text. Each token is scanned again, and so is the one before it, so that two never run together
// and a name is never a keyword.

#include <augur/generate/lexicon.hpp>

namespace augur::detail {

class sentence_writer {
public:
    enum class line_state : u8 { fresh, indented, dedented, has_token, text_ended };

    /// All that there is to know beside the text, so that going back to it undoes what was written since.
    struct position {
        u32 last = none;      ///< the latest terminal, if the text ends with it
        std::size_t from = 0; ///< where the scanner started to look for that
        span where{};         ///< of that; the text ends here in any case
        u32 level = 0;        ///< of indentation
        u32 brackets = 0;     ///< how many join lines
        line_state line = line_state::fresh;
    };

    std::string content;
    position now;

    sentence_writer(const written_grammar& written, lexicon& words, random_numbers& random)
        : written_(written), words_(words), random_(random) {
        for (u32 id = 0; id < written.terminals.size; ++id) {
            const terminal& token = written.terminals[id];
            if (token.skipped == skipping::anywhere) skipped_.push_back(id);
            if (token.kind == terminal_kind::text_end) text_end_ = id;
            if (token.is_layout() || (token.glued && written.settings.has_layout())) by_line_.push_back(id);
        }
    }

    /// The terminal of `end_of_text`, or `none`.
    u32 text_end() const { return text_end_; }

    void go_back(const position& earlier) {
        now = earlier;
        content.resize(now.where.end);
    }

    /// The terminals that could be written next, whatever the grammar says.
    terminal_set possible() const {
        terminal_set set = words_.usable;
        if (now.line == line_state::text_ended) {
            clear(set.data(), static_cast<u32>(set.size()));
            set_bit(set.data(), end_of_input);
            set_bit(set.data(), text_end_);
        }
        for (const u32 id : by_line_)
            if (!fits_line(written_.terminals[id])) set[id / 64] &= ~(u64{1} << (id % 64));
        return set;
    }

    /// Says whether it found a text that is read as `id` here. The parser expects `expected` here, and
    /// expected `before` at the latest token.
    bool write(u32 id, const terminal_set& expected, const terminal_set& before) {
        const terminal& token = written_.terminals[id];
        if (token.is_layout() || id == text_end_) return write_layout(token.role), true;
        const u32 tries = words_.varies(id) ? 16 : 1;
        for (u32 tried = 0; tried < tries; ++tried) {
            std::string word;
            const bool is_made =
                (tried == 12 && words_.write_last_resort(id, word)) || words_.write(id, word, random_);
            if (!is_made || !place(id, word, expected, before)) continue;
            now.line = line_state::has_token;
            if (token.role == layout_role::opener) ++now.brackets;
            if (token.role == layout_role::closer && now.brackets > 0) --now.brackets;
            return true;
        }
        return false;
    }

private:
    bool fits_line(const terminal& token) const {
        switch (token.role) {
        case layout_role::line_end: return now.line == line_state::has_token && now.brackets == 0;
        case layout_role::indent: return now.line == line_state::fresh;
        case layout_role::dedent:
            return now.level > 0 && (now.line == line_state::fresh || now.line == line_state::dedented);
        default: return now.line == line_state::has_token;
        }
    }

    void write_layout(layout_role role) {
        if (role == layout_role::line_end) content += '\n';
        if (role == layout_role::indent) ++now.level;
        if (role == layout_role::dedent) --now.level;
        now.line = role == layout_role::line_end ? line_state::fresh
                   : role == layout_role::indent ? line_state::indented
                   : role == layout_role::dedent ? line_state::dedented
                                                 : line_state::text_ended;
        now.last = none;
        now.where = {content.size(), content.size()};
    }

    /// Puts a blank before the word if that will do, and else nothing, and else other skipped text.
    bool place(u32 id, const std::string& word, const terminal_set& expected, const terminal_set& before) {
        const auto fits = [&](std::string_view gap) { return place_after(gap, id, word, expected, before); };
        if (words_.is_external()) return fits(now.last == none ? "" : " ");
        if (written_.terminals[id].glued || skipped_.empty()) return fits("");
        if ((now.last != none && fits(" ")) || fits("") || fits(" ") || fits("\t")) return true;
        const bool may_break = !written_.settings.has_layout();
        if (may_break && fits("\n")) return true;
        for (u32 tried = 0; tried < 4; ++tried) {
            std::string gap;
            if (!words_.write(skipped_[random_.below(static_cast<u32>(skipped_.size()))], gap, random_))
                continue;
            if (fits(gap) || (may_break && fits(gap + '\n'))) return true;
        }
        return false;
    }

    bool place_after(std::string_view gap, u32 id, const std::string& word, const terminal_set& expected,
                     const terminal_set& before) {
        if (now.line != line_state::has_token) content.append(std::size_t{2} * now.level, ' ');
        const std::size_t from = content.size();
        content.append(gap).append(word);
        const span where{from + gap.size(), content.size()};
        if (!words_.is_external() &&
            !(reads_as(from, expected, id, where) &&
              (now.last == none || reads_as(now.from, before, now.last, now.where)))) {
            content.resize(now.where.end);
            return false;
        }
        now.last = id;
        now.from = from;
        now.where = where;
        return true;
    }

    bool reads_as(std::size_t from, const terminal_set& expected, u32 id, span where) const {
        return words_.reads_as(std::string_view(content).substr(from), expected, id,
                               {where.begin - from, where.end - from});
    }

    const written_grammar& written_;
    lexicon& words_;
    random_numbers& random_;
    std::vector<u32> skipped_;
    std::vector<u32> by_line_; // the terminals that layout allows only at some places in a line
    u32 text_end_ = none;
};

} // namespace augur::detail
