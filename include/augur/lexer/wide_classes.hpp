#pragma once

// How an automaton over bytes tests Unicode properties. The characters beyond ASCII are sorted into the few
// classes that the grammar's tokens tell apart. The automaton counts off such a character's bytes, and in
// place of the last one it reads the number of its class. A grammar with no property has no classes.

#include <augur/grammar/written.hpp>
#include <augur/lexer/regex.hpp>

#include <type_traits>

namespace augur::detail {

/// They are numbered from 1. Class 0 is malformed text, which no edge takes.
inline constexpr u32 max_wide_classes = 255;

/// `runs` has the last code point of each run of one class, and in the low byte that class.
constexpr u8 class_in(slice<u32> runs, u32 code) {
    const u32* first = runs.data;
    for (u32 count = runs.size; count > 1; count -= count / 2)
        first += first[count / 2 - 1] < code << 8U ? count / 2 : 0;
    return static_cast<u8>(*first);
}

/// The class of the character that should end with the byte at `last`. Its other bytes come before that.
AUGUR_DETAIL_COLD AUGUR_DETAIL_NOINLINE constexpr u8 class_ending_at(slice<u32> runs, const char* last) {
    const char* lead = last - 1;
    while (is_continuation(*lead)) --lead;
    const character read = decode_utf8({lead, static_cast<std::size_t>(last - lead) + 1}, 0);
    return read.valid ? class_in(runs, read.code) : u8{0};
}

/// The same for any byte of a text: 0 unless it ends a character beyond ASCII.
constexpr u8 class_at(slice<u32> runs, std::string_view content, std::size_t last) {
    std::size_t lead = last;
    while (lead > 0 && last - lead < 3 && is_continuation(content[lead])) --lead;
    const character read = decode_utf8(content, lead);
    return lead < last && lead + read.length == last + 1 ? class_in(runs, read.code) : u8{0};
}

struct kinded_code {
    u32 code;
    u32 kind;
};

/// Whether a set of a regex has a character beyond ASCII.
constexpr bool set_has(const regex& pattern, const regex_node& set, kinded_code wanted) {
    u32 low = set.low;
    for (u32 high = set.high; low < high;) {
        const u32 middle = (low + high) / 2;
        if (pattern.ranges.data[middle].high < wanted.code)
            low = middle + 1;
        else
            high = middle;
    }
    const bool inside = low < set.high && pattern.ranges.data[low].low <= wanted.code;
    return (((inside ? set.kinds_inside : set.kinds_outside) >> wanted.kind) & 1U) != 0;
}

struct wide_classes {
    buffer<u32> runs;
    buffer<kinded_code> examples; ///< one of each class, from class 1
    u32 culprit = none;           ///< the terminal that stands in the way, if there can be no classes
    const char* fault = nullptr;

    /// A text that takes the automaton where these symbols do.
    constexpr text text_for(std::string_view symbols) const {
        text out;
        for (std::size_t at = 0; at < symbols.size(); ++at) {
            const u8 lead = static_cast<u8>(symbols[at]);
            if (runs.size == 0 || lead < 0x80)
                out << symbols[at];
            else if (at += lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1; at < symbols.size())
                out << encode_utf8(examples[static_cast<u8>(symbols[at]) - 1U].code).view();
        }
        return out;
    }
};

template <class = on_demand>
class class_finder {
public:
    constexpr explicit class_finder(const written_grammar& grammar)
        : grammar_(grammar), shares_(grammar.terminals.size, 0) {}

    constexpr wide_classes run() {
        bool has_property = false;
        for (u32 id = 0; id < grammar_.terminals.size; ++id) {
            const terminal& token = grammar_.terminals[id];
            if (token.kind != terminal_kind::pattern && token.kind != terminal_kind::scanned) continue;
            if (!spend(std::is_constant_evaluated() ? 3 * token.pattern.size : 0)) {
                out_.culprit = id;
                return out_;
            }
            patterns_.push(read_regex(grammar_.text_of(token.pattern), grammar_.settings.bytes));
            if (patterns_.back().fault != nullptr) return {};
            has_property = has_property || patterns_.back().has_property;
            add_sets(id);
        }
        if (!has_property) return {};
        for (u32 id = 0; id < grammar_.terminals.size; ++id)
            if (grammar_.terminals[id].kind == terminal_kind::literal) add_literal(id);
        if (out_.fault == nullptr) sweep();
        if (out_.fault != nullptr) out_.runs.size = 0;
        return static_cast<wide_classes&&>(out_);
    }

private:
    struct set_ref {
        u32 pattern;
        u32 node;
    };

    constexpr bool spend(u32 effort) {
        effort_ += effort;
        if (effort_ > (std::is_constant_evaluated() ? 30'000U : 20'000'000U)) refuse();
        return out_.fault == nullptr;
    }

    constexpr void refuse() {
        if (out_.fault != nullptr) return;
        out_.culprit = widest_;
        out_.fault =
            "tells apart too many characters beyond ASCII, together with the other tokens of a grammar "
            "that uses \\p; use properties in place of lists of characters";
    }

    /// A run of one class may end at `last`.
    constexpr void cut_after(u32 last, u32 id) {
        if (last < 0x80 || !spend(2 + cuts_.size / 16)) return;
        insert_sorted(cuts_, last);
        if (++shares_[id] > shares_[widest_]) widest_ = id;
    }

    constexpr void add_sets(u32 id) {
        const regex& pattern = patterns_.back();
        for (u32 index = 0; index < pattern.nodes.size; ++index) {
            const regex_node& node = pattern.nodes.data[index];
            if (node.kind != regex_kind::set) continue;
            bool divides = node.kinds_inside != every_kind || node.kinds_outside != 0;
            if (divides && widest_ == 0) widest_ = id;
            for (u32 i = node.low; i < node.high; ++i) {
                const code_range range = pattern.ranges.data[i];
                if (range.high < 0x80 || (range.low <= 0x80 && range.high == last_code_point)) continue;
                divides = true;
                if (range.low > 0) cut_after(range.low - 1, id);
                cut_after(range.high, id);
            }
            if (divides) sets_.push({patterns_.size - 1, index});
        }
    }

    constexpr void add_literal(u32 id) {
        const std::string_view content = grammar_.text_of(grammar_.terminals[id].pattern);
        for (std::size_t at = 0; at < content.size() && out_.fault == nullptr;) {
            const character next = decode_utf8(content, at);
            at += next.length;
            if (!next.valid) {
                out_.culprit = id;
                out_.fault = "is not UTF-8, as every literal must be in a grammar that uses \\p";
            } else if (next.length > 1) {
                cut_after(next.code - 1, id);
                cut_after(next.code, id);
                insert_sorted(in_literals_, next.code);
            }
        }
    }

    /// Characters are of one class if they are in the same sets. One that is in a literal is alone in its
    /// class.
    constexpr u32 class_of(kinded_code example) {
        if (!spend(4 * sets_.size + signatures_.size)) return 1;
        buffer<u32> signature;
        if (next_literal_ < in_literals_.size && in_literals_[next_literal_] == example.code)
            signature.push(sets_.size + next_literal_++);
        for (u32 i = 0; i < sets_.size; ++i) {
            const regex& pattern = patterns_.data[sets_.data[i].pattern];
            if (set_has(pattern, pattern.nodes.data[sets_.data[i].node], example)) signature.push(i);
        }
        for (u32 known = 0; known < signatures_.size; ++known) {
            if (signatures_.data[known].size != signature.size ||
                !signature.view().equals(signatures_.data[known]))
                continue;
            // An example may be shown, and the first characters are controls and a space.
            if (out_.examples.data[known].code <= 0xA0) out_.examples.data[known] = example;
            return known + 1;
        }
        if (signatures_.size == max_wide_classes) return refuse(), 1;
        out_.examples.push(example);
        return signatures_.push(signature) + 1;
    }

    /// Between two cuts, a character's kind settles its class.
    constexpr void sweep() {
        insert_sorted(cuts_, last_code_point);
        const char32_t* run = unicode_runs;
        while (*run >> 8U < 0x80) ++run;
        u32 low = 0x80;
        u32 last_class = none;
        for (const u32 cut : cuts_) {
            u32 by_kind[unicode_kind_count] = {};
            while (low <= cut) {
                const u32 kind = *run & 0xFFU;
                const u32 high = *run >> 8U <= cut ? *run++ >> 8U : cut;
                if (low < 0xD800 || low > 0xDFFF) {
                    if (by_kind[kind] == 0) by_kind[kind] = class_of({low, kind});
                    if (by_kind[kind] != last_class) out_.runs.push(0);
                    last_class = by_kind[kind];
                    out_.runs.data[out_.runs.size - 1] = high << 8U | last_class;
                }
                low = high + 1;
            }
            if (out_.fault != nullptr) return;
        }
    }

    const written_grammar& grammar_;
    wide_classes out_;
    buffer<regex> patterns_;
    buffer<set_ref> sets_; // those with some characters beyond ASCII, but not all
    buffer<u32> cuts_;
    buffer<u32> in_literals_;
    u32 next_literal_ = 0;
    buffer<buffer<u32>> signatures_; // by class: the sets that have it
    buffer<u32> shares_;             // by terminal: how many cuts it makes
    u32 widest_ = 0;
    u32 effort_ = 0;
};

template <class Unused = on_demand>
constexpr wide_classes find_wide_classes(const written_grammar& grammar) {
    for (const terminal& token : grammar.terminals) {
        if (token.kind == terminal_kind::literal) continue;
        const char* const source = grammar.chars.data + token.pattern.begin;
        for (u32 i = 1; i < token.pattern.size; ++i)
            if (source[i - 1] == '\\' && (source[i] | 0x20) == 'p')
                return class_finder<Unused>(grammar).run();
    }
    return {};
}

} // namespace augur::detail
