#pragma once

// Reads a regular expression into a tree.

#include <augur/lexer/named_classes.hpp>
#include <augur/support/ascii.hpp>

#include <string_view>
#include <type_traits>

namespace augur::detail {

inline constexpr u32 max_regex_depth = 64;
inline constexpr u32 max_regex_count = 1000;

/// The most bytes of a grammar's regexes that a compiler can read within its limit on steps.
#if defined(__clang__)
inline constexpr u32 max_constant_regex_text = 11'000;
#else
inline constexpr u32 max_constant_regex_text = 24'000;
#endif

enum class regex_kind : u8 { set, sequence, choice, repeat, lazy };

struct regex_node {
    regex_kind kind;
    u32 last_child;
    u32 previous; ///< sibling; automata are built from the end backwards
    u32 low;      ///< a set's first range; the least number of repeats
    u32 high;     ///< one past its last range; the greatest number, or `none`
    /// Beyond ASCII, a set has these kinds of code point within its ranges, and these outside them.
    u64 kinds_inside = every_kind;
    u64 kinds_outside = 0;
};

struct regex {
    buffer<regex_node> nodes;
    buffer<code_range> ranges;
    u32 root = none;
    bool has_property = false;
    const char* fault = nullptr; ///< what is wrong with it, if anything
    u32 fault_offset = 0;
};

class regex_reader {
public:
    constexpr regex_reader(std::string_view source, bool bytes)
        : source_(source.data()), size_(static_cast<u32>(source.size())), bytes_(bytes) {}

    constexpr regex run() {
        out_.root = choice(0);
        if (more()) fail("this ')' closes no group; write a backslash before it to match it", at_);
        return static_cast<regex&&>(out_);
    }

private:
    /// The members of a class so far: these code points, and beyond ASCII all that are of these kinds.
    struct members {
        code_set codes;
        u64 kinds = 0;
    };

    constexpr bool more() const { return at_ < size_ && out_.fault == nullptr; }
    constexpr bool take(char wanted) {
        if (at_ == size_ || source_[at_] != wanted) return false;
        ++at_;
        return true;
    }
    constexpr u32 fail(const char* why, u32 where) {
        if (out_.fault == nullptr) {
            out_.fault = why;
            out_.fault_offset = where;
        }
        return 0;
    }
    constexpr u32 last_code() const { return bytes_ ? 0xFF : last_code_point; }

    constexpr u32 add(regex_kind kind, u32 last_child, u32 low = 0, u32 high = 0) {
        return out_.nodes.push({kind, last_child, none, low, high});
    }
    constexpr u32 after(u32 previous, u32 node) {
        out_.nodes.data[node].previous = previous;
        return node;
    }
    constexpr u32 add_set(slice<code_range> ranges) {
        out_.ranges.append(ranges);
        return add(regex_kind::set, none, out_.ranges.size - ranges.size, out_.ranges.size);
    }
    constexpr u32 add_one(u32 code) {
        const code_range range{code, code};
        return add_set({&range, 1});
    }

    constexpr u32 add_class(const members& set, bool negated) {
        const u32 node =
            negated ? add_set(set.codes.complement(last_code()).ranges) : add_set(set.codes.ranges);
        if (negated)
            out_.nodes.data[node].kinds_inside = ~set.kinds;
        else
            out_.nodes.data[node].kinds_outside = set.kinds;
        return node;
    }
    constexpr void include(code_set& set, code_range range) const {
        set.add(range.low, range.high);
        if (any_case_) add_other_cases(set, range, bytes_);
    }

    constexpr u32 choice(u32 depth) {
        u32 last = sequence(depth);
        if (!more() || source_[at_] != '|') return last;
        while (more() && take('|')) last = after(last, sequence(depth));
        return add(regex_kind::choice, last);
    }

    constexpr u32 sequence(u32 depth) {
        u32 last = none;
        while (more() && source_[at_] != '|' && source_[at_] != ')')
            if (!take_flags(')')) last = after(last, repeated(atom(depth)));
        return add(regex_kind::sequence, last);
    }

    /// Takes `(?i` or `(?-i`, if it comes next and `closer` follows.
    constexpr bool take_flags(char closer) {
        if (source_[at_] != '(' || at_ + 3 >= size_ || source_[at_ + 1] != '?') return false;
        const bool is_off = source_[at_ + 2] == '-';
        const u32 flag = at_ + (is_off ? 3 : 2);
        if (flag + 1 == size_ || source_[flag] != 'i' || source_[flag + 1] != closer) return false;
        any_case_ = !is_off;
        at_ = flag + 2;
        return true;
    }

    constexpr bool at_repeat() const {
        return more() &&
               (source_[at_] == '*' || source_[at_] == '+' || source_[at_] == '?' || source_[at_] == '{');
    }

    constexpr u32 repeated(u32 node) {
        if (!at_repeat()) return node;
        const u32 start = at_;
        const char sign = source_[at_++];
        u32 low = sign == '+' ? 1 : 0;
        u32 high = sign == '?' ? 1 : none;
        if (sign == '{') {
            high = low = count();
            if (take(',')) high = count();
            if (low == none || !take('}'))
                fail("a count is written {n}, {n,} or {n,m}; write a backslash before '{' to match it",
                     start);
            else if (low > max_regex_count || (high != none && high > max_regex_count))
                fail("a count may be 1000 at most", start);
            else if (high < low)
                fail("the counts are the wrong way round", start);
        }
        const bool is_lazy = take('?');
        if (at_repeat()) fail("a repeat cannot be repeated without brackets", at_);
        const u32 repeat = add(regex_kind::repeat, node, low, high);
        return is_lazy ? add(regex_kind::lazy, repeat) : repeat;
    }

    constexpr u32 count() {
        u32 value = none;
        for (; more() && is_digit(source_[at_]); ++at_)
            if (value == none || value <= max_regex_count)
                value = (value == none ? 0 : 10 * value) + hex_value(source_[at_]);
        return value;
    }

    constexpr u32 atom(u32 depth) {
        const u32 start = at_;
        if (at_repeat())
            return add_one(fail(
                "there is nothing before this to repeat; write a backslash before it to match it", start));
        if (take('^') || take('$'))
            return add_one(fail("a token has no anchors; write a backslash before this to match it", start));
        if (source_[at_] == '(') return group(depth);
        if (take('[')) return bracketed(start);
        if (take('.')) {
            const code_range ranges[] = {{0, '\n' - 1}, {'\n' + 1, '\r' - 1}, {'\r' + 1, last_code()}};
            return add_set({ranges, 3});
        }
        members set;
        if (named_class(set)) return add_class(set, false);
        const u32 code = single();
        if (!bytes_ || !is_wide_) {
            if (!any_case_) return add_one(code);
            include(set.codes, {code, code});
            return add_class(set, false);
        }
        const utf8_sequence encoded = encode_utf8(code);
        u32 last = none;
        for (const char byte : encoded.view()) last = after(last, add_one(static_cast<u8>(byte)));
        return add(regex_kind::sequence, last);
    }

    constexpr u32 group(u32 depth) {
        const u32 start = at_;
        if (depth == max_regex_depth) return add_one(fail("groups may nest 64 deep at most", start));
        const bool any_case_outside = any_case_;
        if (!take_flags(':') && take('(') && take('?') && !take(':'))
            return add_one(
                fail("the only '(?' forms are (?:...), (?i), (?-i), (?i:...) and (?-i:...)", start));
        const u32 inside = choice(depth + 1);
        if (!take(')')) fail("this '(' is never closed", start);
        any_case_ = any_case_outside;
        return inside;
    }

    constexpr u32 bracketed(u32 start) {
        members set;
        const bool negated = take('^');
        if (more() && source_[at_] == ']')
            fail("a class cannot be empty; write a backslash before ']' to match it", at_);
        code_set_pieces earlier;
        while (more() && source_[at_] != ']') {
            // A compiler's limit on steps keeps classes short.
            if (!std::is_constant_evaluated()) earlier.relieve(set.codes);
            if (named_class(set) || bracketed_name(set.codes)) continue;
            const u32 range_start = at_;
            const u32 low = member();
            const bool is_range = at_ + 1 < size_ && source_[at_] == '-' && source_[at_ + 1] != ']';
            at_ += is_range ? 1 : 0;
            const u32 high = is_range ? member() : low;
            if (high < low)
                fail("the range is the wrong way round", range_start);
            else
                include(set.codes, {low, high});
        }
        if (!take(']')) fail("this '[' is never closed", start);
        earlier.add_all_to(set.codes);
        return add_class(set, negated);
    }

    /// Adds `[:name:]`, if that comes next.
    constexpr bool bracketed_name(code_set& set) {
        if (source_[at_] != '[' || at_ + 2 >= size_ || source_[at_ + 1] != ':' ||
            !is_letter(source_[at_ + 2]))
            return false;
        const u32 start = at_;
        at_ += 2;
        const code_set named = posix_class(word());
        if (named.ranges.size == 0 || !take(':') || !take(']'))
            fail("a class is named as in [:alpha:]; the others are alnum, ascii, blank, cntrl, digit, graph, "
                 "lower, "
                 "print, punct, space, upper, word and xdigit",
                 start);
        for (const code_range range : named.ranges) include(set, range);
        return true;
    }

    constexpr std::string_view word() {
        const u32 start = at_;
        while (at_ < size_ && is_word_character(source_[at_])) ++at_;
        return {source_ + start, at_ - start};
    }

    constexpr u32 member() {
        const u32 start = at_;
        const u32 code = single();
        return bytes_ && is_wide_
                   ? fail("in a bytes grammar a class holds single bytes, and this character has several",
                          start)
                   : code;
    }

    /// Adds \d, \w, \s or \p, or the complement for a capital letter, if that comes next.
    constexpr bool named_class(members& set) {
        if (source_[at_] != '\\' || at_ + 1 == size_) return false;
        const char name = source_[at_ + 1];
        const char lower = to_lower(name);
        if (lower != 'd' && lower != 'w' && lower != 's' && lower != 'p') return false;
        at_ += 2;
        if (lower == 'p') return property(set, name != lower), true;
        code_set named = posix_class(lower == 'd' ? "digit" : lower == 'w' ? "word" : "space");
        if (name != lower) named = named.complement(last_code());
        set.codes.add(named);
        return true;
    }

    constexpr void property(members& set, bool negated) {
        const u32 start = at_ - 2;
        const bool is_braced = take('{');
        const u64 kinds =
            kinds_with(is_braced || at_ == size_ ? word() : std::string_view(source_ + at_++, 1));
        if (bytes_)
            fail("a bytes grammar has no Unicode properties", start);
        else if (kinds == 0 || (is_braced && !take('}')))
            fail("a property is a general category, as in \\p{L} or \\p{Nd}, or XID_Start, XID_Continue or "
                 "White_Space",
                 start);
        out_.has_property = true;
        set.kinds |= negated ? ~kinds : kinds;
        add_ascii_of_kinds(set.codes, negated ? ~kinds : kinds);
    }

    /// One character, plain or escaped. Sets `is_wide_` if it is a code point that UTF-8 gives several bytes.
    constexpr u32 single() {
        const u32 start = at_;
        is_wide_ = false;
        if (!take('\\')) {
            const character next = decode_utf8({source_, size_}, at_);
            at_ += next.length;
            is_wide_ = next.length > 1;
            return next.valid || bytes_
                       ? next.code
                       : fail("this byte is not UTF-8; to match bytes, use the option bytes", start);
        }
        if (at_ == size_) return fail("the regex ends in a backslash", start);
        const char name = source_[at_++];
        switch (name) {
        case 't': return '\t';
        case 'n': return '\n';
        case 'r': return '\r';
        case 'f': return '\f';
        case 'v': return '\v';
        case 'x': {
            const u32 code = hex_digits(2, 2);
            return code != none ? code : fail("the escape x needs two hexadecimal digits", start);
        }
        case '0':
            return at_ < size_ && is_digit(source_[at_]) ? fail("there are no octal escapes", start) : 0;
        case 'u': {
            const u32 code = take('{') ? braced_code() : utf16_code();
            if (code == none)
                return fail("the escape u needs four hexadecimal digits, or one to six in braces", start);
            is_wide_ = code >= 0x80;
            return code > last_code_point || is_surrogate(code)
                       ? fail("this is not a Unicode character", start)
                       : code;
        }
        default:
            return name < ' ' || name > '~' || is_letter(name) || is_digit(name)
                       ? fail(explain_escape(name), start)
                       : static_cast<u8>(name);
        }
    }

    static constexpr const char* explain_escape(char name) {
        switch (name) {
        case 'b':
        case 'B':
            return "there is no such escape; remove a word boundary, since the longest match wins, and write "
                   "\\x08 for a backspace";
        case 'A':
        case 'G':
        case 'Z':
        case 'z': return "there is no such escape; a token has no anchors, so remove this";
        case 'a':
        case 'c':
        case 'e': return "there is no such escape; write a control character by its code, as \\x1B";
        case 'h':
            return "there is no such escape; write [ \\t] for a blank, or [0-9a-fA-F] for a hexadecimal "
                   "digit";
        case 'R': return "there is no such escape; write (\\r\\n?|\\n) for a line end";
        case 'U': return "there is no such escape; write a code point as \\u{1F600}";
        default:
            return is_digit(name) ? "there is no such escape; a token has no back references, so write each "
                                    "case as an alternative"
                                  : "there is no such escape";
        }
    }

    constexpr u32 braced_code() {
        const u32 code = hex_digits(1, 6);
        return take('}') ? code : none;
    }

    /// Four digits; or a pair of surrogates, which is one character.
    constexpr u32 utf16_code() {
        const u32 first = hex_digits(4, 4);
        if (first >> 10U != 0xD800 >> 10U || !take('\\') || !take('u')) return first;
        const u32 second = hex_digits(4, 4);
        return second >> 10U == 0xDC00 >> 10U ? 0x10000 + ((first & 0x3FFU) << 10U | (second & 0x3FFU))
                                              : first;
    }

    /// Gives `none` for too few.
    constexpr u32 hex_digits(u32 least, u32 most) {
        const u32 start = at_;
        u32 value = 0;
        for (; most > 0 && at_ < size_ && hex_value(source_[at_]) != none; --most)
            value = 16 * value + hex_value(source_[at_++]);
        return at_ - start < least ? none : value;
    }

    const char* source_;
    u32 size_;
    bool bytes_;
    bool is_wide_ = false;
    bool any_case_ = false;
    u32 at_ = 0;
    regex out_;
};

constexpr regex read_regex(std::string_view source, bool bytes) { return regex_reader(source, bytes).run(); }

} // namespace augur::detail
