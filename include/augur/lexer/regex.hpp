#pragma once

// Reads a regular expression into a tree.

#include <augur/lexer/code_points.hpp>
#include <augur/support/ascii.hpp>

#include <string_view>

namespace augur::detail {

inline constexpr u32 max_regex_depth = 64;
inline constexpr u32 max_regex_count = 1000;

enum class regex_kind : u8 { set, sequence, choice, repeat };

struct regex_node {
    regex_kind kind;
    u32 last_child;
    u32 previous; ///< sibling; automata are built from the end backwards
    u32 low;      ///< a set's first range; the least number of repeats
    u32 high;     ///< one past its last range; the greatest number, or `none`
};

struct regex {
    buffer<regex_node> nodes;
    buffer<code_range> ranges;
    u32 root = none;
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

    constexpr u32 choice(u32 depth) {
        u32 last = sequence(depth);
        if (!more() || source_[at_] != '|') return last;
        while (more() && take('|')) last = after(last, sequence(depth));
        return add(regex_kind::choice, last);
    }

    constexpr u32 sequence(u32 depth) {
        u32 last = none;
        while (more() && source_[at_] != '|' && source_[at_] != ')')
            last = after(last, repeated(atom(depth)));
        return add(regex_kind::sequence, last);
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
        if (at_repeat())
            fail("a repeat cannot be repeated without brackets, and none is lazy: the longest match always "
                 "wins",
                 at_);
        return add(regex_kind::repeat, node, low, high);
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
        if (take('(')) {
            if (depth == max_regex_depth) return add_one(fail("groups may nest 64 deep at most", start));
            if (take('?'))
                return add_one(fail("there are no '(?' groups; plain brackets capture nothing", start));
            const u32 inside = choice(depth + 1);
            if (!take(')')) fail("this '(' is never closed", start);
            return inside;
        }
        code_set set;
        if (take('[')) return add_set(bracketed(start).ranges);
        if (take('.')) {
            const code_range ranges[] = {{0, '\n' - 1}, {'\n' + 1, '\r' - 1}, {'\r' + 1, last_code()}};
            return add_set({ranges, 3});
        }
        if (named_class(set)) return add_set(set.ranges);
        const u32 code = single();
        if (!bytes_ || !is_wide_) return add_one(code);
        const utf8_sequence encoded = encode_utf8(code);
        u32 last = none;
        for (const char byte : encoded.view()) last = after(last, add_one(static_cast<u8>(byte)));
        return add(regex_kind::sequence, last);
    }

    constexpr code_set bracketed(u32 start) {
        code_set set;
        const bool negated = take('^');
        if (more() && source_[at_] == ']')
            fail("a class cannot be empty; write a backslash before ']' to match it", at_);
        while (more() && source_[at_] != ']') {
            if (named_class(set)) continue;
            const u32 range_start = at_;
            if (at_ + 2 < size_ && source_[at_] == '[' && source_[at_ + 1] == ':' &&
                is_letter(source_[at_ + 2]))
                fail("there are no [:name:] classes; write the ranges out", at_);
            const u32 low = member();
            const bool is_range = at_ + 1 < size_ && source_[at_] == '-' && source_[at_ + 1] != ']';
            at_ += is_range ? 1 : 0;
            const u32 high = is_range ? member() : low;
            if (high < low)
                fail("the range is the wrong way round", range_start);
            else
                set.add(low, high);
        }
        if (!take(']')) fail("this '[' is never closed", start);
        if (negated) set = set.complement(last_code());
        return set;
    }

    constexpr u32 member() {
        const u32 start = at_;
        const u32 code = single();
        return bytes_ && is_wide_
                   ? fail("in a bytes grammar a class holds single bytes, and this character has several",
                          start)
                   : code;
    }

    /// Adds \d, \w or \s, or the complement for a capital letter, if that comes next.
    constexpr bool named_class(code_set& set) {
        if (source_[at_] != '\\' || at_ + 1 == size_) return false;
        const char name = source_[at_ + 1];
        const char lower = to_lower(name);
        const char* const bounds = lower == 'd'   ? "09"
                                   : lower == 'w' ? "09AZ__az"
                                   : lower == 's' ? "\t\r  "
                                                  : nullptr;
        if (bounds == nullptr) return false;
        code_set named;
        for (u32 i = 0; bounds[i] != '\0'; i += 2)
            named.add(static_cast<u8>(bounds[i]), static_cast<u8>(bounds[i + 1]));
        if (name != lower) named = named.complement(last_code());
        set.add(named);
        at_ += 2;
        return true;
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
            const u32 code = hex_digits(2);
            return at_ == start + 4 ? code : fail("the escape x needs two hexadecimal digits", start);
        }
        case 'u': {
            const u32 code = take('{') ? hex_digits(6) : 0;
            if (at_ <= start + 3 || !take('}'))
                return fail("the escape u needs one to six hexadecimal digits in braces", start);
            is_wide_ = code >= 0x80;
            return code > last_code_point || is_surrogate(code)
                       ? fail("this is not a Unicode character", start)
                       : code;
        }
        default:
            return name < ' ' || name > '~' || is_letter(name) || is_digit(name)
                       ? fail("there is no such escape", start)
                       : static_cast<u8>(name);
        }
    }

    constexpr u32 hex_digits(u32 most) {
        u32 value = 0;
        for (; most > 0 && at_ < size_ && hex_value(source_[at_]) != none; --most)
            value = 16 * value + hex_value(source_[at_++]);
        return value;
    }

    const char* source_;
    u32 size_;
    bool bytes_;
    bool is_wide_ = false;
    u32 at_ = 0;
    regex out_;
};

constexpr regex read_regex(std::string_view source, bool bytes) { return regex_reader(source, bytes).run(); }

} // namespace augur::detail
