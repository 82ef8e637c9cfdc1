#pragma once

#include <augur/grammar/written.hpp>
#include <augur/support/ascii.hpp>
#include <augur/support/hash_index.hpp>
#include <augur/support/token_set.hpp>

namespace augur::detail {

enum class literal_kind : u8 { exact, any_case, soft, soft_any_case, text_end };

/// Puts a written grammar together, for both front ends.
class grammar_builder {
public:
    written_store grammar{};

    constexpr grammar_builder() {
        grammar.nodes.reserve(64);
        grammar.chars.reserve(256);
        add_terminal(terminal_kind::end, "$", {});
    }

    constexpr text_ref add_text(std::string_view piece) { return add_to_pool(grammar.chars, piece); }

    constexpr void add_mistake(std::string_view message, u32 place = 0, u32 length = 0) {
        grammar.mistakes.push({add_text(message), place, length});
    }

    constexpr terminal_id add_terminal(terminal_kind kind, std::string_view spelling,
                                       std::string_view pattern, u32 place = 0) {
        if (grammar.terminals.size == max_terminals) {
            if (grammar.mistakes.size == 0)
                add_mistake(text("the grammar has too many tokens and literals: the limit is ")
                                .number(max_terminals - 1),
                            place);
            return terminal_id{max_terminals - 1};
        }
        grammar.spellings.push(add_text(spelling));
        return terminal_id{grammar.terminals.push(
            {kind, skipping::never, false, false, false, false, 0, add_text(pattern), {}, none, place})};
    }

    constexpr terminal_id add_skip(std::string_view regex, skipping where, u32 place = 0) {
        const terminal_id id = add_terminal(terminal_kind::pattern, text("/") << regex << '/', regex, place);
        grammar.terminals[id].skipped = where;
        return id;
    }

    /// A literal that can match the same text, or `none`.
    constexpr u32 find_literal(std::string_view content, bool any_case) const {
        const slice<char> wanted = slice_of(content);
        for (u32 at = literals_.first(hash_ignoring_case(content)); at != none; at = literals_.next(at)) {
            const u32 id = literals_[at];
            const terminal& known = grammar.terminals.data[id];
            if (known.pattern.size == wanted.size &&
                same_text(grammar.chars.data + known.pattern.begin, wanted.data, wanted.size,
                          known.any_case || any_case))
                return id;
        }
        return none;
    }

    /// The terminal for a literal; every mention of one text is the same terminal.
    constexpr terminal_id literal(std::string_view content, literal_kind kind, u32 place = 0) {
        if (kind == literal_kind::text_end) return text_end(place);
        const bool any_case = kind == literal_kind::any_case || kind == literal_kind::soft_any_case;
        const bool soft = kind == literal_kind::soft || kind == literal_kind::soft_any_case;
        if (const u32 found = find_literal(content, any_case); found != none) {
            terminal& known = grammar.terminals.data[found];
            if (known.any_case != any_case && has_letter(content)) report_mixed_case(content, place);
            known.soft = known.soft || soft;
            return terminal_id{found};
        }
        if (content.empty())
            add_mistake("a literal is empty, so it would match nothing; write the empty alternative instead",
                        place, 2);
        text spelling;
        write_quoted(spelling, content);
        const terminal_id id = add_terminal(terminal_kind::literal, spelling, content, place);
        grammar.terminals[id].any_case = any_case;
        grammar.terminals[id].soft = soft;
        literals_.add(hash_ignoring_case(content), id);
        return id;
    }

    /// The terminal for the glued mentions of `plain`. It takes on the rest of its fields in `finish_twins`.
    constexpr terminal_id glued(u32 plain, u32 place = 0) {
        if (grammar.terminals.data[plain].twin == none) {
            const terminal_id id =
                add_terminal(terminal_kind::abstract, text("%glued ") << grammar.spelling(plain), {}, place);
            grammar.terminals.data[plain].twin = id;
            glued_.push(plain);
        }
        return terminal_id{grammar.terminals.data[plain].twin};
    }

    /// To be called once all is declared and mentioned.
    constexpr void finish_twins() {
        if (glued_.size == 0 || (grammar.terminals.size == max_terminals && grammar.mistakes.size > 0))
            return;
        for (const u32 id : glued_) {
            terminal& plain = grammar.terminals[id];
            terminal& twin = grammar.terminals[plain.twin] = plain;
            twin.skipped = skipping::never;
            twin.glued = true;
            twin.twin = id;
            plain.only_glued = plain.skipped == skipping::never;
            if (twin.expected_as.size == 0) twin.expected_as = grammar.spellings[id];
        }
        for (const node& part : grammar.nodes)
            if (part.kind == part_kind::terminal) grammar.terminals.data[part.number].only_glued = false;
    }

    constexpr rule_id add_rule(std::string_view name) {
        return rule_id{grammar.rules.push({add_text(name), {}, no_node, no_node, false, none})};
    }

    constexpr node_id leaf(part_kind kind, u32 number) {
        return node_id{grammar.nodes.push({kind, number, no_node, no_node})};
    }

    /// A node over `children`, leaving out each that is `no_node`.
    constexpr node_id branch(part_kind kind, slice<node_id> children, u32 number = 0) {
        node_id first = no_node;
        for (const node_id* at = children.data + children.size; at != children.data;)
            if (*--at != no_node) grammar.nodes.data[*at].next = first, first = *at;
        return node_id{grammar.nodes.push({kind, number, first, no_node})};
    }
    constexpr node_id branch(part_kind kind, node_id first, node_id second = no_node, u32 number = 0) {
        const node_id children[] = {first, second};
        return branch(kind, {children, 2}, number);
    }

private:
    constexpr terminal_id text_end(u32 place) {
        if (text_end_ == none) {
            text_end_ = add_terminal(terminal_kind::text_end, "%end", {}, place);
            grammar.terminals[text_end_].expected_as = add_text("end of input");
        }
        return terminal_id{text_end_};
    }

    static constexpr u32 hash_ignoring_case(std::string_view content) {
        u32 hash = 0;
        for (const char *at = content.data(), *end = at + content.size(); at != end; ++at)
            hash = hash * 31 + (static_cast<u8>(*at) | 0x20U);
        return hash;
    }
    /// The compilers count many steps for each byte that std::string_view compares.
    static constexpr bool same_text(const char* one, const char* other, u32 size, bool any_case) {
        while (size > 0 && (one[size - 1] == other[size - 1] ||
                            (any_case && to_lower(one[size - 1]) == to_lower(other[size - 1]))))
            --size;
        return size == 0;
    }
    static constexpr bool has_letter(std::string_view content) {
        for (const char c : content)
            if (is_letter(c)) return true;
        return false;
    }
    constexpr void report_mixed_case(std::string_view content, u32 place) {
        text message("the literal ");
        write_quoted(message, content);
        add_mistake(message << " is used both with and without nocase; use nocase for every mention", place);
    }

    hash_index literals_;
    buffer<u32> glued_; // the plain terminals that have a twin
    u32 text_end_ = none;
};

} // namespace augur::detail
