#pragma once

// The words for all that can be wrong with a grammar's tokens.

#include <augur/grammar/describe.hpp>
#include <augur/lexer/automaton.hpp>
#include <augur/support/location.hpp>

namespace augur::detail {

/// A text that leads to a state by way of its parents, of characters that can be read where there is a
/// choice.
template <class Automaton, class Parent>
constexpr text sample_text(const Automaton& states, const wide_classes& classes, u32 state,
                           Parent parent_of) {
    text sample;
    for (u32 parent = parent_of(state); parent != none; state = parent, parent = parent_of(state)) {
        u32 byte = none;
        for (const char nice : std::string_view("a0A_x"))
            if (byte == none && states.next(parent, static_cast<u8>(nice)) == state)
                byte = static_cast<u8>(nice);
        for (u32 i = 0; byte == none; ++i)
            if (states.next(parent, static_cast<u8>(i + ' ')) == state) byte = static_cast<u8>(i + ' ');
        sample << static_cast<char>(byte);
    }
    sample.chars.reverse();
    return classes.text_for(sample);
}

class token_mistakes {
public:
    constexpr token_mistakes(const written_grammar& grammar, basic_automaton<buffer>& out)
        : grammar_(grammar), out_(out) {}

    constexpr bool any() const { return out_.mistakes.size > 0; }

    constexpr void bad_regex(u32 id, const regex& read) {
        // Where the flag `i` was written, the `(?i)` in front was not.
        const u32 unwritten = grammar_.terminals[id].any_case ? 4 : 0;
        const std::string_view source = grammar_.text_of(grammar_.terminals[id].pattern).substr(unwritten);
        const u32 offset = read.fault_offset - unwritten;
        text message = about(id);
        (message << " has a bad regex, at position ").number(locate(source, offset).column)
            << ": " << read.fault;
        if (!grammar_.settings.from_text && source.size() <= 100) {
            write_escaped(message << "\n  ", source.substr(0, offset));
            write_escaped(message << " <here> ", source.substr(offset));
        }
        add(message, id, offset + 1);
    }

    constexpr void too_large(u32 id) {
        add(about(id) << " needs too large an automaton; use smaller counts, or match more loosely and check "
                         "the text afterwards",
            id);
    }

    constexpr void no_classes(const wide_classes& tried) {
        add(about(tried.culprit) << ' ' << tried.fault, tried.culprit);
    }

    constexpr void matches_empty(u32 id) {
        add(about(id)
                << " matches the empty text; make it match at least one character, as with + in place of *",
            id);
    }

    constexpr void matches_no_number(u32 id) {
        add(about(id) << " has a number for its value, but none of its texts is a decimal one; give it a "
                         "member: static T convert(std::string_view)",
            id);
    }

    constexpr void matches_nothing(u32 id) { add(about(id) << " matches no text at all", id); }

    constexpr void never_wins(u32 id, u32 winner, std::string_view sample) {
        text message = about(id);
        message << " can never win: every text that it matches goes to another token, as ";
        write_quoted(message, abridged(sample));
        add(message << " goes to " << grammar_.spelling(winner)
                    << "; remove it, or change the patterns or their priorities",
            id);
    }

    constexpr void beaten_by_opening(u32 id) {
        add(about(id)
                << " can never win: every text that it matches starts with the opening of a scanned token",
            id);
    }

    constexpr void soft_in_some_cases(u32 id, u32 host) {
        add(about(id) << " is soft in any case, but " << about(host)
                      << " matches only some of its cases; make that match them all",
            id);
    }

    constexpr void loops_at_end(u32 id, std::string_view rule) {
        add(text("rule ") << rule << " could go round for ever at the end of the text, since "
                          << (grammar_.settings.from_text ? "%end" : "end_of_text")
                          << " matches nothing; make each round take some text",
            id);
    }

    /// `place` says where they meet, if that matters.
    constexpr void overlap(u32 earlier, u32 later, std::string_view sample, std::string_view place = {}) {
        text message = both_match(earlier, later, sample);
        if (!place.empty()) message << ", and can both come " << place;
        add(message << "; keep the patterns apart, or give one a higher priority: " << priority_spelling(),
            later);
    }

    /// A priority for the `wider` one would leave the other no text.
    constexpr void covered(u32 narrower, u32 wider, std::string_view sample) {
        add(both_match(narrower < wider ? narrower : wider, narrower < wider ? wider : narrower, sample)
                << "; keep the patterns apart, or give " << about(narrower)
                << " a higher priority: " << priority_spelling(),
            narrower < wider ? wider : narrower);
    }

    constexpr void twins(u32 earlier, u32 later, std::string_view sample) {
        text message = both_match(earlier, later, sample);
        message << ", and neither has a text of its own; keep only one of them";
        if (grammar_.terminals[earlier].skipped == skipping::never &&
            grammar_.terminals[later].skipped == skipping::never && !grammar_.settings.contextual)
            message << ", or if they never come at the same place, add "
                    << (grammar_.settings.from_text ? "%contextual" : "the option contextual_tokens");
        add(message, later);
    }

private:
    constexpr text both_match(u32 earlier, u32 later, std::string_view sample) const {
        text message = about(earlier);
        write_quoted(message << " and " << about(later) << " both match ", abridged(sample));
        return message;
    }

    constexpr const char* priority_spelling() const {
        return grammar_.settings.from_text ? "%priority NAME 1" : "static constexpr int priority = 1;";
    }

    constexpr text about(u32 id) const {
        const bool unnamed =
            grammar_.spelling(id)[0] == '/' && grammar_.terminals[id].skipped != skipping::never;
        text message(unnamed ? "skip " : "token ");
        write_escaped(message, abridged(grammar_.spelling(id)));
        return message;
    }

    constexpr void add(std::string_view message, u32 id, u32 offset = 0) {
        out_.mistakes.push({add_to_pool(out_.chars, message),
                            grammar_.terminals[id].place + (grammar_.settings.from_text ? offset : 0), 1});
    }

    const written_grammar& grammar_;
    basic_automaton<buffer>& out_;
};

} // namespace augur::detail
